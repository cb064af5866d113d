/**
 * The Gauss-Seidel method and successive over-relaxation (SOR) for πQ = 0 (Stewart, 1994, chapter 3). Each πᵢ in turn
 * becomes (1 − ω) πᵢ + ω Σⱼ πⱼ q_ji / qᵢ, where qᵢ is its exit rate. The states are taken in the direction that most of
 * the flow takes.
 *
 * The rules that tune ω are our own. If a share b of the flow runs against that direction, an error that alternates in
 * sign is sure to shrink only while ω < 2/(2 − b), so ω starts just below that. It rises while the steps are smooth and
 * slow, and falls when they oscillate. When they shrink by a steady factor λ in a steady direction, the rest of that
 * geometric series, λ/(1 − λ) times the step, is added at once (Aitken's extrapolation).
 *
 * The constants here affect only the speed. Whether a result is accurate is decided in iteration.ts.
 */
import type { SparseMatrix } from '../core/sparse';
import type { Patterns } from '../wasm/patterns';
import { withRows, type Rows } from '../wasm/rows';
import { FLOOR, IteratePair, NEGLIGIBLE } from './iteratePair';
import { WINDOW, type IterativeMethod } from './iterativeMethod';
import { Trend } from './trend';

/** Gauss-Seidel can cycle for ever on an unlucky order of states. Any ω below 1 converges. */
const DAMPED = 0.9;
/** SOR cannot converge with an ω of 2 or more. */
const MAX_OMEGA = 1.9;
/** ω starts at this share of the way from 1 to its bound 2/(2 − b). */
const FIRST_OMEGA_SHARE = 0.9;
/** A rise adds a constant and a share of ω − 1. A fall keeps a share of ω − 1, and goes back to 1 from close by. */
const RISE = { constant: 0.005, share: 0.15 };
const FALL = { kept: 0.7, toOneBelow: 1.03 };
/** A smaller change of ω than this is not worth losing the history of the steps. */
const MIN_OMEGA_CHANGE = 0.01;
/** The direction is reversed if more than this share of the flow runs against it. The margin over a half prevents dithering. */
const REVERSING_SHARE = 0.55;
/** While steps are larger than these, the flows may still be far from their limit: in the second window, and later. */
const LARGE_STEP = { second: 0.5, later: 0.1 };
/** Steps are smooth if two in a row have at least this cosine, and a window changes the sum of x by less than this share. */
const SMOOTH = { cosine: 0.9, growth: 0.05 };
/** A step that is above these shares of an earlier one shows slow, poor, or no progress. */
const PROGRESS = { slow: 0.6, poor: 0.9, none: 0.999 };
/** Aitken's extrapolation needs steps in one direction. It gains little below the least ratio, and is unsafe above the greatest. */
const AITKEN = { cosine: 0.99, minRatio: 0.5, maxRatio: 0.995, maxWasted: 3 };
/** An extrapolation goes at most this many steps ahead. */
const MAX_AITKEN_STEP = 30;

/**
 * Takes the longest mean stay as the unit of time, so that no flow is smaller than its probability. It also inverts the
 * exit rates.
 */
function rescaleTime({ table, starts }: Patterns): void {
  const exits = starts.slice(0, -1).map((start) => table[start]);
  const unit = Math.max(
    exits.reduce((a, b) => Math.min(a, b)),
    exits.reduce((a, b) => Math.max(a, b)) / 1e300,
  );
  for (let k = 0; k < table.length; k++) table[k] /= unit;
  exits.forEach((exitRate, p) => (table[starts[p]] = unit / exitRate));
}

/** With `overRelax` it is SOR. Without it, ω stays at 1 unless the iteration cycles. */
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

  /** Returns the share of the flow that runs against the direction of the iteration. */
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
    const due = (++this.windows === 2 && step > LARGE_STEP.second) || Math.log2(this.windows) % 2 === 0;
    if (due && !this.tuned && (step > LARGE_STEP.later || this.windows === 1) && this.followFlow()) return true;

    const { cosine, ratio } = this.trend.read();
    const smooth = cosine > SMOOTH.cosine && Math.abs(growth - 1) < SMOOTH.growth;
    if (omega > 1 && !smooth && step > PROGRESS.poor * before(2)) return this.fall();
    const isStuck = step > PROGRESS.none * before(steps.length >> 1);
    // An oscillation among a few states escapes the sample, but then the steps stay large for ever.
    if (omega > 1 && steps.length > 16 * this.patience && isStuck) return this.fall();
    if (omega === 1 && steps.length >= 8 && cosine < SMOOTH.cosine && isStuck) return this.setOmega(DAMPED);
    if (!this.overRelax) return false;
    if (
      smooth &&
      omega >= 1 &&
      omega < MAX_OMEGA &&
      steps.length >= this.patience &&
      step > PROGRESS.slow * before(1)
    ) {
      this.tuned = true;
      return this.setOmega(Math.min(MAX_OMEGA, omega + RISE.constant + RISE.share * (omega - 1)));
    }
    const isGeometric = cosine > AITKEN.cosine && ratio > AITKEN.minRatio && ratio < AITKEN.maxRatio;
    if (alone && isGeometric && step < LARGE_STEP.later && this.aitkenStepsWasted < AITKEN.maxWasted) {
      this.aitkenStep = Math.min(MAX_AITKEN_STEP, ratio / (1 - ratio));
      this.slowest = Math.max(this.slowest, ratio);
    }
    return false;
  }

  private followFlow(): boolean {
    let against = this.reload();
    const turned = against > REVERSING_SHARE;
    if (turned) {
      this.backwards = !this.backwards;
      against = this.reload();
    }
    const omega = this.overRelax ? 1 + FIRST_OMEGA_SHARE * (2 / (2 - against) - 1) : this.omega;
    return (turned || Math.abs(omega - this.omega) > MIN_OMEGA_CHANGE) && this.setOmega(omega);
  }

  private fall(): true {
    this.tuned = true;
    this.patience *= 2;
    return this.setOmega(this.omega < FALL.toOneBelow ? 1 : 1 + FALL.kept * (this.omega - 1));
  }

  private setOmega(omega: number): true {
    this.omega = omega;
    this.steps = [];
    return true;
  }
}

/** Calls `work` with the method for an irreducible chain. The method's memory is released when `work` returns. */
export function withGaussSeidel<T>(
  rates: SparseMatrix,
  overRelax: boolean,
  work: (iterativeMethod: IterativeMethod) => T,
): T {
  const lengths = [2 * rates.size, 2 * rates.size];
  return withRows(rates, { lengths, prepare: rescaleTime }, (rows) => work(new GaussSeidel(rows, overRelax)));
}
