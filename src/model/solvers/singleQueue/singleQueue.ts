/** What the solvers of a single queue take and give. */
import type { Estimate } from '../core/solution';
import type { Delay } from '../mrgp/delay';

/** A time that is drawn from one of several delays. The shares sum to 1. */
export type Mixture = { share: number; delay: Delay }[];

export const meanOf = (mixture: Mixture, of = (delay: Delay): number => delay.mean): number =>
  mixture.reduce((sum, { share, delay }) => sum + share * of(delay), 0);

export const secondMomentOf = (mixture: Mixture): number =>
  meanOf(mixture, ({ mean, deviation }) => mean ** 2 + deviation ** 2);

/** The distribution of the number of jobs at a station. */
export interface QueueLength {
  probabilities: number[];
  /** The probability of more jobs than these, or a bound on it if there is no `beyond`. */
  tail: number;
  /** E[N − n; N ≥ n] for the first n that has no probability of its own, with bounds on its error and that of the tail. */
  beyond?: { excess: number; excessError: number; tailError: number };
}

export type VisitPart = 'wait' | 'response';

/** P{T ≤ t} at each of some times or, with `above`, P{T > t}. */
export type TimeDistribution = (times: number[], above: boolean) => Estimate[];

export interface SingleQueue {
  method: string;
  /** The relative error of the mean wait and of each probability. */
  error: number;
  meanWait: number;
  length(): QueueLength;
  /** @param service is that of the job that is followed. */
  visit(part: VisitPart, service: Mixture): TimeDistribution;
}

/** A queue length is listed up to this many jobs, or until its probabilities underflow. */
export const MAX_LENGTH = 200_000;
export const UNDERFLOW = 1e-300;
