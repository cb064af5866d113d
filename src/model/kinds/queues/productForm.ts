/** Whether a network has the product form of Baskett, Chandy, Muntz and Palacios (1975), and its solution if so. */
import { quoted } from '../../base/notation';
import { SolverError } from '../../solvers/core/solution';
import { isConstant } from '../../solvers/mrgp/delay';
import { ProductForm, type Centre } from '../../solvers/productForm/productForm';
import { canBeFull, closedChainsOf, isOpen, mostJobsAt, populationOf, servicesAt, type Network } from './network';
import { stationWithFixedOrder } from './overtaking';
import { FULL_LOAD, offeredLoad, probes, speedAt, trafficOf } from './traffic';

const MAX_RISING_LEVELS = 2e6;

/** Whether only the means of the service times matter. Last come, first served is symmetric only with one server. */
export function isSymmetric(network: Network, i: number): boolean {
  const { station, servers, capacity } = network.queues[i];
  const nobodyWaits = servers >= Math.min(capacity, mostJobsAt(network, i));
  return nobodyWaits || station.discipline === 'ps' || (station.discipline === 'lcfs' && servers === 1);
}

/** Whether the number of jobs changes the rates of all classes by the same factor. */
function speedsUpEvenly(network: Network, i: number): boolean {
  const rates = servicesAt(network, i);
  if (rates.every(({ withJobs }) => !withJobs) || rates.every(({ text }) => text === rates[0].text)) return true;
  return [...probes(mostJobsAt(network, i))].every((jobs) => {
    const factors = rates.map(({ value, withJobs }) => (withJobs ? withJobs(jobs) / value : 1));
    return factors.every((factor) => Math.abs(factor - factors[0]) <= 1e-14 * factor);
  });
}

function objectionAt(network: Network, i: number): string | undefined {
  const rates = servicesAt(network, i);
  if (network.queues[i].arrivals.some(({ general }) => general)) return 'has arrivals that are not Poisson';
  if (!speedsUpEvenly(network, i)) return 'has classes whose rates depend on the load in different ways';
  if (isSymmetric(network, i)) return undefined;
  if (rates.some(({ general }) => general)) return 'serves in order, with times that are not exponential';
  return rates.some(({ value }) => value !== rates[0].value)
    ? 'serves in order, at different rates for its classes'
    : undefined;
}

/** Why the product form does not hold, if it does not. */
export function objectionTo(network: Network): string | undefined {
  const { queues, classes, visitors } = network;
  const full = queues.find((_, i) => canBeFull(network, i));
  if (full) return `${quoted(full.station.name)} can be full`;
  for (const [i, { station }] of queues.entries()) {
    const objection = objectionAt(network, i);
    if (objection) return `${quoted(station.name)} ${objection}`;
  }
  const traffic = classes.flatMap((_, c) => trafficOf(network, c) ?? []);
  if (traffic.length < classes.length) return 'jobs drain away, or end up in parts that they cannot leave';
  const closed = closedChainsOf(network);
  const isClockwork = (chain: number[]): boolean =>
    queues.every(({ rates }, i) =>
      visitors[i].every(
        (c) => !chain.includes(c) || traffic[c][i] === 0 || (rates[c].general && isConstant(rates[c].general.delay)),
      ),
    );
  if (closed.some(isClockwork) && closed.reduce((sum, [c]) => sum + populationOf(network, c), 0) > 1)
    return 'jobs that meet only constant service times can stay in step for ever';
  const fixed = stationWithFixedOrder(network, traffic);
  return fixed === undefined
    ? undefined
    : `the classes at ${quoted(queues[fixed].station.name)} may be unable to change places`;
}

function loadDependenceAt(network: Network, i: number, load: number): Centre['loadDependence'] {
  if (!servicesAt(network, i).some(({ withJobs }) => withJobs)) return undefined;
  const speed = speedAt(network, i);
  // The probabilities may fall and rise again, so the sum goes on past the last level at which they rise.
  let lastRise = 0;
  for (const jobs of load > 0 ? probes() : []) if (load / speed(jobs) > FULL_LOAD) lastRise = jobs;
  if (lastRise > MAX_RISING_LEVELS)
    throw new SolverError(
      `${quoted(network.queues[i].station.name)} keeps up with its arrivals only in a queue that is too long to sum`,
    );
  return { speed, fallsFrom: Math.ceil(1.02 * lastRise) };
}

export interface ProductFormSolution {
  form: ProductForm;
  throughput(station: number, jobClass: number): number;
  mean(station: number, jobClass: number): number;
}

/** For a stable network with no objection. */
export function productFormOf(network: Network): ProductFormSolution {
  const { queues, classes, chains } = network;
  const traffic = classes.map((_, c) => trafficOf(network, c) as Float64Array);
  const closed = closedChainsOf(network);
  const demand = (i: number, c: number): number => traffic[c][i] / queues[i].rates[c].value;
  const centres = queues.map(({ servers }, i): Centre => {
    const load = offeredLoad(network, i);
    const demands = closed.map((chain) => chain.reduce((sum, c) => sum + demand(i, c), 0));
    return { servers, demands, load, loadDependence: loadDependenceAt(network, i, load) };
  });
  const form = new ProductForm(
    centres,
    closed.map(([c]) => populationOf(network, c)),
  );
  return {
    form,
    throughput: (i, c) =>
      traffic[c][i] && traffic[c][i] * (isOpen(network, c) ? 1 : form.throughput(closed.indexOf(chains[c]))),
    mean(i, c) {
      if (demand(i, c) === 0) return 0;
      const [{ openMean, closedMeans }, k] = [form.marginal(i), closed.indexOf(chains[c])];
      return k < 0
        ? openMean * (demand(i, c) / centres[i].load)
        : closedMeans[k] * (demand(i, c) / centres[i].demands[k]);
    },
  };
}
