import { quoted } from '../../base/notation';
import { counted } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { asEvaluator } from '../../expression/compile';
import type { Expression } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { gainsMinusLosses, unlessTooSmall, type Result } from '../../measures/result';
import type { EquivalentNet, SpecializedQuestion, SpecializedSolver } from '../../measures/specializedSolver';
import { FINITE, type ExpressionField } from '../../scope/expressionField';
import { classId, type Scope } from '../../scope/scope';
import { summandsOf } from '../../scope/summands';
import { PRODUCT_FORM_ERROR } from '../../solvers/productForm/productForm';
import { keepsOrder, MAX_IN_LINE, queuesNet } from './net';
import { boundsOf, isOpen, networkOf, populationOf, visitorsOf, type Network } from './network';
import { checkWayOut, objectionTo, productFormOf, type Solved } from './traffic';

const MAX_COMBINATIONS = 4e6;
const MAX_ORDERS = 3e5;
const NEGLIGIBLE = 1e-18;

/** The mean of what is above 0 and of what is below, and a bound on what was left out. */
type Mean = [gains: number, losses: number, missing: number];

/** Logarithms leave a whole number a hair off, and 1 would then be shown as almost 1. */
const unblurred = (value: number): number =>
  Math.abs(value - Math.round(value)) < 1e-13 * value ? Math.round(value) : value;

/** Queueing networks: the long run by the product form where that holds, and all else by the chain. */
export class QueueSolver implements SpecializedSolver {
  readonly network: Network;
  /** Why the product form does not hold. */
  readonly objection?: string;
  /** By the id of a station or of a class at one. */
  private readonly places = new Map<string, { station: number; classes: number[] }>();
  private readonly visitors: number[][];
  private solved?: Solved;
  private net?: EquivalentNet;

  constructor(readonly scope: Scope) {
    const { queues, classes } = (this.network = networkOf(scope));
    this.visitors = visitorsOf(this.network);
    this.objection = objectionTo(this.network);
    queues.forEach(({ station: { id } }, station) => {
      this.places.set(id, { station, classes: [...classes.keys()] });
      classes.forEach((_, c) => this.places.set(classId(id, c), { station, classes: [c] }));
    });
  }

  /** Of the number at a station or its rate, which are known class by class. */
  private bareMean({ throughputs, mean }: Solved, expression: Expression): number | undefined {
    if (expression.type !== 'tokens' && expression.type !== 'rate') return undefined;
    const pairs = this.scope
      .elementsIn(expression)
      .flatMap((id) => this.places.get(id)?.classes.map((c) => `${this.places.get(id)?.station} ${c}`) ?? []);
    return [...new Set(pairs)]
      .map((pair) => pair.split(' ').map(Number))
      .reduce((sum, [i, c]) => sum + (expression.type === 'rate' ? throughputs[c][i] : mean(i, c)), 0);
  }

  /** Of a function of the number at one station or, where all are independent, at a few. */
  private meanOf(
    solved: Solved,
    field: ExpressionField,
    expression: Expression,
    shown = (value: number): number => value,
  ): Mean | undefined {
    const { queues, classes } = this.network;
    const stations: number[] = [];
    let isKnown = true;
    const count = (id: string): ((counts: number[]) => number) => {
      const { station = 0, classes: own = [] } = this.places.get(id) ?? {};
      const at = stations.includes(station) ? stations.indexOf(station) : stations.push(station) - 1;
      isKnown &&= this.visitors[station].every((c) => own.includes(c)) && own.length > 0;
      return (counts) => counts[at];
    };
    const firingRate = (ids: string[]): ((counts: number[]) => number) => {
      const terms = ids.map((id) => ({ read: count(id), queue: queues[this.places.get(id)?.station ?? 0] }));
      isKnown &&= classes.length === 1;
      return (counts) =>
        terms.reduce((sum, { read, queue }) => sum + queue.rates[0].value * Math.min(queue.servers, read(counts)), 0);
    };
    const evaluate = asEvaluator(this.scope.compile<number[]>(field, { occupancy: count, firingRate }, expression));
    const areIndependent = classes.every((_, c) => isOpen(this.network, c) || populationOf(this.network, c) === 0);
    if (!isKnown || (stations.length > 1 && !areIndependent)) return undefined;
    const marginals = stations.map((station) => solved.form.marginal(station));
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
    const rest = marginals.reduce(
      (so, { probabilities, tail }, k) => probabilities.slice(lengths[k]).reduce((a, b) => a + b, so + tail),
      0,
    );
    // The function may not go on as it has, so it is tried past the end too, and far past it.
    const [beyond, far] = [1.25, 1e6].map((stretch) => {
      const ends = marginals.map(({ tail }, k) => (tail > 0 ? Math.ceil(stretch * lengths[k]) : lengths[k] - 1));
      const values = rest > 0 ? [ends, ...ends.map((end, k) => ends.map((_, i) => (i === k ? end : 1)))] : [];
      return Math.max(0, ...values.map((each) => Math.abs(shown(evaluate(each)))).filter(Number.isFinite));
    });
    largest = Math.max(largest, beyond);
    mean[2] = rest > 1e-290 || largest > 1e250 ? 2 * rest * (largest || 1) : 0;
    if (mean[0] + mean[1] === 0 && largest + far > 0) mean[0] = Number.MIN_VALUE;
    return mean;
  }

