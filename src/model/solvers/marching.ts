import type { Chain } from './chain';
import { ceilingOf, emptyCourse, observe, type Course, type Observable } from './course';
import type { Scheme } from './schemes';
import { EPSILON, SolverError, toleranceFor, type Monitor } from './solution';
import { scale, sumOf } from './sparse';

const MOST_COLUMNS = 6;
const MOST_LEVELS = 14;
const MOST_WORK = 3e10;
/** The work of a step is at least this, however small the chain. */
const STEP_OVERHEAD = 500;

/** The distribution at the end of an interval, and the time spent in each state during it. */
type Outcome = [Float64Array, Float64Array];

function extrapolated(fine: Outcome, coarse: Outcome, order: number): Outcome {
  return fine.map((vector, part) =>
    vector.map((value, i) => value + (value - coarse[part][i]) / (2 ** order - 1)),
  ) as Outcome;
}

/**
 * Integrates from each time to the next with a one-step scheme. The number of steps doubles, with Richardson
 * extrapolation, until what is observed stops changing. The last change is the error estimate.
 *
 * @param times in ascending order.
 */
export function byMarching(
  scheme: Scheme,
  chain: Chain,
  times: number[],
  observables: Observable[],
  monitor: Monitor,
): Course[] {
  const target = toleranceFor(chain.rates.size) / (times.length > 1 ? 10 : 100);
  const stepWork = scheme.work + STEP_OVERHEAD;
  if ((7 * times[times.length - 1] * stepWork) / scheme.longestStep > MOST_WORK) {
    throw new SolverError(
      'the chain is too stiff for an explicit method over that time. Choose tr-bdf2, or leave the method to Sojourn',
    );
  }
  const courses = observables.map(() => emptyCourse(times.length));
  // A lone value is held to its own size. Points of a curve are held to its height, or the first ones would never do.
  const heights = observables.map((observable) => (times.length > 1 ? 1e-9 * ceilingOf(observable) : 0));
  let x = chain.initial;
  let work = 0;

  function integrate(length: number, steps: number): Outcome {
    const spent = new Float64Array(x.length);
    let end = x;
    for (let step = 0; step < steps; step++) end = scheme.step(end, length / steps, spent);
    work += steps * stepWork;
    return [end, spent];
  }

  /** The best outcome of an interval, and the one before it. */
  function cross(length: number, done: number): [Outcome, Outcome, number] {
    let row: Outcome[] = [];
    for (
      let level = 0, steps = Math.max(done === 0 ? 4 : 1, Math.ceil(length / scheme.longestStep));
      ;
      level++, steps *= 2
    ) {
      monitor({ stage: 'Following the chain in time', fraction: times.length > 1 ? done / times.length : undefined });
      const before = row;
      row = [integrate(length, steps)];
      before
        .slice(0, MOST_COLUMNS)
        .forEach((coarse, column) => row.push(extrapolated(row[column], coarse, scheme.order + column)));
      if (level < 2) continue;
      const [best, previous] = [row[row.length - 1], before[before.length - 1]];
      const agrees = (part: number, o: number): boolean => {
        const [value, other] = [best, previous].map((outcome) => observe(outcome[part], observables[o]));
        return Math.abs(value - other) <= target * Math.max(value, heights[o] * (part === 0 ? 1 : length));
      };
      const moved = best[0].reduce((sum, value, i) => sum + Math.abs(value - previous[0][i]), 0);
      const converged = moved <= 100 * target && observables.every((_, o) => agrees(0, o) && agrees(1, o));
      if (converged || level >= MOST_LEVELS || work + 2 * steps * stepWork > MOST_WORK) return [best, previous, steps];
    }
  }

  const running = observables.map(() => ({ accumulated: 0, instantError: 0, accumulatedError: 0 }));
  let innerBefore = 0;
  times.forEach((time, t) => {
    // Gaps that differ only by rounding share their factorisations.
    const length = Number((time - (times[t - 1] ?? 0)).toPrecision(13));
    if (length > 0) {
      const [best, previous, steps] = cross(length, t);
      const inner = scheme.innerError?.() ?? 0;
      const noise = 1e-12 + 16 * steps * EPSILON + 8 * (inner - innerBefore);
      innerBefore = inner;
      running.forEach((sums, o) => {
        const [end, spent] = best.map((vector) => observe(vector, observables[o]));
        const [otherEnd, otherSpent] = previous.map((vector) => observe(vector, observables[o]));
        sums.accumulated += Math.max(0, spent);
        sums.accumulatedError += sums.instantError * length + Math.abs(spent - otherSpent) + noise * Math.abs(spent);
        sums.instantError += Math.abs(end - otherEnd) + noise * Math.abs(end);
        heights[o] = Math.max(heights[o], end);
      });
      x = best[0].map((value) => Math.max(0, value));
      scale(x, 1 / sumOf(x));
    }
    courses.forEach((course, o) => {
      course.instant[t] = observe(x, observables[o]);
      for (const key of ['accumulated', 'instantError', 'accumulatedError'] as const) course[key][t] = running[o][key];
    });
  });
  return courses;
}
