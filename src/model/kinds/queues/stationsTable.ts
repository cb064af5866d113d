/** The table of stations, with a row for each class and one for the whole system. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { bracketed } from '../../expression/conditions';
import { spell } from '../../expression/tokenize';
import { trusted, type ReportContext, type ReportData } from '../../reports/reportData';
import { momentsOf } from './moments';
import { canBeFull, canBeHeldUp, chainsOf, isFed, isOpen, routesFrom, type Network } from './network';
import type { QueueSolver } from './solver';
import type { Rate } from './stationFields';
import { trafficOf } from './traffic';
import { methodOf } from './methodSentence';
import { trafficTable } from './trafficTable';

/** A number of the table, with the expression that it is the value of. */
interface Entry {
  value: number;
  text?: string;
}

const NONE: Entry = { value: NaN };
const ZERO: Entry = { value: 0, text: '0' };

function combined(a: Entry, operator: '+' | '*' | '/', b: Entry): Entry {
  const value = operator === '+' ? a.value + b.value : operator === '*' ? a.value * b.value : a.value / b.value;
  return {
    value,
    text: a.text && b.text && `${bracketed(a.text)} ${operator} ${bracketed(b.text)}`,
  };
}
const sum = (entries: Entry[]): Entry => (entries.length > 0 ? entries.reduce((a, b) => combined(a, '+', b)) : ZERO);
const entryOf = ({ value, text, general, withJobs }: Rate): Entry =>
  withJobs ? NONE : { value, text: general && !momentsOf(general) ? undefined : text };

/** The station whose visits count the cycles of a closed chain: its first delay station, or else its first of all. */
export function referenceOf(network: Network, chain: number[]): { station: number; isDelay: boolean } {
  const { queues, visitors } = network;
  const visited = [...queues.keys()].filter((i) =>
    visitors[i].some((c) => chain.includes(c) && trafficOf(network, c)?.[i] !== 0),
  );
  const delay = visited.length > 1 ? visited.find((i) => queues[i].servers === Infinity) : undefined;
  return { station: delay ?? visited[0] ?? 0, isDelay: delay !== undefined };
}

class StationsTable {
  private readonly network: Network;
  /** The classes that share a system throughput: all of them if they are open, and otherwise each routing chain. */
  private readonly groups: number[][];
  private readonly known = new Map<string, Entry>();

  constructor(
    private readonly solver: QueueSolver,
    private readonly solve: ReportContext['solve'],
  ) {
    const network = (this.network = solver.network);
    const chains = chainsOf(network);
    this.groups = chains.length > 0 && chains.every(([c]) => isOpen(network, c)) ? [chains.flat()] : chains;
  }

  build(): ReportData {
    const { network, groups } = this;
    const { queues, classes, visitors } = network;
    const isNetwork = queues.some((_, i) => isFed(network, i));
    const lines = [
      ...queues.flatMap((_, i) => [
        this.line(i),
        ...(classes.length > 1 ? visitors[i].map((c) => this.line(i, c)) : []),
      ]),
      ...(isNetwork ? groups.map((group) => this.systemLine(group)) : []),
    ];
    const references = groups.flatMap((group) => (isOpen(network, group[0]) ? [] : referenceOf(network, group)));
    const names = [...new Set(references.map(({ station }) => quoted(queues[station].station.name)))].join(' or ');
    const remarks = [
      methodOf(this.solver),
      'Times at a station are for one visit.',
      names &&
        `Visits and demands are for one visit to ${names}${references.some(({ isDelay }) => isDelay) ? ', and the system leaves out the thinking there' : ''}.`,
      queues.some((_, i) => canBeHeldUp(network, i)) && 'A server counts as busy while its job is held up.',
    ];
    const headings = [
      'Station',
      'Utilisation',
      'Throughput',
      'Mean number',
      'Waiting time',
      'Response time',
      'Loss probability',
      'Visits',
      'Demand',
    ];
    // The table leaves out the columns that would say nothing.
    const canLose = queues.some(
      ({ capacity, arrivals }) => capacity < Infinity && arrivals.some(({ value }) => value > 0),
    );
    const shown = <T>(row: T[]): T[] =>
      row.filter((_, k) =>
        headings[k] === 'Loss probability' ? canLose : isNetwork || !/Visits|Demand/.test(headings[k]),
      );
    return {
      type: 'table',
      headings: shown(headings),
      // A product of rounded numbers is a hair off, and 1 would then be shown as almost 1.
      rows: lines.map(([label, entries]) =>
        shown([label, ...entries.map(({ value }) => Number(value.toPrecision(12)))]),
      ),
      measures: lines.map(([, entries]) =>
        shown([undefined, ...entries.map(({ text, value }) => (Number.isFinite(value) ? text : undefined))]),
      ),
      remark: remarks.filter(Boolean).join(' '),
    };
  }

  private solved(text?: string): Entry {
    if (text && !this.known.has(text)) this.known.set(text, { value: trusted(this.solve(text)), text });
    return (text && this.known.get(text)) || NONE;
  }

