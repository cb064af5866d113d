import type { ProblemList } from '../base/problem';
import type { Analysis } from '../measures/analysis';
import type { ChainAnalysis } from '../measures/chainAnalysis';
import type { MeasureSet } from '../measures/measureSet';
import { timeGrid } from '../measures/timeGrid';
import type { Scope } from '../scope/scope';
import { joinMethods } from '../solvers/core/solution';
import { ceilingOf, type TransientSeries } from '../solvers/transient/transientSeries';
import { chooseHorizon } from './horizon';

/** The stages on the way from a net to the matrix of its chain. */
export type Stage = 'reachability' | 'elimination' | 'reduced' | 'matrix';

/** What the user has chosen in the views. Whatever is left out is chosen from the model. */
export interface ViewRequest {
  /** Where the curves over time end. */
  horizon?: number;
  states?: string[];
  places?: string[];
  /** The id of the reward that is looked at. */
  reward?: string;
  /** The t of P{Y(t) ≤ y}. */
  distributionTime?: number;
  dependabilityChart?: string;
  dependabilityHorizon?: number;
  absorptionHorizon?: number;
  /** The number of the chosen marking, and the words that the listed ones must hold. */
  marking?: number;
  search?: string;
  stage?: Stage;
  /** Markings are written as vectors, and not by the names of their places. */
  vectors?: boolean;
  /** The markings of a large graph that have been unfolded, in order. */
  unfolded?: number[];
  /** The elimination takes two steps for each vanishing marking. */
  eliminationStep?: number;
  /** The tokens in each place in the token game. */
  position?: number[];
}

export interface ViewContext {
  scope: Scope;
  analysis: Analysis;
  /** Starts a set of measures that are solved on this analysis. */
  measureSet: () => MeasureSet;
  request: ViewRequest;
  /** For faults that leave the rest of the view standing. */
  problems: ProblemList;
}

export interface Plot {
  x: number[];
  lines: { label: string; values: Float64Array }[];
  method: string;
  /** The largest error of a point, relative to the height of its curve. */
  error: number;
}

export function errorBesideHeight(allSeries: Pick<TransientSeries, 'instant' | 'instantError'>[]): number {
  return allSeries.reduce(
    (most, { instant, instantError }) =>
      Math.max(most, ceilingOf(instantError) && ceilingOf(instantError) / ceilingOf(instant)),
    0,
  );
}

/** Follows rewards with no negative entry until the horizon, or until the chain has settled. */
export function follow(
  analysis: ChainAnalysis,
  rewards: Float64Array[],
  horizon: number | undefined,
): Omit<Plot, 'lines'> & { allSeries: TransientSeries[] } {
  const x = timeGrid(horizon ?? chooseHorizon(analysis).time, analysis.discrete);
  const { allSeries, methods } = analysis.transient(x, rewards);
  return { x, allSeries, method: joinMethods(methods), error: errorBesideHeight(allSeries) };
}

/** E[Y(t)]/t, which starts at E[Z(0)]. */
export function timeAverage(times: number[], instant: Float64Array, accumulated: Float64Array): Float64Array {
  return accumulated.map((value, i) => (times[i] === 0 ? instant[i] : value / times[i]));
}
