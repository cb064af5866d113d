import type { IteratePair } from './iteratePair';

/** Iterations are made in windows of this many, and convergence is looked at only between windows. */
export const WINDOW = 8;

/** One way to improve an approximate solution of πQ = 0. */
export interface IterativeMethod {
  readonly name: string;
  readonly x: IteratePair;
  /** A contraction factor of the error that the method has seen, although its steps may no longer show it. */
  readonly slowest: number;
  /** Must be called after x has been changed from outside. */
  reload(): void;
  /** Is called when the steps so far say nothing of those to come. */
  forget?(): void;
  /** Makes one window of iterations. `step` is the largest relative change, in the last one, of an entry that is not negligible. */
  window(): { step: number; sums: [number, number] };
  /**
   * Is called between windows, to tune the method. Returns true if the method has changed, so that its earlier steps no longer count.
   * @param growth is the factor by which the window changed the sum of x.
   * @param alone says that nothing else changes x between windows.
   */
  adapt?(growth: number, alone: boolean): boolean;
}
