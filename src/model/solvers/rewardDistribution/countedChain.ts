/**
 * Transition rewards, also called impulse rewards, by the method of supplementary variables: the sum J of the impulses
 * so far is made a part of the state. That chain may be infinite, so it is cut off after a number of impulses.
 */
import type { Chain } from '../core/chain';
import { SolverError } from '../core/solution';
import { MatrixBuilder } from '../core/sparse';
import { unitOf } from './commonUnit';

const MAX_STATES = 200_000;

/** A jump of a chain, which may lead back to where it starts, with its rate or probability and what it earns. */
export interface Jump {
  to: number;
  rate: number;
  impulse: number;
}

export interface ImpulseChain {
  initial: Float64Array;
  discrete: boolean;
  /** What each state earns per unit of time. A DTMC has that in its impulses. */
  reward: Float64Array;
  jumps: Jump[][];
}

/** The first states of a counted chain are absorbing: J is certain to end too low or too high, or the chain is cut off. */
export const CUT_OFF = 2;
const [TOO_LOW, TOO_HIGH] = [0, 1];

export interface CountedChain {
  chain: Chain;
  /** For each state, the state of the impulse chain, or −1 for the first three. */
  states: number[];
  /** For each state, J. It is infinite in the first three. */
  sums: Float64Array;
}

export interface Cuts {
  /** So many impulses are followed. */
  impulses: number;
  /** Outside these values of J, the question is settled unless J comes back. */
  low: number;
  high: number;
  /** For a state in which the chain is to stop: 0, or the infinite amount that it would go on to earn. */
  remainder?: (state: number) => number | undefined;
}

export function countedChain({ initial, discrete, jumps }: ImpulseChain, cuts: Cuts): CountedChain {
  const impulses = Float64Array.from(new Set(jumps.flat().map(({ impulse }) => impulse)));
  const { unit, exact } = unitOf(impulses);
  const [canFall, canRise] = [-1, 1].map((sign) => impulses.some((impulse) => sign * impulse > 0));
  const found = [-Infinity, Infinity, Infinity].map((sum) => ({ state: -1, units: 0, sum }));
  const indexOf = jumps.map(() => new Map<number, number>());
  function find(state: number, units: number, roughSum: number, isNewAllowed: boolean): number {
    const sum = exact ? units * unit : roughSum;
    const remainder = cuts.remainder?.(state) ?? 0;
    if (remainder < 0 || (!remainder && !canRise && sum < cuts.low)) return TOO_LOW;
    if (remainder > 0 || (!canFall && sum > cuts.high)) return TOO_HIGH;
    const known = indexOf[state].get(units);
    if (known !== undefined || !isNewAllowed) return known ?? CUT_OFF;
    if (found.length > MAX_STATES)
      throw new SolverError('the transition rewards have too many possible sums to follow. Try rounder rewards');
    indexOf[state].set(units, found.length);
    return found.push({ state, units, sum }) - 1;
  }
  const jumpsOf = (i: number): Jump[] => {
    const { state } = found[i];
    return state < 0 || cuts.remainder?.(state) !== undefined ? [] : jumps[state];
  };
  const target = (i: number, { to, impulse }: Jump, isNewAllowed: boolean): number =>
    find(to, found[i].units + Math.round(impulse / unit), found[i].sum + impulse, isNewAllowed);

  const starts = [...initial.keys()].flatMap((state) => (initial[state] > 0 ? [[state, find(state, 0, 0, true)]] : []));
  // Each round adds the states that take one more impulse to reach.
  for (let [first, round] = [0, 0]; first < found.length; round++) {
    for (let i = first; i < found.length; i++) for (const jump of jumpsOf(i)) if (!jump.impulse) target(i, jump, true);
    const end = found.length;
    for (; first < end; first++) for (const jump of jumpsOf(first)) target(first, jump, round < cuts.impulses);
  }

  const builder = new MatrixBuilder(found.length);
  const stay = Float64Array.from(found, (_, i) => Number(jumpsOf(i).length === 0));
  for (let i = 0; i < found.length; i++) {
    for (const jump of jumpsOf(i)) {
      const to = target(i, jump, false);
      if (to === i) stay[i] += jump.rate;
      else builder.add(to, jump.rate);
    }
    builder.endRow();
  }
  const start = new Float64Array(found.length);
  for (const [state, i] of starts) start[i] += initial[state];
  return {
    chain: { rates: builder.build(), initial: start, stay: discrete ? stay : undefined },
    states: found.map(({ state }) => state),
    sums: Float64Array.from(found, ({ sum }) => sum),
  };
}
