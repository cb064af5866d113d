import { formatNumber } from '../../base/numbers';
import { texName, texNumber, texText } from '../../base/tex';
import { equations, say, type Step } from '../../derivation/step';
import { spell } from '../../expression/tokenize';
import { rewardVector } from '../../measures/rewards';
import { trusted, type ReportContext, type ReportData } from '../../reports/reportData';
import { follow } from '../../reports/view';
import { adHocField } from '../../scope/expressionField';
import { boundsOf, isOpen, type Network } from './network';
import type { QueueSolver } from './solver';
import { trafficOf } from './traffic';

const MAX_BARS = 60;
const MAX_CURVES = 12;

const number = (value: number): string => texNumber(formatNumber(value));

function methodOf({ longRun: { objection } }: QueueSolver): string {
  return objection
    ? `By the Markov chain. The product form does not hold, since ${objection}.`
    : 'By the product form.';
}

function stations(solver: QueueSolver, { solve }: ReportContext): ReportData {
  const { queues, classes } = solver.network;
  const visitors = solver.network.visitors;
  /** A number of the table, with the expression that it is the value of. */
  type Entry = { value: number; text?: string };
  const none: Entry = { value: NaN };
  const solved = (text?: string): Entry => (text ? { value: trusted(solve(text)), text } : none);
  const lines = queues.flatMap(({ station: { name }, servers, capacity, arrivals }, i) => {
    const line = (label: string, isWhole: boolean): [string, Entry[]] => {
      const [count, flow] = [solved(`steady(#${spell(label)})`), solved(`steady(rate(${spell(label)}))`)];
      const waiting =
        servers === Infinity ? { value: 0 } : isWhole ? solved(`steady(max(#${spell(name)} - ${servers}, 0))`) : none;
      const loss =
        !isWhole || arrivals.every((each) => each.value === 0)
          ? none
          : capacity < Infinity
            ? solved(`steady(#${spell(name)} == ${capacity})`)
            : { value: 0 };
      const byLittlesLaw = ({ value, text }: Entry): Entry => ({
        value: Number((value / flow.value).toPrecision(12)),
        text: text && `${text} / ${flow.text}`,
      });
      const utilisation = isWhole ? solved(solver.utilisation(i)) : none;
      return [label, [utilisation, flow, count, byLittlesLaw(waiting), byLittlesLaw(count), loss]];
    };
    return [
      line(name, true),
      ...(classes.length > 1 ? visitors[i].map((c) => line(`${name}.${classes[c]}`, false)) : []),
    ];
  });
  return {
    type: 'table',
    headings: [
      'Station',
      'Utilisation',
      'Throughput',
      'Mean number',
      'Waiting time',
      'Response time',
      'Loss probability',
    ],
    rows: lines.map(([label, entries]) => [label, ...entries.map(({ value }) => value)]),
    measures: lines.map(([, entries]) => [undefined, ...entries.map(({ text }) => text)]),
    remark: `${methodOf(solver)} Times are for one visit.`,
  };
}

function lengths(solver: QueueSolver, { solve, station }: ReportContext): ReportData {
  const { queues } = solver.network;
  const i = Math.max(
    0,
    queues.findIndex((queue) => queue.station.id === station),
  );
  const count = `#${spell(queues[i].station.name)}`;
  const mean = solve(`steady(${count})`).value;
  const spread = Math.sqrt(solve(`steady((${count} - ${mean})^2)`).value);
  const [from, to] = [
    Math.max(0, Math.floor(mean - 5 * spread - 3)),
    Math.min(boundsOf(solver.network)[i], Math.ceil(mean + 5 * spread + 3)),
  ];
  const width = Math.ceil((to - from + 1) / MAX_BARS);
  const bars = Array.from({ length: Math.ceil((to - from + 1) / width) }, (_, b): [string, number] => {
    const [least, most] = [from + b * width, from + (b + 1) * width - 1];
    return [
      width > 1 ? `${least}–${most}` : String(least),
      solve(`steady(${count} >= ${least} && ${count} <= ${most})`).value,
    ];
  });
  return { type: 'bars', xLabel: `Jobs at ${queues[i].station.name}`, bars, remark: methodOf(solver) };
}

