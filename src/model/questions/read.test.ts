import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, named } from '../../testing/models';
import { answerOf, ask, read } from '../../testing/questions';
import { EFFORT } from '../../testing/setup';
import { birthDeath } from '../kinds/chain/birthDeath';
import { readModelFile } from '../kinds/modelFile';
import { Facts } from './facts';
import { offerFor } from './offer';
import { mentionOf } from './picking';
import { faultOf } from './read';
import { provideFor } from './reading';

const twoStates = (a, b, p, q) =>
  modelOf(
    chainFile('dtmc', [
      [a, a, 1 - p],
      [a, b, p],
      [b, a, q],
      [b, b, 1 - q],
    ]),
  );
const weather = twoStates('Sun', 'Rain', 0.25, 0.5);
/** The probability of rain n days after sun. */
const rain = (n) => (1 - 0.25 ** n) / 3;

describe('a two-state weather chain', () => {
  it.each([
    ['P(Rain)', 1 / 3],
    ['π(rain)', 1 / 3],
    ['long-run fraction of days in Rain', 1 / 3],
    ['1 - P(Rain)', 2 / 3],
    ['P(X3 = Rain | X0 = Sun)', rain(3)],
    ['P{X₅ = Rain | X₂ = Sun}', rain(3)],
    ['P(X_3 = Sun | X_0 = Rain)', 2 * rain(3)],
    ['P(X2 = Rain, X1 = Sun)', 0.75 * 0.25],
    ['P(X1 = Sun | X2 = Rain)', (0.75 * 0.25) / rain(2)],
    ['P(X3 = Rain | X2 = Rain, X0 = Sun)', 0.5],
    ['P(Xn = Rain)', rain(10)],
    ['P(Rain tomorrow | Rain today)', 0.5],
    ['E[T_Sun | X0 = Rain]', 2],
    ['expected number of days in Rain during 3 days', rain(1) + rain(2)],
    ['What is the probability of rain after 2 days, starting from Sun?', rain(2)],
    ['P(Rain within 3 steps)', 1 - 0.75 ** 3],
    ['mean time from Rain to Sun', 2],
    ['mean return time to Rain', 3],
    ['variance of the time to Rain', 0.75 / 0.25 ** 2],
    ['median time to Rain', 3],
    ['P(time to Rain > 2)', 0.75 ** 2],
    ['Sun → Rain', (2 / 3) * 0.25],
    ['steady(in(Rain))', 1 / 3],
  ])('answers %s', (question, expected) => expectClose(ask(weather, question), expected));

  it.each([
    ['P(Rain | Sun)', [0.25, 1 / 3]],
    ['mean time from Sun to Sun', [1.5, 0]],
    ['probability of reaching Rain in 2 steps', [1 - 0.75 ** 2, rain(2)]],
  ])('offers each reading of %s', (question, expected) => {
    expect(read(weather, question).map((reading) => answerOf(weather, reading))).toEqual(
      expected.map((x) => expect.closeTo(x, 9)),
    );
  });

  it('offers a few questions, and names a word that it does not know', () => {
    const facts = new Facts(weather);
    expect(offerFor(facts, '').suggestions.map(({ question }) => question)).toEqual([
      'P(Rain)',
      'P(X3 = Rain | X0 = Sun)',
      'mean time from Sun to Rain',
    ]);
    expect(offerFor(facts, 'P(Rian)').remark).toMatch(/"Rian" is not a name.*Did you mean "Rain"/);
  });
});

describe("the gambler's ruin", () => {
  const ruin = birthDeath('dtmc', 6, '0.4', '0.6', { absorbing: [0, 5], start: 2 });
  const wins = (i) => (1 - 1.5 ** i) / (1 - 1.5 ** 5);
  const duration = (i) => (i - 5 * wins(i)) / 0.2;
  it.each([
    ['P(ruin)', 1 - wins(2)],
    ['5 before 0', wins(2)],
    ['P(5 before 0 | X0 = 1)', wins(1)],
    ['What is the probability that the gambler reaches 5 before going broke, starting with $3?', wins(3)],
    ['P(4 before 1)', (1 - 1.5) / (1 - 1.5 ** 3)],
    ['expected duration of the game', duration(2)],
    ['Starting from 4, what is the expected number of steps until absorption?', duration(4)],
    ['E[X1]', 1.8],
    ['P(1 < X <= 3 at 1)', 0.4],
    ['P(X2 >= 3)', 0.16],
  ])('answers %s', (question, expected) => expectClose(ask(ruin, question), expected));
});

