import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cycle, expectClose, generalQueue, modelOf, path, resultOf, solveAll } from '../../../testing/models';
import { rateInCell } from './rateInCell';

const sum = (count, term) => Array.from({ length: count }, (_, i) => term(i)).reduce((a, b) => a + b, 0);
const poisson = (mean, n) =>
  n === 0 ? Math.exp(-mean) : mean === 0 ? 0 : Math.exp(n * Math.log(mean) - mean - sum(n, (i) => Math.log(i + 1)));

/** Simpson's rule. */
function integral(f, from, to, steps = 4000) {
  const h = (to - from) / steps;
  return (h / 3) * sum(steps + 1, (i) => f(from + i * h) * (i === 0 || i === steps ? 1 : 2 + 2 * (i % 2)));
}

/** The textbook recursion for M/G/1/K at departures. `meanOf` averages a function over the service time. */
function meanQueue(room, load, meanOf) {
  const arrivals = Array.from({ length: room }, (_, n) => meanOf((time) => poisson(load * time, n)));
  const left = [1];
  for (let n = 0; n < room - 1; n++)
    left.push((left[n] - left[0] * arrivals[n] - sum(n, (j) => left[j + 1] * arrivals[n - j])) / arrivals[0]);
  const total = sum(room, (n) => left[n]);
  const scale = left[0] / total + load * meanOf((time) => time);
  return sum(room, (n) => (n * left[n]) / total / scale) + room * (1 - 1 / scale);
}

/** An exponential life and a fixed repair: it is up after n repairs if n failures came in the rest of the time. */
const upAt = (rate, repair, time) => sum(Math.floor(time / repair) + 1, (n) => poisson(rate * (time - n * repair), n));

function expectHonest(result, expected, tolerance) {
  expectClose(result.value, expected, tolerance);
  expect(result.accurate).toBe(true);
  expect(Math.abs(result.value - expected)).toBeLessThanOrEqual(result.error + 1e-10 * expected);
}

const byDensity = (density, from, to) => (f) => integral((x) => f(x) * density(x), from, to, 20_000);
const SERVICES = {
  'deterministic(1.2)': (f) => f(1.2),
  'uniform(0.5, 2)': byDensity(() => 1 / 1.5, 0.5, 2),
  'exponential(2)': byDensity((x) => 2 * Math.exp(-2 * x), 0, 16),
  'erlang(3, 4)': byDensity((x) => 32 * x * x * Math.exp(-4 * x), 0, 12),
  'hypoexponential(2, 3)': byDensity((x) => 6 * (Math.exp(-2 * x) - Math.exp(-3 * x)), 0, 16),
  'hyperexponential(0.75, 3, 0.25, 1.5)': byDensity((x) => 2.25 * Math.exp(-3 * x) + 0.375 * Math.exp(-1.5 * x), 0, 20),
  'weibull(2, 1.5)': byDensity((x) => ((2 * x) / 2.25) * Math.exp(-((x / 1.5) ** 2)), 0, 10),
  'weibull(0.5, 0.4)': (f) => integral((u) => f(0.4 * u * u) * Math.exp(-u), 0, 40, 20_000),
  'lognormal(-0.2, 0.8)': (f) =>
    integral((z) => (f(Math.exp(0.8 * z - 0.2)) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI), -9, 9),
};

/** A queue that has nothing to do with the rest of the net. */
const bystander = (room, rate) => ({
  places: [{ name: 'other', capacity: room }],
  transitions: [
    { name: 'come', rate: 0.9 * rate },
    { name: 'go', rate },
  ],
  arcs: path('come > other > go'),
});

describe('the steady state', () => {
  it.each(Object.keys(SERVICES))('of M/G/1/K is the textbook one for %s', (delay) =>
    expectHonest(resultOf(generalQueue(6, 0.8, delay), 'steady(#q)'), meanQueue(6, 0.8, SERVICES[delay]), 1e-8),
  );

  it.each([
    ['large', 599, 1, 'deterministic(1.2)'],
    ['stiff', 3, 1e7, 'deterministic(1.2)'],
    ['stiff', 1, 1e6, 'weibull(2, 1.5)'],
  ])('of a queue is not moved by a %s bystander (%d places, rate %d, %s)', (_, room, rate, delay) => {
    const [ours, other] = solveAll(modelOf(generalQueue(6, 0.8, delay, bystander(room, rate))), [
      'steady(#q)',
      'steady(#other == 0)',
    ]);
    expectHonest(ours, meanQueue(6, 0.8, SERVICES[delay]), 1e-7);
    expectHonest(other, 0.1 / (1 - 0.9 ** (room + 1)), 1e-7);
  });

  it('of a cycle is in proportion to its mean stays', () => {
    const net = modelOf(cycle(0.5, 'deterministic(1)', 'uniform(1, 5)', 'weibull(2, 2)'));
    const length = 6 + Math.sqrt(Math.PI);
    const [share, throughput] = solveAll(net, ['steady(#p2)', 'steady(rate(t3))']);
    expectHonest(share, 3 / length, 1e-9);
    expectHonest(throughput, 1 / length, 1e-9);
  });
});

