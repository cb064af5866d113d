import { roundStep } from '../base/numbers';

const MAX_KEPT = 400_000;
const BINS = 30;
/** The bins leave out this share of each tail. */
const TAIL = 0.002;

export interface Bins {
  /** One more than the shares. */
  edges: number[];
  /** Of all paths. */
  shares: number[];
  paths: number;
  /** The shares of the paths outside the bins, and of those with no finite value. */
  outside: number;
  never: number;
}

export class Histogram {
  private readonly values = new Float64Array(MAX_KEPT);
  private count = 0;

  add(value: number): void {
    if (this.count < MAX_KEPT) this.values[this.count++] = value;
  }

  /** Whether it has the paths that fix a share to within this, at 95%, or all that it keeps. */
  isPrecise(precision: number): boolean {
    return this.count >= Math.min(MAX_KEPT, 4 / precision ** 2);
  }

  bins(): Bins | undefined {
    const { count } = this;
    const sorted = this.values.subarray(0, count).filter(Number.isFinite).sort();
    if (sorted.length === 0) return undefined;
    const cut = Math.floor(TAIL * sorted.length);
    const [low, high] = [sorted[cut], sorted[sorted.length - 1 - cut]];
    const step = roundStep(
      (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1) / BINS,
      sorted.every(Number.isInteger),
    );
    // A value on an edge but for rounding belongs to the bin that it opens.
    const binOf = (value: number): number => Math.floor(value / step + 1e-7);
    const first = binOf(low);
    const counts = Array<number>(binOf(high) - first + 1).fill(0);
    let outside = 0;
    for (const value of sorted) {
      if (counts[binOf(value) - first] === undefined) outside++;
      else counts[binOf(value) - first]++;
    }
    return {
      edges: Array.from({ length: counts.length + 1 }, (_, i) => Number(((first + i) * step).toPrecision(14))),
      shares: counts.map((inside) => inside / count),
      paths: count,
      outside: outside / count,
      never: 1 - sorted.length / count,
    };
  }
}
