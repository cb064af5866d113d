import type { Chain } from './chain';
import { TINY } from './solution';
import { largest, rowSums, transposed, type SparseMatrix } from './sparse';

/** The rate Λ of a clock at whose ticks a CTMC makes all its jumps. It is 1 for a DTMC. */
export function clockRate({ rates, stay }: Chain): number {
  // The margin keeps each 1 − q/Λ well above zero, so that it loses no digits and the steps cannot be periodic.
  return stay ? 1 : 1.02 * largest(rowSums(rates)) || 1;
}

/** One step of a DTMC, or of a CTMC's uniformized chain P = I + Q/Λ. */
export class Stepper {
  private readonly inflows: SparseMatrix;
  readonly stay: Float64Array;

  constructor(
    chain: Chain,
    readonly rate = clockRate(chain),
  ) {
    this.inflows = transposed(chain.rates);
    const { values } = this.inflows;
    for (let e = 0; e < values.length; e++) values[e] /= rate;
    this.stay = chain.stay ?? rowSums(chain.rates).map((exitRate) => 1 - exitRate / rate);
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
