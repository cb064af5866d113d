import type { RewardAccumulator } from './rewardAccumulator';
import type { Listener, PathSampler, Random, SimulationModel, State } from './simulationModel';

/** A firing this little after a time counts as at that time, so that ten delays of 0.1 end by 1. */
const ON_TIME = 1 + 1e-12;

/** Work that stops now and then, so that no path can hold up the rest or outlast the budget. */
export type Work<T = void> = Generator<void, T>;
const TURN = 2 ** 12;

/** A sample path with reward accumulators on it. Only the accumulators whose entries of the state have changed are read again. */
export class Path implements Listener {
  time = 0;
  /** Over all its restarts. A restart counts as one, and so does a step in which nothing fires. */
  firings = 0;
  /** The firings of each event, over all restarts. */
  readonly counts: Float64Array;
  /** The latest tangible state. */
  readonly state: State;
  /** The path stops as soon as this holds. */
  goal?: RewardAccumulator;
  private readonly sampler: PathSampler;
  private readonly accumulators: RewardAccumulator[] = [];
  private readonly bySlot: RewardAccumulator[][];
  private readonly byEvent: { accumulator: RewardAccumulator; amount: (state: State) => number }[][];
  private readonly changes: Int32Array;
  private readonly isChanged: Uint8Array;
  private changeCount = 0;
  private readonly stale: RewardAccumulator[] = [];
  /** When the next firing comes. */
  private next = 0;
  private pauseAt = TURN;
  private starting = false;

  constructor(simulationModel: SimulationModel, random: Random) {
    this.sampler = simulationModel.sampler(random, this);
    this.state = this.sampler.state.slice();
    this.bySlot = Array.from(this.state, () => []);
    this.counts = new Float64Array(simulationModel.events.length);
    this.byEvent = simulationModel.events.map(() => []);
    [this.changes, this.isChanged] = [this.state.slice(), new Uint8Array(this.state.length)];
  }

  get isDead(): boolean {
    return this.next === Infinity;
  }

  add(accumulator: RewardAccumulator): RewardAccumulator {
    this.accumulators.push(accumulator);
    for (const slot of accumulator.rewardFunction.slots) this.bySlot[slot].push(accumulator);
    for (const [event, amount] of accumulator.rewardFunction.jumps) this.byEvent[event].push({ accumulator, amount });
    return accumulator;
  }

  fired(event: number): void {
    if (event >= this.byEvent.length) return;
    this.firings++;
    this.counts[event]++;
    if (this.starting) return;
    const jumps = this.byEvent[event];
    for (let j = 0; j < jumps.length; j++) jumps[j].accumulator.earned += jumps[j].amount(this.state);
  }

  changed(slot: number): void {
    if (this.isChanged[slot]) return;
    this.isChanged[slot] = 1;
    this.changes[this.changeCount++] = slot;
  }

  restart(): void {
    this.starting = true;
    this.sampler.restart();
    this.starting = false;
    this.firings++;
    this.state.set(this.sampler.state);
    this.time = 0;
    for (const accumulator of this.accumulators) {
      accumulator.value = 0;
      accumulator.clear(0);
      accumulator.show(accumulator.rewardFunction.read(this.state), 0);
    }
    this.next = this.sampler.wait();
  }

  /** Empties the accumulators, and makes the present time 0. */
  clear(): void {
    for (const accumulator of this.accumulators) accumulator.clear(this.time);
    this.next -= this.time;
    this.time = 0;
  }

  /** Goes on until a time, for a number of firings, to its goal or to a dead end, whichever is first. */
  *go(until: number, firings = Infinity): Work {
    const last = this.firings + firings;
    for (;;) {
      if (this.firings >= this.pauseAt) {
        this.pauseAt = this.firings + TURN;
        yield;
      }
      if (this.run(until, Math.min(last, this.pauseAt)) || this.firings >= last) return;
    }
  }

  /** Goes to a time if it can before its next pause, which saves starting a `go`. */
  reaches(until: number): boolean {
    return this.run(until, this.pauseAt);
  }

  /** Tells whether it came to an end before the firing with this number. */
  run(until: number, last: number): boolean {
    const { sampler, goal } = this;
    const latest = Math.min(Number.MAX_VALUE, until * ON_TIME);
    while (this.firings < last) {
      if (goal && goal.value !== 0) return true;
      if (this.next > latest) {
        if (until < Infinity) this.time = until;
        return true;
      }
      this.time = Math.min(until, this.next);
      const before = this.firings;
      sampler.fire();
      if (this.firings === before) this.firings++;
      this.readAccumulators();
      this.next += sampler.wait();
    }
    return false;
  }

  private readAccumulators(): void {
    const { state, stale } = this;
    let count = 0;
    while (this.changeCount > 0) {
      const slot = this.changes[--this.changeCount];
      this.isChanged[slot] = 0;
      state[slot] = this.sampler.state[slot];
      const accumulators = this.bySlot[slot];
      for (let m = 0; m < accumulators.length; m++)
        if (!accumulators[m].stale) (stale[count++] = accumulators[m]).stale = true;
    }
    while (count > 0) {
      const accumulator = stale[--count];
      accumulator.stale = false;
      accumulator.show(accumulator.rewardFunction.read(state), this.time);
    }
  }
}
