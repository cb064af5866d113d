import { describe, expect, it } from 'vitest';
import {
  chainFile,
  expectResult,
  modelOf,
  named,
  path,
  queue,
  resultOf,
  sessionOf,
  solveAll,
} from '../../testing/models';
import { writeAs } from '../formats/writers';
import { asChain } from '../transform/asChain';
import { netOf } from '../transform/fixedParameters';
import { exactSolverOf } from './exact';

function exactly(file, measure, symbols = []) {
  const session = sessionOf(modelOf(file));
  const { text, note } = exactSolverOf(session, symbols)(measure, session.solve(measure));
  return note ?? text;
}

/** A fair game that starts at 2, and ends at 0 or 5. */
const RUIN = chainFile(
  'dtmc',
  [2, 1, 3, 4].flatMap((i) => [-1, 1].map((step) => [String(i), String(i + step), '1/2'])),
);
const ON_OFF = chainFile(
  'ctmc',
  [
    ['on', 'off', 'λ', 'fail'],
    ['off', 'on', 'μ'],
  ],
  { parameters: named({ λ: 1, μ: 3 }) },
);
const QUEUE = {
  kind: 'net',
  parameters: named({ K: 4, μ: 2 }),
  places: [{ name: 'q', capacity: 'K' }],
  transitions: [
    { name: 'come', rate: 1 },
    { name: 'go', rate: 'μ' },
  ],
  arcs: path('come > q > go'),
};
/** A request waits in `asking` for no time at all. */
const REQUESTS = {
  kind: 'net',
  places: [{ name: 'idle', tokens: 1 }, { name: 'asking' }, { name: 'busy' }],
  transitions: [
    { name: 'ask', rate: 0.25 },
    { name: 'grant', kind: 'immediate' },
    { name: 'end', rate: 1 },
  ],
  arcs: path('idle > ask > asking > grant > busy > end > idle'),
};

describe("the gambler's ruin, by Feller's formulas for the start i = 2 and the goal N = 5", () => {
  it.each([
    ['until(!in(0), in(5))', 2, 5],
    ['from(4, until(!in(0), in(5)))', 4, 5],
    ['from(1, until(!in(0), in(3)))', 1, 3],
    ['until(!in(1), in(4), 2)', 1, 4],
    // i(N − i) steps, whose variance is i(N − i)(i² + (N − i)² − 2)/3. Given a win, the mean is (N² − i²)/3.
    ['total(1, in(0, 5))', 6, 1],
    ['timeVariance(in(0, 5))', 22, 1],
    ['timeIfReached(in(5))', 7, 1],
    ['path(in(3), 1, in(3), 3)', 1, 4],
    ['path(in(3), 3, in(1, 3), 1) / at(in(3), 3)', 1, 1],
    ['from(0, timeTo(in(0))) + from(3, from(1, timeTo(in(0, 5))))', 4, 1],
  ])('%s is %d/%d', (measure, top, bottom) => {
    expectResult(resultOf(RUIN, measure), top / bottom);
    expect(exactly(RUIN, measure)).toBe(bottom === 1 ? String(top) : `${top}/${bottom}`);
  });

  it.each([
    [0, 0],
    [0.25, 2],
    [0.2500001, 3],
    [1, Infinity],
  ])('has the %d-quantile %d', (p, steps) => {
    expect(resultOf(RUIN, `timeQuantile(in(0, 5), ${p})`)).toMatchObject({ value: steps, accurate: true });
  });

  it('has no variance, and no high quantile, for a win that may never come', () => {
    for (const measure of ['timeVariance(in(5))', 'timeQuantile(in(5), 0.5)'])
      expect(resultOf(RUIN, measure).value).toBe(Infinity);
    expect(() => resultOf(RUIN, 'from(0, timeIfReached(in(5)))')).toThrow('never holds');
  });
});

it('gives a fixed number of steps no variance, and a quantile at 1', () => {
  const line = chainFile('dtmc', [
    ['a', 'b', '1'],
    ['b', 'c', '1'],
  ]);
  expect(['timeVariance(in(c))', 'timeQuantile(in(c), 1)'].map((measure) => resultOf(line, measure).value)).toEqual([
    0, 2,
  ]);
});

it.each([
  ['timeVariance(in(off))', 1],
  ['timeQuantile(in(off), 0.5)', Math.LN2],
  ['timeQuantile(in(off), 1e-12)', -Math.log1p(-1e-12)],
  ['from(off, timeQuantile(in(on), 1 - 1/2^20))', (20 * Math.LN2) / 3],
  ['path(in(off), 1, in(on), 1.5)', ((1 - Math.exp(-4)) / 4) * 0.75 * (1 - Math.exp(-2))],
  ['total(5 rate(fail) + 2, in(off))', 7],
  ['derivative(from(off, timeTo(in(on))), μ)', -1 / 9],
  ['from(off, derivative(timeTo(in(on)), μ))', -1 / 9],
  ['root(steady(in(on)) - 0.99, μ, 0, 1000)', 99],
  ['root(steady(in(on)) - 0.5, μ, 1, 2)', 1],
  ['argmax(9 steady(in(on)) - μ, μ, 0.1, 20)', 2],
  ['argmin(abs(steady(in(on)) - 0.9), μ, 1, 20)', 9],
  ['argmin(steady(in(on)), μ, 1, 20)', 1],
])('a unit with λ = 1 and μ = 3 has %s = %d', (measure, value) => expectResult(resultOf(ON_OFF, measure), value, 1e-6));

