import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chainFile, expectResult, path, resultOf } from '../../testing/models';

const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
const poisson = (mean, k) => (k > 0 ? (poisson(mean, k - 1) * mean) / k : Math.exp(-mean));
const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);
const erlangCdf = (stages, rate, x) => (x <= 0 ? 0 : 1 - sum(stages, (k) => poisson(rate * x, k)));

/** Arrivals at the rate 2 until the source fails, at the rate 0.5. */
const source = chainFile('ctmc', [
  ['on', 'on', 2, 'arrive'],
  ['on', 'off', 0.5, 'fail'],
]);
const component = chainFile('ctmc', [
  ['up', 'down', 0.3, 'fail'],
  ['down', 'up', 2, 'repair'],
]);

describe('the distribution of Y(t) with transition rewards', () => {
  const arrivals = chainFile('ctmc', [
    ['s', 's', 2, 'a'],
    ['s', 's', 1, 'b'],
  ]);

  it('is a Poisson distribution for arrivals, also in its far tail', () => {
    const upTo = (most) => sum(most + 1, (k) => poisson(6, k));
    expectResult(resultOf(arrivals, 'accumulatedCdf(rate(a), 3, 4)'), upTo(4));
    expectResult(resultOf(arrivals, 'accumulatedCdf(0.1 * rate(a), 3, 0.3)'), upTo(3));
    expectResult(resultOf(arrivals, 'accumulatedCdf(5 - 2 * rate(a), 3, 7)'), 1 - upTo(3));
    expectResult(
      resultOf(arrivals, '1 - accumulatedCdf(rate(a), 3, 39)'),
      sum(60, (k) => poisson(6, 40 + k)),
    );
  });

  it('is a weighted sum of two Poisson counts, for amounts of any sign and ratio', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(1, 2.5, -1, Math.SQRT2),
        fc.constantFrom(1, -3, 0.5, -Math.PI),
        fc.constantFrom(-2.25, 0.125, 4.75),
        (a, b, level) => {
          const expected = sum(45, (i) => sum(45, (j) => poisson(3, i) * poisson(1.5, j) * (a * i + b * j <= level)));
          const result = resultOf(arrivals, `accumulatedCdf(${a} * rate(a) + ${b} * rate(b), 1.5, ${level})`);
          if (expected === 0) expect(result.value).toBe(0);
          else expectResult(result, expected);
        },
      ),
      { numRuns: 15 },
    ));

  it('adds the cost of each failure to the cost of the downtime', () => {
    // With n failures by t, the downtime has a density that follows from the lengths of the n or n + 1 periods.
    const [time, level] = [4, 2.7];
    const density = (n, d) =>
      2 * poisson(2 * d, n - 1) * poisson(0.3 * (time - d), n) +
      0.3 * poisson(0.3 * (time - d), n - 1) * poisson(2 * d, n - 1);
    const integral = (f, to, steps = 2000) =>
      sum(steps + 1, (i) => (i % steps === 0 ? 1 : i % 2 ? 4 : 2) * f((i * to) / steps)) * (to / steps / 3);
    const expected = Math.exp(-0.3 * time) + sum(5, (k) => integral((d) => density(k + 1, d), level - 0.5 * (k + 1)));
    const measure = `accumulatedCdf(in(down) + 0.5 * rate(fail), ${time}, ${level})`;
    expectResult(resultOf(component, measure), expected);
    expectResult(resultOf(component, `1 - ${measure}`), 1 - expected);
  });

  it('is the chance of no failure, below the cost of one', () =>
    expectResult(resultOf(component, 'accumulatedCdf(in(down) + 50 * rate(fail), 10, 49)'), Math.exp(-3)));

  it('is binomial for a coin, with a state reward beside it', () => {
    const coin = chainFile('dtmc', [
      ['s', 's', 0.3, 'head'],
      ['s', 's', 0.7],
    ]);
    const binomial = (k) => (factorial(10) / factorial(k) / factorial(10 - k)) * 0.3 ** k * 0.7 ** (10 - k);
    expectResult(resultOf(coin, 'accumulatedCdf(3 * rate(head) - 1, 10, 2)'), sum(5, binomial));
  });

  const thinned = (back) => ({
    kind: 'net',
    places: [{ name: 'p' }],
    transitions: [
      { name: 'arrive', rate: 2 },
      { name: 'keep', kind: 'immediate', weight: 1 },
      { name: 'drop', kind: 'immediate', weight: 3 },
      { name: 'again', kind: 'immediate', weight: back },
    ],
    arcs: [...path('arrive > p > keep'), ...path('p > drop'), ...path('p > again > p')],
  });

  it('counts immediate firings, also after a loop', () =>
    expectResult(
      resultOf(thinned(5), 'accumulatedCdf(rate(keep), 4, 2)'),
      sum(3, (k) => poisson(2, k)),
    ));

  it('refuses a loop of immediate transitions that earns', () =>
    expect(() => resultOf(thinned(5), 'accumulatedCdf(rate(again), 4, 2)')).toThrow(/loop of immediate/));
});

describe('the distribution of Y(∞) with transition rewards', () => {
  const geometric = (k) => 0.8 ** k * 0.2;

  it('is geometric for the arrivals before a failure', () => {
    expectResult(resultOf(source, 'totalCdf(rate(arrive), 3)'), sum(4, geometric));
    expectResult(resultOf(source, '1 - totalCdf(rate(arrive), 200)'), 0.8 ** 201);
    expectResult(resultOf(source, 'totalCdf(rate(arrive) - 5 * rate(fail), -2)'), sum(4, geometric));
  });

  // Given k arrivals, the time until the failure has an Erlang distribution with k + 1 stages.
  it.each([
    [2, 1, 5],
    [2, -1, 0.5],
    [-2, 1, 0],
    [-2, -1, -4],
  ])('adds %s a unit of time to %s an arrival', (rate, amount, level) => {
    const expected = sum(160, (k) => {
      const within = erlangCdf(k + 1, 2.5, (level - amount * k) / rate);
      return geometric(k) * (rate > 0 ? within : 1 - within);
    });
    const measure = `totalCdf(${rate} * in(on) + ${amount} * rate(arrive), ${level})`;
    expectResult(resultOf(source, measure), expected);
    expectResult(resultOf(source, `1 - ${measure}`), 1 - expected);
  });

  it('is never finite where the firings go on for ever', () => {
    expectResult(resultOf(component, 'totalCdf(rate(fail), 1000)'), 0);
    expectResult(resultOf(component, 'totalCdf(in(down) - rate(fail), -1000)'), 1);
    expect(() => resultOf(component, 'totalCdf(rate(fail) - rate(repair), 1)')).toThrow(/balance/);
  });
});
