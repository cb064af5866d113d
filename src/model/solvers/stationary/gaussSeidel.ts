import type { SparseMatrix } from '../core/sparse';
import type { Patterns } from '../wasm/patterns';
import { withRows, type Rows } from '../wasm/rows';
import { FLOOR, IteratePair, NEGLIGIBLE } from './iteratePair';
import { WINDOW, type IterativeMethod } from './iterativeMethod';
import { Trend } from './trend';

/** Gauss-Seidel can cycle for ever on an unlucky order of states. Any ω below 1 converges. */
const DAMPED = 0.9;
const MAX_OMEGA = 1.9;
const MAX_AITKEN_STEP = 30;

/** Counts time in the longest stay, so that no flow is smaller than its probability, and inverts the exit rates. */
function inFlows({ table, starts }: Patterns): void {
  const exits = starts.slice(0, -1).map((start) => table[start]);
  const unit = Math.max(
    exits.reduce((a, b) => Math.min(a, b)),
    exits.reduce((a, b) => Math.max(a, b)) / 1e300,
  );
  for (let k = 0; k < table.length; k++) table[k] /= unit;
  exits.forEach((exitRate, p) => (table[starts[p]] = unit / exitRate));
}

/**
 * Gauss-Seidel sweeps for πQ = 0: each πᵢ in turn becomes its inflow over its exit rate. They run in the direction
 * that most of the flow takes.
 *
 * With `overRelax` it is SOR. If a share b of the flow runs against the sweep, an error that alternates from sweep to
 * sweep is sure to shrink only while ω < 2/(2 − b), so ω starts just below that. It then rises while the steps are
 * smooth and slow, and falls when they swing. When they shrink by a steady factor λ in a steady direction, the rest of
 * that geometric series, λ/(1 − λ) times the step, is taken in one leap (Aitken's extrapolation).
 */
class GaussSeidel implements IterativeMethod {
  readonly name: string;
  readonly x: IteratePair;
  slowest = 0;
  private readonly trend: Trend;
  private backwards = false;
  private omega = 1;
  private aitkenStep = 0;
  private aitkenStepsWasted = 0;
  /** The last step of each window since ω was set. */
  private steps: number[] = [];
  private windows = 0;
  /** The windows for which ω must have held before it rises. Each fall doubles it. */
  private patience = 3;
  private tuned = false;

  constructor(
    private readonly rows: Rows,
    private readonly overRelax: boolean,
  ) {
    this.name = overRelax ? 'sor' : 'gauss-seidel';
    this.x = new IteratePair(rows.vectors[0]);
    this.trend = new Trend(this.x);
  }

  /** Returns the share of the flow that runs against the sweep. */
  reload(): number {
    const { kernel, vectors } = this.rows;
    return kernel.prime(vectors[0].byteOffset, vectors[1].byteOffset, this.backwards);
  }

  forget(): void {
    this.steps = [];
  }

  window(): ReturnType<IterativeMethod['window']> {
    const { kernel, vectors } = this.rows;
    const [x, inflow] = vectors.map(({ byteOffset }) => byteOffset);
    let step = 0;
    for (let i = 0; i < WINDOW; i++) {
      const aitkenStep = i === 0 ? this.aitkenStep : 0;
      step = kernel.relax(x, inflow, this.backwards, this.omega, aitkenStep, FLOOR, NEGLIGIBLE, i === WINDOW - 1);
      if (aitkenStep > 0) this.reload();
      if (i >= WINDOW - 3) this.trend.record();
    }
    if (this.aitkenStep > 0 && step > this.steps[this.steps.length - 1]) this.aitkenStepsWasted++;
    this.aitkenStep = 0;
    this.steps.push(step);
    return { step, sums: [kernel.firstSum.value, kernel.secondSum.value] };
  }

  adapt(growth: number, alone: boolean): boolean {
    const { steps, omega } = this;
    const step = steps[steps.length - 1];
    const before = (windows: number): number => steps[steps.length - 1 - windows] ?? Infinity;
    // The flows are looked at after 1, 2, 4, 16, 64, … windows, for as long as they may still be far from their limit.
    const due = (++this.windows === 2 && step > 0.5) || Math.log2(this.windows) % 2 === 0;
    if (due && !this.tuned && (step > 0.1 || this.windows === 1) && this.followFlow()) return true;

    const { cosine, ratio } = this.trend.read();
    const smooth = cosine > 0.9 && Math.abs(growth - 1) < 0.05;
    if (omega > 1 && !smooth && step > 0.9 * before(2)) return this.fall();
    // A swing among a few states escapes the sample, but then the steps stay large for ever.
    if (omega > 1 && steps.length > 16 * this.patience && step > 0.999 * before(steps.length >> 1)) return this.fall();
    if (omega === 1 && steps.length >= 8 && cosine < 0.9 && step > 0.999 * before(steps.length >> 1))
      return this.relax(DAMPED);
    if (!this.overRelax) return false;
    if (smooth && omega >= 1 && omega < MAX_OMEGA && steps.length >= this.patience && step > 0.6 * before(1)) {
      this.tuned = true;
      return this.relax(Math.min(MAX_OMEGA, omega + 0.005 + 0.15 * (omega - 1)));
    }
    if (alone && cosine > 0.99 && ratio > 0.5 && ratio < 0.995 && step < 0.1 && this.aitkenStepsWasted < 3) {
      this.aitkenStep = Math.min(MAX_AITKEN_STEP, ratio / (1 - ratio));
      this.slowest = Math.max(this.slowest, ratio);
    }
    return false;
  }

  private followFlow(): boolean {
    let against = this.reload();
    const turned = against > 0.55;
    if (turned) {
      this.backwards = !this.backwards;
      against = this.reload();
    }
    const omega = this.overRelax ? 1 + 0.9 * (2 / (2 - against) - 1) : this.omega;
    return (turned || Math.abs(omega - this.omega) > 0.01) && this.relax(omega);
  }

  private fall(): true {
    this.tuned = true;
    this.patience *= 2;
    return this.relax(this.omega < 1.03 ? 1 : 1 + 0.7 * (this.omega - 1));
  }

  private relax(omega: number): true {
    this.omega = omega;
    this.steps = [];
    return true;
  }
}

/** Lends Gauss-Seidel sweeps over an irreducible chain to some work. */
export function withGaussSeidel<T>(
  rates: SparseMatrix,
  overRelax: boolean,
  work: (iterativeMethod: IterativeMethod) => T,
): T {
  const lengths = [2 * rates.size, 2 * rates.size];
  return withRows(rates, { lengths, prepare: inFlows }, (rows) => work(new GaussSeidel(rows, overRelax)));
}
