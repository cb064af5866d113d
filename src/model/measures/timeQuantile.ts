/** The least time by which a condition has held with a probability p. It is found by solving F(t) = p for its distribution function F. */
import { formatNumber } from '../base/numbers';
import { findRoot, type Sample } from '../solvers/core/rootFinding';
import { EPSILON, joinMethods, SolverError } from '../solvers/core/solution';
import { UndefinedError, type Result } from './result';

/** The time is held to the first share of itself, or with general delays on a grid to the second. */
const TOLERANCE = { usual: 1e-6, onAGrid: 1e-3 };
/** The search for a bracket starts at 1, and goes this far either way. */
const RANGE = 1e100;
/** Below this, a difference from 1 keeps all its digits. */
const SMALL = 1e-3;

export interface PassageModel {
  /** The number of states, if time is in steps. */
  states?: number;
  isFiniteChain(): boolean;
}

/**
 * @param reach gives F at a time or, without one, in the end. With `never` it gives 1 − F.
 * @param q is 1 − p. Where it is small it has been worked out with more digits, since p may have been rounded to 1.
 */
export function timeQuantile(
  reach: (time: number | undefined, never: boolean) => Result,
  [p, q]: number[],
  { states, isFiniteChain }: PassageModel,
): Result {
  const parts: Result[] = [];
  /** F(t) − p, from the smaller of F and 1 − F. */
  function excess(x: number): Sample {
    const isHigh = p > 0.5;
    const part = reach(x === Infinity ? undefined : x, isHigh);
    parts.push(part);
    return { x, value: isHigh ? q - part.value : part.value - p, error: part.error + EPSILON * (q < SMALL ? q : p) };
  }
  // A probability that cannot be told from p is p, as it is where a fair coin makes both 1/2.
  const isReached = ({ value, error }: Sample): boolean => value >= (q > 0 ? -error : 0);
  const result = (value: number, error = 0, note?: string): Result => {
    const method = joinMethods(parts.map((part) => part.method));
    const tolerance = method.includes('renewal') ? TOLERANCE.onAGrid : TOLERANCE.usual;
    return { value, error, method, note, accurate: error <= tolerance * value || error === 0 };
  };

  let low = excess(0);
  if (isReached(low)) return result(0);
  const limit = excess(Infinity);
  if (!isReached(limit))
    return result(Infinity, 0, `The condition ever holds only with probability ${formatNumber(limit.value + p)}.`);
  if (limit.value <= limit.error) {
    if (q > 0 || !isFiniteChain())
      throw new UndefinedError('that is the probability that the condition ever holds. Ask for a smaller one');
    // A chain that is certain to get there in some number of steps has no cycle on the way.
    if (states === undefined || !isReached(excess(states))) return result(Infinity, 0, 'By no time is it certain.');
  }

  let high = excess(1);
  while (!isReached(high)) {
    if (high.x > (states === undefined ? RANGE : Number.MAX_SAFE_INTEGER / 4))
      throw new SolverError('the time is too long to find');
    [low, high] = [high, excess(4 * high.x)];
  }
  if (states !== undefined) {
    while (high.x - low.x > 1) {
      const middle = excess(Math.floor((low.x + high.x) / 2));
      [low, high] = isReached(middle) ? [low, middle] : [middle, high];
    }
    const isInDoubt = !parts.every(({ accurate }) => accurate) || (high.value < high.error && high.error > 1e-12);
    return result(high.x, Number(isInDoubt));
  }
  while (low.x === 0 && high.x > 1 / RANGE) {
    const earlier = excess(high.x / 16);
    [low, high] = isReached(earlier) ? [low, earlier] : [earlier, high];
  }
  const isOnAGrid = parts.some(({ method }) => method.includes('renewal'));
  const { x, error } = findRoot(
    excess,
    low,
    high.value > high.error ? high : excess(2 * high.x),
    isOnAGrid ? TOLERANCE.onAGrid / 10 : undefined,
  );
  return result(x, error);
}
