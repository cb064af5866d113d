import { FillPattern } from './fillPattern';
import { GaussSeidel } from './gaussSeidel';
import { eliminate } from './gth';
import { Iteration } from './iteration';
import { TINY } from './solution';
import { MatrixBuilder, scale, sumOf, type SparseMatrix } from './sparse';
import { narrow, type WideVector } from './wide';

/** An implicit method factorises once for each step size, so it can afford less than a steady state can. */
const BUDGET = 6e9;
const CACHED_ENTRIES = 4e7;
const INNER_TARGET = 1e-11;
const INNER_SWEEPS = 5000;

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

function narrowed({ mantissa, exponent }: WideVector): Float64Array {
  return mantissa.map((value, i) => {
    const entry = narrow(value, exponent[i]);
    return entry < TINY ? 0 : entry;
  });
}

/**
 * Solves y(I − hQ) = x: y is the distribution after an exponential time of mean h. The matrix is that of a chain with a
 * leak, so elimination without subtraction factorises it. Where that costs too much, y is the stationary vector of
 * the same chain restarted from x, and is found by iteration.
 */
export class Resolvent {
  /** The relative errors of the iterative solves so far, added up. */
  error = 0;
  private readonly pattern?: FillPattern;
  private readonly solvers = new Map<number, Solve>();

  constructor(private readonly rates: SparseMatrix) {
    this.pattern = FillPattern.plan(leaking(rates, 1), BUDGET, 1);
  }

  /** The operations of one factorisation and of one solve, if it is factorised. */
  get work(): { factorise: number; solve: number } | undefined {
    return this.pattern && { factorise: this.pattern.work, solve: 2 * this.pattern.columns.length };
  }

  /** x may have negative entries only if the matrix is factorised. */
  apply(x: Float64Array, h: number): Float64Array {
    if (!this.pattern) return this.iterate(x, h);
    let solve = this.solvers.get(h);
    if (!solve) {
      const [oldest] = this.solvers.keys();
      if (this.solvers.size >= Math.min(16, CACHED_ENTRIES / this.pattern.columns.length)) this.solvers.delete(oldest);
      this.solvers.set(h, (solve = this.factorise(this.pattern, h)));
    }
    return solve(x);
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

  private iterate(x: Float64Array, h: number): Float64Array {
    const rates = leaking(this.rates, h, x);
    // A start with empty states would take as many sweeps to fill them as the chain is deep.
    const start = x.includes(0) ? undefined : Float64Array.from([...x, 1]);
    const { vector, error } = new Iteration(rates, new GaussSeidel(rates, true), start).run(
      INNER_TARGET,
      INNER_SWEEPS,
      () => {},
    );
    this.error += error;
    const y = vector.slice(0, x.length);
    return scale(y, 1 / sumOf(y));
  }
}
