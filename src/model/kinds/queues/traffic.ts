/** The traffic equations, and what they say of stability. */
import { quoted } from '../../base/notation';
import { formatNumber } from '../../base/numbers';
import { ModelError, type Problem } from '../../base/problem';
import { describe } from '../../document/elements';
import type { Model } from '../../document/model';
import { ChainAnalysis } from '../../measures/chainAnalysis';
import { MatrixBuilder, scale, sumOf } from '../../solvers/core/sparse';
import { isConstant } from '../../solvers/mrgp/delay';
import { canBeFull, canBeHeldUp, chainsOf, isOpen, routesFrom, servicesAt, type Network } from './network';

/** A load this close to 1 cannot be told from it. */
export const FULL_LOAD = 1 - 1e-12;
const FAR = Array.from({ length: 24 }, (_, k) => 1e15 - k);

/**
 * For each class of a routing chain and each station: the flow if the chain is open, and otherwise the visits for one
 * to its first station. They are the stationary vector of a Markov chain that follows one job, through the outside if
 * there is one. Nothing if that has no single closed class that takes in the start.
 */
function solveTraffic(network: Network, chain: number[]): Float64Array[] | undefined {
  const { queues, visitors } = network;
  const [outside, open] = [queues.length * chain.length, isOpen(network, chain[0])];
  const indexOf = (i: number, c: number): number => i * chain.length + chain.indexOf(c);
  const builder = new MatrixBuilder(outside + 1);
  const initial = new Float64Array(outside + 1);
  queues.forEach(({ routes, leaves }, i) => {
    for (const c of chain) {
      if (visitors[i].includes(c)) {
        initial[indexOf(i, c)] = 1;
        for (const { to, becomes, value } of routes[c])
          if (to !== i || becomes !== c) builder.add(indexOf(to, becomes), value);
        builder.add(outside, leaves[c]);
      }
      builder.endRow();
    }
  });
  queues.forEach(({ arrivals }, i) => chain.forEach((c) => builder.add(indexOf(i, c), arrivals[c].value)));
  builder.endRow();
  const count = sumOf(initial);
  if (count === 0) return chain.map(() => new Float64Array(queues.length));
  const analysis = new ChainAnalysis(
    { rates: builder.build(), initial: scale(initial, 1 / count) },
    { monitor() {}, method: 'gth' },
  );
  const lasting = [...initial.keys()].filter((i) => analysis.isRecurrentAndReachable(i));
  if (new Set(lasting.map((i) => analysis.classes().classOf[i])).size > 1 || lasting.includes(outside) !== open)
    return undefined;
  const { vector } = analysis.longRun();
  const first = Math.floor(lasting[0] / chain.length) * chain.length;
  const unit = open ? vector[outside] : sumOf(vector.subarray(first, first + chain.length));
  return chain.map((c) => Float64Array.from(queues, (_, i) => vector[indexOf(i, c)] / unit));
}

const solved = new WeakMap<number[], Float64Array[] | undefined>();

/** The flow or the visits of a class at each station, if no job is turned away. */
export function trafficOf(network: Network, c: number): Float64Array | undefined {
  const chain = network.chains[c];
  if (!solved.has(chain)) solved.set(chain, solveTraffic(network, chain));
  return solved.get(chain)?.[chain.indexOf(c)];
}

/** The mean number of servers that the open classes would keep busy at a station, at their rates with one job. */
export const offeredLoad = (network: Network, i: number): number =>
  network.visitors[i].reduce(
    (sum, c) => sum + (isOpen(network, c) ? (trafficOf(network, c)?.[i] ?? NaN) / network.queues[i].rates[c].value : 0),
    0,
  );

/** The numbers of jobs at which a rate is looked at: every one at first, and then ever fewer up to 1e15. */
export function* probes(most = 1e15): Generator<number> {
  for (let jobs = 1; jobs <= Math.min(most, 1e15); jobs = jobs < 20_000 ? jobs + 1 : Math.ceil(jobs * 1.01)) yield jobs;
}

