/**
 * Waiting and response times as times to absorption (Neuts, 1981): P{T > t} = α e^(St) 1. The states of the wait are
 * followed by the stages of the job's own service, and the chain is solved like any other.
 */
import { MatrixBuilder } from '../core/sparse';
import { joinMethods, SolverError } from '../core/solution';
import type { Stage } from '../mrgp/delay';
import { transient } from '../transient/transient';
import type { Mixture, TimeDistribution, VisitPart } from './singleQueue';

export const MAX_WAITING_STATES = 300_000;
/** Where a move leads that ends the wait. */
export const SERVED = -1;

export interface Wait {
  /** The probability of not waiting at all. */
  none: number;
  start: ArrayLike<number>;
  moves(state: number, add: (to: number, rate: number) => void): void;
  /** The relative error of the probabilities and the rates. */
  error: number;
  /** The probability of longer waits that have no state. */
  leftOut?: number;
}

/** The stages of all delays of a mixture, side by side. Nothing if one of them is not made of stages. */
export function stagesOf(mixture: Mixture): Stage[] | undefined {
  if (mixture.some(({ delay }) => !delay.stages)) return undefined;
  return mixture.flatMap(({ share, delay }) =>
    (delay.stages ?? []).map((stage) => ({ ...stage, start: share * stage.start })),
  );
}

export function phaseTypeTime(wait: Wait, part: VisitPart, service: Stage[], method: string): TimeDistribution {
  const first = wait.start.length;
  if (first > MAX_WAITING_STATES) throw new SolverError('the queue is too long for the distribution of its wait');
  const stages = part === 'response' ? service : [];
  const end = first + stages.length;
  const enter = (add: (to: number, amount: number) => void, amount: number): void =>
    part === 'wait' ? add(end, amount) : stages.forEach(({ start }, k) => add(first + k, amount * start));
  const builder = new MatrixBuilder(end + 1);
  for (let state = 0; state < first; state++, builder.endRow()) {
    const add = (to: number, rate: number): void => void (to !== state && builder.add(to, rate));
    wait.moves(state, (to, rate) => (to === SERVED ? enter(add, rate) : add(to, rate)));
  }
  stages.forEach(({ rate, goesOn }, k) => {
    builder.add(goesOn ? first + k + 1 : end, rate);
    builder.endRow();
  });
  builder.endRow();
  const initial = new Float64Array(end + 1);
  initial.set(wait.start);
  enter((to, chance) => (initial[to] += chance), wait.none);
  const chain = { rates: builder.build(), initial };
  return (times, above) => {
    const watched = initial.map((_, state) => Number(state < end === above));
    const { allSeries, methods } = transient(chain, times, [watched], { monitor() {} });
    const [{ instant, instantError }] = allSeries;
    return times.map((_, k) => {
      const value = Math.min(1, instant[k]);
      // An error in a rate counts once for each factor of e by which the tail has fallen.
      const inherited = value && value * wait.error * (2 - Math.log(value));
      return {
        value,
        error: instantError[k] + inherited + (wait.leftOut ?? 0),
        method: joinMethods([method, methods[k]]),
      };
    });
  };
}

/** The wait behind exponential servers whose joint rate is `rate`. @param found gives the probability of finding each number of jobs. */
export function waitBehind(found: number[], servers: number, rate: number, error: number, leftOut = 0): Wait {
  return {
    none: found.slice(0, servers).reduce((a, b) => a + b, 0),
    start: found.slice(servers),
    moves: (ahead, add) => add(ahead === 0 ? SERVED : ahead - 1, rate),
    error,
    leftOut,
  };
}

/** A wait that is exponential if there is one. */
export const exponentialWait = (none: number, some: number, rate: number, error: number): Wait => ({
  none,
  start: [some],
  moves: (_, add) => add(SERVED, rate),
  error,
});
