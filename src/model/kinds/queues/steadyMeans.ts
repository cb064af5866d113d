/** The long-run mean of a reward, from the distributions at single stations. */
import { asEvaluator } from '../../expression/compile';
import type { Expression } from '../../expression/syntax';
import { gainsMinusLosses, unlessTooSmall, type Result } from '../../measures/result';
import { eventualPolynomial } from '../../scope/asymptotics';
import { FINITE, type ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import { summandsOf } from '../../scope/summands';
import { joinMethods } from '../../solvers/core/solution';
import { PRODUCT_FORM_ERROR } from '../../solvers/productForm/productForm';
import type { LongRun, StationLongRun } from './longRun';
import { pairsOf, servicesAt, type Network, type Place } from './network';

const MAX_COMBINATIONS = 4e6;
const NEGLIGIBLE = 1e-18;

/** The mean of what is above 0 and of what is below, and a bound on what was left out. */
type Mean = [gains: number, losses: number, missing: number];

/** Logarithms leave a whole number a hair off, and 1 would then be shown as almost 1. */
const unblurred = (value: number): number =>
  Math.abs(value - Math.round(value)) < 1e-13 * value ? Math.round(value) : value;

export interface SolvedNetwork {
  scope: Scope;
  network: Network;
  longRun: LongRun;
  places: Map<string, Place>;
}

/** One call of `steady`. */
export class SteadyMean {
  private readonly used = new Set<StationLongRun>();

  constructor(
    private readonly solved: SolvedNetwork,
    private readonly field: ExpressionField,
  ) {}

  /** Nothing if it needs the Markov chain. */
  of(subject: Expression, complement: boolean): Result | undefined {
    const summands = summandsOf(this.solved.scope, this.field, subject);
    const total: Mean = [Number(complement), 0, 0];
    const whole = complement && summands.length === 1 ? this.meanOf(subject, (value) => 1 - value) : undefined;
    for (const { factor, expression } of whole ? [] : summands) {
      const isBare = expression.type === 'tokens' || expression.type === 'rate';
      const mean = isBare ? this.bareMean(expression) : this.meanOf(expression);
      if (!mean) return undefined;
      const turned = Number(factor < 0 !== complement);
      [turned, 1 - turned, 2].forEach((to, from) => (total[to] += Math.abs(factor) * mean[from]));
    }
    const [gains, losses, missing] = whole ?? total;
    const used = [...this.used];
    const relative = Math.max(PRODUCT_FORM_ERROR, ...used.map(({ error }) => error));
    const result = gainsMinusLosses(
      [gains, losses].map((value, i) => ({
        value: value < 1e-307 ? 0 : unblurred(value),
        error: relative * value + (i === 0 ? missing : 0),
        method: joinMethods(used.map(({ method }) => method)) || 'arithmetic',
      })),
      1e-7,
    );
    // A tail that still counts at its end may be infinite.
    if (missing > 1e-4 * (gains + losses) && missing > 1e-12) return { ...result, error: Infinity };
    return unlessTooSmall(result, () => gains !== losses && gains + losses < 1);
  }

  private at(i: number): StationLongRun | undefined {
    const station = this.solved.longRun.at(i);
    if (station) this.used.add(station);
    return station;
  }

  /** Of the number at a station or its rate, which are known class by class. */
  private bareMean(expression: Extract<Expression, { type: 'tokens' | 'in' | 'rate' }>): Mean | undefined {
    let sum = 0;
    for (const [i, c] of pairsOf(this.solved.places, this.solved.scope.elementsIn(expression))) {
      const station = this.at(i);
      if (!station) return undefined;
      sum += expression.type === 'rate' ? station.throughput(c) : station.mean(c);
    }
    return [sum, 0, 0];
  }

  /** Of a function of the number at one station or, where they are independent, at a few. */
  private meanOf(expression: Expression, shown = (value: number): number => value): Mean | undefined {
    const { field } = this;
    const { scope, network, longRun, places } = this.solved;
    const { queues, classes, visitors } = network;
    const stations: number[] = [];
    let isKnown = true;
    const count = (id: string): ((counts: number[]) => number) => {
      const { station = 0, classes: own = [] } = places.get(id) ?? {};
      const at = stations.includes(station) ? stations.indexOf(station) : stations.push(station) - 1;
      isKnown &&= visitors[station].every((c) => own.includes(c)) && own.length > 0;
      return (counts) => counts[at];
    };
    const firingRate = (ids: string[]): ((counts: number[]) => number) => {
      const terms = ids.map((id) => {
        const [read, i] = [count(id), places.get(id)?.station ?? 0];
        const [{ value, withJobs }] = queues[i].rates;
        isKnown &&= classes.length === 1 && servicesAt(network, i).every(({ general }) => !general);
        return (counts: number[]): number =>
          read(counts) && (withJobs?.(read(counts)) ?? value) * Math.min(queues[i].servers, read(counts));
      });
      return (counts) => terms.reduce((sum, term) => sum + term(counts), 0);
    };
    const evaluate = asEvaluator(scope.compile<number[]>(field, { occupancy: count, firingRate }, expression));
    if (!isKnown || !longRun.areIndependent(stations)) return undefined;
    const marginals = stations.flatMap((station) => this.at(station)?.length() ?? []);
    if (marginals.length < stations.length) return undefined;
    const lengths = marginals.map(({ probabilities }) =>
      stations.length > 1 ? probabilities.findLastIndex((p) => p > NEGLIGIBLE) + 1 : probabilities.length,
    );
    if (stations.length > 1 && lengths.reduce((a, b) => a * b) > MAX_COMBINATIONS) return undefined;

    const mean: Mean = [0, 0, 0];
    const counts: number[] = [];
    let largest = 0;
    const sum = (level: number, weight: number): void => {
      if (weight === 0) return;
      if (level < stations.length)
        for (counts[level] = 0; counts[level] < lengths[level]; counts[level]++)
          sum(level + 1, weight * marginals[level].probabilities[counts[level]]);
      else {
        const value = shown(evaluate(counts));
        if (!Number.isFinite(value))
          throw field.badValue(
            value,
            FINITE,
            ` when ${stations.map((i, k) => `${queues[i].station.name} = ${counts[k]}`).join(' and ')}`,
          );
        mean[Number(value < 0)] += weight * Math.abs(value);
        largest = Math.max(largest, Math.abs(value));
      }
    };
    sum(0, 1);
    const moments = marginals.length === 1 ? marginals[0].beyond : undefined;
    const shape = moments && eventualPolynomial(scope, expression);
    if (moments && shape && shape.degree <= 1 && shape.from <= lengths[0]) {
      const [first, second] = [0, 1].map((further) => shown(evaluate([lengths[0] + further])));
      const [level, rise] = [first * marginals[0].tail, (second - first) * moments.excess];
      for (const part of [level, rise]) mean[Number(part < 0)] += Math.abs(part);
      mean[2] = Math.abs(first) * moments.tailError + Math.abs(second - first) * moments.excessError;
      if (mean[0] + mean[1] === 0 && largest + Math.abs(first) > 0) mean[0] = Number.MIN_VALUE;
      return mean;
    }
    const rest = marginals.reduce(
      (so, { probabilities, tail, beyond }, k) =>
        probabilities.slice(lengths[k]).reduce((a, b) => a + b, so + tail + (beyond?.tailError ?? 0)),
      0,
    );
    // The function may not go on as it has, so it is tried past the end too, and far past it.
    const [beyond, far] = [1.25, 1e6].map((stretch) => {
      const ends = marginals.map(({ tail, beyond }, k) =>
        tail > 0 || beyond ? Math.ceil(stretch * lengths[k]) : lengths[k] - 1,
      );
      const values = rest > 0 ? [ends, ...ends.map((end, k) => ends.map((_, i) => (i === k ? end : 1)))] : [];
      return Math.max(0, ...values.map((each) => Math.abs(shown(evaluate(each)))).filter(Number.isFinite));
    });
    // A tail that is not negligible may be a heavy one, which reaches far.
    largest = Math.max(
      largest,
      beyond,
      marginals.some((each) => each.beyond && each.tail + each.beyond.tailError > NEGLIGIBLE) ? far : 0,
    );
    mean[2] = rest > 1e-290 || largest > 1e250 ? 2 * rest * (largest || 1) : 0;
    if (mean[0] + mean[1] === 0 && largest + far > 0) mean[0] = Number.MIN_VALUE;
    return mean;
  }
}
