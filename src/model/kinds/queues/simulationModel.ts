/**
 * A queueing network for the simulator. A state holds the jobs of each class at each station, and then how many of them
 * are in service. The order of those that wait is known only to the path sampler, so a line can be of any length.
 */
import { listed, quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { classId } from '../../scope/scope';
import type {
  Listener,
  Options,
  PathSampler,
  Random,
  Reading,
  SimulationModel,
  State,
} from '../../simulation/simulationModel';
import { exponentialTime, SumTree } from '../../simulation/sumTree';
import { keepsOrder } from './net';
import { boundsOf, isOpen, visitorsOf, type Network } from './network';

const OUTSIDE = -1;
const MAX_AT_THE_START = 100_000;

/** A job's way from a station, or from outside, to another or out. */
interface Move {
  from: number;
  to: number;
  jobClass: number;
  /** For one job in service. */
  rate: number;
}

function movesOf({ queues, classes }: Network): Move[] {
  return queues
    .flatMap(({ arrivals, rates, routes, leaves }, i) =>
      classes.flatMap((_, jobClass) => [
        { from: OUTSIDE, to: i, jobClass, rate: arrivals[jobClass].value },
        ...[...routes[jobClass], { to: OUTSIDE, value: leaves[jobClass] }].map(({ to, value }) => ({
          from: i,
          to,
          jobClass,
          rate: rates[jobClass].value * value,
        })),
      ]),
    )
    .filter(({ rate }) => rate > 0);
}

/** The classes of the jobs that wait at a station. */
class Line {
  private jobs: number[] = [];
  private head = 0;

  get length(): number {
    return this.jobs.length - this.head;
  }

  push(jobClass: number): void {
    this.jobs.push(jobClass);
  }

  takeLast(): number {
    return this.jobs.pop() as number;
  }

  takeFirst(): number {
    if (this.head > 1000 + this.length) [this.jobs, this.head] = [this.jobs.slice(this.head), 0];
    return this.jobs[this.head++];
  }
}

export class QueueSimulationModel implements SimulationModel {
  readonly discrete = false;
  readonly hidesPast: boolean;
  readonly variations = new Map<number, number>();
  readonly events: string[];
  readonly counters: SimulationModel['counters'];
  readonly starts: State[];
  private readonly moves: Move[];
  private readonly ordered: boolean[];
  private readonly width: number;
  /** The stations' totals come first, then the jobs by class, then those in service. */
  private readonly size: number;

  constructor(private readonly network: Network) {
    const { queues, classes } = network;
    const [visitors, bounds] = [visitorsOf(network), boundsOf(network)];
    this.moves = movesOf(network);
    this.ordered = queues.map((queue, i) => keepsOrder(queue, visitors[i], bounds[i]));
    const crowded = queues.find(({ jobs }, i) => this.ordered[i] && jobs.some(({ value }) => value > MAX_AT_THE_START));
    if (crowded)
      throw new ModelError({
        element: crowded.station.id,
        message: `The line at ${quoted(crowded.station.name)} can start with up to ${formatCount(MAX_AT_THE_START)} jobs of a class.`,
      });
    this.hidesPast = visitors.some((own, i) => this.ordered[i] && own.filter((c) => !isOpen(network, c)).length > 1);
    this.width = classes.length;
    this.size = queues.length;
    this.events = this.moves.map(({ from, to }) => queues[from === OUTSIDE ? to : from].station.id);
    this.counters = queues.map(({ station }, i) => ({
      name: station.name,
      bounded: bounds[i] < Infinity,
      noun: 'station',
    }));
    const sampler = this.sampler(() => 0, { fired() {}, changed() {} });
    sampler.restart();
    this.starts = [sampler.state];
  }

  private jobs(station: number, jobClass: number): number {
    return this.size + station * this.width + jobClass;
  }

  private served(station: number, jobClass: number): number {
    return this.jobs(this.size + station, jobClass);
  }

  private speed({ from, to, jobClass, rate }: Move, state: State): number {
    const { queues } = this.network;
    if (to !== OUTSIDE && to !== from && state[to] >= queues[to].capacity) return 0;
    if (from === OUTSIDE) return rate;
    if (this.ordered[from]) return rate * state[this.served(from, jobClass)];
    return rate * state[this.jobs(from, jobClass)] * Math.min(1, queues[from].servers / state[from]);
  }

  /** The entries of the state that belong to a station. */
  private slotsOf(station: number): number[] {
    const byClass = this.network.classes.flatMap((_, c) => [this.jobs(station, c), this.served(station, c)]);
    return station === OUTSIDE ? [] : [station, ...byClass];
  }

  /** The station and the classes that an id stands for. */
  private placeOf(id: string): { station: number; jobClass?: number } {
    const { queues, classes } = this.network;
    const station = queues.findIndex(
      ({ station: own }) => own.id === id || classes.some((_, c) => classId(own.id, c) === id),
    );
    const own = queues[station].station.id;
    return { station, jobClass: own === id ? undefined : classes.findIndex((_, c) => classId(own, c) === id) };
  }

  sampler(random: Random, listener: Listener): PathSampler {
    const { moves, ordered, network } = this;
    const { queues } = network;
    const state = new Int32Array(this.served(this.size, 0));
    const race = new SumTree(moves.length);
    const touched = queues.map(({ capacity }, i) =>
      [...moves.keys()].filter((m) => moves[m].from === i || (moves[m].to === i && capacity < Infinity)),
    );
    let [lines, seats] = [[] as Line[], [] as number[][]];
    const add = (slot: number, change: number): void => {
      state[slot] += change;
      listener.changed(slot);
    };
    const seat = (i: number, jobClass: number, isLatest: boolean): void => {
      seats[i].splice(isLatest ? seats[i].length : 0, 0, jobClass);
      add(this.served(i, jobClass), 1);
    };
    const unseat = (i: number, at: number): number => {
      const [jobClass] = seats[i].splice(at, 1);
      add(this.served(i, jobClass), -1);
      return jobClass;
    };
    const enter = (i: number, jobClass: number): void => {
      for (const slot of [i, this.jobs(i, jobClass)]) add(slot, 1);
      if (!ordered[i]) return;
      const isFull = seats[i].length === queues[i].servers;
      if (isFull && !queues[i].station.discipline) return lines[i].push(jobClass);
      if (isFull) lines[i].push(unseat(i, 0));
      seat(i, jobClass, true);
    };
    const leave = (i: number, jobClass: number): void => {
      for (const slot of [i, this.jobs(i, jobClass)]) add(slot, -1);
      if (!ordered[i]) return;
      const own = [...seats[i].keys()].filter((at) => seats[i][at] === jobClass);
      unseat(i, own[Math.floor(random() * own.length)]);
      if (lines[i].length === 0) return;
      if (queues[i].station.discipline) seat(i, lines[i].takeLast(), false);
      else seat(i, lines[i].takeFirst(), true);
    };
    const retime = (events: Iterable<number>): void => {
      for (const m of events) race.set(m, this.speed(moves[m], state));
    };
    return {
      state,
      restart: () => {
        state.fill(0);
        [lines, seats] = [queues.map(() => new Line()), queues.map(() => [])];
        queues.forEach(({ jobs }, i) => {
          const left = jobs.map(({ value }) => value);
          if (!ordered[i]) return left.forEach((count, c) => [i, this.jobs(i, c)].forEach((slot) => add(slot, count)));
          for (let present = [...left.keys()]; (present = present.filter((c) => left[c] > 0)).length > 0;) {
            // As in the net: each place in a line goes to any class that is left, with equal chances.
            const jobClass = present[Math.floor(random() * present.length)];
            left[jobClass]--;
            enter(i, jobClass);
          }
        });
        retime(moves.keys());
      },
      wait: () => exponentialTime(race.total, random()),
      fire() {
        const event = race.choose(random());
        const { from, to, jobClass } = moves[event];
        listener.fired(event);
        if (from !== OUTSIDE) leave(from, jobClass);
        if (to !== OUTSIDE) enter(to, jobClass);
        retime(touched[from] ?? []);
        retime(touched[to] ?? []);
      },
    };
  }

  occupancy(id: string): Reading {
    const { station, jobClass } = this.placeOf(id);
    const slot = jobClass === undefined ? station : this.jobs(station, jobClass);
    return { slots: [slot], read: (state) => state[slot] };
  }

  eventsOf(id: string): number[] {
    const { station, jobClass } = this.placeOf(id);
    return this.moves.flatMap((move, m) =>
      move.from === station && (jobClass ?? move.jobClass) === move.jobClass ? m : [],
    );
  }

  rate(event: number): Reading {
    const move = this.moves[event];
    return { slots: [move.from, move.to].flatMap((i) => this.slotsOf(i)), read: (state) => this.speed(move, state) };
  }

  waiting(state: State): number[] {
    return [...this.moves.keys()].filter((m) => this.speed(this.moves[m], state) > 0);
  }

  /** Nothing where a line is in order, since the state does not say who is next. */
  options(state: State): Options | undefined {
    if (this.ordered.includes(true)) return undefined;
    const moves = this.waiting(state).map((event) => {
      const { from, to, jobClass } = this.moves[event];
      const next = state.slice();
      for (const [i, change] of [
        [from, -1],
        [to, 1],
      ])
        for (const slot of i === OUTSIDE ? [] : [i, this.jobs(i, jobClass)]) next[slot] += change;
      return { event, next };
    });
    return { vanishing: false, clocks: 0, moves };
  }

  where(state: State): string {
    const counts = this.counters.map(({ name }, i) => `${name} = ${state[i]}`);
    return ` when ${listed(counts, 8)}`;
  }
}
