/**
 * The approximation of Allen and Cunneen (Allen, 1978): the mean wait of G/G/m is about that of M/M/m, multiplied by
 * (c²ₐ + c²ₛ)/2. With one server it is Kingman's (1961). In a network, the variation of the arrivals at each station
 * comes from Whitt's linking equations (1983).
 */
import { listed } from '../../base/notation';
import { spell } from '../../expression/tokenize';
import type { ReportData } from '../../reports/reportData';
import { lossSystem } from '../../solvers/singleQueue/lossSystem';
import { MAX_LENGTH, meanOf, secondMomentOf } from '../../solvers/singleQueue/singleQueue';
import { delayOf } from './longRun';
import { canBeFull, closedChainsOf, isOpen, servicesAt, type Network, type Queue } from './network';
import type { QueueSolver } from './solver';
import { FULL_LOAD, offeredLoad, trafficOf } from './traffic';

const ROUNDS = 200;

export interface Approximation {
  name: "Kingman's" | "Allen and Cunneen's";
  wait: number;
  number: number;
}

/** The flow of all open classes into a station, by the traffic equations. */
export const inflowAt = (network: Network, i: number): number =>
  network.visitors[i].reduce((sum, c) => sum + (isOpen(network, c) ? (trafficOf(network, c)?.[i] ?? NaN) : 0), 0);

/** The probability of waiting in M/M/m, from that of loss in M/M/m/m. */
function erlangC(load: number, servers: number): number {
  const loss = lossSystem(load, servers, servers)[servers];
  return loss / (1 - (load / servers) * (1 - loss));
}

/** For each station that serves in order. Nothing unless the network is open and stable, and turns no job away. */
export function approximationsOf(network: Network): (Approximation | undefined)[] | undefined {
  const { queues, visitors } = network;
  const [flows, loads] = [inflowAt, offeredLoad].map((of) => queues.map((_, i) => of(network, i)));
  const fits = ({ servers }: Queue, i: number): boolean =>
    !canBeFull(network, i) &&
    loads[i] / servers <= FULL_LOAD &&
    !servicesAt(network, i).some(({ withJobs }) => withJobs);
  if (closedChainsOf(network).length > 0 || !queues.every(fits)) return undefined;
  const flowOf = (i: number, c: number): number => trafficOf(network, c)?.[i] ?? 0;
  const ofService = queues.map(({ rates, station }, i) => {
    const service = visitors[i].map((c) => ({ share: flowOf(i, c) / flows[i], delay: delayOf(rates[c]) }));
    return station.discipline || flows[i] === 0 ? 1 : secondMomentOf(service) / meanOf(service) ** 2 - 1;
  });
  const fromOutside = queues.map(({ arrivals }) =>
    arrivals.reduce(
      (sum, { value, general }) => sum + value * (general ? (general.delay.deviation * value) ** 2 : 1),
      0,
    ),
  );
  const shares = queues.map(({ routes }, i) => {
    const own = new Map<number, number>();
    for (const c of flows[i] > 0 ? visitors[i] : [])
      for (const { to, value } of routes[c]) own.set(to, (own.get(to) ?? 0) + (value * flowOf(i, c)) / flows[i]);
    return own;
  });
  let ofArrivals = queues.map(() => 1);
  for (let round = 0; round < ROUNDS; round++) {
    const sums = [...fromOutside];
    queues.forEach(({ servers }, i) => {
      const square = (loads[i] / servers) ** 2;
      const ofDepartures = 1 + (1 - square) * (ofArrivals[i] - 1) + (square * (ofService[i] - 1)) / Math.sqrt(servers);
      for (const [to, share] of shares[i]) sums[to] += flows[i] * share * (share * ofDepartures + 1 - share);
    });
    ofArrivals = sums.map((sum, i) => sum / flows[i] || 0);
  }
  return queues.map(({ servers, station }, i) => {
    if (station.discipline || servers > MAX_LENGTH || flows[i] === 0) return undefined;
    const exponential = (erlangC(loads[i], servers) * loads[i]) / flows[i] / (servers - loads[i]);
    const wait = (exponential * (ofArrivals[i] + Math.max(0, ofService[i]))) / 2;
    return { name: servers === 1 ? "Kingman's" : "Allen and Cunneen's", wait, number: loads[i] + flows[i] * wait };
  });
}

/** An approximation does not deserve more digits than these. */
export const rounded = (value = NaN): number => Number(value.toPrecision(3));

export const namesOf = (approximations: (Approximation | undefined)[]): string =>
  approximations.some((each) => each?.name === "Allen and Cunneen's") ? "Allen and Cunneen's" : "Kingman's";

/** The approximate mean numbers, to stand beside the simulated ones. There are none where a formula holds. */
export function approximation({ network, longRun }: QueueSolver): ReportData {
  const all = (longRun.objection && approximationsOf(network)) || [];
  const found = all.flatMap((each, i) =>
    each && !longRun.lone[i] ? { ...each, station: network.queues[i].station.name } : [],
  );
  const values = found.map(({ station, number }) => `${rounded(number)} at ${station}`);
  return {
    type: 'table',
    headings: ['In the long run', 'Approximation'],
    rows: found.map(({ station, number }) => [`steady(#${spell(station)})`, rounded(number)]),
    remark:
      found.length > 0
        ? `${namesOf(found)} approximation of the mean number in the long run: ${listed(values, 4)}.`
        : '',
  };
}
