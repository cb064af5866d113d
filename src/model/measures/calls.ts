import type { MeasureName } from '../expression/measureCalls';
import type { Analysis } from './analysis';
import { steady, type Transient } from './expectations';
import type { Result } from './result';

/** One call in a measure, ready to be answered. */
export interface Question {
  analysis: Analysis;
  /** The first argument, state by state. */
  reward: () => Float64Array;
  /** The other arguments. */
  numbers: number[];
  /** Solves the reward for a time, in one pass with all other calls for that time. */
  transient: (time: number) => Transient;
}

export const ANSWERS: Record<MeasureName, (question: Question) => Result> = {
  steady: ({ analysis, reward }) => steady(analysis, reward()),
  at: ({ transient, numbers: [time] }) => transient(time).at,
  accumulated: ({ transient, numbers: [time] }) => transient(time).accumulated,
  average({ transient, numbers: [time] }) {
    // The average over a vanishing interval tends to the value at its start.
    if (time === 0) return transient(0).at;
    const { accumulated } = transient(time);
    return { ...accumulated, value: accumulated.value / time, error: accumulated.error / time };
  },
};

/** The calls that use `transient`. */
export const SHARING_A_PASS = new Set<string>(['at', 'accumulated', 'average']);
