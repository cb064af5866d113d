/**
 * Absorption probabilities, and the mean time τ in each transient state, which solves τ Q_TT = −π(0) on the transient
 * states T.
 *
 * Each closed class becomes one state, from which the chain starts afresh at rate 1. That chain is irreducible. By the
 * renewal-reward theorem its stationary vector, scaled so that those states sum to 1, holds the mean times and the
 * absorption probabilities. So any stationary method solves the problem, with its own guarantees.
 */
import { reachable, type Chain } from '../core/chain';
import type { Classes } from '../core/classes';
import type { SolverOptions } from '../core/solution';
import { indicesWhere, MatrixBuilder } from '../core/sparse';
import { stationary } from './stationary';

export interface Absorption {
  /** The mean time, or number of steps, in each transient state; 0 in the others. */
  timeIn: Float64Array;
  /** With general delays: the mean number of times that a delay ends in each of them. */
  firings?: Float64Array;
  /** The probability of ending in each closed class. */
  endsIn: Float64Array;
  /** 1 for each state that the chain can reach. */
  reached: Uint8Array;
  method: string;
  /** An estimate of the largest relative error. */
  error: number;
}

/** What happens before a chain enters a closed class. */
export function absorption({ rates, initial }: Chain, { classOf, count }: Classes, options: SolverOptions): Absorption {
  const reached = reachable(rates, initial);
  const transient = indicesWhere(rates.size, (i) => reached[i] === 1 && classOf[i] < 0);
  const timeIn = new Float64Array(rates.size);
  const endsIn = new Float64Array(count);
  if (transient.length === 0) {
    initial.forEach((probability, i) => probability > 0 && (endsIn[classOf[i]] += probability));
    return { timeIn, endsIn, reached, method: '', error: 0 };
  }

  // The transient states come first, then one state that starts the chain, then the closed classes.
  const restart = transient.length;
  const indexOf = new Int32Array(rates.size);
  const classIndex = new Int32Array(count);
  let size = restart + 1;
  transient.forEach((state, i) => (indexOf[state] = i));
  for (let i = 0; i < rates.size; i++)
    if (reached[i] && classOf[i] >= 0) indexOf[i] = classIndex[classOf[i]] ||= size++;

  const builder = new MatrixBuilder(size, rates.columns.length);
  for (const state of transient) {
    for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
      builder.add(indexOf[rates.columns[e]], rates.values[e]);
    builder.endRow();
  }
  initial.forEach((probability, i) => builder.add(indexOf[i], probability));
  builder.endRow();
  for (let i = restart + 1; i < size; i++) {
    builder.add(restart, 1);
    builder.endRow();
  }
  const { vector, method, error } = stationary(builder.build(), options, restart + 1);
  transient.forEach((state, i) => (timeIn[state] = vector[i]));
  classIndex.forEach((index, c) => index > 0 && (endsIn[c] = vector[index]));
  return { timeIn, endsIn, reached, method, error };
}
