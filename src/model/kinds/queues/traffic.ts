/** The traffic equations, and the product form where it holds. */
import { quoted } from '../../base/notation';
import { formatNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import type { Model } from '../../document/model';
import { ChainAnalysis } from '../../measures/chainAnalysis';
import { MatrixBuilder } from '../../solvers/core/sparse';
import { ProductForm } from '../../solvers/productForm/productForm';
import { isOpen, mostJobsOf, populationOf, visitedBy, visitorsOf, type Network } from './network';
import { stationWithFixedOrder } from './overtaking';

/**
 * For each station: the flow of an open class, or the visits of a closed one for each to its first station. They are the
 * stationary vector of a chain that follows one job, through the outside if it is open. Nothing if that chain has
 * no single class that takes in the start.
 */
export function trafficOf(network: Network, c: number): Float64Array | undefined {
  const { queues } = network;
  const [outside, open, visited] = [queues.length, isOpen(network, c), visitedBy(network, c)];
  if (visited.length === 0) return new Float64Array(outside);
  const builder = new MatrixBuilder(outside + 1);
  queues.forEach(({ routes, leaves }, i) => {
    for (const { to, value } of routes[c]) if (to !== i) builder.add(to, value);
    builder.add(outside, leaves[c]);
    builder.endRow();
  });
  queues.forEach(({ arrivals }, i) => builder.add(i, arrivals[c].value));
  builder.endRow();
  const initial = new Float64Array(outside + 1);
  for (const i of visited) initial[i] = 1 / visited.length;
  const analysis = new ChainAnalysis({ rates: builder.build(), initial }, { monitor() {}, method: 'gth' });
  const lasting = [...initial.keys()].filter((i) => analysis.isRecurrentAndReachable(i));
  if (new Set(lasting.map((i) => analysis.classes().classOf[i])).size > 1 || lasting.includes(outside) !== open)
    return undefined;
  const { vector } = analysis.longRun();
  return vector.slice(0, outside).map((share) => share / vector[open ? outside : lasting[0]]);
}

export interface Solved {
  form: ProductForm;
  /** By class, and then by station. */
  throughputs: Float64Array[];
  mean(station: number, jobClass: number): number;
}

/** Why the product form does not hold, if it does not. */
export function objectionTo(network: Network): string | undefined {
  const { queues, classes } = network;
  const visitors = visitorsOf(network);
  const full = queues.find(({ capacity }, i) => capacity < mostJobsOf(network, visitors[i]));
  if (full) return `${quoted(full.station.name)} can be full`;
  // Last come, first served is symmetric, as the product form needs, only with one server.
  const uneven = queues.find(
    ({ station: { discipline }, servers, rates }, i) =>
      (!discipline || (discipline === 'lcfs' && servers > 1)) &&
      servers < mostJobsOf(network, visitors[i]) &&
      new Set(visitors[i].map((c) => rates[c].value)).size > 1,
  );
  if (uneven) return `${quoted(uneven.station.name)} serves in order, at different rates for its classes`;
  const traffic = classes.flatMap((_, c) => trafficOf(network, c) ?? []);
  if (traffic.length < classes.length) return 'jobs drain away, or end up in parts that they cannot leave';
  const fixed = stationWithFixedOrder(network, traffic);
  return fixed === undefined
    ? undefined
    : `the classes at ${quoted(queues[fixed].station.name)} may be unable to change places`;
}

/** For a network with no objection. Throws a ModelError that names each unstable station. */
export function productFormOf(model: Model, network: Network): Solved {
  const { queues, classes } = network;
  const traffic = classes.map((_, c) => trafficOf(network, c) as Float64Array);
  const [open, closed] = [true, false].map((wanted) =>
    [...classes.keys()].filter((c) => isOpen(network, c) === wanted && (wanted || populationOf(network, c) > 0)),
  );
  const demand = (i: number, c: number): number => traffic[c][i] / queues[i].rates[c].value;
  const centres = queues.map(({ servers }, i) => ({
    servers,
    demands: closed.map((c) => demand(i, c)),
    load: open.reduce((sum, c) => sum + demand(i, c), 0),
  }));
  const unstable = queues.flatMap(({ station, servers }, i) =>
    centres[i].load / servers > 1 - 1e-12
      ? {
          element: station.id,
          message: `${describe(model, station)} is unstable: its utilisation would be ${formatNumber(centres[i].load / servers)}, so its queue grows for ever.`,
        }
      : [],
  );
  if (unstable.length > 0) throw new ModelError(unstable);
  const form = new ProductForm(
    centres,
    closed.map((c) => populationOf(network, c)),
  );
  return {
    form,
    throughputs: traffic.map((own, c) =>
      closed.includes(c) ? own.map((visits) => visits * form.throughput(closed.indexOf(c))) : own,
    ),
    mean: (i, c) =>
      closed.includes(c)
        ? form.marginal(i).closedMeans[closed.indexOf(c)]
        : demand(i, c) && form.marginal(i).openMean * (demand(i, c) / centres[i].load),
  };
}

/** Throws a ModelError if jobs arrive but have no way out, as when a closed network was meant. */
export function checkWayOut(model: Model, network: Network): void {
  const { queues, classes } = network;
  classes.forEach((name, c) => {
    const entry = queues.find(({ arrivals, capacity }) => arrivals[c].value > 0 && capacity === Infinity)?.station;
    if (!entry || visitedBy(network, c).some((i) => queues[i].leaves[c] > 0)) return;
    const change = { type: 'set', element: entry.id, field: 'arrivalRate', value: '' } as const;
    throw new ModelError({
      element: entry.id,
      field: 'arrivalRate',
      message: `${describe(model, entry)} takes in jobs${name && ` of ${quoted(name)}`} that never leave the network. A closed network has jobs at the start, and no arrivals.`,
      fix: classes.length === 1 ? { label: 'Remove its arrivals', changes: [change] } : undefined,
    });
  });
}
