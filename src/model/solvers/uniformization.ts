import type { Chain } from './chain';
import { ceilingOf, emptyCourse, observe, type Course, type Observable } from './course';
import { poissonStart, poissonWeights, type PoissonWeights } from './poisson';
import { EPSILON, type Monitor } from './solution';
import { Stepper } from './stepper';

/** The series is cut where what is left is this small beside the sum so far. */
const CUT = 1e-13;
/** A DTMC is at step t for certain. */
const certainly = (step: number): PoissonWeights => ({
  first: step,
  weights: Float64Array.of(1),
  beyond: Float64Array.of(0),
});

/**
 * Uniformization: π(t) = Σ P{N = k} π(0)Pᵏ and ∫π = Σ P{N > k} π(0)Pᵏ / Λ, for a Poisson count N of mean Λt.
 * All times share one pass over the powers of P, and a DTMC takes the same pass with N = t. No term is negative and
 * the cut is relative, so tiny values keep their digits. It takes about Λt steps.
 *
 * @param times in ascending order.
 */
export function byUniformization(chain: Chain, times: number[], observables: Observable[], monitor: Monitor): Course[] {
  const stepper = new Stepper(chain);
  const { rate } = stepper;
  const courses = observables.map(() => emptyCourse(times.length));
  const ceilings = observables.map(ceilingOf);
  const now = new Float64Array(observables.length);
  const earlier = new Float64Array(observables.length);
  let [x, next] = [chain.initial.slice(), chain.initial.slice()];
  const reportEvery = Math.ceil(2e6 / (chain.rates.columns.length + x.length));

  /** Adds step k to the sums of one time, and tells whether they need more. */
  function addStep(time: number, { first, weights, beyond }: PoissonWeights, k: number): boolean {
    const weight = weights[k - first];
    const tail = beyond[k - first];
    // Past the mean, the tail shrinks faster than a geometric series, which bounds the sum of the tails to come.
    const shrink = (rate * times[time]) / (k + 2);
    const tails = tail === 0 ? 0 : shrink < 1 ? tail / (1 - shrink) / rate : Infinity;
    let unfinished = false;
    for (let o = 0; o < courses.length; o++) {
      const { instant, accumulated } = courses[o];
      instant[time] += weight * now[o];
      accumulated[time] += ((k === first ? earlier[o] : 0) + tail * now[o]) / rate;
      unfinished ||= tail * ceilings[o] > CUT * instant[time] || tails * ceilings[o] > CUT * accumulated[time];
    }
    if (unfinished) return true;
    const error = (tail > 0 ? CUT : 0) + (2 * k + 4) * EPSILON;
    for (const course of courses) {
      course.instantError[time] = error * course.instant[time];
      course.accumulatedError[time] = error * course.accumulated[time];
    }
    return false;
  }

  let open: { time: number; weights: PoissonWeights }[] = [];
  for (let k = 0, waiting = 0; ; k++) {
    for (
      ;
      waiting < times.length && (chain.stay ? times[waiting] : poissonStart(rate * times[waiting])) <= k;
      waiting++
    ) {
      open.push({ time: waiting, weights: chain.stay ? certainly(k) : poissonWeights(rate * times[waiting]) });
    }
    for (let o = 0; o < now.length; o++) now[o] = observe(x, observables[o]);
    if (open.length > 0) open = open.filter(({ time, weights }) => addStep(time, weights, k));
    if (open.length === 0 && waiting === times.length) return courses;
    for (let o = 0; o < now.length; o++) earlier[o] += now[o];
    stepper.step(x, next);
    [x, next] = [next, x];
    if (k % reportEvery === reportEvery - 1)
      monitor({ stage: 'Following the chain in time', fraction: Math.min(1, k / (rate * times[times.length - 1])) });
  }
}
