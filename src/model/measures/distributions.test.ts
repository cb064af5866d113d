import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, chainFile, expectClose, expectResult, modelOf, resultOf, valueOf } from '../../testing/models';
import { fileOf, irreducibleChains } from '../../testing/oracles';
import { accumulatedDistribution, totalDistribution } from './distributions';

const rewardsFor = (rates, least) =>
  fc.array(fc.integer({ min: least, max: 3 }), { minLength: rates.length, maxLength: rates.length });
const rewarded = (least) =>
  irreducibleChains(0, 5).chain((rates) => fc.tuple(fc.constant(rates), rewardsFor(rates, least)));
const textOf = (rewards) => rewards.map((reward, i) => `${reward} * in(s${i})`).join(' + ');

/** E[Y] as the area above a distribution function, by Gauss-Legendre rules on panels between which it may jump. */
function meanOf(above, from, panels, width) {
  const nodes = [-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664];
  const weights = [0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189];
  const levels = Array.from({ length: panels }, (_, panel) =>
    nodes.map((node) => from + width * (panel + (1 + node) / 2)),
  ).flat();
  return above(levels).values.reduce((sum, probability, i) => sum + (probability * weights[i % 5] * width) / 2, from);
}

describe('the reward of a CTMC until a time', () => {
  const once = chainFile('ctmc', [['up', 'down', 0.5]]);

  it.each([
    [-1, 0],
    [0, 0],
    [3, 1 - Math.exp(-1.5)],
    [4, 1],
    [9, 1],
  ])('is cut off at the horizon: level %s', (level, expected) =>
    expectResult(resultOf(once, `accumulatedCdf(in(up), 4, ${level})`), expected),
  );

  it('has an atom where the chain never moves', () => {
    expectResult(resultOf(once, 'accumulatedCdf(in(down), 4, 0)'), Math.exp(-2));
    expectResult(resultOf(once, 'accumulatedCdf(0.1, 3, 0.3)'), 1);
    expectResult(resultOf(once, 'accumulatedCdf(in(up), 0, 0)'), 1);
  });

  it("follows Takács's formula for the downtime of a component over a year", () => {
    const [fail, mend, year, down] = [0.002, 0.8, 8760, 30];
    const poisson = (mean) =>
      Array.from({ length: 200 }, (_, k) => k).reduce(
        (terms, k) => [...terms, k === 0 ? Math.exp(-mean) : (terms[k - 1] * mean) / k],
        [],
      );
    const repairs = poisson(mend * down);
    const expected = poisson(fail * (year - down)).reduce(
      (sum, chance, n) => sum + chance * repairs.slice(n).reduce((a, b) => a + b),
      0,
    );
    const file = chainFile('ctmc', [
      ['up', 'down', fail],
      ['down', 'up', mend],
    ]);
    expectResult(resultOf(file, `accumulatedCdf(in(down), ${year}, ${down})`), expected);
    expectResult(resultOf(file, `accumulatedCdf(in(up), ${year}, ${year - down})`), 1 - expected);
  });

  it('has the mean that uniformization finds, with rewards of any sign', () => {
    fc.assert(
      fc.property(rewarded(-2), ([rates, rewards]) => {
        const { analysis } = analyse(modelOf(fileOf(rates)));
        const mean = meanOf(
          (levels) => accumulatedDistribution(analysis, Float64Array.from(rewards), 0.5, levels, 'above'),
          -1,
          100,
          0.025,
        );
        expect(mean).toBeCloseTo(valueOf(fileOf(rates), `accumulated(${textOf(rewards)}, 0.5)`), 8);
      }),
      { numRuns: 30 },
    );
  });
});

