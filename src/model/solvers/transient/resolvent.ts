/**
 * The resolvent of a generator, which implicit methods need: it solves y(I − hQ) = x. Then y is the distribution after
 * an exponential time of mean h.
 *
 * The matrix is that of a chain with one more, absorbing state, so the GTH algorithm factorises it without subtraction.
 * Where that costs too much, y is the stationary vector of the same chain restarted from x, and is found by iteration.
 */
import { TINY } from '../core/solution';
import { MatrixBuilder, scale, sumOf, type SparseMatrix } from '../core/sparse';
import { toDouble, type ExtendedRangeVector } from '../elimination/extendedRange';
import { FillPattern } from '../elimination/fillPattern';
import { eliminate } from '../elimination/gth';
import type { NcdPartition } from '../stationary/aggregation';
import { withGaussSeidel } from '../stationary/gaussSeidel';
import { Iteration } from '../stationary/iteration';

const CACHED_ENTRIES = 4e7;
const INNER_TARGET = 1e-10;
const MAX_INNER_ITERATIONS = 5000;
const TYPICAL_SWEEPS = 100;

interface Step {
  next: Float64Array;
  /** The operations that it took. */
  work: number;
  /** Its relative error, if it was solved by iteration. */
  error?: number;
}

type Solve = (x: Float64Array) => Float64Array;

/** The chain that runs at h times the speed and leaks to a new last state at rate 1, which leads to `restart`. */
function leaking({ size, rowStart, columns, values }: SparseMatrix, h: number, restart?: Float64Array): SparseMatrix {
  const builder = new MatrixBuilder(size + 1, columns.length + size);
  for (let i = 0; i < size; i++) {
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) builder.add(columns[e], h * values[e]);
    builder.add(size, 1);
    builder.endRow();
  }
  restart?.forEach((weight, i) => builder.add(i, weight));
  builder.endRow();
  return builder.build();
}

function narrowed({ mantissa, exponent }: ExtendedRangeVector): Float64Array {
  return mantissa.map((value, i) => {
    const entry = toDouble(value, exponent[i]);
    return entry < TINY ? 0 : entry;
  });
}

export class Resolvent {
  private readonly pattern?: FillPattern;
  private readonly solvers = new Map<number, Solve>();

  /** What the latest iterative solve found out. */
  private last?: { h: number; partition?: NcdPartition };

  /** @param budget the most operations that a factorisation may take. */
  constructor(
    private readonly rates: SparseMatrix,
    budget: number,
  ) {
    this.pattern = FillPattern.plan(leaking(rates, 1), budget, 1);
  }

  get factorised(): boolean {
    return this.pattern !== undefined;
  }

  /** The operations that a typical integration takes: a factorisation for each size of step, and many solves. */
  typicalWork(times: number): number {
    const solve = this.pattern ? 2 * this.pattern.columns.length : TYPICAL_SWEEPS * this.rates.columns.length;
    return 10 * (this.pattern?.work ?? 0) + (500 + 20 * times) * solve;
  }

  /** x may have negative entries only if the matrix is factorised. */
  apply(x: Float64Array, h: number): Step {
    if (!this.pattern) return this.iterate(x, h);
    let solve = this.solvers.get(h);
    const work = 2 * this.pattern.columns.length + (solve ? 0 : this.pattern.work);
    if (!solve) {
      const [oldest] = this.solvers.keys();
      if (this.solvers.size >= Math.min(16, CACHED_ENTRIES / this.pattern.columns.length)) this.solvers.delete(oldest);
      this.solvers.set(h, (solve = this.factorise(this.pattern, h)));
    }
    return { next: solve(x), work };
  }

  private factorise(pattern: FillPattern, h: number): Solve {
    const { rowStart, columns, order } = pattern;
    const { size } = this.rates;
    const factors = eliminate(leaking(this.rates, h), pattern, () => {});
    const [onward, back, exitRate] = [factors.onward, factors.back, factors.exitRate].map(narrowed);
    const z = new Float64Array(size + 1);
    return (x) => {
      for (let k = 0; k < size; k++) z[k] = x[order[k]];
      for (let k = 0; k < size; k++) {
        const mass = z[k];
        if (Math.abs(mass) > TINY)
          for (let p = rowStart[k]; p < rowStart[k + 1]; p++) z[columns[p]] += mass * onward[p];
      }
      z[size] = 0;
      const y = new Float64Array(size);
      for (let k = size - 1; k >= 0; k--) {
        let inflow = z[k];
        for (let p = rowStart[k]; p < rowStart[k + 1]; p++) inflow += z[columns[p]] * back[p];
        const value = inflow / exitRate[k];
        y[order[k]] = z[k] = Math.abs(value) < TINY ? 0 : value;
      }
      return y;
    };
  }

  private iterate(x: Float64Array, h: number): Step {
    const rates = leaking(this.rates, h, x);
    const start = new Float64Array(rates.size).fill(1);
    // A start with empty states would take as many iterations to fill them as the chain is deep.
    if (x.filter((value) => value > 0).length > x.length / 2) start.set(x);
    const { vector, error, iterations } = withGaussSeidel(rates, true, (iterativeMethod) => {
      const iteration = new Iteration(rates, iterativeMethod, start, this.last?.h !== h);
      iteration.partition = this.last?.partition?.on(rates);
      const solution = iteration.run(INNER_TARGET, MAX_INNER_ITERATIONS, () => {});
      this.last = { h, partition: iteration.partition };
      return { ...solution, iterations: iteration.iterations };
    });
    const y = vector.slice(0, x.length);
    return {
      next: scale(y, sumOf(x) / sumOf(y)),
      error,
      work: (iterations + TYPICAL_SWEEPS) * rates.columns.length,
    };
  }
}
