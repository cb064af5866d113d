/**
 * The product form gives every order of the jobs in every line a probability. Where closed classes cannot overtake each
 * other, some of those orders are never reached, and its answers are wrong. The tests here are our own. They are
 * sufficient but not necessary, so a network that fails them is solved by its chain.
 */
import { boundsOf, closedChainsOf, keepsOrder, type Network } from './network';

const successors = ({ queues }: Network, station: number, c: number): number[] =>
  queues[station].routes[c].map(({ to }) => to);

/** Whether a job of class y can leave a first-come station just after one of class x, and be back before it. */
function canOvertake(network: Network, home: number, x: number, y: number): boolean {
  const { queues } = network;
  // A state holds the station of each job, and which of the two came there last.
  const states = new Map<string, [atX: number, atY: number, last: 'x' | 'y']>();
  const add = (atX: number, atY: number, last: 'x' | 'y'): void => {
    if (atX !== home) states.set(`${atX} ${atY} ${last}`, [atX, atY, last]);
  };
  for (const atX of successors(network, home, x)) for (const atY of successors(network, home, y)) add(atX, atY, 'y');
  for (const [atX, atY, last] of states.values()) {
    if (atY === home) return true;
    const { servers, station } = queues[atX];
    const areBothServed = atX !== atY || servers > 1 || station.discipline === 'ps';
    const isServed = (job: 'x' | 'y'): boolean => areBothServed || (job === last) === (station.discipline === 'lcfs');
    if (isServed('x')) for (const to of successors(network, atX, x)) add(to, atY, 'x');
    if (isServed('y')) for (const to of successors(network, atY, y)) add(atX, to, 'y');
  }
  return false;
}

/** Whether the classes of a group, which have no station to themselves, can get into any order that matters. */
function canBeReordered(network: Network, group: number[], stationsOf: number[][]): boolean {
  const { queues } = network;
  const common = stationsOf[group[0]].filter((i) => group.every((c) => stationsOf[c].includes(i)));
  // Jobs can be sorted with three stacks, or with two if one of them serves more than its top job.
  const stacks = common.filter((i) => queues[i].station.discipline === 'lcfs');
  if (stacks.length > 2 || (stacks.length === 2 && stacks.some((i) => queues[i].servers > 1))) return true;
  // All jobs can gather in one line. Going round, and exchanging the first two, then gives every order.
  const home = common.find((i) => !queues[i].station.discipline);
  if (home === undefined) return false;
  const canExchange = (x: number, y: number): boolean =>
    x === y || queues[home].servers > 1 || canOvertake(network, home, x, y) || canOvertake(network, home, y, x);
  if (group.every((x) => group.every((y) => canExchange(x, y)))) return true;
  // On one ring of first-come stations nobody overtakes, but every job has the same share of every place in it.
  const isOnRing = (i: number): boolean =>
    common.includes(i) &&
    !queues[i].station.discipline &&
    new Set(group.flatMap((c) => successors(network, i, c))).size === 1;
  return group.every((c) => stationsOf[c].every(isOnRing));
}

/**
 * A station at which the jobs may be unable to get into every order, if there is one.
 * @param traffic for each class, its flow through each station in the long run.
 */
export function stationWithFixedOrder(network: Network, traffic: Float64Array[]): number | undefined {
  const { queues, visitors, chains } = network;
  const bounds = boundsOf(network);
  const isOrdered = queues.map((queue, i) => keepsOrder(queue, visitors[i], bounds[i]));
  const stationsOf = traffic.map((flows) => [...flows.keys()].filter((i) => flows[i] > 0));
  const left = new Set(closedChainsOf(network).flat());

  // A job that never leaves a stack keeps those below it there.
  for (const c of left) {
    const [only, other] = new Set(chains[c].flatMap((own) => stationsOf[own]));
    if (other === undefined && isOrdered[only] && queues[only].station.discipline === 'lcfs') return only;
  }
  // A class that can wait out of the others' way restricts no order. An open class waits outside the network.
  const sharers = (i: number): number[] => [...left].filter((c) => traffic[c][i] > 0);
  const canStandAside = (c: number): boolean => stationsOf[c].some((i) => !isOrdered[i] || sharers(i).length === 1);
  for (let c; (c = [...left].find(canStandAside)) !== undefined;) for (const own of chains[c]) left.delete(own);
  // The tests below follow jobs that keep their class.
  const switching = [...left].find((c) => chains[c].length > 1 && stationsOf[c].length > 0);
  if (switching !== undefined) return stationsOf[switching][0];

  for (const first of left) {
    const group = new Set([first]);
    for (const c of group) for (const other of stationsOf[c].flatMap(sharers)) group.add(other);
    if (!canBeReordered(network, [...group], stationsOf)) return stationsOf[first][0];
    for (const c of group) left.delete(c);
  }
  return undefined;
}