describe('the total reward of a CTMC', () => {
  const gainThenLose = chainFile('ctmc', [
    ['a', 'b', 2],
    ['b', 'end', 3],
  ]);

  it.each([
    [-4, 0.4 * Math.exp(-12)],
    [0, 0.4],
    [1.5, 1 - 0.6 * Math.exp(-3)],
  ])('is a difference of exponentials: level %s', (level, expected) =>
    expectResult(resultOf(gainThenLose, `totalCdf(in(a) - in(b), ${level})`), expected),
  );

  it('may be all losses', () => {
    expectResult(resultOf(gainThenLose, 'totalCdf(-in(b), -1)'), Math.exp(-3));
    expectResult(resultOf(gainThenLose, 'totalCdf(-in(b), 0)'), 1);
  });

  it('is infinite on the paths that keep earning', () => {
    const fork = chainFile('ctmc', [
      ['s', 'a', 1],
      ['s', 'b', 3],
    ]);
    expectResult(resultOf(fork, 'totalCdf(in(s, a), 0.5)'), 0.75 * (1 - Math.exp(-2)));
    expectResult(resultOf(fork, 'totalCdf(in(s) - in(a), 0.5)'), 0.25 + 0.75 * (1 - Math.exp(-2)));
    expectResult(resultOf(fork, 'totalCdf(in(b), 0)'), 0.25);
  });

  it('is what has been earned by a time long after absorption', () => {
    fc.assert(
      fc.property(rewarded(-2), fc.integer({ min: -4, max: 4 }), ([rates, rewards], quarters) => {
        const file = fileOf([...rates.map((row) => [...row, 4]), rates.map(() => 0)]);
        const [reward, level] = [textOf(rewards), quarters / 4];
        expect(valueOf(file, `totalCdf(${reward}, ${level})`)).toBeCloseTo(
          valueOf(file, `accumulatedCdf(${reward}, 7, ${level})`),
          10,
        );
        expectClose(valueOf(file, `totalCdf(${reward}, ${level}) + (1 - totalCdf(${reward}, ${level}))`), 1);
      }),
      { numRuns: 40 },
    );
  });

  it('is the same level by level as along a curve', () => {
    const { analysis } = analyse(modelOf(gainThenLose));
    const { values } = totalDistribution(analysis, Float64Array.of(1, -1, 0), [-1, -0.5, 0, 0.5, 1], 'atMost');
    [0.4 * Math.exp(-3), 0.4 * Math.exp(-1.5), 0.4, 1 - 0.6 * Math.exp(-1), 1 - 0.6 * Math.exp(-2)].forEach(
      (expected, i) => expectClose(values[i], expected),
    );
  });
});

describe('the reward of a DTMC', () => {
  it('until a step is what listing every path finds', () => {
    fc.assert(
      fc.property(rewarded(-2), fc.nat(6), fc.integer({ min: -6, max: 12 }), ([weights, tenths], steps, level) => {
        const rows = weights
          .map((row, i) => row.with(i, 1))
          .map((row) => row.map((weight) => weight / row.reduce((a, b) => a + b)));
        const below = (state, left, sum) =>
          left === 0
            ? Number(sum <= level)
            : rows[state].reduce((total, p, next) => total + (p && p * below(next, left - 1, sum + tenths[state])), 0);
        const file = chainFile(
          'dtmc',
          rows.flatMap((row, i) => row.map((p, j) => [`s${i}`, `s${j}`, p])),
        );
        expectClose(
          valueOf(file, `accumulatedCdf(${textOf(tenths.map((tenth) => tenth / 10))}, ${steps}, ${level / 10})`),
          below(0, steps, 0),
        );
      }),
    );
  });

  const retry = chainFile('dtmc', [
    ['try', 'wait', 0.8],
    ['try', 'done', 0.2],
    ['wait', 'wait', 0.999999],
    ['wait', 'try', 0.000001],
  ]);

  it.each([
    ['totalCdf(in(try), 3)', 1 - 0.8 ** 3],
    ['totalCdf(in(try), 0.99)', 0],
    ['totalCdf(sqrt(2) * in(try), 3)', 1 - 0.8 ** 2],
    ['totalCdf(-in(try), -4)', 0.8 ** 3],
    ['1 - totalCdf(in(try), 1000)', 0.8 ** 1000],
  ])('in total is geometric, however long the free steps between: %s', (measure, expected) =>
    expectResult(resultOf(retry, measure), expected),
  );

  it('in total may go up and down', () => {
    const file = chainFile('dtmc', [
      ['a', 'a', 0.5],
      ['a', 'b', 0.5],
      ['b', 'b', 0.5],
      ['b', 'end', 0.5],
    ]);
    // Two geometric counts tie with probability 1/3, and are otherwise symmetric.
    expectResult(resultOf(file, 'totalCdf(in(a) - in(b), 0)'), 2 / 3);
  });
});

it('keeps a small reward of a DTMC apart from one 1e13 times its size', () => {
  const file = chainFile('dtmc', [
    ['small', 'end', 0.5],
    ['small', 'small', 0.25],
    ['small', 'large', 0.25],
    ['large', 'end', 1],
  ]);
  expectResult(resultOf(file, 'totalCdf(in(small) + 1e13 * in(large), 1)'), 0.5);
  expectResult(resultOf(file, 'accumulatedCdf(in(small) + 1e13 * in(large), 1e9, 2)'), 0.625);
});

it('takes rewards that differ only by rounding for the same', () => {
  const file = chainFile('ctmc', [
    ['a', 'b', 5],
    ['a', 'c', 1],
    ['b', 'c', 1],
  ]);
  expectResult(resultOf(file, 'accumulatedCdf(0.3 * in(a) + (0.1 + 0.2) * in(b) + in(c), 1, 0.3)'), Math.exp(-1));
});
