import type { Model } from '../../document/model';
import type { EventRule, TransitionSystem } from '../../statespace/transitionSystem';
import { valueIn, type Marking, type Net } from './compile';
import { NetSystem } from './firing';

const PARTS = ['drop', 'try', 'rest'] as const;

/**
 * A discrete-time net, told as a net in which only the start of a step takes time.
 *
 * That event gives each enabled timed transition a turn for each busy server. Every turn then becomes a try, or not,
 * by the transition's probability. The tries are taken in random order: each fires, or is dropped if its transition
 * is no longer enabled. The net's immediate transitions come before the next try.
 *
 * The net's own places and events keep their numbers. After the places come the turns and the tries, which are 0 in
 * every tangible marking.
 */
export class SteppedSystem implements TransitionSystem {
  readonly initial: Marking;
  readonly rules: EventRule[];
  private readonly plain: NetSystem;
  private readonly timed: number[];
  /** For each event but the last, which starts a step: what it does, and to which of the timed transitions. */
  private readonly roles: { part: (typeof PARTS)[number] | 'fire' | 'immediate'; k: number }[];
  private readonly turns: number;
  private readonly tries: number;

  constructor(
    model: Model,
    private readonly net: Net,
  ) {
    const { rules } = (this.plain = new NetSystem(model, net));
    const timed = (this.timed = [...rules.keys()].filter((t) => rules[t].priority === 0));
    this.turns = net.places.length;
    this.tries = this.turns + timed.length;
    this.initial = new Int32Array(this.tries + timed.length);
    this.initial.set(net.initial);
    const rank = new Map(timed.map((t, k) => [t, k]));
    this.roles = [
      ...rules.map(({ priority }, t) => ({
        part: priority > 0 ? ('immediate' as const) : ('fire' as const),
        k: rank.get(t) ?? t,
      })),
      ...PARTS.flatMap((part) => timed.map((_, k) => ({ part, k }))),
    ];

    const top = rules.reduce((most, { priority }) => Math.max(most, priority), 0) + 2;
    const readBy = (t: number): number[] => [...rules[t].reads, ...rules[t].ranges.map(({ place }) => place)];
    const needing = (place: number, priority: number, reads: number[]): EventRule => ({
      priority,
      ranges: [{ place, least: 1, most: Infinity }],
      reads: [...new Set(reads)],
    });
    this.rules = this.roles.map(({ part, k }) => {
      if (part === 'immediate') return { ...rules[k], priority: rules[k].priority + 1 };
      return part === 'fire' || part === 'drop'
        ? needing(this.tries + k, 1, [this.tries + k, ...readBy(timed[k])])
        : needing(this.turns + k, top + k, net.transitions[timed[k]].mentions);
    });
    this.rules.push({ priority: 0, ranges: [], reads: [...new Set(timed.flatMap(readBy))] });
  }

  rateOrWeight(event: number, marking: Marking): number {
    if (event === this.roles.length) return Number(this.timed.some((t) => this.plain.rateOrWeight(t, marking) > 0));
    const { part, k } = this.roles[event];
    if (part === 'immediate') return this.plain.rateOrWeight(event, marking);
    const t = this.timed[k];
    if (part === 'fire' || part === 'drop') {
      const tries = marking[this.tries + k];
      return tries > 0 && this.plain.busy(t, marking) > 0 === (part === 'fire') ? tries : 0;
    }
    if (marking[this.turns + k] === 0) return 0;
    const probability = Math.min(1, valueIn(this.net.transitions[t].rateOrWeight, marking));
    return part === 'try' ? probability : 1 - probability;
  }

  fire(event: number, marking: Marking, places: Int32Array, tokens: Int32Array): number {
    let count = 0;
    const add = (place: number, amount: number): void => {
      places[count] = place;
      tokens[count++] = marking[place] + amount;
    };
    if (event === this.roles.length) {
      this.timed.forEach((t, k) => add(this.turns + k, this.plain.busy(t, marking)));
      return count;
    }
    const { part, k } = this.roles[event];
    if (part === 'immediate' || part === 'fire') count = this.plain.fire(event, marking, places, tokens);
    if (part === 'fire' || part === 'drop') add(this.tries + k, -1);
    if (part === 'try' || part === 'rest') add(this.turns + k, -1);
    if (part === 'try') add(this.tries + k, 1);
    return count;
  }
}

/** The firing rule of a net. Its first events and places are the net's own, and any others only keep its books. */
export function systemOf(model: Model, net: Net): TransitionSystem {
  return model.time === 'discrete' ? new SteppedSystem(model, net) : new NetSystem(model, net);
}
