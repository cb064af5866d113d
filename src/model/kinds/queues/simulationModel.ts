/**
 * A queueing network with exponential times for the simulator, which only counts its jobs. A state holds the jobs of each class at each station, and then how many of them
 * are in service. The order of those that wait is known only to the path sampler, so a line can be of any length.
 */
import { listed, quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type {
  Listener,
  Options,
  PathSampler,
  Random,
  Reading,
  SimulationModel,
  State,
  Visits,
} from '../../simulation/simulationModel';
import { exponentialTime, SumTree } from '../../simulation/sumTree';
import { JobSimulationModel } from './jobSimulation';
import { Line } from './line';
import { boundsOf, isOpen, keepsOrder, placesOf, type Network, type Place } from './network';

const OUTSIDE = -1;
const MAX_AT_THE_START = 100_000;

/** A job's way from a station, or from outside, to another or out. */
interface Move {
  from: number;
  to: number;
  jobClass: number;
  becomes: number;
  /** For one job in service, with no other at the station. */
  rate: number;
}

function movesOf({ queues, classes }: Network): Move[] {
  return queues
    .flatMap(({ arrivals, rates, routes, leaves }, i) =>
      classes.flatMap((_, jobClass) => [
        { from: OUTSIDE, to: i, jobClass, becomes: jobClass, rate: arrivals[jobClass].value },
        ...[...routes[jobClass], { to: OUTSIDE, becomes: jobClass, value: leaves[jobClass] }].map(
          ({ to, becomes, value }) => ({
            from: i,
            to,
            jobClass,
            becomes,
            rate: rates[jobClass].value * value,
          }),
        ),
      ]),
    )
    .filter(({ rate }) => rate > 0);
}

class CountingSimulationModel implements SimulationModel {
  readonly discrete = false;
  readonly hidesPast: boolean;
  readonly variations = new Map<number, number>();
  readonly events: string[];
  readonly counters: SimulationModel['counters'];
  readonly starts: State[];
  private readonly moves: Move[];
  private readonly ordered: boolean[];
  private readonly places: Map<string, Place>;
  private readonly width: number;
  /** The stations' totals come first, then the jobs by class, then those in service. */
  private readonly size: number;

  constructor(private readonly network: Network) {
    const { queues, classes, visitors } = network;
    const bounds = boundsOf(network);
    this.places = placesOf(network);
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

  private findsFull({ from, to }: Move, state: State): boolean {
    return to !== OUTSIDE && to !== from && state[to] >= this.network.queues[to].capacity;
  }

  private speed(move: Move, state: State): number {
    const { queues } = this.network;
    const { from, to, jobClass, rate } = move;
    if (this.findsFull(move, state) && (from === OUTSIDE || queues[to].station.whenFull !== 'lose')) return 0;
    if (from === OUTSIDE) return rate;
    const served = this.ordered[from]
      ? state[this.served(from, jobClass)]
      : state[this.jobs(from, jobClass)] * Math.min(1, queues[from].servers / state[from]);
    const { withJobs, value } = queues[from].rates[jobClass];
    return served && rate * served * (withJobs ? withJobs(state[from]) / value : 1);
  }

  /** The entries of the state that belong to a station. */
  private slotsOf(station: number): number[] {
    const byClass = this.network.classes.flatMap((_, c) => [this.jobs(station, c), this.served(station, c)]);
    return station === OUTSIDE ? [] : [station, ...byClass];
  }

  sampler(random: Random, listener: Listener): PathSampler {
    const { moves, ordered, network } = this;
    const { queues } = network;
    const state = new Int32Array(this.served(this.size, 0));
    const race = new SumTree(moves.length);
    const touched = queues.map(({ capacity }, i) =>
      [...moves.keys()].filter((m) => moves[m].from === i || (moves[m].to === i && capacity < Infinity)),
    );
    let [lines, seats] = [[] as Line<number>[], [] as number[][]];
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
        [lines, seats] = [queues.map(() => new Line<number>()), queues.map(() => [])];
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
      fire: () => {
        const event = race.choose(random());
        const { from, to, jobClass, becomes } = moves[event];
        const isLost = this.findsFull(moves[event], state);
        listener.fired(event);
        if (from !== OUTSIDE) leave(from, jobClass);
        if (to !== OUTSIDE && !isLost) enter(to, becomes);
        retime(touched[from] ?? []);
        retime(touched[to] ?? []);
      },
    };
  }

  occupancy(id: string): Reading {
    const { station, classes } = this.places.get(id) as Place;
    const slot = classes.length > 1 ? station : this.jobs(station, classes[0]);
    return { slots: [slot], read: (state) => state[slot] };
  }

  eventsOf(id: string): number[] {
    const { station, classes } = this.places.get(id) as Place;
    return this.moves.flatMap((move, m) => (move.from === station && classes.includes(move.jobClass) ? m : []));
  }

  visits(id: string, part: 'wait' | 'response'): Visits | string {
    return new JobSimulationModel(this.network).visits(id, part);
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
      const move = this.moves[event];
      const next = state.slice();
      for (const [i, jobClass, change] of [
        [move.from, move.jobClass, -1],
        [this.findsFull(move, state) ? OUTSIDE : move.to, move.becomes, 1],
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

export function queueSimulationModel(network: Network): SimulationModel {
  const followsJobs = network.queues.some(
    ({ station, capacity, rates, arrivals }) =>
      (station.whenFull === 'block' && capacity < Infinity) || [...rates, ...arrivals].some(({ general }) => general),
  );
  return followsJobs ? new JobSimulationModel(network) : new CountingSimulationModel(network);
}
