/**
 * More questions about the time T at which a condition first holds, all on the chain that stops there. With z the mean
 * time in each state before T, E[T²] = 2 Σ zᵢ Eᵢ[T] and E[T; T < ∞] = Σ zᵢ Pᵢ(T < ∞). In steps, E[T] is taken off the
 * first of these. See Kemeny and Snell, "Finite Markov Chains", chapter 3. Each sum is one more solution of the same
 * chain, started in proportion to z.
 */
import { joinMethods } from '../solvers/core/solution';
import { sumOf } from '../solvers/core/sparse';
import { stoppedProcess } from '../solvers/mrgp/process';
import { Analysis } from './analysis';
import type { ChainAnalysis } from './chainAnalysis';
import { total } from './expectations';
import { indicator, quotient, stopsIn, timeTo } from './passage';
import { byStructure, UndefinedError, varianceFrom, type Result } from './result';

/** The probability that `goal` comes to hold, or has by a time, with `allowed` holding before. With `fails`, that it does not. */
export function until(
  analysis: ChainAnalysis,
  allowed: Float64Array,
  goal: Float64Array,
  time: number | undefined,
  fails: boolean,
): Result {
  const stop = goal.map((holds, i) => Number(holds !== 0 || allowed[i] === 0));
  return stopsIn(analysis.stoppedAt(stop), indicator(goal, fails), time);
}

/** The mean reward until a condition first holds. The firing that makes it hold still earns. */
export function totalUntil(analysis: Analysis, reward: Float64Array, condition: Float64Array): Result {
  const stopped = new Analysis(analysis.space, analysis.options, stoppedProcess(analysis.process, condition));
  return total(
    stopped,
    reward.map((amount, i) => (condition[i % analysis.size] === 0 ? amount : 0)),
  );
}

/** Σ zᵢ fᵢ, where `solve` gives the mean of f over the start of the chain that it is handed. */
function weightedByTime(stopped: ChainAnalysis, solve: (restarted: ChainAnalysis) => Result): Result {
  const { timeIn, error, method } = stopped.absorption();
  const { classOf } = stopped.classes();
  const times = timeIn.map((time, state) => (classOf[state] < 0 ? time : 0));
  const sum = sumOf(times);
  if (sum === 0) return byStructure(0);
  if (sum === Infinity) throw new UndefinedError('it is finite, but too large to hold');
  const mean = solve(stopped.startingIn(times.map((time) => time / sum)));
  return {
    value: sum * mean.value,
    error: sum * (mean.error + error * mean.value),
    method: joinMethods([method, mean.method]),
    accurate: mean.accurate && error <= stopped.tolerance,
  };
}

/** The variance of the time until a condition that is certain to hold first does. */
export function timeVariance(analysis: ChainAnalysis, condition: Float64Array): Result {
  const meanTime = (chain: ChainAnalysis): Result => timeTo(chain, condition, () => '');
  const half = weightedByTime(analysis.stoppedAt(condition), meanTime);
  const mean = meanTime(analysis);
  const steps = Number(analysis.discrete);
  return varianceFrom(mean, {
    ...half,
    value: 2 * half.value - steps * mean.value,
    error: 2 * half.error + steps * mean.error,
  });
}

/** The mean time until a condition first holds, given that it ever does. */
export function timeIfReached(analysis: ChainAnalysis, condition: Float64Array): Result {
  const stopped = analysis.stoppedAt(condition);
  const reached = (chain: ChainAnalysis): Result => stopsIn(chain, indicator(condition), undefined);
  const chance = reached(stopped);
  if (chance.value === 0 || chance.note)
    throw new UndefinedError('the condition never holds, or too rarely to say when');
  return quotient(weightedByTime(stopped, reached), chance);
}
