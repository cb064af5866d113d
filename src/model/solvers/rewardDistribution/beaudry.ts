/**
 * Beaudry's transformation (1978), which turns the reward until absorption into a time until absorption. Each rate q_ij
 * of a CTMC becomes q_ij / |rᵢ|, so that time passes as reward is earned. States that earn nothing are censored
 * (Ciardo, Marie, Sericola and Trivedi, 1990).
 */
import type { Chain } from '../core/chain';
import { SolverError, type Monitor } from '../core/solution';
import { indicesWhere, MatrixBuilder, rowSums } from '../core/sparse';
import { Censoring, LoopError } from '../elimination/censoring';

/** How a path can end: in a closed class that earns nothing, or one that gains or loses without end. */
export const ENDINGS = ['stops', 'gains', 'loses'] as const;
export type Ending = (typeof ENDINGS)[number];

/** A chain whose states all earn something, followed by one absorbing state for each ending. */
export interface EarningChain {
  chain: Chain;
  /** Of the states before the endings. */
  reward: Float64Array;
}

/**
 * A DTMC is only censored.
 *
 * @param endingOf gives the number of a recurrent state's ending, and −1 for a transient state.
 */
export function beaudryTransform(
  { rates, initial, stay }: Chain,
  reward: Float64Array,
  endingOf: (state: number) => number,
  endings: number,
  monitor: Monitor,
): EarningChain {
  const moving = indicesWhere(rates.size, (state) => endingOf(state) < 0);
  const size = moving.length + endings;
  const indexOf = new Int32Array(rates.size).map((_, state) => moving.length + endingOf(state));
  moving.forEach((state, i) => (indexOf[state] = i));

  const exitRates = rowSums(rates);
  const hidden = new Uint8Array(size);
  const edges = new MatrixBuilder(size, rates.columns.length);
  moving.forEach((state, i) => {
    hidden[i] = Number(reward[state] === 0);
    const divisor = hidden[i] ? exitRates[state] : stay ? 1 : Math.abs(reward[state]);
    for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
      edges.add(indexOf[rates.columns[e]], rates.values[e] / divisor);
    if (stay && !hidden[i]) edges.add(i, stay[state]);
    edges.endRow();
  });
  for (let i = moving.length; i < size; i++) {
    edges.add(i, 1);
    edges.endRow();
  }
  const start = new Float64Array(size);
  initial.forEach((probability, state) => (start[indexOf[state]] += probability));

  try {
    const censoring = new Censoring(edges.build(), hidden);
    const keptStay = stay && new Float64Array(censoring.kept.length);
    return {
      chain: { rates: censoring.rates(monitor, keptStay), initial: censoring.firstSeen(start), stay: keptStay },
      reward: Float64Array.from(censoring.kept.subarray(0, -endings), (i) => reward[moving[i]]),
    };
  } catch (error) {
    throw error instanceof LoopError
      ? new SolverError('the states that earn nothing are too many, and too tangled, to censor')
      : error;
  }
}
