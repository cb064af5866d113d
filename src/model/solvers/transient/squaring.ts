/**
 * Scaling and squaring (Moler and Van Loan, 2003): P(2h) = P(h)², from a first interval h that is short enough for a
 * few steps of uniformization. Each time is a sum of intervals h·2ʲ. Nothing is subtracted, so a stiff chain keeps its
 * slow rates and its small probabilities. It takes O(n³ log Λt) time.
 */
import type { Chain } from '../core/chain';
import { poissonWeights } from '../core/poisson';
import { EPSILON, TINY, type Monitor } from '../core/solution';
import { scale, sumOf } from '../core/sparse';
import { Stepper } from '../core/stepper';
import { emptySeries, observe, type Observable, type TransientSeries } from './transientSeries';

/** The first interval holds at most this many ticks of the clock on average, so that a short series covers it. */
const FIRST_TICKS = 2 ** -8;
const TERMS = 16;
const UNCHANGED = 1e-14;

type Rows = Float64Array[];

function times(x: Float64Array, matrix: Rows): Float64Array {
  const result = new Float64Array(x.length);
  // Four rows at a time, since storing the result costs more than the arithmetic.
  let k = 0;
  for (; k + 4 <= x.length; k += 4) {
    const [a, b, c, d] = [x[k], x[k + 1], x[k + 2], x[k + 3]];
    if (a + b + c + d === 0) continue;
    const [p, q, r, s] = [matrix[k], matrix[k + 1], matrix[k + 2], matrix[k + 3]];
    for (let j = 0; j < result.length; j++) result[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
  }
  for (; k < x.length; k++) for (let j = 0; j < result.length; j++) result[j] += x[k] * matrix[k][j];
  for (let j = 0; j < result.length; j++) if (result[j] < TINY) result[j] = 0;
  // Rounding must not add or lose probability, or the error would double with each squaring.
  return scale(result, 1 / sumOf(result));
}

/** The distribution after a very short time, and the time spent in each state until then. */
function briefly(stepper: Stepper, start: Float64Array, time: number): { end: Float64Array; spent: Float64Array } {
  const { weights, beyond } = poissonWeights(stepper.rate * time);
  const [end, spent] = [new Float64Array(start.length), new Float64Array(start.length)];
  let [x, next] = [start.slice(), start.slice()];
  for (let k = 0; k < Math.min(TERMS, weights.length); k++) {
    for (let i = 0; i < x.length; i++) {
      end[i] += weights[k] * x[i];
      spent[i] += (beyond[k] * x[i]) / stepper.rate;
    }
    stepper.step(x, next);
    [x, next] = [next, x];
  }
  return { end, spent };
}

/** How many squarings reach a time, for a clock of this rate. */
export function squaringsFor(chain: Chain, rate: number, time: number): number {
  return Math.max(1, Math.ceil(Math.log2(chain.stay ? time + 1 : (2 * rate * time) / FIRST_TICKS)));
}

/** It is meant for a small chain with Λt of 100 or more. Below that, the short first series can miss long paths. */
export function bySquaring(
  chain: Chain,
  horizons: number[],
  observables: Observable[],
  monitor: Monitor,
): TransientSeries[] {
  const { size } = chain.rates;
  const stepper = new Stepper(chain);
  const allSeries = observables.map(() => emptySeries(horizons.length));
  let interval = chain.stay ? 1 : 2 ** Math.floor(Math.log2(FIRST_TICKS / stepper.rate));

  const firstRows = Array.from({ length: size }, (_, i) => {
    const unit = new Float64Array(size);
    unit[i] = 1;
    if (!chain.stay) return briefly(stepper, unit, interval);
    const end = new Float64Array(size);
    stepper.step(unit, end);
    return { end, spent: unit };
  });
  let matrix: Rows = firstRows.map(({ end }) => end);
  // What each observable earns over one interval, by the state at its start.
  let earned: Rows = observables.map((observable) =>
    Float64Array.from(firstRows, ({ spent }) => observe(spent, observable)),
  );

  // The interval is a power of two, so the remainders are exact.
  const distributions = horizons.map((time, t) => {
    const { end, spent } = briefly(stepper, chain.initial, time % interval);
    observables.forEach((observable, o) => (allSeries[o].accumulated[t] = observe(spent, observable)));
    return end;
  });
  const last = Math.max(...horizons);
  const levels = squaringsFor(chain, stepper.rate, last);
  for (let level = 0, settled = false; interval <= last; level++, interval *= 2) {
    monitor({ stage: 'Following the chain in time', fraction: level / levels });
    horizons.forEach((time, t) => {
      if (time % (2 * interval) < interval) return;
      earned.forEach((column, o) => (allSeries[o].accumulated[t] += observe(distributions[t], column)));
      distributions[t] = times(distributions[t], matrix);
    });
    if (2 * interval > last) break;
    const half = matrix;
    earned = earned.map((column) => column.map((value, i) => value + observe(half[i], column)));
    if (settled) continue;
    matrix = half.map((row) => times(row, half));
    // Once squaring changes no entry, however small, the matrix is the limit and stays so.
    settled = matrix.every((row, i) => row.every((entry, j) => Math.abs(entry - half[i][j]) <= UNCHANGED * entry));
  }

  const error = 4 * (size + 8) * levels * EPSILON;
  allSeries.forEach((series, o) => {
    distributions.forEach((distribution, t) => {
      const value = (series.instant[t] = observe(distribution, observables[o]));
      // A value of e^(−a) is a times as sensitive to the rates as a value near 1.
      series.instantError[t] = value && value * error * Math.max(1, -Math.log(value) / levels);
      series.accumulatedError[t] = error * series.accumulated[t];
    });
  });
  return allSeries;
}
