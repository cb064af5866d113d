import { FLOOR, NEGLIGIBLE, type Sweeper } from './iteration';
import { rowSums, transposed, type SparseMatrix } from './sparse';

/** Gauss-Seidel can cycle for ever on an unlucky order of states. Any ω below 1 converges. */
const DAMPED = 0.9;

/**
 * Gauss-Seidel sweeps for πQ = 0: each πᵢ in turn becomes its inflow over its exit rate.
 * With `overRelax` it is SOR, and ω rises for as long as that makes the sweeps converge faster.
 */
export class GaussSeidel implements Sweeper {
  readonly name: string;
  private readonly inflows: SparseMatrix;
  private omega = 1;
  private rising: boolean;
  /** The total change of the latest sweep, and of the last sweep of each window since ω was set. */
  private change = 0;
  private changes: number[] = [];
  /** The same for the largest relative change, which shows when improbable states fail to settle. */
  private step = 0;
  private steps: number[] = [];
  private bestContraction = 1;

  constructor(rates: SparseMatrix, overRelax: boolean) {
    this.name = overRelax ? 'sor' : 'gauss-seidel';
    this.rising = overRelax;
    this.inflows = transposed(rates);
    const { rowStart, values } = this.inflows;
    rowSums(rates).forEach((exitRate, i) => {
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) values[e] /= exitRate;
    });
  }

  sweep(x: Float64Array): number {
    const { size, rowStart, columns, values } = this.inflows;
    const { omega } = this;
    let largest = 0;
    let total = 0;
    for (let i = 0, e = 0; i < size; i++) {
      let balanced = 0;
      for (const end = rowStart[i + 1]; e < end; e++) balanced += values[e] * x[columns[e]];
      const old = x[i];
      const relaxed = old + omega * (balanced - old);
      // Overshooting must not cross zero, and far from balance it only does harm.
      const next = balanced < 0.5 * old && omega >= 1 ? balanced : relaxed;
      x[i] = next < FLOOR ? FLOOR : next;
      const change = Math.abs(next - old);
      total += change;
      if (change > largest * next && (next > NEGLIGIBLE || old > NEGLIGIBLE)) largest = change / Math.max(next, old);
    }
    this.change = total;
    return (this.step = largest);
  }

  adapt(): boolean {
    const { changes, steps } = this;
    changes.push(this.change);
    steps.push(this.step);
    if (this.omega > 1.05 && steps.length >= 4 && this.step < 1e-3 && this.step > 0.9 * steps[steps.length - 4]) {
      this.rising = false;
      return this.relax(Math.max(1, this.omega - 0.2));
    }
    if (changes.length < 3 || this.change < 1e-13) return false;
    const contraction = this.change / changes[changes.length - 2];
    if (this.rising && contraction < this.bestContraction && this.omega < 1.85) {
      this.bestContraction = contraction;
      return this.change > 1e-7 && this.relax(this.omega + 0.1);
    }
    if (this.rising) {
      this.rising = false;
      return this.omega > 1 && this.relax(Math.max(1, this.omega - 0.1));
    }
    const stalled = changes.length >= 8 && this.change > 0.999 * changes[changes.length >> 1];
    return stalled && this.omega > DAMPED && this.relax(this.omega > 1.05 ? Math.max(1, this.omega - 0.2) : DAMPED);
  }

  private relax(omega: number): true {
    this.omega = omega;
    this.changes = [];
    this.steps = [];
    return true;
  }
}
