export interface Progress {
  stage: string;
  /** How much of the stage is done, where that is known. */
  fraction?: number;
  /** The states found so far. */
  count?: number;
}

/** Hears from long work now and then. It must be cheap to call. */
export type Monitor = (progress: Progress) => void;

export const METHODS = ['gth', 'gauss-seidel', 'sor', 'power', 'uniformization', 'rk4', 'tr-bdf2'] as const;
export type Method = (typeof METHODS)[number];

export interface SolverOptions {
  monitor: Monitor;
  /** Used for the problems that it can solve. Without it, the method is chosen from the chain. */
  method?: Method;
  /** The steady state of a similar chain, for an iteration to start from. */
  guess?: Float64Array;
  /** Iterations go on far past the tolerance, since results are to be subtracted. */
  fine?: boolean;
}

/** A vector with no negative entry. */
export interface Solution {
  vector: Float64Array;
  /** With clocks: how often one ends in each state, on the same scale. */
  firings?: Float64Array;
  method: string;
  /** An estimate of the largest relative error of an entry. */
  error: number;
}

/** A number, with an estimate of its absolute error. */
export interface Estimate {
  value: number;
  error: number;
  method: string;
}

/** A problem that a solver declines, with the reason in words for the user. */
export class SolverError extends Error {}

export const EPSILON = Number.EPSILON;
/** Smaller numbers are flushed to zero: they have lost digits, and arithmetic on them is slow. */
export const TINY = 1e-305;

const SMALL_CHAIN = 1000;

/** The relative error that a result must be within. */
export function toleranceFor(states: number): number {
  return states <= SMALL_CHAIN ? 1e-8 : 1e-6;
}

export function joinMethods(methods: Iterable<string>): string {
  return [...new Set([...methods].flatMap((method) => method.split(', ')))].filter(Boolean).join(', ');
}
