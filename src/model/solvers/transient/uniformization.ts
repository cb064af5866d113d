/**
 * Uniformization (Jensen, 1953). With P = I + Q/Λ and a Poisson count N of mean Λt, π(t) = Σ P{N = k} π(0)Pᵏ, and its
 * integral is Σ P{N > k} π(0)Pᵏ / Λ. No term is negative and the series is cut at a relative error, so tiny values keep
 * their digits. It takes about Λt steps.
 */
import type { Chain } from '../core/chain';
import { poissonStart, poissonWeights, type PoissonWeights } from '../core/poisson';
import { EPSILON, type Monitor } from '../core/solution';
import { withSteps, type Steps } from './steps';
import { ceilingOf, emptySeries, type Observable, type TransientSeries } from './transientSeries';

/** The series is cut where what is left is this small beside the sum so far. */
const FINE_CUT = 1e-13;
/** For a chain on which a step costs much, and whose results are held to 1e-6. */
const COARSE_CUT = 1e-9;
const COSTLY_STATES = 1e5;
/** The points of a curve skip Poisson weights below this on the left, which is most of the work. */
const CURVE_POINTS = 32;
const SKIPPED = 1e-20;
/** A DTMC is at step t for certain. */
const certainly = (step: number): PoissonWeights => ({
  first: step,
  weights: Float64Array.of(1),
  beyond: Float64Array.of(0),
});

/** The two series of one time, by observable. `ticks` is the accumulated one, in ticks of the clock. */
interface Sums {
  time: number;
  weights: PoissonWeights;
  instant: Float64Array;
  ticks: Float64Array;
}

/**
 * All times share one pass over the powers of P. A DTMC takes the same pass with N = t.
 *
 * @param times are in ascending order.
 */
export function byUniformization(
  chain: Chain,
  times: number[],
  observables: Observable[],
  monitor: Monitor,
): TransientSeries[] {
  return withSteps(chain, observables, (steps) => sumSeries(chain, times, observables, steps, monitor));
}

function sumSeries(
  chain: Chain,
  times: number[],
  observables: Observable[],
  steps: Steps,
  monitor: Monitor,
): TransientSeries[] {
  const { rate } = steps;
  const cut = chain.rates.size > COSTLY_STATES ? COARSE_CUT : FINE_CUT;
  const allSeries = observables.map(() => emptySeries(times.length));
  const ceilings = Float64Array.from(observables, ceilingOf);
  const now = new Float64Array(observables.length);
  const earlier = new Float64Array(observables.length);
  const highest = new Float64Array(observables.length);
  const skipped = !chain.stay && times.length > CURVE_POINTS ? SKIPPED : 0;
  const reportEvery = Math.ceil(2e6 / (chain.rates.columns.length + chain.rates.size));

  /** Adds step k to the sums of one time, and tells whether they need more. */
  function addStep({ time, weights: { first, weights, beyond }, instant, ticks }: Sums, k: number): boolean {
    const weight = weights[k - first];
    const tail = beyond[k - first];
    for (let o = 0; o < now.length; o++) {
      instant[o] += weight * now[o];
      ticks[o] += tail * now[o];
    }
    if (tail > cut) return true;
    // Past the mean, the tail shrinks faster than a geometric series, which bounds the sum of the tails to come.
    const shrink = (rate * times[time]) / (k + 2);
    const tails = tail === 0 ? 0 : shrink < 1 ? tail / (1 - shrink) : Infinity;
    for (let o = 0; o < now.length; o++)
      if (tail * ceilings[o] > cut * instant[o] || tails * ceilings[o] > cut * ticks[o]) return true;
    const error = (tail > 0 ? cut : 0) + (2 * k + 4) * EPSILON;
    allSeries.forEach((series, o) => {
      series.instant[time] = instant[o];
      series.instantError[time] = error * instant[o] + (first > 0 ? skipped * highest[o] : 0);
      series.accumulated[time] = ticks[o] / rate;
      series.accumulatedError[time] = (error * ticks[o]) / rate;
    });
    return false;
  }

  const starts = times.map((time) => (chain.stay ? time : poissonStart(rate * time, skipped)));
  const open: Sums[] = [];
  for (let k = 0, waiting = 0; ; k++) {
    for (; waiting < times.length && starts[waiting] <= k; waiting++) {
      const weights = chain.stay ? certainly(k) : poissonWeights(rate * times[waiting], skipped);
      open.push({ time: waiting, weights, instant: new Float64Array(now.length), ticks: earlier.slice() });
    }
    for (let o = 0; o < now.length; o++) highest[o] = Math.max(highest[o], (now[o] = steps.observe(o)));
    for (let i = open.length - 1; i >= 0; i--) if (!addStep(open[i], k)) open.splice(i, 1);
    if (open.length === 0 && waiting === times.length) return allSeries;
    for (let o = 0; o < now.length; o++) earlier[o] += now[o];
    steps.advance();
    if (k % reportEvery === reportEvery - 1)
      monitor({ stage: 'Following the chain in time', fraction: Math.min(1, k / (rate * times[times.length - 1])) });
  }
}
