/**
 * A queueing network for the simulator, job by job. It is slower than counting, but follows general delays, blocking and
 * the time of each visit. A state holds the number of jobs at each station, and then that of each class there.
 */
import { listed, quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type {
  Listener,
  PathSampler,
  Random,
  Reading,
  SimulationModel,
  State,
  Visits,
} from '../../simulation/simulationModel';
import { isConstant } from '../../solvers/mrgp/delay';
import { JobSampler, type Visit } from './jobSampler';
import { boundsOf, closedChainsOf, placesOf, populationOf, type Network, type Place } from './network';
import { objectionToWait } from './visitTimes';

const MAX_AT_THE_START = 100_000;
/** Each class at each station has these three events. */
const [ARRIVAL, COMPLETION, DEPARTURE] = [0, 1, 2];

export class JobSimulationModel implements SimulationModel {
  readonly discrete = false;
  readonly hidesPast: boolean;
  readonly variations = new Map<number, number>();
  readonly events: string[];
  readonly counters: SimulationModel['counters'];
  readonly starts: State[];
  private readonly places: Map<string, Place>;
  /** The visit that has just ended, which is read when its departure fires. */
  private readonly latest: Visit = { wait: 0, response: 0 };

  constructor(private readonly network: Network) {
    const { queues, classes, visitors } = network;
    const crowded = queues.find(({ jobs }) => jobs.some(({ value }) => value > MAX_AT_THE_START));
    if (crowded)
      throw new ModelError({
        element: crowded.station.id,
        message: `A simulation that follows each job can start with up to ${formatCount(MAX_AT_THE_START)} jobs of a class at ${quoted(crowded.station.name)}.`,
      });
    this.places = placesOf(network);
    this.events = queues.flatMap(({ station }) => Array<string>(3 * classes.length).fill(station.id));
    const constants = { [ARRIVAL]: 0, [COMPLETION]: 0 };
    queues.forEach(({ arrivals, rates }, i) => {
      for (const c of visitors[i])
        for (const [kind, { general }] of [arrivals[c], rates[c]].entries()) {
          if (general) this.variations.set(this.event(i, c, kind), general.delay.deviation / general.delay.mean);
          if (general && isConstant(general.delay)) constants[kind]++;
        }
    });
    const closed = closedChainsOf(network);
    const circling = closed.reduce((sum, [c]) => sum + populationOf(network, c), 0);
    this.hidesPast = circling > 1 && (closed.flat().length > 1 || constants[ARRIVAL] + constants[COMPLETION] > 0);
    const bounds = boundsOf(network);
    this.counters = queues.map(({ station }, i) => ({
      name: station.name,
      bounded: bounds[i] < Infinity,
      noun: 'station',
    }));
    const byClass = queues.map(({ jobs }) => jobs.map(({ value }) => value));
    this.starts = [Int32Array.from([...byClass.map((own) => own.reduce((a, b) => a + b)), ...byClass.flat()])];
  }

  private event(station: number, jobClass: number, kind: number): number {
    return 3 * (station * this.network.classes.length + jobClass) + kind;
  }

  private slot(station: number, jobClass: number): number {
    return this.network.queues.length + station * this.network.classes.length + jobClass;
  }

  sampler(random: Random, listener: Listener): PathSampler {
    const state = this.starts[0].slice();
    return new JobSampler(this.network, random, state, {
      counted: (i, c, change) => {
        for (const slot of [i, this.slot(i, c)]) {
          state[slot] += change;
          listener.changed(slot);
        }
      },
      arrived: (i, c) => listener.fired(this.event(i, c, ARRIVAL)),
      completed: (i, c) => listener.fired(this.event(i, c, COMPLETION)),
      departed: (i, c, visit) => {
        Object.assign(this.latest, visit);
        listener.fired(this.event(i, c, DEPARTURE));
      },
    });
  }

  occupancy(id: string): Reading {
    const { station, classes } = this.places.get(id) as Place;
    const slot = classes.length > 1 ? station : this.slot(station, classes[0]);
    return { slots: [slot], read: (state) => state[slot] };
  }

  eventsOf(id: string, kind = COMPLETION): number[] {
    const { station, classes } = this.places.get(id) as Place;
    return classes.map((c) => this.event(station, c, kind));
  }

  visits(id: string, part: keyof Visit): Visits | string {
    const objection = part === 'wait' && objectionToWait(this.network, (this.places.get(id) as Place).station);
    return objection || { simulationModel: this, events: this.eventsOf(id, DEPARTURE), time: () => this.latest[part] };
  }

  rate(): undefined {
    return undefined;
  }

  options(): undefined {
    return undefined;
  }

  waiting(state: State): number[] {
    return this.network.queues.flatMap(({ arrivals }, i) =>
      arrivals.flatMap(({ value }, c) => [
        ...(value > 0 ? [this.event(i, c, ARRIVAL)] : []),
        ...(state[this.slot(i, c)] > 0 ? [this.event(i, c, COMPLETION)] : []),
      ]),
    );
  }

  where(state: State): string {
    const counts = this.counters.map(({ name }, i) => `${name} = ${state[i]}`);
    return ` when ${listed(counts, 8)}`;
  }
}
