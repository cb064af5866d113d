import { Traps } from './aggregation';
import { seededRandom } from './random';
import type { Monitor, Solution } from './solution';
import { scale, sumOf, type SparseMatrix } from './sparse';

/** No iterate falls below this. Entries near it have no digits, and are returned as zero. */
export const FLOOR = 1e-290;
export const NEGLIGIBLE = 1e-270;
const WINDOW = 8;
/** Steps this small are rounding. */
const NOISE = 1e-13;
const FIRST_SEARCH = 192;
const SHAKE = 0.1;
const MOST_SHAKES = 6;
const LEAST_DRIFT = 1e-9;
/** A shaken copy is stuck once its steps could close only this share of the distance. */
const STUCK = 1e-4;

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
 * That still misses a nearly decomposable chain. So traps are searched for by their flows, and an answer is given
 * only once the sweeps have found their way back to it after a shake.
 */
export class Iteration {
  sweeps = 0;
  private readonly x: Float64Array;
  traps?: Traps;
  private steps: number[] = [];
  /** The latest contraction that was measured clear of rounding noise. */
  private contraction = 0;

  constructor(
    private readonly rates: SparseMatrix,
    private readonly sweeper: Sweeper,
    start?: Float64Array,
  ) {
    this.x = start ? start.map((value) => Math.max(value, FLOOR)) : new Float64Array(rates.size).fill(1);
    scale(this.x, 1 / sumOf(this.x));
  }

  /**
   * Sweeps until the estimated error is within `target`, or until it has made `maxSweeps` in all. It can be resumed.
   * @param trapsKnown skips the shake, for a chain that is all but the same as one that has passed it.
   */
  run(target: number, maxSweeps: number, monitor: Monitor, trapsKnown = false): Solution {
    let error = Infinity;
    for (let attempt = 0; attempt < MOST_SHAKES && error === Infinity; attempt++) {
      const estimate = this.converge(target, maxSweeps, monitor);
      if (estimate === Infinity) break;
      const drift = trapsKnown ? undefined : this.shake(Math.max(10 * estimate, 10 * target, LEAST_DRIFT), monitor);
      if (drift) this.traps = Traps.alongDrift(this.rates, drift, this.traps);
      else error = estimate;
    }
    const vector = this.x.map((value) => (value < NEGLIGIBLE ? 0 : value));
    return { vector, method: this.traps ? `${this.sweeper.name} with aggregation` : this.sweeper.name, error };
  }

  /** A few sweeps. Returns the size of the last step. */
  private window(x: Float64Array): number {
    let step = 0;
    for (let i = 0; i < WINDOW; i++) step = this.sweeper.sweep(x);
    this.sweeps += WINDOW;
    scale(x, 1 / sumOf(x));
    return this.traps ? Math.max(step, this.traps.balance(x, FLOOR)) : step;
  }

  /** Returns the estimated error, or Infinity if the sweeps ran out first. */
  private converge(target: number, maxSweeps: number, monitor: Monitor): number {
    this.forget();
    let nextSearch = this.sweeps + FIRST_SEARCH;
    while (this.sweeps < maxSweeps) {
      const step = this.window(this.x);
      if (step === Infinity) break;
      const error = this.estimate(step);
      monitor({
        stage: 'Solving the steady state',
        fraction: Math.max(0, Math.log(Math.min(1, step) + target) / Math.log(target)),
      });
      if (error <= target || step <= NOISE) return error;
      const stalled = this.steps.length > 4 && step < 1e-4 && step > 0.9 * this.steps[this.steps.length - 5];
      if (this.sweeps >= nextSearch || (stalled && this.sweeps >= nextSearch / 2)) {
        const known = this.traps;
        this.searchForTraps(stalled, monitor);
        if (this.traps !== known) this.forget();
        nextSearch = 4 * this.sweeps;
      } else if (this.sweeper.adapt?.()) this.steps = [];
    }
    return Infinity;
  }

  /** By flows first. If the sweeps have stalled and that shows nothing new, a shake shows what holds them up. */
  private searchForTraps(stalled: boolean, monitor: Monitor): void {
    const found = Traps.find(this.rates, this.x);
    if (found && found.blocks > (this.traps?.blocks ?? 0)) this.traps = found;
    else if (stalled) {
      const drift = this.shake(LEAST_DRIFT, monitor);
      if (drift) this.traps = Traps.alongDrift(this.rates, drift, found);
    }
  }

  /** How the sweeps went before says nothing once the traps have changed. */
  private forget(): void {
    this.steps = [];
    this.contraction = 0;
  }

  private estimate(step: number): number {
    const { steps } = this;
    steps.push(step);
    if (step > NOISE) {
      if (steps.length < 2) return Infinity;
      const over = (windows: number): number => (step / steps[steps.length - 1 - windows]) ** (1 / (WINDOW * windows));
      const slowest = Math.max(over(1), over(Math.ceil((steps.length - 1) / 4)));
      if (slowest >= 1) return Infinity;
      this.contraction = slowest;
    }
    return (4 * Math.max(step, NOISE / 4)) / (1 - this.contraction);
  }

  /**
   * Sweeps a copy of the solution whose entries are moved at random. Returns nothing if it comes back to within
   * `tolerance`, and otherwise the ratios by which it stays off, which are constant across each trap.
   */
  private shake(tolerance: number, monitor: Monitor): Float64Array | undefined {
    const { x } = this;
    const random = seededRandom(20_261 + this.sweeps);
    const copy = x.map((value) => value * (1 + SHAKE * (2 * random() - 1)));
    for (let left = 2 * this.sweeps + FIRST_SEARCH; left > 0; left -= WINDOW) {
      monitor({ stage: 'Checking the steady state' });
      const step = this.window(copy);
      let distance = 0;
      for (let i = 0; i < x.length; i++)
        if (x[i] > 1e10 * NEGLIGIBLE) distance = Math.max(distance, Math.abs(copy[i] / x[i] - 1));
      if (distance <= tolerance) return undefined;
      if (step < STUCK * distance * Math.max(1e-3, 1 - this.contraction) || step <= NOISE || step === Infinity) break;
    }
    return copy.map((value, i) => (x[i] > 1e10 * NEGLIGIBLE ? value / x[i] : 1));
  }
}
