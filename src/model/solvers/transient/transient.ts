/** Chooses the method for π(t) = π(0) e^(Qt), or π(0)Pᵗ for a DTMC, by the estimated number of operations of each. */
import { reachablePart, type Chain } from '../core/chain';
import { SolverError, type Method, type Monitor, type SolverOptions } from '../core/solution';
import { clockRate } from '../core/stepper';
import { implicitLaguerre } from './laguerre';
import { byIntegration, type Integrator } from './odeDriver';
import { Resolvent } from './resolvent';
import { bySquaring, squaringsFor } from './squaring';
import { bySteadyStateDetection } from './steadyStateDetection';
import { rungeKutta, trBdf2 } from './textbookSchemes';
import { emptySeries, type Observable, type TransientSeries, type TransientSolution } from './transientSeries';
import { byUniformization } from './uniformization';

interface Solver {
  name: string;
  solve: (chain: Chain, times: number[], observables: Observable[], monitor: Monitor) => TransientSeries[];
}

/** Up to this many steps, stepping is used whatever else would cost. */
const FEW_STEPS = 1000;
/** Rounding errors add up over the steps, and past this many they could reach the tolerance of a small chain. */
const ACCURATE_STEPS = 1e7;
const MAX_STEPS = 1e8;
const MAX_EXPLICIT_STEPS = 1e6;
const MAX_STEP_WORK = 2e11;
/** Up to this much work, an exact method is not weighed against an implicit one. */
const CHEAP = 1e9;
const MAX_DENSE_STATES = 1500;
/** An implicit method factorises for each length of step. Past these, iterating on each step is cheaper. */
const MAX_FACTOR_WORK = 1.5e9;
const FACTOR_WORK_AN_ARC = 1e4;

const integrating = (name: string, integrator: Integrator, budget?: number): Solver => ({
  name,
  solve: (...problem) => byIntegration(integrator, ...problem, budget),
});
const stepping = ({ stay }: Chain): Solver => ({ name: stay ? 'power' : 'uniformization', solve: byUniformization });

/** An oscillation or a sharp front can make an implicit method dearer than it looked. It then gives way, and so does its name. */
function withFallback(first: Solver, second: Solver | undefined): Solver {
  const solver: Solver = {
    name: first.name,
    solve(...problem) {
      try {
        return first.solve(...problem);
      } catch (error) {
        if (!second || !(error instanceof SolverError)) throw error;
        solver.name = second.name;
        return second.solve(...problem);
      }
    },
  };
  return solver;
}

function namedScheme(chain: Chain, steps: number, method?: Method): Solver | undefined {
  if (chain.stay) return undefined;
  if (method === 'rk4' && steps > MAX_EXPLICIT_STEPS) {
    throw new SolverError(
      'the chain is too stiff for rk4 over that time. Choose tr-bdf2, or leave the method to Sojourn',
    );
  }
  if (method === 'rk4') return integrating(method, rungeKutta(chain));
  if (method !== 'tr-bdf2') return undefined;
  const resolvent = new Resolvent(chain.rates, MAX_FACTOR_WORK);
  if (!resolvent.factorised)
    throw new SolverError('the chain is too large to factorise for tr-bdf2. Leave the method to Sojourn');
  return integrating(method, trBdf2(resolvent));
}

/** The cheapest method that reaches a far time. */
function solverForLong(chain: Chain, last: number, times: number, observables: number, method?: Method): Solver {
  const { size, columns } = chain.rates;
  const rate = clockRate(chain);
  const steps = rate * last;
  if (steps > 1e300) throw new SolverError('the time is too long beside the rates');
  const stepWork = steps * (columns.length + size * (1 + observables) + 50);
  if (method === stepping(chain).name) {
    if (steps <= MAX_STEPS && stepWork <= MAX_STEP_WORK) return stepping(chain);
    throw new SolverError(
      `reaching that time would take ${steps.toExponential(0)} steps of ${method}. Leave the method to Sojourn`,
    );
  }

  const choices: [number, Solver][] = [];
  if (steps <= ACCURATE_STEPS && stepWork <= MAX_STEP_WORK) choices.push([stepWork, stepping(chain)]);
  if (size <= MAX_DENSE_STATES)
    choices.push([
      squaringsFor(chain, rate, last) * size ** 2 * (size + times),
      { name: 'squaring', solve: bySquaring },
    ]);
  const cheapest = (): [number, Solver] | undefined => choices.sort(([a], [b]) => a - b)[0];
  if ((cheapest()?.[0] ?? Infinity) > CHEAP) {
    if (chain.stay) choices.push([MAX_STEP_WORK, { name: 'power to its limit', solve: bySteadyStateDetection }]);
    else {
      const resolvent = new Resolvent(chain.rates, Math.min(MAX_FACTOR_WORK, FACTOR_WORK_AN_ARC * columns.length));
      const [cost, other] = cheapest() ?? [];
      const implicit = integrating('implicit laguerre', implicitLaguerre(resolvent), cost && cost / 6);
      choices.push([2 * resolvent.typicalWork(times), withFallback(implicit, other)]);
    }
  }
  return (cheapest() as [number, Solver])[1];
}

/** Follows a chain from its initial distribution, by the methods that suit it. The times may come in any order. */
export function transient(
  whole: Chain,
  times: number[],
  watched: Observable[],
  { method, monitor }: SolverOptions,
): TransientSolution {
  const { chain, states, indexOf } = reachablePart(whole);
  const observables =
    chain === whole
      ? watched
      : watched.map((observable) => {
          if (typeof observable !== 'number') return Float64Array.from(states, (state) => observable[state]);
          return indexOf[observable] < 0 ? new Float64Array(states.length) : indexOf[observable];
        });
  const rate = clockRate(chain);
  const last = times.reduce((a, b) => Math.max(a, b), 0);
  const named = namedScheme(chain, rate * last, method);
  const forShort = named ?? stepping(chain);
  const forLong =
    named ??
    (rate * last <= FEW_STEPS ? forShort : solverForLong(chain, last, times.length, observables.length, method));
  const solvers = times.map((time) => (rate * time > FEW_STEPS || forLong.name === forShort.name ? forLong : forShort));

  const allSeries = observables.map(() => emptySeries(times.length));
  for (const solver of new Set(solvers)) {
    const share = [...times.keys()].filter((t) => solvers[t] === solver).sort((a, b) => times[a] - times[b]);
    solver
      .solve(
        chain,
        share.map((t) => times[t]),
        observables,
        monitor,
      )
      .forEach((series, o) => {
        for (const key of Object.keys(series) as (keyof TransientSeries)[])
          share.forEach((t, i) => (allSeries[o][key][t] = series[key][i]));
      });
  }
  return { allSeries, methods: solvers.map(({ name }) => name) };
}
