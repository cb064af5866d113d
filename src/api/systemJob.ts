/** The main job for a kind with a solver of its own. Its chain is built only if something needs it. */
import type { Scope } from '../model/scope/scope';
import { spell } from '../model/expression/tokenize';
import type { Direct } from '../model/measures/specializedSolver';
import { solverFor } from '../model/reports/reportData';
import '../model/kinds/systems';
import type { Analysis, Summary } from '../model/measures/analysis';
import type { Result } from '../model/measures/result';
import type { SteadyReport } from '../model/reports/steadyReport';
import { ProblemList } from '../model/base/problem';
import { joinMethods } from '../model/solvers/core/solution';

export function summaryOf(direct: Direct): Summary {
  return {
    states: 0,
    vanishing: 0,
    transient: 0,
    closedClasses: 0,
    absorbing: 0,
    irreducible: false,
    phrases: direct.phrases(),
  };
}

/** What the drawing and the rewards show. Throws a ModelError if the first of these has no value. */
export function shownBy(direct: Direct, scope: Scope, analysis: () => Analysis): SteadyReport {
  const solve = solverFor(scope, analysis);
  const { measures, time, contenders = new Map<string, string>() } = direct.shown();
  const results = [...measures].map(([id, text]): [string, Result] => [id, solve(text)]);
  const loads = [...contenders].map(([id, text]): [string, number] => [id, solve(text).value]);
  const highest = Math.max(...loads.map(([, load]) => load));
  const marked = loads.flatMap(([id, load]) => (load > 0 && load >= highest * (1 - 1e-9) ? id : []));
  const rewards = scope.model.rewards.flatMap(({ id, name }): [string, Result][] => {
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
