/** The worked solution of a queueing network. */
import { listed } from '../../base/notation';
import { ProblemList } from '../../base/problem';
import { texName, texText } from '../../base/tex';
import { equations, say, type Step } from '../../derivation/step';
import { spell } from '../../expression/tokenize';
import type { ReportContext, ReportData } from '../../reports/reportData';
import { isFed, isOpen, servicesAt, type Network } from './network';
import type { QueueSolver } from './solver';
import type { Rate } from './stationFields';
import { trafficOf } from './traffic';
import { methodOf } from './methodSentence';
import { networkSteps } from './networkSteps';
import { queueSteps } from './queueSteps';
import { number } from './workingTex';
import { sentenceOnStability, stabilityOf } from './trafficTable';

const MEANINGS: [letter: string, meaning: string][] = [
  ['M', 'M is exponential'],
  ['D', 'D is constant'],
  ['E', 'E is Erlang'],
  ['H', 'H is a mixture of exponentials'],
  ['G', 'G is general'],
  ['\\cdot', 'a dot stands for arrivals from other stations'],
];

function letterOf(times: Rate[]): string {
  const [{ general, value, text } = { value: 0, text: '' }] = times;
  if (times.every((each) => !each.general)) return times.every((each) => each.value === value) ? 'M' : 'H';
  if (!general || times.some((each) => each.text !== text || each.general?.text !== general.text)) return 'G';
  const letters: Record<string, string> = {
    deterministic: 'D',
    erlang: `E_{${Math.round(general.args[0].value)}}`,
    hyperexponential: 'H',
  };
  return letters[general.family] ?? 'G';
}

function kendall(network: Network): Step {
  const lines = network.queues.map(({ servers, capacity, station, arrivals }, i) => {
    const sources = arrivals.filter(({ value }) => value > 0);
    const coming = sources.every(({ general }) => !general) ? 'M' : sources.length > 1 ? 'G' : letterOf(sources);
    const parts = [
      isFed(network, i) ? '\\cdot' : coming,
      letterOf(servicesAt(network, i)),
      servers < Infinity ? servers : '\\infty',
      ...(capacity < Infinity ? [capacity] : []),
    ];
    return { station, parts };
  });
  const used = MEANINGS.flatMap(([letter, meaning]) =>
    lines.some(({ parts }) => parts.some((part) => String(part).startsWith(letter))) ? meaning : [],
  );
  return {
    title: "Kendall's notation",
    blocks: [
      say(`The parts are the arrivals, the service, the servers and the capacity. Here ${listed(used, 6)}.`),
      equations(
        ...lines.map(({ station: { id, name, discipline }, parts }) => ({
          tex: `${texName(name)}: \\quad ${parts.join('/')}${discipline ? texText(`-${discipline.toUpperCase()}`) : ''}`,
          elements: [id],
        })),
      ),
    ],
  };
}

function traffic(network: Network, chain: number[]): Step[] {
  const { queues, classes, visitors } = network;
  const open = isOpen(network, chain[0]);
  const symbol = (i: number, c: number): string =>
    `${open ? '\\lambda' : 'v'}_{${texName(queues[i].station.name)}${chain.length > 1 ? `,\\,${texName(classes[c])}` : ''}}`;
  const pairs = visitors.flatMap((own, i) =>
    own.flatMap((c) => (chain.includes(c) && trafficOf(network, c)?.[i] ? [[i, c]] : [])),
  );
  const lines = pairs.map(([i, c]) => {
    const { station, arrivals } = queues[i];
    const inflows = pairs.flatMap(([j, from]) =>
      queues[j].routes[from]
        .filter(({ to, becomes }) => to === i && becomes === c)
        .map(({ value }) => `${value === 1 ? '' : `${number(value)}\\,`}${symbol(j, from)}`),
    );
    const terms = [...(arrivals[c].value > 0 ? [number(arrivals[c].value)] : []), ...inflows];
    const flow = inflows.length > 0 ? ` = ${number(trafficOf(network, c)?.[i] ?? NaN)}` : '';
    return { tex: `${symbol(i, c)} = ${terms.join(' + ')}${flow}`, elements: [station.id] };
  });
  const lead = open
    ? 'What enters a station comes from outside or from another station.'
    : 'No job enters or leaves, so the equations give only the visits to each station for one visit to the first.';
  const caveat = queues.some(({ capacity }) => capacity < Infinity)
    ? ' They leave out the jobs that a full station turns away.'
    : '';
  const names = listed(
    chain.map((c) => classes[c]),
    4,
  );
  return lines.length > 0
    ? [{ title: `Traffic equations${names && ` of ${names}`}`, blocks: [say(lead + caveat), equations(...lines)] }]
    : [];
}

function stability(network: Network): Step[] {
  const found = stabilityOf(network);
  if (!found || found.limit === Infinity) return [];
  const lines = network.queues.flatMap(({ station, servers }, i) =>
    servers < Infinity && !servicesAt(network, i).some(({ withJobs }) => withJobs)
      ? { tex: `\\rho_{${texName(station.name)}} = ${number(found.utilisations[i])}`, elements: [station.id] }
      : [],
  );
  const blocks = [
    say(
      'The utilisation of a station is its arrival rate, multiplied by its mean service time and divided by its servers. It must be below 1.',
    ),
    ...(lines.length > 0 ? [equations(...lines)] : []),
    say(sentenceOnStability(network, found)),
  ];
  return [{ title: 'Stability', blocks }];
}

function littlesLaw(solver: QueueSolver, solve: (text: string) => number | undefined): Step[] {
  const lines = solver.network.queues.flatMap(({ station: { id, name } }) => {
    const count = solve(`steady(#${spell(name)})`);
    const flow = count && solve(`steady(rate(${spell(name)}))`);
    return flow
      ? {
          tex: `R_{${texName(name)}} = \\frac{N}{X} = \\frac{${number(count)}}{${number(flow)}} = ${number(count / flow)}`,
          elements: [id],
        }
      : [];
  });
  const lead = say(`${methodOf(solver)} The time of a visit is the mean number at the station over its throughput.`);
  return lines.length > 0 ? [{ title: "Little's law", blocks: [lead, equations(...lines)] }] : [];
}

/** A network that is unstable or has no numerical solution still gets the steps that need none. */
export function working(solver: QueueSolver, context: ReportContext): ReportData {
  const { network, longRun } = solver;
  const solve = (text: string): number | undefined => {
    const result = new ProblemList().attempt(() => context.solve(text));
    return result?.accurate ? result.value : undefined;
  };
  const little = littlesLaw(solver, solve);
  const steps = [
    kendall(network),
    ...[...new Set(network.chains)].flatMap((chain) => traffic(network, chain)),
    ...stability(network),
    ...(longRun.objection || little.length === 0 ? [] : networkSteps(longRun.rest)),
    ...queueSteps(solver, solve),
    ...little,
  ];
  return { type: 'steps', steps };
}