describe('a repairable component', () => {
  const unit = modelOf(
    chainFile(
      'ctmc',
      [
        ['Up', 'Down', 'λ'],
        ['Down', 'Up', 0.5],
      ],
      { timeUnit: 'h', parameters: named({ λ: 0.1 }) },
    ),
  );
  const available = (t) => (5 + Math.exp(-0.6 * t)) / 6;
  it.each([
    ['availability', 5 / 6],
    ['P(X(2.5) = Up)', available(2.5)],
    ['A(t)', available(10)],
    ['R(20)', Math.exp(-2)],
    ['R(30 min)', Math.exp(-0.05)],
    ['reliability at 2 days', Math.exp(-4.8)],
    ['MTTF', 10],
    ['mean time to failure', 10],
    ['MTTR', 2],
    ['mean up time', 10],
    ['P(T > 5)', Math.exp(-0.5)],
    ['P(no failure in 10 h)', Math.exp(-1)],
    ['MTBF', 12],
    ['availability with up in Down', 1 / 6],
    ['median time to failure', 10 * Math.LN2],
    ['standard deviation of the lifetime', 10],
    ['λ between 0.001 and 1 such that availability = 0.8', 0.125],
  ])('answers %s', (question, expected) => expectClose(ask(unit, question), expected, 1e-7));

  it.each(['expected number of steps until Down', 'P(Down after 3 jumps)', 'expected number of days until failure'])(
    'does not answer "%s" with a time in hours',
    (question) => expect(read(unit, question)).toEqual([]),
  );

  it('does not guess whether "in 2 hours" means at that time or within it', () => {
    expect(read(unit, 'probability of failure in 2 hours')).toHaveLength(2);
  });
});

it('takes "01 before 02" for two states, and not for a state and a time', () => {
  const race = modelOf(
    chainFile('ctmc', [
      ['11', '01', 1],
      ['11', '02', 3],
    ]),
  );
  expectClose(ask(race, 'P(01 before 02)'), 1 / 4);
});

it('takes the bracket after a place for a time, and not for a factor', () => {
  const net = modelOf({
    kind: 'net',
    places: [{ name: 'queue', tokens: 1 }],
    transitions: [{ name: 'serve', rate: 0.5 }],
    arcs: [{ from: 'queue', to: 'serve' }],
  });
  expectClose(ask(net, 'E[#queue(2)]'), Math.exp(-1), 1e-8);
  expectClose(ask(net, 'P(#queue(2) = 0)'), 1 - Math.exp(-1), 1e-8);
});

describe('for any question', () => {
  const WORDS =
    'P ( ) [ ] E X X0 X3 = | , Sun Rain mean time to from before by at in 0 2 2.5 t not or and # " - R MTTF variance starting > total'.split(
      ' ',
    );
  const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 7 });
  const QUESTIONS = [
    'P ( Rain )',
    'P ( X3 = Rain | X0 = Sun )',
    'mean time from Rain to Sun',
    'Rain before Sun',
    'R ( 2 )',
    'P ( not Rain at 2 )',
  ];
  const facts = new Facts(weather);

  it('a reading is a valid expression, and no text is an error', () => {
    const edited = fc
      .tuple(fc.constantFrom(...QUESTIONS), fc.nat(8), fc.nat(1), fc.array(fc.constantFrom(...WORDS), { maxLength: 2 }))
      .map(([question, at, dropped, added]) =>
        question
          .split(' ')
          .toSpliced(at, dropped, ...added)
          .join(' '),
      );
    fc.assert(
      fc.property(
        fc.oneof(
          edited,
          soup.map((words) => words.join(' ')),
          fc.string({ unit: 'grapheme' }),
        ),
        (text) => {
          for (const reading of offerFor(facts, text).readings) {
            const model = structuredClone(weather);
            provideFor(model, reading);
            expect(faultOf(new Facts(model), reading.expression), reading.expression).toBeUndefined();
          }
        },
      ),
      { numRuns: 100 * EFFORT },
    );
  });

  it('a word that is not understood is never ignored', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...QUESTIONS),
        fc.nat(10),
        fc.constantFrom('twice', 'Hail', 'unless', 'only'),
        (question, at, word) => {
          expect(read(weather, question.split(' ').toSpliced(at, 0, word).join(' '))).toEqual([]);
        },
      ),
    );
  });

  it('the states may have any names, when they are picked from the drawing', () => {
    const name = fc.oneof(
      fc.constantFrom(
        'A',
        'a',
        'X',
        'P',
        't',
        'in',
        'to',
        'time',
        'the',
        'up',
        '0',
        '3',
        'I/O',
        'in repair',
        'a"b',
        '__proto__',
        'λ',
      ),
      fc.stringMatching(/^[A-Za-z][A-Za-z0-9_]{2,6}$/),
    );
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 2 }), ([first, second]) => {
        const model = twoStates(first, second, 0.25, 0.5);
        const [a, b] = model.nodes.map(({ id }) => mentionOf(model, id));
        const expected = {
          [`P(${b})`]: 1 / 3,
          [`P(X3 = ${b} | X0 = ${a})`]: rain(3),
          [`mean time from ${b} to ${a}`]: 2,
        };
        for (const [question, value] of Object.entries(expected))
          expect(
            read(model, question).map((reading) => answerOf(model, reading)),
            question,
          ).toContainEqual(expect.closeTo(value, 9));
      }),
      { numRuns: 60 },
    );
  });
});

