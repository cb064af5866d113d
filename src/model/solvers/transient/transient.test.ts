import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, monitor } from '../../../testing/models';
import { exactTransient, irreducibleChains, sparseOf } from '../../../testing/oracles';
import { poissonWeights } from '../core/poisson';
import { implicitLaguerre } from './laguerre';
import { byIntegration } from './odeDriver';
import { Resolvent } from './resolvent';
import { bySquaring } from './squaring';
import { transient } from './transient';
import { byUniformization } from './uniformization';

const chainOf = (rates) => ({ rates: sparseOf(rates), initial: Float64Array.from(rates, (_, i) => Number(i === 0)) });

describe('Poisson weights', () => {
  it.each([0, 1e-200, 0.3, 25, 800, 1e7])('have the mean %s', (mean) => {
    const { first, weights } = poissonWeights(mean);
    expectClose(
      weights.reduce((sum, weight, i) => sum + weight * (first + i), 0),
      mean,
      1e-12,
    );
  });

  it('reach far into the left tail', () => expectClose(poissonWeights(600).weights[0], Math.exp(-600)));
});

it.each([
  ['uniformization', byUniformization],
  ['squaring', bySquaring],
])('%s matches the Taylor series in exact arithmetic', (_, solver) => {
  fc.assert(
    fc.property(irreducibleChains(0, 6), (rates) => {
      const eighths = [1, 5, 5, 16];
      const allSeries = solver(
        chainOf(rates),
        eighths.map((count) => count / 8),
        [...rates.keys()],
        monitor,
      );
      eighths.forEach((count, t) => {
        const { at, spent } = exactTransient(rates, count, 8);
        allSeries.forEach((series, i) => {
          expect(Math.abs(series.instant[t] - at[i])).toBeLessThanOrEqual(Math.min(series.instantError[t], 1e-11));
          expect(Math.abs(series.accumulated[t] - spent[i])).toBeLessThanOrEqual(
            Math.min(series.accumulatedError[t], 1e-11),
          );
        });
      });
    }),
    { numRuns: 40 },
  );
});

it('keeps the digits of a survival probability of 1e-200', () => {
  expectClose(
    transient(
      chainOf([
        [0, 1],
        [0, 0],
      ]),
      [460],
      [0],
      { monitor },
    ).allSeries[0].instant[0],
    Math.exp(-460),
  );
});

it('follows a two-state chain from one jump to 1e18 of them, in any order of times', () => {
  const [fail, repair] = [1e-9, 1e3];
  const times = [1e15, 1e-3, 0, 1e6, 2.5];
  const [{ instant, accumulated }] = transient(
    chainOf([
      [0, fail],
      [repair, 0],
    ]),
    times,
    [1],
    { monitor },
  ).allSeries;
  const both = fail + repair;
  times.forEach((time, t) => {
    expectClose(instant[t], (fail / both) * -Math.expm1(-both * time) + 0);
    expectClose(accumulated[t], (fail / both) * (time + Math.expm1(-both * time) / both));
  });
});

it('keeps the phase of a periodic DTMC over a billion steps', () => {
  const chain = {
    ...chainOf([
      [0, 1, 0],
      [0, 0, 1],
      [1, 0, 0],
    ]),
    stay: new Float64Array(3),
  };
  const [{ instant, accumulated }] = transient(chain, [1e9, 1e9 + 1], [1], { monitor }).allSeries;
  expect([...instant, ...accumulated]).toEqual([1, 0, 333_333_333, 333_333_334]);
});

describe('the implicit method', () => {
  const implicitly = (chain, times, observables) =>
    byIntegration(implicitLaguerre(new Resolvent(chain.rates, 1e9)), chain, times, observables, monitor);

  it('agrees with squaring, with rates over twelve orders', () => {
    fc.assert(
      fc.property(irreducibleChains(12), fc.integer({ min: -6, max: 3 }), (rates, power) => {
        const [[expected], [found]] = [bySquaring, implicitly].map((solve) =>
          solve(chainOf(rates), [10 ** power], [1], monitor),
        );
        for (const key of ['instant', 'accumulated']) {
          expectClose(found[key][0], expected[key][0], 1e-8);
          expect(Math.abs(found[key][0] - expected[key][0])).toBeLessThanOrEqual(
            found[`${key}Error`][0] + expected[`${key}Error`][0],
          );
        }
      }),
    );
  });

  it('does not smooth away an oscillation that is still going after a hundred laps', () => {
    const [size, time] = [200, 20_100];
    const ring = chainOf(
      Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(j === (i + 1) % size))),
    );
    const angles = Array.from({ length: size }, (_, k) => (2 * Math.PI * k) / size);
    const fourier =
      angles.reduce(
        (sum, angle) => sum + Math.exp(time * (Math.cos(angle) - 1)) * Math.cos(time * Math.sin(angle) - 100 * angle),
        0,
      ) / size;
    expectClose(implicitly(ring, [time], [100])[0].instant[0], fourier, 1e-8);
  });
});
