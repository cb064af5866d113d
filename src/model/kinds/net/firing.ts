import { describe } from '../../document/elements';
import type { Model } from '../../document/model';
import { LIMITS } from '../../limits';
import { ModelError } from '../../problem';
import type { System } from '../../statespace/system';
import { formatCount } from '../../text/numbers';
import { valueIn, type CompiledTransition, type Marking, type Net } from './compile';

/** The firing rule of a generalised stochastic Petri net. Its events are the transitions, in the net's order. */
export class NetSystem implements System {
  readonly initial: Marking;
  readonly events: Int32Array;
  readonly speeds: Float64Array;
  immediate = false;
  /** Highest priority first, timed transitions last. */
  private readonly order: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly net: Net,
  ) {
    const { transitions } = net;
    this.initial = net.initial;
    this.events = new Int32Array(transitions.length);
    this.speeds = new Float64Array(transitions.length);
    this.order = Int32Array.from([...transitions.keys()].sort((a, b) => transitions[b].level - transitions[a].level));
  }

  enabled(marking: Marking): number {
    const { order, net } = this;
    let count = 0;
    let level = 0;
    for (let i = 0; i < order.length; i++) {
      const transition = net.transitions[order[i]];
      if (transition.level < level) break;
      const speed = this.speedOf(transition, marking);
      if (speed === 0) continue;
      level = transition.level;
      this.events[count] = order[i];
      this.speeds[count++] = speed;
    }
    this.immediate = level > 0;
    return count;
  }

  /** The firing rate or the weight, and 0 if the transition is disabled. */
  private speedOf(transition: CompiledTransition, marking: Marking): number {
    const { effects, inhibitors } = transition;
    // Fixed multiplicities come first and the guard next, so that they can shield an expression from a marking it cannot take.
    for (let i = 0; i < effects.length; i++) {
      const { place, takes } = effects[i];
      if (typeof takes === 'number' && marking[place] < takes) return 0;
    }
    for (let i = 0; i < inhibitors.length; i++) {
      const { place, at } = inhibitors[i];
      if (typeof at === 'number' && at > 0 && marking[place] >= at) return 0;
    }
    if (valueIn(transition.guard, marking) === 0) return 0;
    for (let i = 0; i < inhibitors.length; i++) {
      const at = valueIn(inhibitors[i].at, marking);
      if (at > 0 && marking[inhibitors[i].place] >= at) return 0;
    }
    let degree = Infinity;
    for (let i = 0; i < effects.length; i++) {
      const takes = valueIn(effects[i].takes, marking);
      if (takes > 0) degree = Math.min(degree, Math.floor(marking[effects[i].place] / takes));
    }
    if (degree === 0) return 0;
    for (let i = 0; i < effects.length; i++) {
      const { place, takes, gives } = effects[i];
      if (marking[place] - valueIn(takes, marking) + valueIn(gives, marking) > this.net.capacities[place]) return 0;
    }
    const busy = Math.min(valueIn(transition.servers, marking), degree === Infinity ? 1 : degree);
    return busy === 0 ? 0 : busy * valueIn(transition.speed, marking);
  }

  fire(event: number, marking: Marking, places: Int32Array, tokens: Int32Array): number {
    const { effects } = this.net.transitions[event];
    for (let i = 0; i < effects.length; i++) {
      const { place, takes, gives } = effects[i];
      const after = marking[place] - valueIn(takes, marking) + valueIn(gives, marking);
      if (after > LIMITS.tokens) throw this.overflow(place);
      places[i] = place;
      tokens[i] = after;
    }
    return effects.length;
  }

  private overflow(place: number): ModelError {
    const element = this.net.places[place];
    const message = `${describe(this.model, element)} grows past ${formatCount(LIMITS.tokens)} tokens, so the net looks unbounded.`;
    return new ModelError({ element: element.id, message });
  }
}