  private label(i: number, c?: number): string {
    const { queues, classes } = this.network;
    return queues[i].station.name + (c === undefined || classes.length === 1 ? '' : `.${classes[c]}`);
  }

  private count(i: number, c?: number): Entry {
    return this.solved(`steady(#${spell(this.label(i, c))})`);
  }

  private flow(i: number, c?: number): Entry {
    return this.solved(`steady(rate(${spell(this.label(i, c))}))`);
  }

  private present(i: number, group: number[]): number[] {
    return this.network.visitors[i].filter((c) => group.includes(c));
  }

  /** The rate at which jobs of a class get in from outside. Only Poisson arrivals see the long-run probabilities. */
  private admitted(i: number, c: number): Entry {
    const { arrivals, capacity, station } = this.network.queues[i];
    if (arrivals[c].value === 0) return ZERO;
    if (capacity === Infinity) return entryOf(arrivals[c]);
    if (!arrivals[c].general)
      return combined(
        entryOf(arrivals[c]),
        '*',
        this.solved(`steady(#${spell(station.name)} < ${bracketed(station.capacity)})`),
      );
    return isFed(this.network, i) ? NONE : this.flow(i, c);
  }

  private loss(i: number): Entry {
    const { arrivals, capacity, station } = this.network.queues[i];
    const own = [...arrivals.keys()].filter((c) => arrivals[c].value > 0);
    if (own.length === 0) return NONE;
    if (capacity === Infinity) return { value: 0 };
    if (own.every((c) => !arrivals[c].general)) return this.solved(`steady(#${spell(station.name)} == ${capacity})`);
    const offered = own.map((c) => bracketed(arrivals[c].text)).join(' + ');
    if (isFed(this.network, i)) return NONE;
    const text = `1 - steady(rate(${spell(station.name)})) / (${offered})`;
    const { value, error, accurate } = this.solve(text);
    return accurate && error <= 1e-6 * value ? { value, text } : NONE;
  }

  private systemFlow(group: number[]): Entry {
    const { network } = this;
    if (isOpen(network, group[0]))
      return sum(
        network.queues.flatMap(({ arrivals }, i) =>
          group.flatMap((c) => (arrivals[c].value > 0 ? this.admitted(i, c) : [])),
        ),
      );
    const { station } = referenceOf(network, group);
    return sum(this.present(station, group).map((c) => this.flow(station, c)));
  }

  /** The mean number of servers that some classes keep at work. A service that is repeated has no known length. */
  private work(i: number, classes: number[]): Entry {
    const { network } = this;
    const repeats = routesFrom(network, i).some(
      ({ to }) => to !== i && canBeFull(network, to) && !network.queues[to].station.whenFull,
    );
    return repeats
      ? NONE
      : sum(classes.map((c) => combined(this.flow(i, c), '/', entryOf(network.queues[i].rates[c]))));
  }

  private line(i: number, c?: number): [string, Entry[]] {
    const { servers, station } = this.network.queues[i];
    const [count, flow] = [this.count(i, c), this.flow(i, c)];
    const isWhole = c === undefined;
    const waiting =
      servers === Infinity
        ? { value: 0 }
        : isWhole
          ? this.solved(`steady(max(#${spell(station.name)} - ${servers}, 0))`)
          : NONE;
    const own = isWhole ? this.network.visitors[i] : [c];
    const group = this.groups.find((each) => own.every((one) => each.includes(one)));
    const perJob = (entry: Entry): Entry => (group ? combined(entry, '/', this.systemFlow(group)) : NONE);
    return [
      this.label(i, c),
      [
        isWhole ? this.solved(this.solver.utilisation(i)) : NONE,
        flow,
        count,
        combined(waiting, '/', flow),
        combined(count, '/', flow),
        isWhole ? this.loss(i) : NONE,
        perJob(flow),
        perJob(this.work(i, own)),
      ],
    ];
  }

  private systemLine(group: number[]): [string, Entry[]] {
    const { network } = this;
    const { station, isDelay } = referenceOf(network, group);
    const inside = [...network.queues.keys()].filter((i) => isOpen(network, group[0]) || !isDelay || i !== station);
    const count = sum(inside.flatMap((i) => this.present(i, group).map((c) => this.count(i, c))));
    const [flow, work] = [this.systemFlow(group), sum(inside.map((i) => this.work(i, this.present(i, group))))];
    const label = this.groups.length > 1 ? `System, ${group.map((c) => network.classes[c]).join(' and ')}` : 'System';
    return [label, [NONE, flow, count, NONE, combined(count, '/', flow), NONE, NONE, combined(work, '/', flow)]];
  }
}

export function stations(solver: QueueSolver, { solve }: ReportContext): ReportData {
  try {
    return new StationsTable(solver, solve).build();
  } catch (error) {
    const table = error instanceof ModelError && trafficTable(solver.network);
    if (table) return table;
    throw error;
  }
}