function numbers(solver: QueueSolver, { analysis, horizon }: ReportContext): ReportData {
  const [chain, net] = [analysis(), solver.equivalent()];
  const shown = solver.network.queues.slice(0, MAX_CURVES).map(({ station }) => station);
  const vectors = shown.map(({ name }) =>
    rewardVector(net.scope, chain, adHocField(net.scope.model, net.text(`#${spell(name)}`))),
  );
  const { allSeries, ...plot } = follow(chain, vectors, horizon);
  return {
    type: 'curves',
    yLabel: 'Mean number',
    keys: shown.map(({ id }) => id),
    plot: { ...plot, lines: shown.map(({ name }, i) => ({ label: name, values: allSeries[i].instant })) },
  };
}

/** A dot stands for arrivals that are not Poisson, or not known to be. */
function kendall({ queues }: Network, i: number): string {
  const { servers, capacity, station, rates } = queues[i];
  const isFed = queues.some(({ routes }) => routes.some((own) => own.some(({ to }) => to === i)));
  const service = new Set(rates.map(({ value }) => value)).size > 1 ? 'H' : 'M';
  const parts = [
    isFed ? '\\cdot' : 'M',
    service,
    servers < Infinity ? servers : '\\infty',
    ...(capacity < Infinity ? [capacity] : []),
  ];
  return parts.join('/') + (station.discipline ? texText(`-${station.discipline.toUpperCase()}`) : '');
}

function traffic(network: Network, c: number): Step[] {
  const { queues, classes } = network;
  const [flows, open] = [trafficOf(network, c), isOpen(network, c)];
  if (!flows?.some(Boolean)) return [];
  const symbol = (i: number): string => `${open ? '\\lambda' : 'v'}_{${texName(queues[i].station.name)}}`;
  const lines = queues.flatMap(({ station, arrivals }, i) => {
    const inflows = queues.flatMap(({ routes }, j) =>
      routes[c]
        .filter(({ to }) => to === i)
        .map(({ value }) => `${value === 1 ? '' : `${number(value)}\\,`}${symbol(j)}`),
    );
    const terms = [...(arrivals[c].value > 0 ? [number(arrivals[c].value)] : []), ...inflows];
    return flows[i] > 0
      ? {
          tex: `${symbol(i)} = ${terms.join(' + ')}${inflows.length > 0 ? ` = ${number(flows[i])}` : ''}`,
          elements: [station.id],
        }
      : [];
  });
  const lead = open
    ? 'What enters a station comes from outside or from another station.'
    : 'No job enters or leaves, so the equations give only the visits to each station for one visit to the first.';
  const caveat = queues.some(({ capacity }) => capacity < Infinity)
    ? ' They leave out the jobs that a full station turns away.'
    : '';
  return [
    {
      title: `Traffic equations${classes[c] && ` of ${classes[c]}`}`,
      blocks: [say(lead + caveat), equations(...lines)],
    },
  ];
}

function working(solver: QueueSolver, { solve }: ReportContext): ReportData {
  const { network } = solver;
  const little = network.queues.flatMap(({ station: { id, name } }) => {
    const [count, flow] = [`#${spell(name)}`, `rate(${spell(name)})`].map((reward) => solve(`steady(${reward})`).value);
    return flow > 0
      ? {
          tex: `R_{${texName(name)}} = \\frac{N}{X} = \\frac{${number(count)}}{${number(flow)}} = ${number(count / flow)}`,
          elements: [id],
        }
      : [];
  });
  const steps = [
    {
      title: "Kendall's notation",
      blocks: [
        say(
          'Arrivals, service, servers and capacity. M is exponential, H a mixture of exponentials, and a dot stands for arrivals from other stations.',
        ),
        equations(
          ...network.queues.map(({ station }, i) => ({
            tex: `${texName(station.name)}: \\quad ${kendall(network, i)}`,
            elements: [station.id],
          })),
        ),
      ],
    },
    ...network.classes.flatMap((_, c) => traffic(network, c)),
    {
      title: "Little's law",
      blocks: [
        say(`${methodOf(solver)} The time of a visit is the mean number at the station over its throughput.`),
        equations(...little),
      ],
    },
  ];
  return { type: 'steps', steps };
}

export const QUEUE_REPORTS: Record<string, (solver: QueueSolver, context: ReportContext) => ReportData> = {
  stations,
  lengths,
  numbers,
  working,
};
