import { LIMITS } from '../../base/limits';
import { listed, quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Listener, PathSampler, Random } from '../../simulation/simulationModel';
import { exponentialTime, SumTree } from '../../simulation/sumTree';
import type { EventRule, TransitionSystem } from '../../statespace/transitionSystem';
import { describeMarking, type Marking, type Net } from './compile';
import { firstToEnd, runDown, setEnabled, timersOf, type Timer } from './timers';

/** An event, with a note of whether its rate or weight must be evaluated again. */
interface EventEntry extends EventRule {
  event: number;
  /** If it reads no place, its rate or weight is the same wherever it is enabled, and is kept here. Otherwise this is -1. */
  fixed: number;
  stale: boolean;
  priorityClass: PriorityClass;
  index: number;
}

/** The events of one priority. They are evaluated only when their turn comes, and only if a place of theirs has changed. */
class PriorityClass {
  readonly entries: EventEntry[] = [];
  weights = new SumTree(0);
  readonly stale: EventEntry[] = [];
  staleCount = 0;
}

export const slotsOf = ({ ranges, reads }: EventRule): number[] => [
  ...new Set([...ranges.map(({ place }) => place), ...reads]),
];

/** Gillespie's direct method (1977) for the exponential transitions, which compete with the clocks of the general ones. */
export class NetPathSampler implements PathSampler {
  readonly state: Marking;
  private readonly entries: EventEntry[];
  /** For each place, the events that look at it. */
  private readonly watchers: EventEntry[][];
  /** The highest priority comes first. */
  private readonly immediate: PriorityClass[];
  private readonly timed = new PriorityClass();
  private readonly general = new PriorityClass();
  private readonly timers: Timer[];
  private readonly places: Int32Array;
  private readonly tokens: Int32Array;
  private waited = 0;
  private ending?: Timer;

  constructor(
    private readonly net: Net,
    private readonly system: TransitionSystem,
    private readonly discrete: boolean,
    private readonly random: Random,
    private readonly listener: Listener,
  ) {
    const { initial, rules } = system;
    [this.state, this.places, this.tokens] = [initial.slice(), initial.slice(), initial.slice()];
    this.timers = timersOf(net);
    const levels = new Map(
      [...new Set(rules.map(({ priority }) => priority))]
        .sort((a, b) => b - a)
        .map((priority) => [priority, priority > 0 ? new PriorityClass() : this.timed]),
    );
    this.immediate = [...levels.values()].filter((priorityClass) => priorityClass !== this.timed);
    this.watchers = Array.from(initial, () => []);
    this.entries = rules.map(({ priority, ranges, reads }, event) => {
      const priorityClass = net.transitions[event]?.delay ? this.general : (levels.get(priority) as PriorityClass);
      const entry = {
        priority,
        ranges,
        reads,
        event,
        fixed: -1,
        stale: false,
        priorityClass,
        index: priorityClass.entries.length,
      };
      priorityClass.entries.push(entry);
      for (const place of slotsOf(entry)) this.watchers[place].push(entry);
      return entry;
    });
    for (const priorityClass of levels.values()) priorityClass.weights = new SumTree(priorityClass.entries.length);
  }

  restart(): void {
    this.state.set(this.system.initial);
    for (const timer of this.timers) timer.left = -1;
    for (const entry of this.entries) this.invalidate(entry);
    this.settle();
  }

  wait(): number {
    const total = this.refresh(this.timed);
    this.waited = this.discrete && total > 0 ? 1 : exponentialTime(total, this.random());
    if (this.timers.length === 0) return this.waited;
    const first = firstToEnd(this.timers, this.random);
    this.ending = first && first.left <= this.waited ? first : undefined;
    return (this.waited = this.ending?.left ?? this.waited);
  }

  fire(): void {
    const { ending, timed } = this;
    if (this.timers.length > 0) runDown(this.timers, this.waited, ending);
    if (ending) this.invalidate(this.entries[ending.event]);
    this.apply(ending ? ending.event : timed.entries[timed.weights.choose(this.random())].event);
    this.settle();
  }

  private invalidate(entry: EventEntry): void {
    if (entry.stale) return;
    entry.stale = true;
    entry.priorityClass.stale[entry.priorityClass.staleCount++] = entry;
  }

  private rateOrWeightOf(entry: EventEntry): number {
    const { ranges } = entry;
    entry.stale = false;
    for (let r = 0; r < ranges.length; r++) {
      const tokens = this.state[ranges[r].place];
      if (tokens < ranges[r].least || tokens > ranges[r].most) return 0;
    }
    if (entry.fixed >= 0) return entry.fixed;
    const rateOrWeight = this.system.rateOrWeight(entry.event, this.state);
    if (entry.reads.length === 0) entry.fixed = rateOrWeight;
    return rateOrWeight;
  }

  private refresh(priorityClass: PriorityClass): number {
    const { weights, stale } = priorityClass;
    while (priorityClass.staleCount > 0) {
      const entry = stale[--priorityClass.staleCount];
      weights.set(entry.index, this.rateOrWeightOf(entry));
    }
    return weights.total;
  }

  private apply(event: number): void {
    const { state, places, tokens } = this;
    const count = this.system.fire(event, state, places, tokens);
    this.listener.fired(event);
    for (let c = 0; c < count; c++) {
      const place = places[c];
      if (state[place] === tokens[c]) continue;
      state[place] = tokens[c];
      this.listener.changed(place);
      const watchers = this.watchers[place];
      for (let w = 0; w < watchers.length; w++) this.invalidate(watchers[w]);
    }
  }

  /** Fires immediate transitions until the marking is tangible. The clocks see every marking on the way. */
  private settle(): void {
    const { general, immediate, random } = this;
    let lately: Set<number> | undefined;
    for (let count = 0; ; count++) {
      while (general.staleCount > 0) {
        const entry = general.stale[--general.staleCount];
        setEnabled(this.timers[entry.index], this.rateOrWeightOf(entry) > 0, random);
      }
      let priority = 0;
      while (priority < immediate.length && this.refresh(immediate[priority]) === 0) priority++;
      if (priority === immediate.length) return;
      const { event } = immediate[priority].entries[immediate[priority].weights.choose(random())];
      if (count > 0.99 * LIMITS.firingsInAnInstant) (lately ??= new Set()).add(event);
      if (count === LIMITS.firingsInAnInstant) throw this.trap([...(lately ?? [])]);
      this.apply(event);
    }
  }

  private trap(events: number[]): ModelError {
    const elements = events.sort((a, b) => a - b).flatMap((event) => this.net.transitions[event]?.element ?? []);
    return new ModelError({
      element: elements[0]?.id,
      message: `${listed(elements.map(({ name }) => quoted(name)))} fired ${formatCount(LIMITS.firingsInAnInstant)} times with no time passing, last${describeMarking(this.net.places, this.state)} (a timeless trap). Add a way out, or make a transition timed.`,
    });
  }
}