  answer({ name, field, subject, complement }: SpecializedQuestion): Result | undefined {
    if (name !== 'steady' || this.objection) return undefined;
    const solved = (this.solved ??= productFormOf(this.scope.model, this.network));
    const part = (expression: Expression): Mean | undefined => {
      const bare = this.bareMean(solved, expression);
      return bare === undefined ? this.meanOf(solved, field, expression) : [bare, 0, 0];
    };
    const summands = summandsOf(this.scope, field, subject);
    const total: Mean = [Number(complement), 0, 0];
    const whole =
      complement && summands.length === 1 ? this.meanOf(solved, field, subject, (value) => 1 - value) : undefined;
    for (const { factor, expression } of whole ? [] : summands) {
      const mean = part(expression);
      if (!mean) return undefined;
      const turned = Number(factor < 0 !== complement);
      [turned, 1 - turned, 2].forEach((to, from) => (total[to] += Math.abs(factor) * mean[from]));
    }
    const [gains, losses, missing] = whole ?? total;
    const result = gainsMinusLosses(
      [gains, losses].map((value, i) => ({
        value: value < 1e-307 ? 0 : unblurred(value),
        error: PRODUCT_FORM_ERROR * value + (i === 0 ? missing : 0),
        method: 'product form',
      })),
      1e-8,
    );
    return unlessTooSmall(result, () => gains !== losses && gains + losses < 1);
  }

  isCondition(_: ExpressionField, subject: Expression): boolean {
    return subject.type === 'operation'
      ? /[|&<>=]/.test(subject.rest[0].operator)
      : subject.type === 'unary' && subject.operator === '!';
  }

  equivalent(): EquivalentNet {
    return (this.net ??= queuesNet(this.scope, this.network));
  }

  checkChain(asked = 'This'): void {
    const { network, objection } = this;
    const refuse = (fault: string): never => {
      const lead = objection
        ? `The product form does not hold, since ${objection}. The Markov chain`
        : `${asked} needs the Markov chain, which`;
      throw new ModelError({ simulable: true, message: `${lead} is ${fault}.` });
    };
    const bounds = boundsOf(network);
    const unbounded = network.queues[bounds.indexOf(Infinity)];
    if (unbounded) checkWayOut(this.scope.model, network);
    if (unbounded) refuse(`infinite, since ${quoted(unbounded.station.name)} has no capacity`);
    network.queues.forEach((queue, i) => {
      const orders = this.visitors[i].filter((c) => isOpen(network, c)).length ** bounds[i];
      if (keepsOrder(queue, this.visitors[i], bounds[i]) && (orders > MAX_ORDERS || bounds[i] > MAX_IN_LINE))
        refuse(`too large, since it tells apart every order of ${bounds[i]} jobs at ${quoted(queue.station.name)}`);
    });
  }

  phrases(): string[] {
    const { network } = this;
    const kinds = new Set(network.classes.map((_, c) => (isOpen(network, c) ? 'open' : 'closed')));
    const jobs = network.classes.reduce((sum, _, c) => sum + (isOpen(network, c) ? 0 : populationOf(network, c)), 0);
    return [
      counted(network.queues.length, 'station'),
      kinds.size > 1 ? 'mixed' : [...kinds][0],
      ...(kinds.has('closed') ? [counted(jobs, 'job')] : []),
      this.objection ? 'Markov chain' : 'product form',
    ];
  }

  /** The share of its servers that are busy. */
  utilisation(station: number): string | undefined {
    const {
      servers,
      station: { name },
    } = this.network.queues[station];
    return servers < Infinity ? `steady(min(#${spell(name)}, ${servers})) / ${servers}` : undefined;
  }

  shown(): ReturnType<SpecializedSolver['shown']> {
    const { queues } = this.network;
    const contenders = queues.flatMap(({ station }, i) =>
      queues.length > 1 && this.utilisation(i) ? [[station.id, this.utilisation(i) as string] as const] : [],
    );
    return {
      measures: new Map(queues.map(({ station: { id, name } }) => [id, `steady(#${spell(name)})`])),
      contenders: new Map(contenders),
    };
  }
}