describe('a curve in time', () => {
  it.each([0.7, 1.5, 3.1, 10, 200])('gives the availability with a fixed repair at %d', (time) =>
    expectHonest(resultOf(cycle(0.5, 'deterministic(1.5)'), `at(#p0, ${time})`), upAt(0.5, 1.5, time), 1e-4),
  );

  it('takes fixed delays that have no common unit', () =>
    expectHonest(
      resultOf(cycle(0.5, 'deterministic(1)', 'deterministic(sqrt(2))'), 'at(#p0, 6)'),
      upAt(0.5, 1 + Math.SQRT2, 6),
      1e-4,
    ));

  it('accumulates time and firings', () => {
    const [time, failures] = solveAll(modelOf(cycle(0.5, 'deterministic(1.5)')), [
      'accumulated(#p0, 6)',
      'accumulated(rate(t0), 6)',
    ]);
    const expected = sum(4, (i) => integral((t) => upAt(0.5, 1.5, t), 1.5 * i, 1.5 * (i + 1), 200));
    expectHonest(time, expected, 1e-4);
    expectHonest(failures, expected / 2, 1e-4);
  });

  it('is that of the Markov chain when a Weibull delay has the shape 1', () =>
    expectHonest(resultOf(cycle(0.5, 'weibull(1, 2/3)'), 'at(#p0, 1)'), 0.75 + 0.25 * Math.exp(-2), 1e-4));

  it('is reached far beyond the length of a delay', () =>
    expectHonest(resultOf(cycle(0.5, 'uniform(1, 2)'), 'at(#p0, 1e6)'), 2 / 3.5, 1e-4));
});

describe('a timeout that races a reply', () => {
  const race = {
    kind: 'net',
    parameters: [{ name: 'd', value: 2 }],
    places: [{ name: 'wait', tokens: 1 }, { name: 'late' }, { name: 'done' }],
    transitions: [
      { name: 'reply', rate: 0.8 },
      { name: 'timeout', kind: 'general', delay: 'deterministic(d)' },
    ],
    arcs: [...path('wait > reply > done'), ...path('wait > timeout > late')],
  };

  it.each([
    ['reach(#late)', Math.exp(-1.6), 1e-9],
    ['reach(#done, 1)', 1 - Math.exp(-0.8), 1e-4],
    ['reach(#done, 5)', 1 - Math.exp(-1.6), 1e-4],
    ['timeTo(!#wait)', (1 - Math.exp(-1.6)) / 0.8, 1e-9],
    ['total(rate(timeout))', Math.exp(-1.6), 1e-9],
    ['derivative(reach(#late), d)', -0.8 * Math.exp(-1.6), 1e-6],
  ])('has %s', (measure, expected, tolerance) => expectHonest(resultOf(race, measure), expected, tolerance));

  it('refuses what needs a Markov chain, and points to simulation', () =>
    expect(() => resultOf(race, 'accumulatedCdf(#wait, 1, 0.5)')).toThrow(/Simulate it instead/));
});

it('names a clock that resumes as the reason for having no numerical solution', () =>
  expect(() =>
    resultOf(JSON.parse(readFileSync('examples/priority-resume.sojourn.json', 'utf8')), 'steady(#urgent)'),
  ).toThrow(/"serveO".*resum.*[Ss]imulat/));

describe('the ends of a lifetime', () => {
  it.each([
    [1.5, 1e-8],
    [3, 1e-2],
    [4, 1e-4],
    [8, 0.1],
  ])('keep their digits early on, for a Weibull shape of %d at the time %d', (shape, time) => {
    const file = cycle(`weibull(${shape}, 100)`, 1);
    const [failed, hazard] = solveAll(modelOf(file), [`reach(#p1, ${time})`, `hazard(#p1, ${time})`]);
    expectClose(failed.value, -Math.expm1(-((time / 100) ** shape)), 1e-4);
    expectClose(hazard.value, (shape / 100) * (time / 100) ** (shape - 1), 1e-4);
    expect([failed.accurate, hazard.accurate]).toEqual([true, true]);
  });

  it('are not called accurate where the far tail is lost', () => {
    const { value, error, accurate } = resultOf(cycle('weibull(3, 100)', 1), '1 - reach(#p1, 400)');
    expect(accurate).toBe(false);
    expect(Math.abs(value - Math.exp(-64))).toBeLessThan(error);
  });
});

describe('the rate of firings beside a jump', () => {
  const oneOf = (...delays) => ({
    kind: 'net',
    places: delays.flatMap((_, i) => [{ name: `w${i}`, tokens: 1 }, { name: `d${i}` }]),
    transitions: delays.map((delay, i) => ({ name: `f${i}`, kind: 'general', delay })),
    arcs: delays.flatMap((_, i) => path(`w${i} > f${i} > d${i}`)),
  });

  it.each([
    ['uniform(0, 5)', 'at(rate(f0), 4.99999)', 0.2],
    ['uniform(0, 5)', 'at(rate(f0), 5.00001)', 0],
    ['uniform(2, 5)', 'at(rate(f0), 1.9999999)', 0],
    ['uniform(2, 5)', 'at(rate(f0), 2)', 1 / 3],
    ['uniform(2, 5)', 'at(rate(f0), 2.0000001)', 1 / 3],
    ['uniform(0, 5)', 'hazard(#d0, 4.999999)', 1e6],
  ])('is that of its own side for %s in %s', (delay, measure, expected) => {
    const { value, accurate } = resultOf(oneOf(delay), measure);
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(1e-6 * expected + 1e-12);
    expect(accurate).toBe(true);
  });

  it('reports a jump that falls inside a cell, and none where the rate is smooth', () => {
    expect(rateInCell([0.5, 1e-5, 0], 0).jump).toBeCloseTo(0.5);
    expect(rateInCell([1, 2, 3], 0.25)).toEqual({ value: 1.75, jump: 0 });
  });

  it.each([2.99, 3.01])('lies within its error at %d if the jump falls inside a cell', (time) => {
    const end = 3.0000031;
    const { value, error } = resultOf(oneOf(`uniform(1, ${end})`), `at(rate(f0), ${time})`);
    expect(Math.abs(value - (time < end ? 1 / (end - 1) : 0))).toBeLessThanOrEqual(error + 1e-12);
  });
});
