import { depthInOrder } from './searchOrder';
import { indicesWhere, MatrixBuilder, type SparseMatrix, type Structure } from './sparse';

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
export function reachable(matrix: Structure, from: ArrayLike<number>): Uint8Array {
  const { size, rowStart, columns } = matrix;
  const seen = new Uint8Array(size);
  if (from[0] > 0 && depthInOrder(matrix) > 0) return seen.fill(1);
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

/** The chain on the states that it can reach. `states` gives their old numbers, and `indexOf` their new ones or -1. */
export function reachablePart(whole: Chain): { chain: Chain; states: Int32Array; indexOf: Int32Array } {
  const reached = reachable(whole.rates, whole.initial);
  const states = indicesWhere(reached.length, (state) => reached[state] === 1);
  if (states.length === reached.length) return { chain: whole, states, indexOf: states };
  const indexOf = new Int32Array(reached.length).fill(-1);
  states.forEach((state, i) => (indexOf[state] = i));
  const part = (vector: Float64Array): Float64Array => Float64Array.from(states, (state) => vector[state]);
  return {
    chain: {
      rates: submatrix(whole.rates, states, indexOf),
      initial: part(whole.initial),
      stay: whole.stay && part(whole.stay),
    },
    states,
    indexOf,
  };
}

/** The chain with every state absorbing in which `condition` is not 0. */
export function stopped({ rates, initial, stay }: Chain, condition: Float64Array): Chain {
  const builder = new MatrixBuilder(rates.size, rates.columns.length);
  for (let i = 0; i < rates.size; i++) {
    for (let e = rates.rowStart[i]; condition[i] === 0 && e < rates.rowStart[i + 1]; e++)
      builder.add(rates.columns[e], rates.values[e]);
    builder.endRow();
  }
  return {
    rates: builder.build(),
    initial,
    stay: stay?.map((probability, i) => (condition[i] === 0 ? probability : 1)),
  };
}
