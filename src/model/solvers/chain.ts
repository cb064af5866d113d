import { MatrixBuilder, type SparseMatrix } from './sparse';

/**
 * A Markov chain. The diagonal of Q is never stored: it is minus the sum of the row. Read that way, a DTMC's `rates`
 * are P − I, which has the same classes, long-run distribution and absorption times.
 */
export interface Chain {
  /** The off-diagonal rates of a CTMC, or probabilities of a DTMC. All are above zero. */
  rates: SparseMatrix;
  initial: Float64Array;
  /** The diagonal of P. Only a DTMC has it. */
  stay?: Float64Array;
}

/** The matrix among some states, which must lead only to each other. `indexOf` gives each one's place in `states`. */
export function submatrix(
  { rowStart, columns, values }: SparseMatrix,
  states: Int32Array,
  indexOf: Int32Array,
): SparseMatrix {
  const builder = new MatrixBuilder(states.length);
  for (const state of states) {
    for (let e = rowStart[state]; e < rowStart[state + 1]; e++) builder.add(indexOf[columns[e]], values[e]);
    builder.endRow();
  }
  return builder.build();
}

/** 1 for each state that a path from a state with some weight can enter. */
export function reachable({ size, rowStart, columns }: SparseMatrix, from: ArrayLike<number>): Uint8Array {
  const seen = new Uint8Array(size);
  const queue = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) if (from[i] > 0) seen[(queue[count++] = i)] = 1;
  for (let head = 0; head < count; head++) {
    const state = queue[head];
    for (let e = rowStart[state]; e < rowStart[state + 1]; e++)
      if (!seen[columns[e]]) seen[(queue[count++] = columns[e])] = 1;
  }
  return seen;
}
