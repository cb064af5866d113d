import type { Result } from '../measures/result';

export const CONTRADICTION = 'The exact value and the decimal disagree, so do not rely on the decimal.';

/** A decimal result as it must be shown once its exact value is known. */
export function checkedAgainst(result: Result, exact?: { contradicts?: boolean }): Result {
  return exact?.contradicts ? { ...result, accurate: false, error: Infinity } : result;
}