it.each(readdirSync('examples'))('suggests a few questions for %s, each of them valid', (file) => {
  const model = readModelFile(readFileSync(`examples/${file}`, 'utf8'));
  const { suggestions } = offerFor(new Facts(model), '');
  expect(suggestions.length).toBeGreaterThan(1);
  for (const reading of suggestions.flatMap(({ question }) => read(model, question))) {
    const provided = structuredClone(model);
    provideFor(provided, reading);
    expect(faultOf(new Facts(provided), reading.expression)).toBeUndefined();
  }
});

describe('wordings that are easily misread', () => {
  it.each([
    ['If it is Rain today, what is the probability it is Sun tomorrow?', 0.5],
    ['In the long run, what fraction of days are Rain?', 1 / 3],
    ['How many days on average until it is Rain?', 4],
    ['probability of Rain before step 3', 1 - 0.75 ** 2],
    ['probability of not reaching Rain within 3 steps', 0.75 ** 3],
  ])('of the weather: %s', (question, expected) => expectClose(ask(weather, question), expected));

  const ruin = birthDeath('dtmc', 7, '0.4', '0.6', { absorbing: [0, 6], start: 1 });
  const wins = (i) => (1 - 1.5 ** i) / (1 - 1.5 ** 6);
  it.each([
    ['probability of absorption in state 6', wins(1)],
    ['probability of being absorbed at 6 starting from 3', wins(3)],
    ['probability of winning from 3', wins(3)],
    ['probability of going from 3 to 5 in 2 steps', 0.16],
    ['probability the game lasts more than 2 steps', 0.4],
  ])('of ruin: %s', (question, expected) => expectClose(ask(ruin, question), expected));

  it('gives no finite return time to a transient state', () =>
    expect(offerFor(new Facts(ruin), 'mean return time to 3').remark).toMatch(/infinite/));

  const repaired = modelOf(
    chainFile('ctmc', [['Up', 'Up', 0.1, 'repair']], { timeUnit: 'h', rewards: named({ cost: '200 * rate(repair)' }) }),
  );
  it.each([
    ['probability that cost exceeds 400 within 20 hours', 1 - 5 * Math.exp(-2)],
    ['P(cost <= 400 at 20)', 5 * Math.exp(-2)],
    ['probability that cost is less than 400 in 20 hours', 3 * Math.exp(-2)],
    ['probability that the total cost by time 20 is at least 400', 1 - 3 * Math.exp(-2)],
    ['expected cost in 100 hours', 2000],
  ])('of a cost for each repair: %s', (question, expected) => expectClose(ask(repaired, question), expected, 1e-8));

  it('takes no mean rate for a cost', () => expect(read(repaired, 'probability that cost > 0')).toEqual([]));

  const example = (name) => readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
  const downtime = (100 - (1 - Math.exp(-60)) / 0.6) / 6;
  it.each([
    ['expected downtime in 100 hours', downtime],
    ['expected number of failures in 100 hours', 0.1 * (100 - downtime)],
    ['probability that the component survives 10 hours without failure', Math.exp(-1)],
    ['long-run up per day', 20],
    ['smallest μ such that availability is above 99%', 9.9],
  ])('of a component: %s', (question, expected) =>
    expectClose(ask(example('one-component'), question), expected, 1e-7),
  );

  const chance = (n) => (2 / 3) ** n / 3 / (1 - (2 / 3) ** 6);
  it.each([
    ['probability the system is empty', chance(0)],
    ['probability that the system is full', chance(5)],
    ['probability of more than 3 customers', chance(4) + chance(5)],
    ['mean number of busy servers', 1 - chance(0)],
    ['smallest K such that loss probability is below 1%', 9],
  ])('of a queue: %s', (question, expected) => expectClose(ask(example('queue'), question), expected, 1e-7));
});
