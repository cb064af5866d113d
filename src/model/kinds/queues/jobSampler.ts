/** One path of a queueing network, in which every job has its own remaining work. */
import type { PathSampler, Random, State } from '../../simulation/simulationModel';
import { exponentialTime } from '../../simulation/sumTree';
import { Line } from './line';
import type { Network, Route } from './network';
import type { Rate } from './stationFields';

/** Events that are this close, as a share of the time between arrivals, are at one instant. The service then ends first. */
const TOGETHER = 1e-9;

export interface Visit {
  wait: number;
  response: number;
}

interface Job {
  jobClass: number;
  arrivedAt: number;
  /** When its service first started. */
  startedAt?: number;
  /** What is left of its service, as a time at the rate with one job. */
  work: number;
  speed: number;
}

interface Room {
  serving: Job[];
  line: Line<Job>;
  /** The number of its servers that hold a blocked job. */
  stopped: number;
  /** The jobs of other stations that wait for room here. */
  blocked: Line<{ from: number; job: Job; becomes: number }>;
}

interface Observer {
  counted(station: number, jobClass: number, change: number): void;
  arrived(station: number, jobClass: number): void;
  /** A service has ended, and is not repeated. */
  completed(station: number, jobClass: number): void;
  departed(station: number, jobClass: number, visit: Visit): void;
}

export class JobSampler implements PathSampler {
  private rooms: Room[] = [];
  private readonly sources: { station: number; jobClass: number; rate: Rate; left: number }[];
  private now = 0;
  /** The next event is the end of a job's service, or else an arrival from a source. */
  private next = { after: Infinity, station: 0, job: undefined as Job | undefined, source: 0 };

  constructor(
    private readonly network: Network,
    private readonly random: Random,
    readonly state: State,
    private readonly observer: Observer,
  ) {
    this.sources = network.queues.flatMap(({ arrivals }, station) =>
      arrivals.flatMap((rate, jobClass) => (rate.value > 0 ? { station, jobClass, rate, left: 0 } : [])),
    );
  }

  restart(): void {
    const { queues } = this.network;
    this.state.fill(0);
    this.now = 0;
    this.rooms = queues.map(() => ({ serving: [], line: new Line(), stopped: 0, blocked: new Line() }));
    for (const source of this.sources) source.left = this.draw(source.rate);
    queues.forEach(({ jobs }, i) => {
      const left = jobs.map(({ value }) => value);
      for (let present = [...left.keys()]; (present = present.filter((c) => left[c] > 0)).length > 0;) {
        const jobClass = present[Math.floor(this.random() * present.length)];
        left[jobClass]--;
        this.enter(i, jobClass);
      }
    });
  }

  wait(): number {
    const { next, rooms, sources, state } = this;
    [next.after, next.job] = [Infinity, undefined];
    for (let i = 0; i < rooms.length; i++) {
      const { serving, stopped } = rooms[i];
      const { servers, rates } = this.network.queues[i];
      const share = Math.min(1, (servers - stopped) / serving.length);
      for (const job of serving) {
        const { withJobs, value } = rates[job.jobClass];
        job.speed = withJobs ? (share * withJobs(state[i])) / value : share;
        if (job.work / job.speed < next.after) [next.after, next.station, next.job] = [job.work / job.speed, i, job];
      }
    }
    for (let k = 0; k < sources.length; k++) {
      const { left, rate } = sources[k];
      const margin = next.job && rate.general ? TOGETHER / rate.value : 0;
      if (left < next.after - margin) [next.after, next.source, next.job] = [left, k, undefined];
    }
    return next.after;
  }

  fire(): void {
    const { after, station, job, source } = this.next;
    let isEmpty = true;
    this.rooms.forEach(({ serving }, i) => {
      isEmpty &&= this.state[i] === 0;
      for (const each of serving) each.work = Math.max(0, each.work - after * each.speed);
    });
    for (const each of this.sources) each.left = Math.max(0, each.left - after);
    // The clock starts again whenever it can, so that it keeps its digits.
    this.now = isEmpty ? 0 : this.now + after;
    if (job) return this.complete(station, job);
    const from = this.sources[source];
    from.left = this.draw(from.rate);
    this.observer.arrived(from.station, from.jobClass);
    if (!this.isFull(from.station)) this.enter(from.station, from.jobClass);
  }

  private draw({ general, value }: Rate): number {
    return general ? general.delay.draw(this.random) : exponentialTime(value, this.random());
  }

  private isFull(i: number): boolean {
    return this.state[i] >= this.network.queues[i].capacity;
  }

  private enter(i: number, jobClass: number): void {
    const { servers, rates, station } = this.network.queues[i];
    const { serving, line, stopped } = this.rooms[i];
    const job: Job = { jobClass, arrivedAt: this.now, work: this.draw(rates[jobClass]), speed: 0 };
    this.observer.counted(i, jobClass, 1);
    if (station.discipline !== 'ps' && serving.length + stopped >= servers) {
      if (!station.discipline || serving.length === 0) return line.push(job);
      line.push(serving.shift() as Job);
    }
    job.startedAt = this.now;
    serving.push(job);
  }

  private routeOf(i: number, { jobClass }: Job): Route | undefined {
    const { routes, leaves } = this.network.queues[i];
    let rest = this.random();
    return (
      routes[jobClass].find(({ value }) => (rest -= value) < 0) ??
      (leaves[jobClass] > 0 ? undefined : routes[jobClass].at(-1))
    );
  }

  private complete(i: number, job: Job): void {
    const { queues } = this.network;
    const room = this.rooms[i];
    const route = this.routeOf(i, job);
    const whenFull =
      route && route.to !== i && this.isFull(route.to) && (queues[route.to].station.whenFull ?? 'repeat');
    if (whenFull === 'repeat') {
      job.work = this.draw(queues[i].rates[job.jobClass]);
      return;
    }
    this.observer.completed(i, job.jobClass);
    room.serving.splice(room.serving.indexOf(job), 1);
    if (route && whenFull === 'block') {
      room.stopped++;
      return this.rooms[route.to].blocked.push({ from: i, job, becomes: route.becomes });
    }
    this.depart(i, job);
    if (route && !whenFull) this.enter(route.to, route.becomes);
    // The room that the job leaves lets a blocked one move on, which leaves room in turn.
    for (let to = i; this.rooms[to].blocked.length > 0 && !this.isFull(to);) {
      const { from, job: freed, becomes } = this.rooms[to].blocked.takeFirst();
      this.rooms[from].stopped--;
      this.depart(from, freed);
      this.enter(to, becomes);
      to = from;
    }
  }

  /** Counts a job out whose server is free again, and gives that server the next job. */
  private depart(i: number, { jobClass, arrivedAt, startedAt = arrivedAt }: Job): void {
    const { serving, line } = this.rooms[i];
    this.observer.departed(i, jobClass, { wait: startedAt - arrivedAt, response: this.now - arrivedAt });
    this.observer.counted(i, jobClass, -1);
    if (line.length === 0) return;
    const isStack = this.network.queues[i].station.discipline === 'lcfs';
    const job = isStack ? line.takeLast() : line.takeFirst();
    job.startedAt ??= this.now;
    if (isStack) serving.unshift(job);
    else serving.push(job);
  }
}
