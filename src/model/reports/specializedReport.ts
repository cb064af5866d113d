/** What the status line and the drawing show for a kind with a solver of its own. */
import { ProblemList } from '../base/problem';
import type { Model } from '../document/model';
import { spell } from '../expression/tokenize';
import type { Summary } from '../measures/analysis';
import type { Result } from '../measures/result';
import type { SpecializedSolver } from '../measures/specializedSolver';
import { joinMethods } from '../solvers/core/solution';
import type { SteadyReport } from './steadyReport';

/** Loads that differ by less than this share differ only by rounding. */
const SAME_LOAD = 1e-9;

export function specializedSummary(solver: SpecializedSolver): Summary {
  return {
    states: 0,
    vanishing: 0,
    transient: 0,
    closedClasses: 0,
    absorbing: 0,
    irreducible: false,
    phrases: solver.phrases(),
  };
}

/** What the drawing and the rewards show. Throws a ModelError if the first of these has no value. */
export function specializedReport(
  solver: SpecializedSolver,
  model: Model,
  solve: (expression: string) => Result,
): SteadyReport {
  const { measures, time, contenders = new Map<string, string>() } = solver.shown();
  const results = [...measures].map(([id, text]): [string, Result] => [id, solve(text)]);
  const loads = [...contenders].map(([id, text]): [string, number] => [id, solve(text).value]);
  const highest = Math.max(...loads.map(([, load]) => load));
  const marked = loads.flatMap(([id, load]) => (load > 0 && load >= highest * (1 - SAME_LOAD) ? id : []));
  const rewards = model.rewards.flatMap(({ id, name }): [string, Result][] => {
    const result = new ProblemList().attempt(() => solve(`steady(${spell(name)})`));
    return result ? [[id, result]] : [];
  });
  return {
    method: joinMethods(results.map(([, { method }]) => method)),
    error: results.reduce((most, [, { error, value }]) => Math.max(most, error / value || 0), 0),
    accurate: results.every(([, { accurate }]) => accurate),
    states: [],
    nodeMeans: new Map(results.map(([id, { value }]) => [id, value])),
    throughputs: new Map(),
    rewards: new Map(rewards),
    time,
    // Stations that are all as busy have no bottleneck.
    marked: new Set(marked.length < loads.length || loads.length === 1 ? marked : []),
  };
}
