import type { ProblemList } from '../base/problem';
import type { Analysis } from '../measures/analysis';
import { steady } from '../measures/expectations';
import type { Result } from '../measures/result';
import { namedRewardVector } from '../measures/rewards';
import type { Scope } from '../scope/scope';
import { stateType, type StateType } from '../solvers/core/classes';

export interface StateRow {
  /** It is −1 for the row that sums the tail of an infinite chain. */
  state: number;
  /** The id of its node, if it is drawn. */
  node?: string;
  label: string;
  type: StateType;
  /** Its closed class, counted from 1. */
  closedClass?: number;
  /** The period of that class, in a DTMC. */
  period?: number;
  probability: number;
}

/** The long run of a model, cut down to what a screen or a terminal shows. */
export interface SteadyReport {
  method: string;
  /** The largest relative error of the numbers below, rewards apart. */
  error: number;
  accurate: boolean;
  states: StateRow[];
  /** The probability of each drawn state and the mean tokens of each place, by id. */
  nodeMeans: Map<string, number>;
  throughputs: Map<string, number>;
  rewards: Map<string, Result>;
  /** The means are at this time, for a model whose long run says nothing. */
  time?: number;
  /** The stations that are the bottleneck. */
  marked?: Set<string>;
  /** What should be known beside the answers. */
  notes?: string[];
}

/** The indices of the `count` largest entries, largest first. */
export function largestEntries(vector: Float64Array, count: number): number[] {
  let kept: number[] = [];
  let threshold = -Infinity;
  const trim = (): number[] => (kept = kept.sort((a, b) => vector[b] - vector[a]).slice(0, count));
  for (let i = 0; i < vector.length; i++) {
    if (vector[i] > threshold && kept.push(i) >= 2 * count) threshold = vector[trim()[count - 1]];
  }
  return trim();
}

/** Every state in its own order or, if there are more than `mostRows`, the most probable. */
export function stateRows(analysis: Analysis, mostRows: number): StateRow[] {
  const { space, size } = analysis;
  const { vector } = analysis.longRun();
  const classes = analysis.classes();
  return (size <= mostRows ? [...vector.keys()] : largestEntries(vector, mostRows)).map((state): StateRow => {
    const c = classes.classOf[state];
    return {
      state,
      node: space.nodeOf?.(state),
      label: space.label(state),
      type: stateType(classes, state),
      closedClass: c < 0 ? undefined : c + 1,
      period: c < 0 || !analysis.discrete ? undefined : analysis.periods()[c],
      probability: vector[state],
    };
  });
}

export function steadyReport(scope: Scope, analysis: Analysis, mostRows: number, problems: ProblemList): SteadyReport {
  const { space } = analysis;
  const { vector, firings, method, error } = analysis.longRun();
  const rewards = new Map<string, Result>();
  for (const reward of scope.model.rewards) {
    problems.attempt(() => rewards.set(reward.id, steady(analysis, namedRewardVector(scope, analysis, reward))));
  }
  return {
    method,
    error,
    accurate: error <= analysis.tolerance,
    states: stateRows(analysis, mostRows),
    nodeMeans: space.nodeMeans(vector),
    throughputs: space.throughputs(vector, firings),
    rewards,
  };
}
