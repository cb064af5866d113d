import type { Chain } from './chain';
import { emptyCourse, type Course, type Courses, type Observable } from './course';
import { SolverError, type Monitor, type SolverOptions } from './solution';
import { bySquaring, squaringsFor } from './squaring';
import { clockRate } from './stepper';
import { byUniformization } from './uniformization';

type Solver = (chain: Chain, times: number[], observables: Observable[], monitor: Monitor) => Course[];

const SOLVERS = { uniformization: byUniformization, power: byUniformization, squaring: bySquaring } satisfies Record<
  string,
  Solver
>;

/** Up to this many steps, stepping is used whatever else would cost. */
const FEW_STEPS = 1000;
const MOST_STEPS = 1e8;
const MOST_STEP_WORK = 2e11;
const MOST_DENSE_STATES = 1500;

/** Follows a chain from its initial distribution, by the methods that suit it. The times may come in any order. */
export function transient(
  chain: Chain,
  times: number[],
  observables: Observable[],
  { method, monitor }: SolverOptions,
): Courses {
  const { size, columns } = chain.rates;
  const rate = clockRate(chain);
  const last = times.reduce((a, b) => Math.max(a, b), 0);
  const steps = rate * last;
  if (steps > 1e300) throw new SolverError('the time is too long beside the rates');
  const stepWork = steps * (columns.length + size * (1 + observables.length) + 50);
  const denseWork =
    size <= MOST_DENSE_STATES ? squaringsFor(chain, rate, last) * size ** 2 * (size + times.length) : Infinity;
  const stepping = chain.stay ? 'power' : 'uniformization';
  const forLong = method === stepping || stepWork <= denseWork ? stepping : 'squaring';
  if (forLong === stepping && (steps > MOST_STEPS || stepWork > MOST_STEP_WORK)) {
    throw new SolverError(
      `reaching that time would take ${steps.toExponential(0)} steps of ${stepping}, which is too many`,
    );
  }
  const methods = times.map((time): keyof typeof SOLVERS => (rate * time <= FEW_STEPS ? stepping : forLong));

  const courses = observables.map(() => emptyCourse(times.length));
  for (const name of new Set(methods)) {
    const share = [...times.keys()].filter((t) => methods[t] === name).sort((a, b) => times[a] - times[b]);
    SOLVERS[name](
      chain,
      share.map((t) => times[t]),
      observables,
      monitor,
    ).forEach((course, o) => {
      for (const key of Object.keys(course) as (keyof Course)[])
        share.forEach((t, i) => (courses[o][key][t] = course[key][i]));
    });
  }
  return { courses, methods };
}
