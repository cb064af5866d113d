import { Traps } from './aggregation';
import { EPSILON, type Monitor, type Solution } from './solution';
import { scale, sumOf, type SparseMatrix } from './sparse';

/** No iterate falls below this. Entries near it have no digits, and are returned as zero. */
export const FLOOR = 1e-290;
export const NEGLIGIBLE = 1e-270;
const WINDOW = 8;

/** One way to improve an approximate stationary vector. */
export interface Sweeper {
  readonly name: string;
  /** Improves x in place, and returns the largest relative change of an entry that is not negligible. */
  sweep(x: Float64Array): number;
  /** Called after every few sweeps. Returns true if the sweeps will change, so that their history no longer counts. */
  adapt?(): boolean;
}

/**
 * Drives an iterative method for πQ = 0, Σπ = 1, and decides when it is done.
 *
 * A small step says little when steps shrink slowly, so the error is estimated as step / (1 − ρ), with the
 * contraction ρ measured over the latest quarter of the sweeps, and for every entry relative to its own size.
 * That still misses a nearly decomposable chain, so no answer is given before a search for traps.
 */
export class Iteration {
  private readonly x: Float64Array;
  private traps?: Traps;
  private steps: number[] = [];
  private sweeps = 0;
  private error = Infinity;

  constructor(
    private readonly rates: SparseMatrix,
    private readonly sweeper: Sweeper,
    start?: Float64Array,
  ) {
    this.x = start ? start.map((value) => Math.max(value, FLOOR)) : new Float64Array(rates.size).fill(1 / rates.size);
  }

  /** Sweeps until the estimated error is within `target`, or until it has made `maxSweeps` in all. It can be resumed. */
  run(target: number, maxSweeps: number, monitor: Monitor): Solution {
    const { x, sweeper } = this;
    let searchedAt = 0;
    let nextSearch = Math.max(256, 2 * this.sweeps);
    while (this.sweeps < maxSweeps) {
      let step = 0;
      for (let i = 0; i < WINDOW; i++) step = sweeper.sweep(x);
      this.sweeps += WINDOW;
      scale(x, 1 / sumOf(x));
      if (this.traps) step = Math.max(step, this.traps.balance(x, FLOOR));
      this.error = this.estimate(step);
      monitor({
        stage: 'Solving the steady state',
        fraction: Math.max(0, Math.log(Math.min(1, step) + target) / Math.log(target)),
      });

      const settled = this.error <= target || (step <= 16 * EPSILON && this.steps.length > 2);
      if (step === Infinity || (settled && searchedAt === this.sweeps - WINDOW)) break;
      if (settled || this.sweeps >= nextSearch) {
        this.traps = Traps.find(this.rates, x);
        if (settled && !this.traps) break;
        if (settled) searchedAt = this.sweeps;
        nextSearch = 2 * this.sweeps;
      } else if (sweeper.adapt?.()) this.steps = [];
    }
    // Sweeps that ran out may have missed a trap.
    const error = this.sweeps >= maxSweeps && !this.traps && Traps.find(this.rates, x) ? Infinity : this.error;
    const vector = x.map((value) => (value < NEGLIGIBLE ? 0 : value));
    return { vector, method: this.traps ? `${sweeper.name} with aggregation` : sweeper.name, error };
  }

  private estimate(step: number): number {
    const { steps } = this;
    steps.push(step);
    const noise = 16 * EPSILON;
    if (steps.length < 2) return step <= noise ? 4 * noise : Infinity;
    const contraction = (windows: number): number =>
      (step / steps[steps.length - 1 - windows]) ** (1 / (WINDOW * windows));
    if (step <= noise) return Math.min(this.error, noise / (1 - Math.min(0.9999, contraction(1) || 0)));
    const slowest = Math.max(contraction(1), contraction(Math.ceil((steps.length - 1) / 4)));
    return slowest < 1 ? (4 * step) / (1 - slowest) : Infinity;
  }
}
