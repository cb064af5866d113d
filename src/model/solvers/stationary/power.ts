/** The power method for πQ = 0, which repeats π ← π(I + Q/Λ) (Stewart, 1994, chapter 3). */
import { largest, rowSums, type SparseMatrix } from '../core/sparse';
import { Stepper } from '../core/stepper';
import { FLOOR, IteratePair, NEGLIGIBLE } from './iteratePair';
import { WINDOW, type IterativeMethod } from './iterativeMethod';

/** Every state keeps at least a fifth of its probability at each step, so that a periodic chain converges too. */
const MARGIN = 1.25;

export class PowerMethod implements IterativeMethod {
  readonly name = 'power';
  readonly x: IteratePair;
  readonly slowest = 0;
  private readonly stepper: Stepper;
  private readonly next: Float64Array;

  constructor(rates: SparseMatrix) {
    this.x = new IteratePair(new Float64Array(2 * rates.size));
    this.next = new Float64Array(rates.size);
    this.stepper = new Stepper({ rates, initial: this.next }, MARGIN * largest(rowSums(rates)));
  }

  reload(): void {}

  window(): ReturnType<IterativeMethod['window']> {
    const steps = ([0, 1] as const).map((lane) => {
      const x = this.x.get(lane);
      let step = 0;
      for (let i = 0; i < WINDOW; i++) step = this.sweep(x);
      this.x.set(lane, x);
      return step;
    });
    return { step: Math.max(...steps), sums: this.x.sums() };
  }

  private sweep(x: Float64Array): number {
    const { next, stepper } = this;
    stepper.step(x, next);
    let most = 0;
    for (let i = 0; i < x.length; i++) {
      // A slow state moves only a sliver of its imbalance at each step, and may not move at all in a double.
      const [inflow, outflow] = [stepper.inflow(x, i), x[i] * stepper.leave[i]];
      if (Math.max(x[i], next[i]) > NEGLIGIBLE)
        most = Math.max(most, Math.abs(inflow - outflow) / Math.max(inflow, outflow));
    }
    for (let i = 0; i < x.length; i++) x[i] = Math.max(FLOOR, next[i]);
    return most;
  }
}
