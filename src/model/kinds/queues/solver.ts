import { quoted } from '../../base/notation';
import { counted } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Call, Expression } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import type { Result } from '../../measures/result';
import type {
  EquivalentNet,
  SpecializedQuestion,
  SpecializedSolver,
  VisitQuestion,
} from '../../measures/specializedSolver';
import type { ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import { joinMethods } from '../../solvers/core/solution';
import { LongRun } from './longRun';
import { queuesNet } from './net';
import { isInStages, MAX_IN_LINE, objectionToNet } from './netLimits';
import {
  boundsOf,
  chainsOf,
  closedChainsOf,
  isOpen,
  keepsOrder,
  networkOf,
  placesOf,
  populationOf,
  servicesAt,
  type Network,
  type Place,
} from './network';
import { SteadyMean } from './steadyMeans';
import { checkStable, checkWayOut } from './traffic';
import { answerVisit } from './visitTimes';

const MAX_ORDERS = 3e5;
/** The truncation of a net grows with each unbounded station and each general delay. Beyond these, simulation is quicker. */
const MAX_DIRECTIONS = 2;
const MAX_ORDERED_BESIDE_UNBOUNDED = 4;

/** The unbounded places of the net have the names of their stations. */
const inTermsOfStations = (message: string): string =>
  message.replaceAll('place "', 'station "').replaceAll(' tokens ', ' jobs ');

/** Queueing networks: the long run by formulas where they hold, and all else by the chain. */
export class QueueSolver implements SpecializedSolver {
  readonly network: Network;
  readonly longRun: LongRun;
  readonly places: Map<string, Place>;
  private net?: EquivalentNet;

  constructor(readonly scope: Scope) {
    this.network = networkOf(scope);
    this.longRun = new LongRun(scope.model, this.network);
    this.places = placesOf(this.network);
  }

  answer({ name, field, subject, complement }: SpecializedQuestion): Result | undefined {
    const { objection, lone } = this.longRun;
    if (name !== 'steady' || (objection && !lone.some(Boolean))) return undefined;
    return new SteadyMean(this, field).of(subject, complement);
  }

  answerVisit(question: VisitQuestion): Result {
    return answerVisit(this, question);
  }

  /** Whether the chain is infinite, but in so few directions that a net can be solved for it. */
  hasUnboundedNet(): boolean {
    const { network } = this;
    const bounds = boundsOf(network);
    const unbounded = bounds.filter((bound) => bound === Infinity).length;
    const clocks = network.queues
      .flatMap(({ arrivals }, i) => [...arrivals, ...servicesAt(network, i)])
      .filter(({ general }) => general && !isInStages(general));
    const isOrdered = network.queues.some(
      (queue, i) => keepsOrder(queue, network.visitors[i], bounds[i]) && bounds[i] > MAX_ORDERED_BESIDE_UNBOUNDED,
    );
    const isShared = bounds.some(
      (bound, i) =>
        bound === Infinity &&
        (network.visitors[i].length > 1 ||
          (servicesAt(network, i)[0].general &&
            (network.queues[i].servers === Infinity || network.queues[i].station.discipline))),
    );
    return (
      unbounded > 0 &&
      unbounded + clocks.length <= MAX_DIRECTIONS &&
      !isOrdered &&
      !isShared &&
      !objectionToNet(network)
    );
  }

  onUnboundedNet(call: Call, numbers: number[], solve: (part: Expression) => Result): Result {
    checkWayOut(this.scope.model, this.network);
    if (call.name === 'steady') checkStable(this.scope.model, this.network);
    const constants = numbers.map((value): Expression => ({ type: 'number', value, start: 0, end: 0 }));
    try {
      return solve({ ...call, args: [this.equivalent().expression(call.args[0]), ...constants] });
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new ModelError(
        error.problems.map(({ element, message }) => ({
          element,
          message: inTermsOfStations(message),
          simulable: true,
        })),
      );
    }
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
    const { network, scope } = this;
    const { objection } = this.longRun;
    const refuse = (fault: string): never => {
      const lead = objection
        ? `The product form does not hold, since ${objection}. The Markov chain`
        : `${asked} needs the Markov chain, which`;
      throw new ModelError({ simulable: true, message: `${lead} ${fault}.` });
    };
    const bounds = boundsOf(network);
    const unbounded = network.queues[bounds.indexOf(Infinity)];
    if (unbounded) checkWayOut(scope.model, network);
    if (unbounded && objection) checkStable(scope.model, network);
    const missing = objectionToNet(network);
    if (missing) refuse(`does not exist, since ${quoted(missing.station.name)} ${missing.cause}`);
    if (unbounded) refuse(`is infinite, since ${quoted(unbounded.station.name)} has no capacity`);
    network.queues.forEach((queue, i) => {
      const orders = network.visitors[i].filter((c) => isOpen(network, c)).length ** bounds[i];
      if (keepsOrder(queue, network.visitors[i], bounds[i]) && (orders > MAX_ORDERS || bounds[i] > MAX_IN_LINE))
        refuse(`is too large, since it tells apart every order of ${bounds[i]} jobs at ${quoted(queue.station.name)}`);
    });
  }

  phrases(): string[] {
    const { network } = this;
    const { objection, lone } = this.longRun;
    const jobs = closedChainsOf(network).reduce((sum, [c]) => sum + populationOf(network, c), 0);
    const open = chainsOf(network).some(([c]) => isOpen(network, c));
    const otherwise = !objection
      ? 'product form'
      : objectionToNet(network) || (boundsOf(network).includes(Infinity) && !this.hasUnboundedNet())
        ? ''
        : 'Markov chain';
    return [
      counted(network.queues.length, 'station'),
      open ? (jobs > 0 ? 'mixed' : 'open') : 'closed',
      ...(jobs > 0 || !open ? [counted(jobs, 'job')] : []),
      joinMethods(lone.map((queue) => queue?.formula ?? otherwise)),
    ].filter(Boolean);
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
