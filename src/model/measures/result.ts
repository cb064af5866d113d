import { EPSILON, joinMethods, type Estimate } from '../solvers/core/solution';

/** A number with its credentials. Every number that reaches a user is one of these, or is shown beside one. */
export interface Result extends Estimate {
  /** Whether the solvers behind it reached their tolerance. */
  accurate: boolean;
  /** Why it is infinite, or what else a reader should know. */
  note?: string;
}

/** A measure that has no value. The message says why, and continues "… is undefined:". */
export class UndefinedError extends Error {}

/** No state fits the start that `from` was given. */
export class MissingStartError extends UndefinedError {}

/** A value that follows from which states lead to which, with no arithmetic. */
export function byStructure(value: number, note?: string): Result {
  return { value, error: 0, method: 'classification', accurate: true, note };
}

/** Gains less losses, from the estimates for the parts of a reward. Accuracy is judged against their size, not their difference. */
export function gainsMinusLosses([gains, losses]: Estimate[], tolerance: number): Result {
  const lost = losses ?? { value: 0, error: 0, method: '' };
  if (gains.value + lost.value === Infinity)
    throw new UndefinedError('it is finite, but above 1e308, the largest number that can be held');
  const error = gains.error + lost.error;
  return {
    value: gains.value - lost.value,
    error: Number.isNaN(error) ? Infinity : error,
    method: joinMethods([gains.method, lost.method]) || 'classification',
    accurate: error <= tolerance * (gains.value + lost.value),
  };
}

/**
 * Marks a result that is known not to be 0 but has underflowed, or nearly so.
 * @param isNonZero is asked only for such a result.
 */
export function unlessTooSmall(result: Result, isNonZero: () => boolean): Result {
  // Iteration and the grids of general delays keep their entries further above underflow than direct methods need to.
  const floor = /renewal/.test(result.method) ? 1e-140 : /seidel|sor|power/.test(result.method) ? 1e-255 : 1e-290;
  if (Math.abs(result.value) >= floor || result.error > floor || !isNonZero()) return result;
  return {
    ...result,
    error: Math.max(result.error, floor),
    note: `It is not 0, but below ${floor}, where its digits are lost.`,
  };
}

/** A variance is found as a difference, so it is held to this share of itself, and not to the tolerance of its parts. */
const VARIANCE_TOLERANCE = 1e-6;

/** E[T²] − E[T]². One that is lost in the rounding of its parts is given as 0, with that error. */
export function varianceFrom(mean: Result, square: Result): Result {
  if (square.value === Infinity) throw new UndefinedError('it is finite, but too large to hold');
  const value = square.value - mean.value ** 2;
  const error = square.error + 2 * mean.value * mean.error + 4 * EPSILON * square.value;
  const isZero = value <= error && error <= 1e-12 * square.value;
  return {
    value: isZero ? 0 : Math.max(0, value),
    error,
    method: joinMethods([mean.method, square.method]),
    accurate: mean.accurate && square.accurate && (isZero || error <= VARIANCE_TOLERANCE * value),
    note: isZero && error > 0 ? 'It cannot be told from 0.' : undefined,
  };
}
