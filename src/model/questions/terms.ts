/** The parts of a question that are names, numbers, times and quantities. */
import { displayExpression, displayName, levelled, listed } from '../base/notation';
import { plainNumber } from '../base/numbers';
import { namedAfter, nameOf } from '../document/elements';
import { hasBuiltInUp, nodesOfType, traitsOf } from '../document/model';
import { bracketed, parsed } from '../expression/conditions';
import { spell, tokenize } from '../expression/tokenize';
import { unitsInAYear } from '../measures/dependability';
import { DEFAULT_MISSION_TIME } from '../reports/dependability';
import type { Facts } from './facts';
import { flowAlong } from './flow';
import type { Grammar, Rule } from './grammar';
import { phrase, type Phrase } from './phrase';

/** The letters that a textbook uses for any time. One that the model lacks becomes a parameter. */
export const TIME_LETTERS = ['t', 'n'];

export const firstTime = (facts: Facts): number =>
  facts.constant(facts.model.dependability.time) ?? DEFAULT_MISSION_TIME;

const STEPS = 'step|steps|transitions|jumps|rounds|plays|bets|games|moves';

const whole = (value: number): Phrase => ({ text: String(value), words: String(value), value });

/** Looks a text up among names. If no name of the model is spelled so, letter case and the spelling of Greek letters are overlooked. */
function among(
  facts: Facts,
  elements: { name: string }[],
  meaning: (name: string) => Phrase | undefined,
): (source: string) => Phrase[] {
  const names = new Set(elements.map(({ name }) => name).filter(Boolean));
  const alike = new Map<string, string[]>();
  for (const name of names) alike.set(levelled(name), [...(alike.get(levelled(name)) ?? []), name]);
  return (source) => {
    const [token, next] = tokenize(source);
    const typed = token.type === 'quoted' && next.type === 'end' && !names.has(source) ? token.text : source;
    const found = facts.names.has(typed) ? [typed] : (alike.get(levelled(typed)) ?? []);
    return found.flatMap((name) => (names.has(name) && meaning(name)) || []);
  };
}

