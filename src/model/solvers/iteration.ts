import { Traps } from './aggregation';
import { FLOOR, NEGLIGIBLE, type Pair } from './pair';
import type { Monitor, Solution } from './solution';
import type { SparseMatrix } from './sparse';

export const WINDOW = 8;
/** Steps this small are rounding. */
const NOISE = 1e-13;
const FIRST_SEARCH = 192;
/** While steps are larger than this, probability is still on its way, and no trap is what holds it up. */
const SETTLING = 0.02;
const MOST_SHAKES = 6;
const LEAST_DRIFT = 1e-9;
/** The twin is stuck once its steps could close only this share of the distance. */
const STUCK = 1e-4;

/** One way to improve approximate stationary vectors. */
export interface Sweeper {
  readonly name: string;
  readonly x: Pair;
  /** A contraction a sweep that it knows the error to have, though its steps may no longer show it. */
  readonly slowest: number;
  /** Is told that x has been changed. */
  reload(): void;
  /** Makes WINDOW sweeps. `step` is the largest relative change of an entry that is not negligible, in the last. */
  window(): { step: number; sums: [number, number] };
  /**
   * Called between windows. Returns true if the sweeps will change, so that their history no longer counts.
   * @param growth the factor by which the window changed the sum of x.
   * @param alone nothing else changes x between windows.
   */
  adapt?(growth: number, alone: boolean): boolean;
}

/**
 * Drives an iterative method for πQ = 0, Σπ = 1, and decides when it is done.
 *
 * A small step says little when steps shrink slowly, so the error is estimated as step / (1 − ρ), with the
 * contraction ρ measured over the latest quarter of the sweeps, and for every entry relative to its own size.
 * That still misses a nearly decomposable chain. So traps are searched for by their flows, and an answer is given
 * only once a twin that was shaken at random has found its way to the same vector.
 */
export class Iteration {
  sweeps = 0;
  traps?: Traps;
  private steps: number[] = [];
  /** The latest contraction that was measured clear of rounding noise. */
  private contraction = 0;
  private sum = 1;
  private growth = 1;
  private shakes = 0;

  /** @param shaken false skips the shake, for a chain that is all but the same as one that has passed it. */
  constructor(
    private readonly rates: SparseMatrix,
    private readonly sweeper: Sweeper,
    start?: Float64Array,
    shaken = true,
  ) {
    const { x } = sweeper;
    x.both.fill(1 / x.size);
    if (start) {
      x.set(0, start);
      x.set(1, start);
      x.normalise();
    }
    if (shaken) x.shake(20_261);
    sweeper.reload();
  }

  /** Sweeps until the estimated error is within `target`, or until it has made `maxSweeps` in all. It can be resumed. */
  run(target: number, maxSweeps: number, monitor: Monitor): Solution {
    const error = this.converge(target, maxSweeps, monitor);
    const vector = this.sweeper.x.get(0);
    for (let i = 0; i < vector.length; i++) vector[i] = vector[i] < NEGLIGIBLE ? 0 : vector[i] / this.sum;
    return { vector, method: this.traps ? `${this.sweeper.name} with aggregation` : this.sweeper.name, error };
  }

  /** Returns the estimated error, or Infinity if the sweeps ran out first. */
  private converge(target: number, maxSweeps: number, monitor: Monitor): number {
    const { sweeper } = this;
    let nextSearch = this.sweeps + FIRST_SEARCH;
    let patience = Infinity;
    while (this.sweeps < maxSweeps && this.shakes < MOST_SHAKES) {
      const step = this.window();
      if (!(step < Infinity)) break;
      const error = this.estimate(step);
      monitor({
        stage: 'Solving the steady state',
        fraction: step > SETTLING ? undefined : Math.min(1, Math.log(step + target / 30) / Math.log(target / 30)),
      });
      if (error <= target || step <= NOISE) {
        const distance = sweeper.x.distance();
        if (distance <= Math.max(10 * error, 10 * target, LEAST_DRIFT)) return error;
        patience = Math.min(patience, 2 * this.sweeps + FIRST_SEARCH);
        const stuck = step <= NOISE || step < STUCK * distance * Math.max(1e-3, 1 - this.contraction);
        if (!stuck && this.sweeps < patience) continue;
        this.splitAlongDrift(this.traps);
        this.shakes++;
        patience = Infinity;
        continue;
      }
      const before = (windows: number): number => this.steps[this.steps.length - 1 - windows] ?? Infinity;
      const stalled = step < 1e-4 && step > 0.9 * before(4);
      const slow = step < SETTLING && step > 0.6 * before(1);
      if ((slow && this.sweeps >= nextSearch) || (stalled && this.sweeps >= nextSearch / 2)) {
        this.searchForTraps(stalled);
        nextSearch = 4 * this.sweeps;
      } else if (sweeper.adapt?.(this.growth, !this.traps)) this.steps = [];
    }
    return Infinity;
  }

  /** A few sweeps. Returns the size of the last step. */
  private window(): number {
    const { sweeper, traps } = this;
    const { x } = sweeper;
    const swept = sweeper.window();
    let { step } = swept;
    this.sweeps += WINDOW;
    const [sum, twinSum] = swept.sums;
    if (!(sum + twinSum < Infinity)) return Infinity;
    this.growth = sum / this.sum;
    this.sum = sum;
    if (!traps && Math.min(sum, twinSum) > 0.1 && Math.max(sum, twinSum) < 10) return step;
    x.normalise();
    this.sum = 1;
    for (const lane of traps ? ([0, 1] as const) : []) {
      const vector = x.get(lane);
      step = Math.max(step, (traps as Traps).balance(vector, FLOOR));
      x.set(lane, vector);
    }
    sweeper.reload();
    return step;
  }

  /** By flows first. If the sweeps have stalled and that shows nothing new, the twin shows what holds them up. */
  private searchForTraps(stalled: boolean): void {
    const { x } = this.sweeper;
    const found = Traps.find(this.rates, x.get(0));
    if (found && found.blocks > (this.traps?.blocks ?? 0)) this.adopt(found);
    else if (stalled && x.distance() > LEAST_DRIFT) this.splitAlongDrift(found);
  }

  private splitAlongDrift(known: Traps | undefined): void {
    this.adopt(Traps.alongDrift(this.rates, this.sweeper.x.drift(), known));
  }

  /** How the sweeps went before says nothing once the traps have changed, and neither does the old shake. */
  private adopt(traps: Traps): void {
    this.traps = traps;
    this.steps = [];
    this.contraction = 0;
    this.sweeper.x.shake(20_261 + this.sweeps);
    this.sweeper.reload();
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
    return (4 * Math.max(step, NOISE / 4)) / (1 - Math.max(this.contraction, this.sweeper.slowest));
  }
}
