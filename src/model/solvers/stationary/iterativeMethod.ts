import type { IteratePair } from './iteratePair';

export const WINDOW = 8;

/** One way to improve approximate stationary vectors. */
export interface IterativeMethod {
  readonly name: string;
  readonly x: IteratePair;
  /** A contraction a sweep that it knows the error to have, though its steps may no longer show it. */
  readonly slowest: number;
  /** Is told that x has been changed. */
  reload(): void;
  /** Is told that the steps so far say nothing of those to come. */
  forget?(): void;
  /** Makes WINDOW sweeps. `step` is the largest relative change of an entry that is not negligible, in the last. */
  window(): { step: number; sums: [number, number] };
  /**
   * Called between windows. Returns true if the sweeps will change, so that their history no longer counts.
   * @param growth the factor by which the window changed the sum of x.
   * @param alone nothing else changes x between windows.
   */
  adapt?(growth: number, alone: boolean): boolean;
}
