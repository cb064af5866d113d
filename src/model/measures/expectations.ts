/** Expected rewards: in the long run, at a time, and up to a time. */
import { EPSILON } from '../solvers/solution';
import { dot, sumOf } from '../solvers/sparse';
import { transient } from '../solvers/transient';
import type { Analysis } from './analysis';
import { netResult, type Result } from './result';
import { gainsAndLosses } from './rewards';

export function steady(analysis: Analysis, reward: Float64Array): Result {
  const { vector, method, error } = analysis.longRun();
  const estimates = gainsAndLosses(reward).map((part) => {
    // Dividing by the sum makes the probability of a certain event exactly 1.
    const value = dot(vector, part) / sumOf(vector);
    return { value, error: value * (error + 2 * EPSILON), method };
  });
  return netResult(estimates, analysis.tolerance);
}

export interface Transient {
  at: Result;
  accumulated: Result;
}

/** E[Z(t)] and E[Y(t)] of several rewards, in one pass. */
export function transientResults(analysis: Analysis, rewards: Float64Array[], time: number): Transient[] {
  const parts = rewards.map(gainsAndLosses);
  const {
    courses,
    methods: [method],
  } = transient(analysis.chain, [time], parts.flat(), analysis.options);
  return parts.map(({ length }) => {
    const own = courses.splice(0, length);
    const result = (key: 'instant' | 'accumulated'): Result =>
      netResult(
        own.map((course) => ({ value: course[key][0], error: course[`${key}Error`][0], method })),
        analysis.tolerance,
      );
    return { at: result('instant'), accumulated: result('accumulated') };
  });
}
