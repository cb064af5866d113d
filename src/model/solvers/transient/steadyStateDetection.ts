/**
 * Steady-state detection for a large aperiodic DTMC: π(k + 1) = π(k)P is followed until it has reached its limit, which
 * then stands for all later steps. The limit is solved first, so the distance from it is known and never grows
 * (Sericola, 1999).
 */
import type { Chain } from '../core/chain';
import { classify, periods } from '../core/classes';
import { EPSILON, SolverError, toleranceFor, type Monitor } from '../core/solution';
import { Stepper } from '../core/stepper';
import { absorption } from '../stationary/absorption';
import { longRun } from '../stationary/longRun';
import { ceilingOf, emptySeries, observe, type Observable, type TransientSeries } from './transientSeries';

const MAX_WORK = 1e10;

/** @param times are in ascending order. */
export function bySteadyStateDetection(
  chain: Chain,
  times: number[],
  observables: Observable[],
  monitor: Monitor,
): TransientSeries[] {
  const { size, columns } = chain.rates;
  const classes = classify(chain);
  const refusal = (why: string): SolverError =>
    new SolverError(`the chain is too large to follow for so many steps, and ${why}`);
  if (periods(chain, classes).some((period) => period > 1))
    throw refusal('it is periodic, so it has no limit to stand in');
  const limit = longRun(chain, classes, () => absorption(chain, classes, { monitor }), { monitor });
  const finals = observables.map((observable) => observe(limit.vector, observable));
  const ceilings = observables.map(ceilingOf);
  const target = Math.max(toleranceFor(size) / 100, 4 * limit.error);

  const stepper = new Stepper(chain);
  const allSeries = observables.map(() => emptySeries(times.length));
  const sums = new Float64Array(observables.length);
  let [x, next] = [chain.initial.slice(), chain.initial.slice()];
  for (let k = 0, t = 0; k * (columns.length + size * (2 + observables.length)) < MAX_WORK; k++) {
    if (k % 256 === 0) monitor({ stage: 'Following the chain in time' });
    const now = observables.map((observable) => observe(x, observable));
    // Two bounds on how far a later value can be from the limit: by total distance, and by the worst ratio.
    let [distance, ratio] = [0, 0];
    for (let i = 0; i < size; i++) {
      const gap = Math.abs(x[i] - limit.vector[i]);
      distance += gap;
      if (gap > 1e-280) ratio = Math.max(ratio, gap / limit.vector[i]);
    }
    const gaps = finals.map((final, o) =>
      Math.min(distance * ceilings[o], ratio === Infinity ? Infinity : ratio * final),
    );
    const settled = gaps.every((gap, o) => gap <= target * finals[o]);
    for (; t < times.length && (settled || times[t] === k); t++) {
      const [left, noise] = [times[t] - k, (2 * k + 4) * EPSILON];
      allSeries.forEach((series, o) => {
        const error = left > 0 ? gaps[o] + limit.error * finals[o] : noise * now[o];
        series.instant[t] = left > 0 ? finals[o] : now[o];
        series.instantError[t] = error;
        series.accumulated[t] = sums[o] + left * finals[o];
        series.accumulatedError[t] = noise * sums[o] + left * error;
      });
    }
    if (t === times.length) return allSeries;
    now.forEach((value, o) => (sums[o] += value));
    stepper.step(x, next);
    [x, next] = [next, x];
  }
  throw refusal('it settles too slowly for its limit to stand in');
}
