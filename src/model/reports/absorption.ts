import { LIMITS } from '../base/limits';
import { listed } from '../base/notation';
import type { Analysis } from '../measures/analysis';
import { rewardUntilAbsorption } from '../measures/expectations';
import type { Result } from '../measures/result';
import { membersOf } from '../solvers/core/classes';
import { rowSums } from '../solvers/core/sparse';
import { isMrgp, memoryless } from '../solvers/mrgp/process';
import { trusted } from './reportData';
import { largestEntries } from './steadyReport';
import { follow, type Plot, type ViewContext } from './view';

const MAX_ROWS = 500;
const MEMBERS_NAMED = 4;

export interface AbsorptionReport {
  /** All of them or, if there are too many, the most probable. */
  classes: { closedClass: number; label: string; node?: string; probability: number }[];
  /** All of them or, if there are too many, those with the most time. `visits` counts separate stays. */
  states: { state: number; label: string; node?: string; time: number; visits: number }[];
  meanTime: Result;
  /** For each transient state as the start: the mean time to absorption, and the probability of each class above. */
  starts?: { state: number; label: string; node?: string; time: number; endsIn: number[] }[];
  method: string;
  /** The largest relative error in the two tables. */
  error: number;
  accurate: boolean;
  /** P{T ≤ t} for the time T until a closed class is entered. */
  plot: Plot;
}

/** A value that missed its tolerance is NaN. */
function fromEachStart(analysis: Analysis, passing: Float64Array): AbsorptionReport['starts'] {
  const { space, size, regenerative, tolerance } = analysis;
  if (regenerative || size > LIMITS.startStates) return undefined;
  return [...passing.keys()]
    .filter((state) => passing[state])
    .map((state) => {
      const started = analysis.startingIn(passing.map((_, i) => Number(i === state)));
      const { endsIn, error } = started.absorption();
      return {
        state,
        label: space.label(state),
        node: space.nodeOf?.(state),
        time: trusted(rewardUntilAbsorption(started, passing)),
        endsIn: Array.from(endsIn, (probability) => (error <= tolerance ? probability : NaN)),
      };
    });
}

export function absorptionView({ analysis, request }: ViewContext): AbsorptionReport {
  const { space, process } = analysis;
  const classes = analysis.classes();
  const { timeIn, firings, endsIn, method, error } = analysis.absorption();
  const closed = Float64Array.from(classes.classOf, (c) => Number(c >= 0));
  const passing = closed.map((flag) => 1 - flag);
  const intensities = firings?.map((count, state) => count / timeIn[state] || 0);
  const exitRates = rowSums((isMrgp(process) ? memoryless(process, intensities) : process).rates);
  const leading = (vector: Float64Array): number[] =>
    vector.length <= MAX_ROWS ? [...vector.keys()] : largestEntries(vector, MAX_ROWS);
  const { allSeries, ...plot } = follow(analysis.stoppedAt(closed), [closed], request.absorptionHorizon);
  return {
    classes: leading(endsIn).map((c) => {
      const members = membersOf(classes, c);
      const names = Array.from(members.subarray(0, MEMBERS_NAMED), (state) => space.label(state));
      const label =
        members.length > MEMBERS_NAMED
          ? `${names.join(', ')} and ${members.length - MEMBERS_NAMED} more`
          : listed(names);
      return { closedClass: c, label, node: space.nodeOf?.(members[0]), probability: endsIn[c] };
    }),
    states: leading(timeIn.map((time, state) => (passing[state] ? time : -1)))
      .filter((state) => passing[state])
      .map((state) => ({
        state,
        label: space.label(state),
        node: space.nodeOf?.(state),
        time: timeIn[state],
        visits: timeIn[state] * exitRates[state],
      })),
    meanTime: rewardUntilAbsorption(analysis, passing),
    starts: fromEachStart(analysis, passing),
    method: method || 'classification',
    error,
    accurate: error <= analysis.tolerance,
    plot: { ...plot, lines: [{ label: 'P{T ≤ t}', values: allSeries[0].instant }] },
  };
}
