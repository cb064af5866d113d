/** The parts of a question that are conditions on the state. */
import { displayExpression } from '../base/notation';
import { hasBuiltInUp, isBlank, nodesOfType } from '../document/model';
import { upCondition } from '../document/upCondition';
import { bracketed, holds, not, parsed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { INFINITE } from '../scope/expressionField';
import type { Facts } from './facts';
import type { Grammar, Rule } from './grammar';
import { phrase, type Phrase } from './phrase';

const NAME_OF_A_FAILURE = /^(f|.*(down|fail|broken|dead|crash).*)$/i;
/** In a chain of up to this many states, each state is offered as the failed one if nothing shows which it is. */
const FEW_STATES = 6;

const BOUNDS = ['<', '<='];

export const COMPARISONS: [pattern: string, operator: string, test: (a: number, b: number) => boolean][] = [
  ['=|equals|exactly', '==', (a, b) => a === b],
  ['!=', '!=', (a, b) => a !== b],
  ['<|below|under|less_than|fewer_than', '<', (a, b) => a < b],
  ['<=|at_most', '<=', (a, b) => a <= b],
  ['>|above|exceeds|more_than|greater_than', '>', (a, b) => a > b],
  ['>=|at_least', '>=', (a, b) => a >= b],
];

export const compared = (quantity: Phrase, operator: string, level: Phrase): Phrase =>
  phrase(
    `${bracketed(quantity.text)} ${operator} ${bracketed(level.text)}`,
    `${quantity.words} ${displayExpression(operator)} ${level.words}`,
  );

export function negated(facts: Facts, condition: Phrase): Phrase {
  const { states, text, words } = condition;
  const others = states && facts.statesWhere(({ name }) => !states.includes(name));
  return (
    others ??
    phrase(
      not(text),
      words.replace(/^the state is |^/, (start) => (start ? `${start}not ` : 'it is not so that ')),
    )
  );
}

/** What "up" can mean. If the model does not say, each candidate is a reading, and its words show what it assumes. */
export function upConditions(facts: Facts): Phrase[] {
  const { model, states, absorbing } = facts;
  const given = upCondition(model) || (hasBuiltInUp(model) ? 'up' : '');
  if (given) {
    const values = states.length > 0 ? facts.inEachState(given) : undefined;
    const words = values && facts.statesWhere((_, i) => values[i] !== 0)?.words;
    return [phrase(given, words ?? (given === 'up' ? 'the system works' : displayExpression(given)))];
  }
  const places = nodesOfType(model, 'place').filter(({ name }) => /^(up|ok|working|operational)$/i.test(name));
  const names = states.map(({ name }) => name);
  const failed = names.filter((name) => NAME_OF_A_FAILURE.test(name));
  const evident = [failed, absorbing].filter((set) => set.length > 0 && set.length < names.length);
  // Names such as "one failed" and "both failed" do not show how many failures the system survives.
  const singles =
    evident.length === 0 ? names.filter((name) => name !== facts.start?.name) : failed.length > 1 ? failed : [];
  return [
    ...places.map(({ name }) => phrase(`#${spell(name)} > 0`, `${name} has a token`)),
    ...[...evident, ...(singles.length <= FEW_STATES ? singles.map((name) => [name]) : [])].flatMap((down) => {
      const up = facts.statesWhere(({ name }) => !down.includes(name));
      return up ? { ...up, title: `down in ${down.join(', ')}` } : [];
    }),
  ];
}

/** Whether the model itself speaks of failures, so that "up" is more than a guess. */
export const showsFailures = (facts: Facts): boolean =>
  facts.states.some(({ name }) => NAME_OF_A_FAILURE.test(name)) || upConditions(facts).some(({ title }) => !title);

export const downConditions = (facts: Facts): Phrase[] =>
  upConditions(facts).map((up) => ({
    ...(up.text === 'up' ? phrase('!up', 'the system is down') : negated(facts, up)),
    title: up.title,
  }));

export const absorption = (facts: Facts): Phrase | undefined => facts.inStates(facts.absorbing);

export function conditions(facts: Facts): Grammar {
  const { model, numbers } = facts;
  const isSystem = hasBuiltInUp(model);
  const holders = [...nodesOfType(model, 'station'), ...nodesOfType(model, 'place')];
  const numbered = (test: (n: number) => boolean): Phrase | undefined =>
    numbers && facts.statesWhere((_, i) => test(numbers[i]));
  const full = (name: string): Phrase | undefined => {
    const capacity = holders.find((holder) => holder.name === name)?.capacity ?? '';
    if (isBlank(capacity) || INFINITE.test(capacity)) return undefined;
    return phrase(`#${spell(name)} >= ${bracketed(capacity)}`, `${name} is full`);
  };
  const empty = (name: string): Phrase => phrase(`#${spell(name)} == 0`, `${name} is empty`);
  /** Without a capacity, the room that is left is in a place that starts with tokens. */
  function withoutRoom(): Phrase[] {
    const limited = holders.flatMap(({ name }) => full(name) ?? []);
    const others = holders.filter((holder) => !facts.jobHolders.includes(holder));
    return limited.length > 0 ? limited : others.map(({ name }) => empty(name));
  }
  const either = (a: Phrase, b: Phrase): Phrase | undefined =>
    a.states && b.states
      ? facts.inStates([...new Set([...a.states, ...b.states])])
      : phrase(`${a.text} || ${b.text}`, `${a.words} or ${b.words}`);

  const both = (a: Phrase, b: Phrase): Phrase | undefined =>
    a.states && b.states
      ? facts.inStates(a.states.filter((name) => b.states?.includes(name)))
      : phrase(`${a.text} && ${b.text.includes('||') ? `(${b.text})` : b.text}`, `${a.words} and ${b.words}`);

  const comparisons = COMPARISONS.flatMap(([signs, operator, test]): Rule[] => {
    // A level that is a parameter must stay in the expression, so only a plain number is turned into a list of states.
    const ofState = (level: Phrase): Phrase | undefined => {
      const number = facts.stateNumber();
      return /\p{L}/u.test(level.text)
        ? number && compared(number, operator, level)
        : numbered((n) => test(n, level.value ?? NaN));
    };
    const isNumber = ({ words }: Phrase): boolean => words === facts.stateNumber()?.words;
    return [
      [
        `$quantity ${signs} $number`,
        (quantity, level) =>
          isNumber(quantity)
            ? ofState(level)
            : !facts.countsFirings(quantity.text) && compared(quantity, operator, level),
      ],
      [`${signs} $number jobs|customers?`, ofState],
      [
        `${signs} $number jobs|customers`,
        (level) => facts.jobHolders.map(({ name }) => compared(phrase(`#${spell(name)}`, `#${name}`), operator, level)),
      ],
      [
        `${signs} $number tokens|jobs|customers? at? $holder`,
        (level, holder) => compared({ ...holder, words: `#${holder.words}` }, operator, level),
      ],
    ];
  });

  return {
    written: {
      literal(source) {
        // A sum or a product is a quantity, and its probability would be a guess.
        const isCondition = facts.isOfState(source) && holds(source) === source && !facts.countsFirings(source);
        if (!isCondition) return undefined;
        const top = parsed(source);
        if (top?.type === 'in') return facts.inStates(top.names.map(({ name }) => name));
        return phrase(/\|\||\?/.test(source) ? `(${source})` : source, displayExpression(source));
      },
    },
    named: {
      rules: [
        ['$state', (state) => state],
        [
          '#? $holder',
          ({ text, words }) => phrase(`${text} > 0`, isSystem ? `${words} works` : `${words} is not empty`),
        ],
      ],
    },
    simple: {
      rules: [
        ['x_=? $named', (condition) => condition],
        ['$written', (condition) => condition],
        ['not $simple', (condition) => negated(facts, condition)],
        ['x != $state', (state) => negated(facts, state)],
        ['x_=? ( $condition )', (inner) => (inner.states ? inner : { ...inner, text: `(${inner.text})` })],
        ['$holder empty|idle', ({ words }) => !isSystem && empty(words)],
        ['$holder busy|not_empty', ({ text, words }) => !isSystem && phrase(`${text} > 0`, `${words} is not empty`)],
        ['$holder full', ({ words }) => full(words)],
        ['$holder up|works|working', ({ text, words }) => isSystem && phrase(`${text} > 0`, `${words} works`)],
        ['$holder down|fails|failed', ({ text, words }) => isSystem && phrase(`!${text}`, `${words} is down`)],
        ['$general', (condition) => condition],
        ...BOUNDS.flatMap((low) =>
          BOUNDS.map((high): Rule => [
            `$number ${low} $quantity ${high} $number`,
            (least, { text, words }, most) =>
              phrase(
                `${bracketed(least.text)} ${low} ${bracketed(text)} && ${bracketed(text)} ${high} ${bracketed(most.text)}`,
                displayExpression(`${least.words} ${low} ${words} ${high} ${most.words}`),
              ),
          ]),
        ),
        ...comparisons,
      ],
    },
    /** Words that stand for a condition in any model. */
    general: {
      isHiddenBy: 'named',
      rules: [
        [
          'up|works|working|operational',
          () =>
            upConditions(facts).map((up) => ({
              ...up,
              text: /\|\||\?/.test(up.text) ? `(${holds(up.text)})` : holds(up.text),
            })),
        ],
        ['down|failure|fails|failed|failing|fail', () => downConditions(facts)],
        ['absorption|absorbed|absorbing|ends|over', () => absorption(facts)],
        [
          'goes|going? ruin|ruined|broke|bankrupt|extinction|extinct',
          () => facts.absorbing.includes('0') && facts.inStates(['0']),
        ],
        [
          'win|wins|winning',
          () =>
            facts.absorbing.length === 2 &&
            facts.absorbing.includes('0') &&
            facts.inStates(facts.absorbing.filter((name) => name !== '0')),
        ],
        ['empty|idle', () => numbered((n) => n === 0) ?? facts.jobHolders.map(({ name }) => empty(name))],
        ['full', () => numbered((n) => n === Math.max(...(numbers ?? []))) ?? withoutRoom()],
      ],
    },
    conjunction: {
      rules: [
        ['$simple', (condition) => condition],
        ['$simple and $conjunction', both],
      ],
    },
    condition: {
      rules: [
        ['$conjunction', (condition) => condition],
        ['$conjunction or|,_or $condition', either],
        // A comma lists states, and joins any other conditions as in P(A, B).
        ['$conjunction , $condition', (a, b) => (a.states && b.states ? either(a, b) : both(a, b))],
      ],
    },
  };
}
