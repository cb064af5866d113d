import { quoted } from '../base/notation';
import type { MeasureName } from '../expression/measureCalls';
import type { Analysis } from './analysis';
import { peak, steady, total, type Transient } from './expectations';
import { frequency, hazard, reach, sojourn, sojournCdf, timeTo, visits } from './passage';
import type { Result } from './result';

/** One call in a measure, ready to be answered. */
export interface Question {
  analysis: Analysis;
  /** The first argument, state by state. */
  reward: () => Float64Array;
  /** The other arguments. */
  numbers: number[];
  /** What is wanted is 1 minus the call, computed directly. */
  complement: boolean;
  /** Solves the reward, or its complement, for a time, in one pass with all other calls for that time. */
  transient: (time: number) => Transient;
}

export const oneMinus = (reward: Float64Array, { size }: Analysis): Float64Array =>
  reward.map((value, i) => Number(i < size) - value);

/** The distributions of Y are in `distributionCalls.ts`, which is loaded only when it is needed. */
export const ANSWERS: Record<Exclude<MeasureName, 'accumulatedCdf' | 'totalCdf'>, (question: Question) => Result> = {
  steady: ({ analysis, reward, complement }) => steady(analysis, complement ? oneMinus(reward(), analysis) : reward()),
  at: ({ transient, numbers: [time] }) => transient(time).at,
  accumulated: ({ transient, numbers: [time] }) => transient(time).accumulated,
  average({ transient, numbers: [time] }) {
    // The average over a vanishing interval tends to the value at its start.
    if (time === 0) return transient(0).at;
    const { accumulated } = transient(time);
    return { ...accumulated, value: accumulated.value / time, error: accumulated.error / time };
  },
  peak: ({ analysis, reward, numbers: [time] }) => peak(analysis, reward(), time),
  total: ({ analysis, reward }) => total(analysis, reward()),
  reach: ({ analysis, reward, numbers, complement }) => reach(analysis, reward(), numbers.at(0), complement),
  timeTo: ({ analysis, reward }) =>
    timeTo(
      analysis,
      reward(),
      (trap) => `The condition may never hold: it cannot be reached from ${quoted(analysis.space.label(trap))}.`,
    ),
  hazard: ({ analysis, reward, numbers: [time] }) => hazard(analysis, reward(), time),
  frequency: ({ analysis, reward }) => frequency(analysis, reward()),
  visits: ({ analysis, reward }) => visits(analysis, reward()),
  sojourn: ({ analysis, reward }) => sojourn(analysis, reward()),
  sojournCdf: ({ analysis, reward, numbers: [time], complement }) => sojournCdf(analysis, reward(), time, complement),
};

/** The calls that use `transient`. */
export const SHARING_A_PASS = new Set<string>(['at', 'accumulated', 'average']);
/** The calls that heed `complement`. */
export const COMPLEMENTED = new Set<string>([
  'steady',
  'at',
  'average',
  'reach',
  'until',
  'accumulatedCdf',
  'totalCdf',
  'sojournCdf',
]);
/** The distributions of Y. In them a firing is a jump of the reward, and not a mean rate. */
export const DISTRIBUTIONS = new Set<string>(['accumulatedCdf', 'totalCdf']);
/** The calls that have no value unless their condition holds at some time. */
export const OF_A_STAY = new Set<string>(['sojourn', 'sojournCdf']);