it('gives a path no formula if its times could change their order', () => {
  const file = { ...ON_OFF, parameters: named({ λ: 1, μ: 3, t: 2 }) };
  expect(exactly(file, 'path(in(off), 1, in(on), t)', ['t'])).toContain('the order of its times');
  expect(exactly(file, 'path(in(off), 1, in(on), 1 + t)', ['t'])).toMatch(/^[^N].*exp\(/);
});

it('gives formulas', () => expect(exactly(ON_OFF, 'from(off, timeVariance(in(on)))', ['μ'])).toBe('1/μ^2'));

it.each([
  ['root(steady(in(on)) - 2, μ, 1, 5)', 'no solution was found'],
  ['root((μ - 2)(μ - 4.1), μ, 1, 5)', 'more than one solution, near 2 and 4.1'],
  ['root(floor(μ) - 2.5, μ, 1, 5.3)', 'jumps across 0 at 3'],
  ['root(1/(μ - 2.2), μ, 1, 5)', /jumps across 0|divides by zero/],
  ['argmin(((μ - 2)(μ - 4))^2 + 1, μ, 1, 5.3)', 'more than one solution'],
  ['argmax(timeTo(in(off)), μ, 1, 5)', 'the same over the whole range'],
  ['least(steady(in(on)) > 0.9, μ, 1, 5)', 'no whole number'],
  ['root(1, 2, 3, 4)', 'should name a parameter'],
  ['path(in(on), 1, in(off))', 'should call path('],
  ['timeQuantile(in(off), 95)', 'between 0 and 1'],
  ['from(in(on, off), steady(in(on)))', 'one state to start in'],
  ['steady(passes(in(on)))', 'can only be the whole condition'],
])('refuses %s', (measure, message) => expect(() => resultOf(ON_OFF, measure)).toThrow(message));

it('sizes a queue', () => {
  // With ρ = 1/2, the loss probability is 1/(2^(K + 1) − 1).
  expectResult(resultOf(QUEUE, 'least(steady(#q = K) < 1%, K, 1, 50)'), 6);
  expectResult(resultOf(QUEUE, 'argmin(K + 100 steady(#q = K), K, 1, 20)'), 5);
  expectResult(resultOf(QUEUE, 'from(#q = 1, until(#q > 0, #q = 4))'), 1 / 15);
  expect(resultOf(QUEUE, 'least(steady(#q = K) < 1/15, K, 1, 50)').accurate).toBe(false);
  expect(() => resultOf(QUEUE, 'root(steady(#q) - 1, K, 1, 9)')).toThrow('Use least()');
});

it('passes over the values at which a station is unstable', () => {
  const file = { kind: 'queues', parameters: named({ μ: 3 }), stations: [{ name: 's', arrivalRate: 2, rate: 'μ' }] };
  const result = resultOf(file, 'root(steady(#s) - 200, μ, 1, 10)');
  expectResult(result, 2.01, 1e-6);
  expect(result.note).toContain('There is no value at μ = 1,');
});

it('counts vanishing markings inside passes()', () => {
  expect(resultOf(REQUESTS, 'timeTo(#asking > 0)').value).toBe(Infinity);
  expectResult(resultOf(REQUESTS, 'reach(passes(#asking > 0), 4)'), 1 - Math.exp(-1));
  expect(exactly(REQUESTS, 'timeVariance(passes(#asking > 0))')).toBe('16');
  const measures = named({ kept: 'steady(#busy)', lost: 'timeTo(passes(#asking > 0))' });
  expect(asChain(sessionOf(modelOf({ ...REQUESTS, measures }))).measures.map(({ name }) => name)).toEqual(['kept']);
});

it.each([
  ['weibull(2, 10)', 100 * (1 - Math.PI / 4), 10 * Math.sqrt(Math.LN2)],
  ['lognormal(0, 2)', Math.exp(8) - Math.exp(4), 1],
  ['uniform(2, 8)', 3, 5],
])('gives the variance and the median of a lifetime %s', (lifetime, variance, median) => {
  const file = { kind: 'blocks', components: [{ name: 'c', lifetime }] };
  expectResult(resultOf(file, 'timeVariance(!up)'), variance, 1e-6);
  expectResult(resultOf(file, 'timeQuantile(!up, 0.5)'), median, 1e-6);
});

it('starts a block diagram with its component down', () => {
  const file = { kind: 'blocks', components: [{ name: 'c', failureRate: 1, repairRate: 4 }] };
  expectResult(resultOf(file, 'from(!#c, timeTo(up))'), 0.25);
  expect(exactly(file, 'from(!#c, timeTo(up))')).toBe('1/4');
});

it.each(['sharpe', 'numpy'])('leaves derived calls out of an export for %s', (format) => {
  const measures = named({ stopped: 'total(1, in(off))', passing: 'timeTo(passes(in(off)))' });
  const { notices } = writeAs(format, sessionOf(modelOf({ ...ON_OFF, measures })));
  expect(notices.join()).toMatch(/stopped.*passing/);
});

describe('at the edge of rounding', () => {
  const once = chainFile('ctmc', [['up', 'down', 2]], { parameters: named({ x: 1 }) });
  const coin = chainFile(
    'dtmc',
    [
      ['a', 'a', 0.9],
      ['a', 'b', 0.1],
    ],
    { parameters: named({ n: 1 }) },
  );

  it('finds a quantile whose probability rounds to 1', () =>
    expectResult(resultOf(once, 'timeQuantile(in(down), 1 - 1e-17)'), (17 * Math.LN10) / 2));

  it('compares decimals as they are written', () => {
    expectResult(resultOf(once, 'least(x * 0.1 > 0.3, x, 1, 9)'), 4);
    expectResult(resultOf(once, 'least(x * 0.1 = 0.3, x, 1, 9)'), 3);
    expectResult(resultOf(once, '1 / 3 + 1 / 3 + 1 / 3 >= 0.1 + 0.2 + 0.7'), 1);
    expectResult(resultOf(once, '1 - 2e-16 < 1'), 1);
  });

  it('finds a corner, and takes no pole for a maximum', () => {
    expectResult(resultOf(once, 'argmin(abs(x - 1.234), x, 0, 5)'), 1.234);
    expect(() => resultOf(once, 'argmax(1 / (x - 1.234), x, 0, 5)')).toThrow(/no bound near 1.234/);
    expect(() => resultOf(once, 'argmax(-log(1.234 - x), x, 0, 5)')).toThrow(/keeps rising/);
  });

  it('allows for the digits that two close times lose', () => {
    const swing = chainFile('ctmc', [
      ['a', 'b', 1],
      ['b', 'a', 1],
    ]);
    const { value, error } = resultOf(swing, 'path(in(a), 1000, in(b), 1000.000000001)');
    expect(Math.abs(value - -Math.expm1(-2e-9) / 4)).toBeLessThan(error);
  });

  it('takes a number of steps in whole numbers', () =>
    // n 0.9ⁿ − n/1000 rises as far as n = 9.
    expectResult(resultOf(coin, 'argmax(n * at(in(a), n) - n / 1000, n, 1, 30)'), 9));

  it('differentiates a row whose small entry is a ratio', () => {
    const arcs = [
      ['a', 'b', '1e-9 / (1e-9 + 3 * x)'],
      ['a', 'a', '3 * x / (1e-9 + 3 * x)'],
    ];
    const file = chainFile('dtmc', arcs, { parameters: named({ x: 0.7 }) });
    expectResult(resultOf(file, 'derivative(timeTo(in(b)), x)'), 3e9, 1e-6);
  });

  it.each([
    ['steady(!in(up) = 2)', /ambiguous/],
    ['steady(in(up) = in(down) = 0)', /chains two/],
    ['steady(0 = in(up) < 2)', /chains two/],
  ])('refuses %s', (measure, message) => expect(() => resultOf(once, measure)).toThrow(message));

  it('takes no assignment for a rate', () => {
    const file = (rate) => chainFile('ctmc', [['up', 'down', rate]], { parameters: named({ λ: 3 }) });
    expect(() => resultOf(file('λ = 3'), 'timeTo(in(down))')).toThrow(/which compares/);
    expectResult(resultOf(file('λ = 3 ? 2 : 1'), 'timeTo(in(down))'), 0.5);
  });
});

describe('a measure in a model that is made from another', () => {
  it('does not see the vanishing markings in which an equivalent net draws its start', () => {
    const model = modelOf({
      kind: 'blocks',
      components: [
        { name: 'A', failureProbability: 0.1 },
        { name: 'B', failureRate: 2 },
      ],
      gates: [{ name: 'all', kind: 'series', inputs: ['A', 'B'] }],
      top: 'all',
      measures: [{ name: 'm', value: 'timeTo(passes(!up))' }],
    });
    const net = netOf(sessionOf(model));
    expectResult(solveAll(net, [net.measures[0].value])[0], 0.9 / 2);
  });

  it('is left out, with a word, where the chain has only the mean of a transition reward', () => {
    const measures = named({ few: 'accumulatedCdf(rate(out), 1, 2)', mean: 'accumulated(rate(out), 1)' });
    const chain = asChain(sessionOf(modelOf({ ...queue(2, 1), measures })));
    expect(chain.measures.map(({ name }) => name)).toEqual(['mean']);
    expect(chain.description).toContain('cannot answer "few"');
  });
});
