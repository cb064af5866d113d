/** Throughput and response time of a closed network against its population, with the asymptotic bounds (Denning and Buzen, 1978). */
import { quoted } from '../../base/notation';
import { formatNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { ReportContext, ReportData } from '../../reports/reportData';
import { chainsOf, isOpen, populationOf, servicesAt, type Network } from './network';
import { objectionTo, productFormOf } from './productForm';
import type { QueueSolver } from './solver';
import { trafficOf } from './traffic';
import { referenceOf } from './stationsTable';

const [FEWEST_POINTS, MOST_POINTS] = [10, 1000];

/** The one routing chain of a closed network, if it has no other. */
export function onlyClosedChain(network: Network): number[] | undefined {
  const [chain, other] = chainsOf(network);
  return chain && !other && !isOpen(network, chain[0]) ? chain : undefined;
}

/** A network with one closed chain, at another population. Only its long run is of use, since the jobs start anywhere. */
export function withPopulation(network: Network, chain: number[], count: number): Network {
  const queues = network.queues.map((queue, i) => ({
    ...queue,
    jobs: queue.jobs.map((_, c) => ({ text: '', value: i === 0 && c === chain[0] ? count : 0 })),
  }));
  return { ...network, queues };
}

/** The visits of a chain to each station and its demands there, on the scale of the traffic equations. */
export function demandsOf(network: Network, chain: number[]): { visits: number; demand: number }[] {
  return network.queues.map(({ rates }, i) => {
    const own = chain.map((c) => ({ visits: trafficOf(network, c)?.[i] ?? NaN, rate: rates[c].value }));
    return {
      visits: own.reduce((sum, { visits }) => sum + visits, 0),
      demand: own.reduce((sum, { visits, rate }) => sum + visits / rate, 0),
    };
  });
}

export function population({ network }: QueueSolver, { curve }: ReportContext): ReportData {
  const { queues } = network;
  const chain = onlyClosedChain(network);
  if (!chain)
    throw new ModelError(
      'This chart is for a closed network with one population. For any other, sweep a parameter under What if.',
    );
  const objection = objectionTo(network);
  if (objection)
    throw new ModelError(
      `This chart needs the product form, which does not hold, since ${objection}. Sweep the number of jobs under What if.`,
    );
  const { station, isDelay } = referenceOf(network, chain);
  const traffic = demandsOf(network, chain);
  const demands = traffic.map(({ demand }) => demand / traffic[station].visits);
  const dependsOnLoad = (i: number): boolean => servicesAt(network, i).some(({ withJobs }) => withJobs);
  const thinks = isDelay && !dependsOnLoad(station);
  const [cycle, think] = [demands.reduce((a, b) => a + b), thinks ? demands[station] : 0];
  const slowest = Math.max(...demands.map((demand, i) => demand / queues[i].servers));
  const [present, knee] = [populationOf(network, chain[0]), cycle / slowest];

  let most = Math.max(
    present,
    Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, Math.ceil(1.5 * present), knee < Infinity ? Math.ceil(2 * knee) : 0)),
  );
  const hasBounds = !queues.some((_, i) => dependsOnLoad(i));
  // A larger population may fill a station, and a rate that depends on the load may have no value there.
  if (!hasBounds || objectionTo(withPopulation(network, chain, most))) most = present;
  const { logConstants } = productFormOf(withPopulation(network, chain, most)).form;
  const x = Array.from({ length: most }, (_, k) => k + 1);
  const throughputs = x.map((n) => traffic[station].visits * Math.exp(logConstants[n - 1] - logConstants[n]));
  const isThroughput = curve !== 'Response time';
  const bound = (n: number): number =>
    isThroughput ? Math.min(n / cycle, 1 / slowest) : Math.max(cycle, n * slowest) - think;
  const label = isThroughput ? 'Throughput' : thinks ? 'Response time' : 'Cycle time';
  const name = quoted(queues[station].station.name);
  return {
    type: 'lines',
    xLabel: 'Number of jobs',
    yLabel: label,
    x,
    cursor: present,
    lines: [
      { label, values: isThroughput ? throughputs : x.map((n, k) => n / throughputs[k] - think) },
      ...(hasBounds
        ? [{ label: isThroughput ? 'Upper bound' : 'Lower bound', values: x.map(bound), isBound: true }]
        : []),
    ],
    remark: [
      isThroughput
        ? `Measured at ${name}.`
        : `The time from leaving ${name} to ${thinks ? 'coming back' : 'leaving it again'}.`,
      hasBounds && knee < Infinity && `The asymptotes meet at ${formatNumber(Number(knee.toPrecision(4)))} jobs.`,
      'By the product form.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}
