/**
 * Finite-dimensional distributions, by the Markov property: the distribution is carried from each time to the next, and
 * at each only the states in which its condition holds are kept. See Norris, "Markov Chains", sections 1.1 and 2.8.
 */
import { formatCount } from '../base/numbers';
import { EPSILON, joinMethods, SolverError } from '../solvers/core/solution';
import { sumOf } from '../solvers/core/sparse';
import type { ChainAnalysis } from './chainAnalysis';
import { transientResults } from './expectations';
import { indicator } from './passage';
import { UndefinedError, type Result } from './result';

/** The solvers keep a series for each state that is carried over, which takes about a kilobyte. */
const MAX_CARRIED = 200_000;
/** Below this, the digits of a probability are lost. */
const SMALLEST = 1e-290;

export function pathProbability(analysis: ChainAnalysis, path: { time: number; condition: Float64Array }[]): Result {
  const points = path.toSorted((a, b) => a.time - b.time);
  const last = points.pop() as (typeof path)[number];
  const methods: string[] = [];
  // The probability of the path so far has an error in two parts: a share of it, and an amount.
  let [chain, now, probability, share, amount] = [analysis, 0, 1, 0, 0];
  const result = (value: number, error: number, note?: string): Result => ({
    value,
    error,
    note,
    method: joinMethods(methods),
    accurate: error <= Math.max(SMALLEST, analysis.transientTolerance * value),
  });
  // The difference of two close times has few digits, and the chance of a few jumps in it is a power of it.
  const gapShare = (time: number): number =>
    analysis.discrete || time === now ? 0 : (4 * EPSILON * now) / (time - now);
  for (const { time, condition } of points) {
    const states = [...condition.keys()].filter((state) => condition[state] !== 0);
    if (states.length > MAX_CARRIED)
      throw new SolverError(`a condition before the last holds in more than ${formatCount(MAX_CARRIED)} states`);
    const { allSeries, methods: used } = chain.transient([time - now], states);
    methods.push(...used);
    const kept = new Float64Array(analysis.size);
    let largestShare = 0;
    allSeries.forEach(({ instant: [value], instantError: [error] }, i) => {
      kept[states[i]] = value;
      if (error < (value * analysis.tolerance) / (2 * path.length))
        largestShare = Math.max(largestShare, error / value);
      else amount += probability * error;
    });
    const sum = sumOf(kept);
    if (sum === 0) return result(0, amount);
    [probability, share, now] = [probability * sum, share + largestShare + gapShare(time), time];
    if (probability < SMALLEST) throw new UndefinedError(`it is below ${SMALLEST}, where its digits are lost`);
    chain = analysis.startingIn(kept.map((value) => value / sum));
  }
  const [{ at }] = transientResults(chain, [indicator(last.condition)], last.time - now);
  methods.push(at.method);
  return result(
    probability * at.value,
    probability * (at.error + (share + gapShare(last.time)) * at.value) + amount,
    at.note,
  );
}
