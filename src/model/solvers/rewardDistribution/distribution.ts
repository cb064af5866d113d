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

/** Whether the sum of two rewards counts as equal to a level. */
export const isTie = (a: number, b: number, level: number): boolean =>
  Math.abs(a + b - level) <= TIE * (Math.abs(a) + Math.abs(b)) && Number.isFinite(a + b);

export function extremes(values: Iterable<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return [least, most];
}
