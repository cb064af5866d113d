/** The whole grammar of questions for one model. */
import { displayExpression } from '../base/notation';
import { parsed } from '../expression/conditions';
import { COMPARISONS, conditions } from './conditions';
import { dependabilityRules } from './dependabilityRules';
import type { Facts } from './facts';
import type { Grammar, Rule } from './grammar';
import { passages } from './passageRules';
import { phrase, type Phrase } from './phrase';
import { probabilities, startingIn } from './probabilityRules';
import { queueingRules } from './queueingRules';
import { rewardRules } from './rewardRules';
import { terms } from './terms';

const SUCH_THAT = 'for_which|such|so|with|where|to_make';
const RANGE = 'between|from $number and|to $number';
const OPERATORS = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'divided by' };

const asOperand = ({ text }: Phrase): string => (parsed(text)?.type === 'operation' ? `(${text})` : text);
const range = (low: Phrase, high: Phrase): string => `from ${low.words} to ${high.words}`;
const same = (meaning: Phrase): Phrase => meaning;

/** Questions that ask for the value of a parameter. */
const DESIGN_RULES: Rule[] = [
  [
    `$parameter ${RANGE} ${SUCH_THAT} $measure = $number`,
    (parameter, low, high, measure, level) =>
      phrase(
        `root(${measure.text} - ${asOperand(level)}, ${parameter.text}, ${low.text}, ${high.text})`,
        `the ${parameter.words} ${range(low, high)} at which this is ${level.words}: ${measure.words}`,
      ),
  ],
  ...COMPARISONS.slice(2).map(([signs, operator]): Rule => [
    `least|smallest $parameter ${RANGE} ${SUCH_THAT} $measure ${signs} $number`,
    (parameter, low, high, measure, level) =>
      phrase(
        `least(${measure.text} ${operator} ${level.text}, ${parameter.text}, ${low.text}, ${high.text})`,
        `the least whole ${parameter.words} ${range(low, high)} at which this is ${displayExpression(operator)} ${level.words}: ${measure.words}`,
      ),
  ]),
  ...[
    ['minimises|minimizes', 'argmin', 'least'],
    ['maximises|maximizes', 'argmax', 'greatest'],
  ].map(([verbs, call, extreme]): Rule => [
    `$parameter ${RANGE} which? ${verbs} $measure`,
    (parameter, low, high, measure) =>
      phrase(
        `${call}(${measure.text}, ${parameter.text}, ${low.text}, ${high.text})`,
        `the ${parameter.words} ${range(low, high)} at which this is ${extreme}: ${measure.words}`,
      ),
  ]),
];

const grammars = new WeakMap<Facts, Grammar>();

export function grammarOf(facts: Facts): Grammar {
  const grammar = grammars.get(facts) ?? newGrammar(facts);
  grammars.set(facts, grammar);
  return grammar;
}

function newGrammar(facts: Facts): Grammar {
  const unlessStarted = (start: Phrase, measure: Phrase): Phrase | false =>
    !measure.text.includes('from(') && startingIn(start, measure);
  // The operands are joined as they were typed, so the operators keep their usual precedence.
  const arithmetic = Object.entries(OPERATORS).map(([sign, words]): Rule => [
    `$operand ${sign} $arithmetic`,
    (a, b) => ({
      ...phrase(`${a.text} ${sign} ${b.text}`, `${a.words}, ${words} ${b.words}`),
      value: a.value === undefined ? undefined : b.value,
    }),
  ]);
  return {
    ...terms(facts),
    ...conditions(facts),
    ...probabilities(facts),
    ...passages(facts),
    basic: {
      rules: [
        ['$probability', same],
        ['$passageQuestion', same],
        ...dependabilityRules(facts),
        ...queueingRules(facts),
        ...rewardRules(facts),
      ],
    },
    measure: {
      rules: [
        ['$basic', same],
        ['$basic $start', (measure, start) => unlessStarted(start, measure)],
        ['$start ,? $basic', unlessStarted],
        [
          '$basic ,? given|if x $instant = $state',
          (measure, time, start) => time.value === 0 && unlessStarted(start, measure),
        ],
      ],
    },
    operand: {
      literal: (source) => /^[\d.]+$/.test(source) && { ...phrase(source, source), value: Number(source) },
      rules: [['$basic', (measure) => phrase(asOperand(measure), measure.words)]],
    },
    arithmetic: { rules: [['$operand', same], ...arithmetic] },
    question: { rules: [['$measure', same], ...DESIGN_RULES] },
    /** What is tried when the text is no question: a sum of questions, or an event without "P". */
    fragment: {
      rules: [
        ['$event', same],
        ['$arithmetic', (sum) => sum.value === undefined && sum],
      ],
    },
  };
}
