import { joinMethods, type Estimate } from '../solvers/solution';

/** A number with its credentials. Every number that reaches a user is one of these, or is shown beside one. */
export interface Result extends Estimate {
  /** Whether the solvers behind it reached their tolerance. */
  accurate: boolean;
  /** Why it is infinite, or what else a reader should know. */
  note?: string;
}

/** Gains less losses, from the estimates for the parts of a reward. Accuracy is judged against their size, not their difference. */
export function netResult([gains, losses]: Estimate[], tolerance: number): Result {
  const lost = losses ?? { value: 0, error: 0, method: '' };
  const error = gains.error + lost.error;
  return {
    value: gains.value - lost.value,
    error: Number.isNaN(error) ? Infinity : error,
    method: joinMethods([gains.method, lost.method]),
    accurate: error <= tolerance * (gains.value + lost.value),
  };
}
