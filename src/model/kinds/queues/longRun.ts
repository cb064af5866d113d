/** The long run without a Markov chain: lone queues by their own formulas, and the other stations by the product form. */
import { distributionOf } from '../../delays/distributions';
import type { Model } from '../../document/model';
import { isConstant, type Delay } from '../../solvers/mrgp/delay';
import { PRODUCT_FORM_ERROR } from '../../solvers/productForm/productForm';
import { solveGM1 } from '../../solvers/singleQueue/gm1';
import { lossSystem } from '../../solvers/singleQueue/lossSystem';
import { solveMG1 } from '../../solvers/singleQueue/mg1';
import { stagesOf } from '../../solvers/singleQueue/phaseType';
import { fitsPhPhM, solvePhPhM } from '../../solvers/singleQueue/phPhM';
import type { Mixture, QueueLength, SingleQueue } from '../../solvers/singleQueue/singleQueue';
import { canBeHeldUp, closedChainsOf, connected, isFed, routesFrom, type Network, type Queue } from './network';
import { isSymmetric, objectionTo, productFormOf, type ProductFormSolution } from './productForm';
import type { Rate } from './stationFields';
import { checkStable } from './traffic';

export interface StationLongRun {
  method: string;
  /** Relative, of every number. */
  error: number;
  mean(jobClass: number): number;
  throughput(jobClass: number): number;
  length(): QueueLength;
  queue?: SingleQueue;
}

/** How a station that is fed only from outside is solved. */
export interface LoneQueue {
  formula: 'M/G/1' | 'G/M/1' | 'phase types' | 'loss system';
  solve(): StationLongRun;
}

export const delayOf = ({ general, value }: Rate): Delay =>
  general?.delay ?? distributionOf({ family: 'exponential', values: [value] });

function byWaiting({ arrivals, rates }: Queue, queue: SingleQueue): StationLongRun {
  let length: QueueLength | undefined;
  return {
    method: queue.method,
    error: Math.max(PRODUCT_FORM_ERROR, queue.error),
    mean: (c) => arrivals[c].value * (queue.meanWait + 1 / rates[c].value),
    throughput: (c) => arrivals[c].value,
    length: () => (length ??= queue.length()),
    queue,
  };
}

function byInsensitivity({ arrivals, rates, servers, capacity }: Queue): StationLongRun {
  const loads = arrivals.map(({ value }, c) => value / rates[c].value);
  const load = loads.reduce((a, b) => a + b);
  const probabilities = lossSystem(load, servers, capacity);
  return {
    method: 'product form',
    error: PRODUCT_FORM_ERROR,
    mean: (c) => (loads[c] / load) * probabilities.reduce((sum, p, n) => sum + n * p, 0),
    throughput: (c) => arrivals[c].value * probabilities.slice(0, -1).reduce((a, b) => a + b),
    length: () => ({ probabilities, tail: 0 }),
  };
}

/** Nothing for a station that the product form or the Markov chain solves as well, or that no formula does. */
function loneQueueAt(network: Network, i: number): LoneQueue | undefined {
  const queue = network.queues[i];
  const { arrivals, rates, servers, capacity, station } = queue;
  const own = [...arrivals.keys()].filter((c) => arrivals[c].value > 0);
  if (own.length === 0 || isFed(network, i) || canBeHeldUp(network, i) || own.some((c) => rates[c].withJobs))
    return undefined;
  const arrivalRate = own.reduce((sum, c) => sum + arrivals[c].value, 0);
  const service: Mixture = own.map((c) => ({ share: arrivals[c].value / arrivalRate, delay: delayOf(rates[c]) }));
  const isPoisson = own.every((c) => !arrivals[c].general);
  const isGeneral = own.some((c) => rates[c].general);
  const isExponential = !isGeneral && own.every((c) => rates[c].value === rates[own[0]].value);
  if (isPoisson && isSymmetric(network, i))
    return isGeneral && capacity < Infinity
      ? { formula: 'loss system', solve: () => byInsensitivity(queue) }
      : undefined;
  if (capacity < Infinity || servers === Infinity || (isPoisson ? isExponential : own.length > 1)) return undefined;
  // With exponential service, the order changes no queue length.
  if (station.discipline && !isExponential) return undefined;
  const by = (formula: LoneQueue['formula'], solve: () => SingleQueue): LoneQueue => ({
    formula,
    solve: () => byWaiting(queue, solve()),
  });
  const interarrival = delayOf({ ...arrivals[own[0]], value: arrivalRate });
  if (servers === 1 && isPoisson) return by('M/G/1', () => solveMG1(arrivalRate, service));
  if (servers === 1 && isExponential) return by('G/M/1', () => solveGM1(interarrival, rates[own[0]].value));
  const [coming, serving] = [interarrival.stages, stagesOf(service)];
  return coming && serving && fitsPhPhM(coming.length, serving.length, servers)
    ? by('phase types', () => solvePhPhM(coming, serving, servers))
    : undefined;
}

const NONE = { value: 0, text: '0' };

export class LongRun {
  readonly lone: (LoneQueue | undefined)[];
  /** The network without the lone queues that lead nowhere. */
  readonly rest: Network;
  /** Why the product form does not hold for that. */
  readonly objection?: string;
  private solution?: ProductFormSolution;
  private readonly solved = new Map<number, StationLongRun>();

  constructor(
    private readonly model: Model,
    private readonly network: Network,
  ) {
    const { classes, queues } = network;
    this.lone = queues.map((_, i) => loneQueueAt(network, i));
    const isApart = (i: number): boolean => this.lone[i] !== undefined && routesFrom(network, i).length === 0;
    const none = classes.map(() => NONE);
    this.rest = this.lone.some(Boolean)
      ? connected(
          classes,
          queues.map((queue, i) => (isApart(i) ? { ...queue, arrivals: none, jobs: none } : queue)),
        )
      : network;
    this.objection = objectionTo(this.rest);
  }

  /** Nothing if it needs the Markov chain. Throws a ModelError if the network is unstable. */
  at(i: number): StationLongRun | undefined {
    if (this.objection && !this.lone[i]) return undefined;
    if (this.solved.size === 0) checkStable(this.model, this.network);
    const solved = this.solved.get(i) ?? this.lone[i]?.solve() ?? this.byProductForm(i);
    this.solved.set(i, solved);
    return solved;
  }

  /** Whether the numbers of jobs at some stations are known to be independent of each other. */
  areIndependent(stations: number[]): boolean {
    if (stations.length < 2) return true;
    const clocked = stations.filter((i) =>
      this.network.queues[i].arrivals.some(({ general }) => general && isConstant(general.delay)),
    );
    const inProductForm = stations.filter((i) => !this.lone[i]);
    return (
      !this.objection && clocked.length < 2 && (inProductForm.length < 2 || closedChainsOf(this.rest).length === 0)
    );
  }

  private byProductForm(i: number): StationLongRun {
    const { form, mean, throughput } = (this.solution ??= productFormOf(this.rest));
    return {
      method: 'product form',
      error: PRODUCT_FORM_ERROR,
      mean: (c) => mean(i, c),
      throughput: (c) => throughput(i, c),
      length: () => form.marginal(i),
    };
  }
}
