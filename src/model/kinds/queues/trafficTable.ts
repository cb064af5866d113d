/** What the traffic equations say of an open network that is unstable, or has no numerical solution. */
import { quoted } from '../../base/notation';
import { formatNumber } from '../../base/numbers';
import type { ReportData } from '../../reports/reportData';
import { canBeFull, servicesAt, type Network } from './network';
import { FULL_LOAD, offeredLoad, utilisationOffered } from './traffic';
import { approximationsOf, inflowAt, namesOf, rounded } from './approximation';

export interface Stability {
  /** Of all arrivals from outside. */
  arrivalRate: number;
  /** The rate at which the bottleneck is full, if all arrival rates grow in proportion. */
  limit: number;
  bottleneck: number;
  utilisations: number[];
}

/** Nothing unless the network has arrivals, and the traffic equations give its true flows. */
export function stabilityOf(network: Network): Stability | undefined {
  const { queues } = network;
  const arrivalRate = queues.flatMap(({ arrivals }) => arrivals).reduce((sum, { value }) => sum + value, 0);
  if (arrivalRate === 0 || queues.some((_, i) => canBeFull(network, i))) return undefined;
  const utilisations = queues.map((_, i) => utilisationOffered(network, i));
  const highest = Math.max(...utilisations);
  if (Number.isNaN(highest)) return undefined;
  const bottleneck = utilisations.indexOf(highest);
  // A rate that goes on growing with the queue sets no limit.
  const [{ withJobs } = {}] = servicesAt(network, bottleneck);
  const isUnlimited = withJobs && (queues[bottleneck].servers === Infinity || withJobs(1e15) > 1.001 * withJobs(1e12));
  return { arrivalRate, limit: isUnlimited ? Infinity : arrivalRate / highest, bottleneck, utilisations };
}

export function sentenceOnStability({ queues }: Network, { arrivalRate, limit, bottleneck }: Stability): string {
  if (limit === Infinity) return 'The network is stable at every arrival rate.';
  const [name, now] = [quoted(queues[bottleneck].station.name), formatNumber(arrivalRate)];
  return `The total arrival rate is ${now}. It must be below ${formatNumber(limit)} for the network to be stable. At that rate ${name} is always busy.`;
}

export function trafficTable(network: Network): ReportData | undefined {
  const stability = stabilityOf(network);
  if (!stability) return undefined;
  const { arrivalRate, utilisations } = stability;
  const approximations = approximationsOf(network);
  const rows = network.queues.map(({ station, servers }, i) => {
    const isPlain = !servicesAt(network, i).some(({ withJobs }) => withJobs);
    const [flow, near] = [inflowAt(network, i), approximations?.[i]];
    const exact = [
      isPlain && servers < Infinity ? utilisations[i] : NaN,
      flow,
      flow / arrivalRate,
      isPlain ? offeredLoad(network, i) / arrivalRate : NaN,
    ];
    return [
      station.name,
      ...exact.map((value) => Number(value.toPrecision(12))),
      ...(approximations ? [near?.number, near?.wait].map(rounded) : []),
    ];
  });
  const lead = approximations
    ? `There is no numerical solution. The columns with ≈ are ${namesOf(approximations)} approximation, so simulate to check them. The others come from the traffic equations.`
    : `${Math.max(...utilisations) > FULL_LOAD ? 'The network is unstable, so these are the flows that' : 'These are the flows that'} the traffic equations ask for.`;
  return {
    type: 'table',
    headings: [
      'Station',
      'Utilisation',
      'Arrival rate',
      'Visits',
      'Demand',
      ...(approximations ? ['Mean number ≈', 'Waiting time ≈'] : []),
    ],
    rows,
    remark: `${lead} ${sentenceOnStability(network, stability)}`,
  };
}
