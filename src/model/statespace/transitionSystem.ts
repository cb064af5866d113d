/** What is known of an event without trying it. The explorer tries it only once for each state of the places it reads. */
export interface EventRule {
  /** It is 0 for a timed event. An immediate one has the user's priority plus 1, and pre-empts every event with a lower number. */
  priority: number;
  /** It cannot happen unless each of these places holds from `least` to `most` tokens. */
  ranges: { place: number; least: number; most: number }[];
  /** Within those ranges, whether it happens, how fast, and what it adds and removes depend on these places alone. */
  reads: number[];
}

/** Something whose states are vectors of counts and whose moves are numbered events: what the explorer explores. */
export interface TransitionSystem {
  readonly initial: Int32Array;
  readonly rules: EventRule[];
  /** The rate of an event, or its weight if it is immediate, and 0 if it is disabled. Other events are not looked at. */
  rateOrWeight(event: number, marking: Int32Array): number;
  /** Lists the places that an event touches with their new counts, and returns how many. The marking is left as it is. */
  fire(event: number, marking: Int32Array, places: Int32Array, tokens: Int32Array): number;
}

/** The events in the order in which they are tried: the highest priority first. */
export function byPriority({ rules }: TransitionSystem): Int32Array {
  return Int32Array.from([...rules.keys()].sort((a, b) => rules[b].priority - rules[a].priority));
}

/** The events that can happen in a marking. @param order from `byPriority`. */
export function enabledIn(system: TransitionSystem, order: Int32Array, marking: Int32Array): number[] {
  const { rules } = system;
  const events: number[] = [];
  for (const event of order) {
    if (events.length > 0 && rules[event].priority < rules[events[0]].priority) break;
    if (system.rateOrWeight(event, marking) > 0) events.push(event);
  }
  return events;
}

export function afterFiring(system: TransitionSystem, event: number, marking: Int32Array): Int32Array {
  const [next, places, tokens] = [marking.slice(), marking.slice(), marking.slice()];
  for (let c = system.fire(event, marking, places, tokens) - 1; c >= 0; c--) next[places[c]] = tokens[c];
  return next;
}

/** Why a system has no state space that can be solved. Its kind puts this into words. */
export type Obstacle =
  | { type: 'growing'; place: number; events: number[] }
  | { type: 'tooMany'; place: number; tokens: number }
  | { type: 'timelessTrap'; events: number[]; marking: Int32Array }
  | { type: 'tangledLoop'; events: number[]; markings: number };

export class ExplorationError extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.type);
  }
}
