import quantile from '@stdlib/stats-base-dists-t-quantile';
import { formatCount } from '../base/numbers';
import type { Estimator } from './estimators';
import { GROUPS, type Experiment } from './experiment';

/** A value with its 95% confidence interval. */
export interface Interval {
  value: number;
  low: number;
  high: number;
  method: string;
  /** Nothing speaks against the interval. */
  accurate: boolean;
  /** What speaks against it, if anything does, is no reason to run on. */
  settled: boolean;
  note?: string;
}

export const studentT = (freedom: number): number => quantile(0.975, freedom);
/** What was not seen in n independent tries has a probability below this over n, with 95% confidence. */
export const UNSEEN = -Math.log(0.05);
/** With fewer groups than this that differ from the rest, the mean is far from normal. */
const FEW = 12;
const MIN_OBSERVATIONS = 100;

interface Part {
  estimator: Estimator;
  value: number;
  /** The value without each group in turn. */
  without: number[];
  /** How many groups depart from the most common value. */
  departing: number;
  /** How far the value could be off through something that never happened. */
  unseen: number;
  least: number;
}

function partOf(estimator: Estimator): Part {
  const { experiment, top, bottom, known, isCount, isProbability } = estimator;
  const { groups, observations } = experiment.sample();
  const [above, below] = [top, bottom].map((column) => groups.reduce((sum, group) => sum + group[column], 0));
  const value = known ?? above / below;
  const own = groups.map((group) => group[top] / group[bottom]);
  const median = own.toSorted((a, b) => a - b)[own.length >> 1];
  const departing = Math.min(
    own.filter((each) => !(Math.abs(each - median) <= 1e-11 * Math.abs(median))).length,
    groups.filter((group) => group[bottom] !== 0).length,
  );
  return {
    estimator,
    value,
    without: groups.map((group) => (Number.isFinite(value) ? (above - group[top]) / (below - group[bottom]) : value)),
    departing: Number.isFinite(value) ? departing : GROUPS,
    unseen:
      isCount && value === 0 ? UNSEEN / below : (UNSEEN / observations) * (isProbability ? 1 : Math.abs(value) || 1),
    least: own.some((each) => each < 0) ? -Infinity : 0,
  };
}

/**
 * Student's interval for a function of some estimators, by the jackknife over each experiment's groups. That carries
 * the covariance within an experiment, so it holds for ratios. Returns why there is none, if there is none.
 */
export function intervalOf(estimators: Estimator[], evaluate: (values: number[]) => number): Interval | string {
  const experiments = [
    ...new Set(estimators.flatMap(({ experiment, known }) => (known === undefined ? experiment : []))),
  ];
  const parts = estimators.map(partOf);
  const isOpen = (experiment: Experiment): boolean =>
    parts.some((part) => part.estimator.experiment === experiment && Math.abs(part.value) !== Infinity);
  for (const experiment of experiments.filter(isOpen)) {
    const objection = experiment.objection();
    if (objection) return objection;
    if (experiment.sample().observations < MIN_OBSERVATIONS)
      return 'the run was too short to gather enough paths or batches';
  }
  const values = parts.map((part) => part.value);
  const value = evaluate(values);
  const method = [...new Set(estimators.map(({ experiment }) => experiment.method))].join(', ') || 'arithmetic';
  const infinite = values.some((each) => Math.abs(each) === Infinity);
  if (Number.isNaN(value) || (!Number.isFinite(value) && !infinite))
    return 'it comes to 0/0, ∞ − ∞ or a division by zero, perhaps because something that it counts never happened';
  if (!Number.isFinite(value))
    return {
      value,
      low: value,
      high: value,
      method,
      accurate: true,
      settled: true,
      note: 'A path can go on for ever without an end to it.',
    };

  let variance = 0;
  for (const experiment of experiments.filter(isOpen)) {
    const others = Array.from({ length: GROUPS }, (_, g) =>
      evaluate(parts.map((part) => (part.estimator.experiment === experiment ? part.without[g] : part.value))),
    );
    const mean = others.reduce((a, b) => a + b) / GROUPS;
    variance += (others.reduce((sum, other) => sum + (other - mean) ** 2, 0) * (GROUPS - 1)) / GROUPS;
  }
  const rarest = Math.min(...parts.map(({ departing }) => departing || Infinity));
  // The factor brings the upper end close to that of an exact Poisson interval.
  const half = studentT(GROUPS - 1) * Math.sqrt(variance) * (rarest < FEW ? 1 + 1.5 / Math.sqrt(rarest) : 1);
  if (!Number.isFinite(half)) return 'something that it divides by happened too rarely';
  let [low, high] = [value - half, value + half];

  const clipped = ({ least, estimator }: Part, x: number): number =>
    Math.max(least, estimator.isProbability ? Math.min(1, x) : x);
  const constant = parts.filter(({ departing }) => departing === 0);
  for (const part of constant) {
    const shifts = [-1, 1].map(
      (sign) => evaluate(values.with(parts.indexOf(part), clipped(part, part.value + sign * part.unseen))) - value || 0,
    );
    [low, high] = [low + Math.min(0, ...shifts), high + Math.max(0, ...shifts)];
  }
  if (parts.length === 1 && value === values[0]) [low, high] = [clipped(parts[0], low), clipped(parts[0], high)];

  const warnings = estimators.flatMap(
    ({ experiment, top, known }) => (known === undefined && experiment.warning?.([top])) || [],
  );
  const tries = constant.length > 0 && formatCount(constant[0].estimator.experiment.sample().observations);
  const notes = [
    ...warnings.map(({ text }) => text),
    rarest < FEW && 'It rests on something that happened only a few times, so the interval is rough.',
    tries &&
      (constant[0].value === 0
        ? `What it counts never happened in ${tries} paths or batches, so the interval is an upper bound.`
        : `All ${tries} paths or batches gave the same value. The interval allows for a rare one that does not.`),
  ];
  return {
    value,
    low,
    high,
    method,
    accurate: warnings.length === 0 && rarest >= FEW,
    settled: warnings.every(({ lasting }) => lasting) && rarest >= FEW,
    note: [...new Set(notes.filter(Boolean))].join(' ') || undefined,
  };
}
