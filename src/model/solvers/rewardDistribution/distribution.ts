/** Which of P{Y ≤ y} and P{Y > y} is wanted. Each is summed directly, since the smaller is lost in 1 minus the larger. */
export type Side = 'atMost' | 'above';

export const OTHER_SIDE: Record<Side, Side> = { atMost: 'above', above: 'atMost' };

/** One side of a distribution function, at several levels. */
export interface Probabilities {
  values: Float64Array;
  /** Estimates of their absolute errors. */
  errors: Float64Array;
  method: string;
}

/** A reward that is this close to a level, relative to its size, counts as equal to it: 0.1 × 3 is at most 0.3. */
export const TIE = 1e-13;
