/** One step of the uniformized chain, x ← x(I + Q/Λ), in plain JavaScript (Jensen, 1953). */
import type { Chain } from './chain';
import { TINY } from './solution';
import { largest, rowSums, transposed, type SparseMatrix } from './sparse';

const fastest = new WeakMap<SparseMatrix, number>();

/** The rate Λ of a clock at whose ticks a CTMC makes all its jumps. It is 1 for a DTMC. */
export function clockRate({ rates, stay }: Chain): number {
  if (stay) return 1;
  if (!fastest.has(rates)) fastest.set(rates, largest(rowSums(rates)));
  // The margin keeps each 1 − q/Λ well above zero, so that it loses no digits and the steps cannot be periodic.
  return 1.02 * (fastest.get(rates) ?? 0) || 1;
}

/** One step of a DTMC, or of a CTMC's uniformized chain P = I + Q/Λ. */
export class Stepper {
  private readonly inflows: SparseMatrix;
  readonly stay: Float64Array;
  /** The chance of leaving each state at a step. */
  readonly leave: Float64Array;

  constructor(
    chain: Chain,
    readonly rate = clockRate(chain),
  ) {
    this.inflows = transposed(chain.rates);
    const { values } = this.inflows;
    for (let e = 0; e < values.length; e++) values[e] /= rate;
    this.leave = rowSums(chain.rates).map((exitRate) => exitRate / rate);
    this.stay = chain.stay ?? this.leave.map((chance) => 1 - chance);
  }

  /** What enters state i from the others at a step. */
  inflow(x: Float64Array, i: number): number {
    const { rowStart, columns, values } = this.inflows;
    let sum = 0;
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) sum += values[e] * x[columns[e]];
    return sum;
  }

  /** Sets `next` to xP. */
  step(x: Float64Array, next: Float64Array): void {
    const { size, rowStart, columns, values } = this.inflows;
    const { stay } = this;
    for (let i = 0, e = 0; i < size; i++) {
      let sum = stay[i] * x[i];
      for (const end = rowStart[i + 1]; e < end; e++) sum += values[e] * x[columns[e]];
      next[i] = sum < TINY ? 0 : sum;
    }
  }
}
