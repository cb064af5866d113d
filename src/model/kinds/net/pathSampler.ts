import { LIMITS } from '../../base/limits';
import { listed, quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Listener, Random, Walker } from '../../simulation/simulationModel';
import { exponentialTime, Race } from '../../simulation/sumTree';
import type { EventRule, System } from '../../statespace/transitionSystem';
import { describeMarking, type Marking, type Net } from './compile';
import { firstToEnd, runDown, setEnabled, timersOf, type Timer } from './timers';

/** An event, with what spares it from being evaluated. */
interface Entrant extends EventRule {
  event: number;
  /** Its speed wherever its ranges hold, once that is known, if it reads no place. Otherwise -1. */
  fixed: number;
  stale: boolean;
  heat: Heat;
  lane: number;
}

/** The events of one level. They are evaluated only when their turn comes, and only if a place of theirs has changed. */
class Heat {
  readonly entrants: Entrant[] = [];
  race = new Race(0);
  readonly stale: Entrant[] = [];
  staleCount = 0;
}

export const slotsOf = ({ ranges, reads }: EventRule): number[] => [
  ...new Set([...ranges.map(({ place }) => place), ...reads]),
];

/** The direct method of Gillespie for the exponential transitions, raced against the clocks of the general ones. */
export class NetWalker implements Walker {
  readonly state: Marking;
  private readonly entrants: Entrant[];
  /** For each place, the events that look at it. */
  private readonly watchers: Entrant[][];
  /** The highest level first. */
  private readonly immediate: Heat[];
  private readonly timed = new Heat();
  private readonly general = new Heat();
  private readonly timers: Timer[];
  private readonly places: Int32Array;
  private readonly tokens: Int32Array;
  private waited = 0;
  private ending?: Timer;

  constructor(
    private readonly net: Net,
    private readonly system: System,
    private readonly discrete: boolean,
    private readonly random: Random,
    private readonly listener: Listener,
  ) {
    const { initial, rules } = system;
    [this.state, this.places, this.tokens] = [initial.slice(), initial.slice(), initial.slice()];
    this.timers = timersOf(net);
    const levels = new Map(
      [...new Set(rules.map(({ level }) => level))]
        .sort((a, b) => b - a)
        .map((level) => [level, level > 0 ? new Heat() : this.timed]),
    );
    this.immediate = [...levels.values()].filter((heat) => heat !== this.timed);
    this.watchers = Array.from(initial, () => []);
    this.entrants = rules.map(({ level, ranges, reads }, event) => {
      const heat = net.transitions[event]?.delay ? this.general : (levels.get(level) as Heat);
      const entrant = { level, ranges, reads, event, fixed: -1, stale: false, heat, lane: heat.entrants.length };
      heat.entrants.push(entrant);
      for (const place of slotsOf(entrant)) this.watchers[place].push(entrant);
      return entrant;
    });
    for (const heat of levels.values()) heat.race = new Race(heat.entrants.length);
  }

  restart(): void {
    this.state.set(this.system.initial);
    for (const timer of this.timers) timer.left = -1;
    for (const entrant of this.entrants) this.doubt(entrant);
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
    if (ending) this.doubt(this.entrants[ending.event]);
    this.apply(ending ? ending.event : timed.entrants[timed.race.winner(this.random())].event);
    this.settle();
  }

  private doubt(entrant: Entrant): void {
    if (entrant.stale) return;
    entrant.stale = true;
    entrant.heat.stale[entrant.heat.staleCount++] = entrant;
  }

  private speedOf(entrant: Entrant): number {
    const { ranges } = entrant;
    entrant.stale = false;
    for (let r = 0; r < ranges.length; r++) {
      const tokens = this.state[ranges[r].place];
      if (tokens < ranges[r].least || tokens > ranges[r].most) return 0;
    }
    if (entrant.fixed >= 0) return entrant.fixed;
    const speed = this.system.speed(entrant.event, this.state);
    if (entrant.reads.length === 0) entrant.fixed = speed;
    return speed;
  }

  private refresh(heat: Heat): number {
    const { race, stale } = heat;
    while (heat.staleCount > 0) {
      const entrant = stale[--heat.staleCount];
      race.set(entrant.lane, this.speedOf(entrant));
    }
    return race.total;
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
      for (let w = 0; w < watchers.length; w++) this.doubt(watchers[w]);
    }
  }

  /** Fires immediate transitions until the marking is tangible. The clocks see every marking on the way. */
  private settle(): void {
    const { general, immediate, random } = this;
    let lately: Set<number> | undefined;
    for (let count = 0; ; count++) {
      while (general.staleCount > 0) {
        const entrant = general.stale[--general.staleCount];
        setEnabled(this.timers[entrant.lane], this.speedOf(entrant) > 0, random);
      }
      let level = 0;
      while (level < immediate.length && this.refresh(immediate[level]) === 0) level++;
      if (level === immediate.length) return;
      const { event } = immediate[level].entrants[immediate[level].race.winner(random())];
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
