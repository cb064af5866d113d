/**
 * The product x e^(At), for a matrix A that has no negative entry off its diagonal. A small exponential is worked out
 * once, by scaling and squaring. A large one is applied by uniformization each time.
 */
import { poissonWeights } from '../core/poisson';
import { TINY } from '../core/solution';
import { largest, type SparseMatrix } from '../core/sparse';

const CUT = 1e-18;
const MAX_DENSE = 700;

/** Counts operations, and throws when there have been too many. */
export type Charge = (work: number) => void;

export class MatrixExponential {
  private readonly size: number;
  private readonly rate: number;
  private readonly scratch: Float64Array[];
  /** The operations that one use takes. */
  readonly cost: number;
  private readonly dense: boolean;
  private matrix?: Float64Array;
  private weights?: Float64Array;

  /** @param gains A off its diagonal. @param losses minus its diagonal. */
  constructor(
    private readonly gains: SparseMatrix,
    private readonly losses: Float64Array,
    private readonly time: number,
    private readonly charge: Charge,
  ) {
    const size = (this.size = losses.length);
    this.rate = time === 0 ? 1 : largest(losses) + 0.5 / time;
    this.scratch = [new Float64Array(size), new Float64Array(size)];
    const ticks = this.rate * time;
    const sparseCost = (ticks + 9 * Math.sqrt(ticks) + 10) * (gains.columns.length + 2 * size);
    this.dense = size <= MAX_DENSE && size ** 2 < 2 * sparseCost;
    this.cost = 20 + (this.dense ? size ** 2 / 2 : sparseCost);
  }

  /** Changes x in place. */
  apply(x: Float64Array): void {
    this.charge(this.cost);
    if (!this.dense) return this.uniformized(x, (this.weights ??= this.weightsFor(this.time)));
    const { size } = this;
    const matrix = (this.matrix ??= this.squared());
    const sum = this.scratch[0];
    for (let j = 0; j < size; j++) sum[j] = 0;
    for (let i = 0; i < size; i++) {
      const share = x[i];
      if (Math.abs(share) > 1e-200) for (let j = 0, at = i * size; j < size; j++) sum[j] += share * matrix[at++];
    }
    for (let j = 0; j < size; j++) x[j] = sum[j];
  }

  private weightsFor(time: number): Float64Array {
    const { first, weights, beyond } = poissonWeights(this.rate * time);
    const count = 1 + beyond.findIndex((tail) => tail < CUT);
    const all = new Float64Array(first + count);
    all.set(weights.subarray(0, count), first);
    return all;
  }

  private uniformized(x: Float64Array, weights: Float64Array): void {
    const { size, rate, losses } = this;
    const { rowStart, columns, values } = this.gains;
    let [now, next] = this.scratch;
    now.set(x);
    next.fill(0);
    x.fill(0);
    for (const weight of weights) {
      for (let i = 0; i < size; i++) {
        const share = now[i] / rate;
        now[i] = 0;
        if (Math.abs(share) < TINY) continue;
        x[i] += weight * share * rate;
        next[i] += share * (rate - losses[i]);
        for (let e = rowStart[i]; e < rowStart[i + 1]; e++) next[columns[e]] += share * values[e];
      }
      [now, next] = [next, now];
    }
  }

  private squared(): Float64Array {
    const { size } = this;
    const squarings = Math.max(0, Math.ceil(Math.log2((this.rate * this.time) / size)));
    const weights = this.weightsFor(this.time / 2 ** squarings);
    this.charge((size * weights.length * (size + this.gains.columns.length)) / 2 + (squarings * size ** 3) / 3);
    let matrix = new Float64Array(size * size);
    for (let i = 0; i < size; i++)
      this.uniformized(matrix.subarray(i * size, (i + 1) * size).fill(1, i, i + 1), weights);
    for (let s = 0; s < squarings; s++) {
      const square = new Float64Array(size * size);
      for (let at = 0; at < size * size; at++) {
        const [share, k] = [matrix[at], at % size];
        if (share > 1e-150) for (let j = 0; j < size; j++) square[at - k + j] += share * matrix[k * size + j];
      }
      matrix = square;
    }
    return matrix;
  }
}