export function terms(facts: Facts): Grammar {
  const { model, scope } = facts;
  const holders = namedAfter(model, 'tokens');
  const { occupiedNode } = traitsOf(model);
  const contents = (name: string): string =>
    hasBuiltInUp(model) ? `#${name}` : `the number of ${occupiedNode === 'station' ? 'jobs at' : 'tokens in'} ${name}`;

  function number(source: string): Phrase | undefined {
    const text = source
      .replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'))
      .replace(/^\(([^()]*)\)$/, '$1')
      .trim();
    const value = facts.constant(text);
    if (value === undefined) return undefined;
    // A decimal comma is allowed only in a number that stands alone.
    return { text: /^\d+,\d+$/.test(text) ? String(value) : text, words: displayExpression(text), value };
  }

  const atTime = (time: Phrase): Phrase => ({ ...time, words: `${facts.isDiscrete ? 'step' : 'time'} ${time.words}` });

  function inUnit(amount: Phrase, unit: Phrase): Phrase {
    const perYear = unitsInAYear(model.timeUnit);
    const words = `${amount.words} ${unit.words}`;
    if (!perYear)
      return {
        ...amount,
        words: facts.isDiscrete ? `step ${amount.words}` : `${words}, if the rates are in that unit too`,
      };
    const factor = perYear / (unit.value ?? NaN);
    if (factor === 1) return { ...amount, words };
    const text = `${bracketed(amount.text)}${factor > 1 ? `*${factor}` : `/${(unit.value ?? NaN) / perYear}`}`;
    const value = (amount.value ?? NaN) * factor;
    return { text, value, words: `${words} (${plainNumber(Number(value.toPrecision(6)))} ${model.timeUnit})` };
  }

  function arcsBetween({ states: [from] = [] }: Phrase, { states: [to] = [] }: Phrase): Phrase | false {
    const arcs = model.arcs.filter((arc) => nameOf(model, arc.from) === from && nameOf(model, arc.to) === to);
    return arcs.length > 0 && { ...flowAlong(model, arcs, `${from} to ${to}`), words: `jumps from ${from} to ${to}` };
  }

  return {
    name: { literal: among(facts, [...model.nodes, ...model.rewards], (name) => phrase(spell(name), name)) },
    parameter: { literal: among(facts, model.parameters, (name) => phrase(spell(name), displayName(name))) },
    state: { literal: among(facts, facts.states, (name) => facts.inStates([name])) },
    holder: { literal: among(facts, holders, (name) => phrase(`#${spell(name)}`, name)) },
    places: {
      rules: [
        ['#? $holder', (place) => nodesOfType(model, 'place').length > 0 && { ...place, states: [place.words] }],
        [
          '$holder ,|and|or|+ $places',
          (first, { text, states = [] }) => ({
            text: `${first.text} + ${text}`,
            words: listed([first.words, ...states]),
            states: [first.words, ...states],
          }),
        ],
      ],
    },
    number: { literal: number },
    unit: {
      literal(source) {
        const value = /^years?$/i.test(source) ? 1 : /^weeks?$/i.test(source) ? 365 / 7 : unitsInAYear(source);
        return value !== undefined && { text: source, words: source, value };
      },
    },
    instant: {
      literal(typed) {
        const source = typed.replace(/^[ₙₜ]$/, (letter) => letter.normalize('NFKC'));
        const time = number(source);
        if (time) return { ...atTime(time), isBare: true };
        if (!TIME_LETTERS.includes(source) || scope.definitions.has(source)) return undefined;
        return atTime({ text: source, words: source, value: firstTime(facts) });
      },
      rules: [
        // In continuous time a number of jumps is no time.
        [`$number ${STEPS}`, (steps) => facts.isDiscrete && atTime(steps)],
        ['one step', () => facts.isDiscrete && atTime(whole(1))],
        ['$number time_units|units_time', atTime],
        ['$number $unit', inUnit],
        ['one $unit', (unit) => inUnit(whole(1), unit)],
        ['( $instant )', (time) => time],
      ],
    },
    day: {
      rules: ['today', 'tomorrow', 'day_after_tomorrow'].map((day, n): Rule => [
        day,
        () => facts.isDiscrete && atTime(whole(n)),
      ]),
    },
    time: {
      rules: [
        ['$instant', (time) => time],
        ['time $instant', (time) => ({ ...time, isBare: false })],
        ['time? t|n = $instant', (time) => time],
        ['step|day $instant', (time) => facts.isDiscrete && { ...time, isBare: false }],
      ],
    },
    firing: {
      literal: among(facts, namedAfter(model, 'rate'), (name) =>
        phrase(
          `rate(${spell(name)})`,
          `${{ state: 'jumps along the arcs named', station: 'services at' }[occupiedNode as string] ?? 'firings of'} ${name}`,
        ),
      ),
      rules: [['$state -> $state', arcsBetween]],
    },
    firings: {
      rules: [
        ['$firing', (firing) => firing],
        [
          '$firing ,|and|or|+ $firings',
          (first, rest) =>
            first.text !== rest.text && phrase(`${first.text} + ${rest.text}`, `${first.words} and ${rest.words}`),
        ],
      ],
    },
    reward: {
      literal: among(facts, model.rewards, (name) => phrase(spell(name), displayName(name))),
    },
    /** A number that depends on the state. */
    quantity: {
      literal(source) {
        const top = facts.isOfState(source) ? parsed(source) : undefined;
        return top && phrase(source, top.type === 'tokens' ? contents(top.place.name) : displayExpression(source));
      },
      rules: [
        ['reward? $reward', (reward) => reward],
        ['number? tokens|jobs|customers? at|#? $holder', ({ text, words }) => phrase(text, contents(words))],
        ['reward|z', () => model.rewards.map(({ name }) => phrase(spell(name), displayName(name)))],
        ['x|n', () => facts.stateNumber()],
        [
          'tokens|number_tokens|n',
          () => (hasBuiltInUp(model) ? [] : holders.map(({ name }) => phrase(`#${spell(name)}`, contents(name)))),
        ],
      ],
    },
  };
}