/** The speed of all servers of a station together, in units of the rate with one job. */
export function speedAt(network: Network, i: number): (jobs: number) => number {
  const [{ value = 1, withJobs } = {}] = servicesAt(network, i);
  return (jobs) => Math.min(jobs, network.queues[i].servers) * (withJobs ? withJobs(jobs) / value : 1);
}

/** The share of its speed that a station needs for the open classes when its queue is very long. */
export function utilisationOffered(network: Network, i: number): number {
  const { servers, rates } = network.queues[i];
  return network.visitors[i].reduce((sum, c) => {
    if (!isOpen(network, c)) return sum;
    const { withJobs, value } = rates[c];
    // A rate may go up and down for ever, so its best value counts.
    const speed = withJobs ? Math.max(...FAR.map((jobs) => Math.min(jobs, servers) * withJobs(jobs))) : servers * value;
    return sum + (trafficOf(network, c)?.[i] ?? NaN) / speed;
  }, 0);
}

/** Whether the traffic equations give the true flow into a station: no station that leads to it can be full. */
export function hasKnownFlow(network: Network, i: number): boolean {
  const behindFull = new Set(
    [...network.queues.keys()].filter((k) => canBeFull(network, k) || canBeHeldUp(network, k)),
  );
  for (const k of behindFull) for (const { to } of routesFrom(network, k)) behindFull.add(to);
  return !behindFull.has(i);
}

/** Whether constant times keep a lone queue from growing even at a load of 1. */
const isClockwork = (network: Network, i: number): boolean =>
  [
    ...servicesAt(network, i),
    ...network.queues.flatMap(({ arrivals }) => arrivals.filter(({ value }) => value > 0)),
  ].every(({ general }) => general && isConstant(general.delay));

/** Throws a ModelError that names each station that is known to be unstable. */
export function checkStable(model: Model, network: Network): void {
  const problems = network.queues.flatMap(({ station }, i): Problem[] => {
    if (!network.visitors[i].some((c) => isOpen(network, c)) || !hasKnownFlow(network, i)) return [];
    const load = utilisationOffered(network, i);
    if (!(load > FULL_LOAD)) return [];
    const isCritical = load < 1 / FULL_LOAD;
    if (isCritical && isClockwork(network, i)) return [];
    const fault =
      isCritical && servicesAt(network, i).some(({ withJobs }) => withJobs)
        ? 'is on the edge of stability: its utilisation tends to 1 as its queue grows, so its long run cannot be found'
        : `is unstable: its utilisation would be ${formatNumber(load)}, so its queue grows for ever`;
    return [{ element: station.id, message: `${describe(model, station)} ${fault}.` }];
  });
  if (problems.length > 0) throw new ModelError(problems);
}

/** Throws a ModelError if jobs arrive but have no way out, as when a closed network was meant. */
export function checkWayOut(model: Model, network: Network): void {
  const { queues, classes, visitors } = network;
  for (const chain of chainsOf(network)) {
    const entry = queues.find(
      ({ arrivals, capacity }) => chain.some((c) => arrivals[c].value > 0) && capacity === Infinity,
    )?.station;
    const isWayOut = (i: number): boolean =>
      visitors[i].some(
        (c) =>
          chain.includes(c) &&
          (queues[i].leaves[c] > 0 || (queues[i].station.whenFull === 'lose' && canBeFull(network, i))),
      );
    if (!entry || [...queues.keys()].some(isWayOut)) continue;
    const [name, field] = [classes[chain[0]], entry.interarrival ? 'interarrival' : 'arrivalRate'];
    const change = { type: 'set', element: entry.id, field, value: '' } as const;
    throw new ModelError({
      element: entry.id,
      field,
      message: `${describe(model, entry)} takes in jobs${name && ` of ${quoted(name)}`} that never leave the network. A closed network has jobs at the start, and no arrivals.`,
      fix: classes.length === 1 ? { label: 'Remove its arrivals', changes: [change] } : undefined,
    });
  }
}
