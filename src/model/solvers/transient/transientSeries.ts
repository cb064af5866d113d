import { dot, largest } from '../core/sparse';

/** What is watched over time: a reward with no negative entry, or the number of one state. */
export type Observable = Float64Array | number;

/** How one observable r runs, with an entry for each time asked for. */
export interface TransientSeries {
  /** π(t)·r */
  instant: Float64Array;
  /** The integral of π(u)·r up to t; for a DTMC, the sum over the steps before t. */
  accumulated: Float64Array;
  /** Estimates of their absolute errors. */
  instantError: Float64Array;
  accumulatedError: Float64Array;
}

export interface TransientSolution {
  /** One for each observable. */
  allSeries: TransientSeries[];
  /** One for each time. */
  methods: string[];
}

export function emptySeries(times: number): TransientSeries {
  const vector = (): Float64Array => new Float64Array(times);
  return { instant: vector(), accumulated: vector(), instantError: vector(), accumulatedError: vector() };
}

export function observe(distribution: Float64Array, observable: Observable): number {
  return typeof observable === 'number' ? distribution[observable] : dot(distribution, observable);
}

export function ceilingOf(observable: Observable): number {
  return typeof observable === 'number' ? 1 : largest(observable);
}
