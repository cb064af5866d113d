import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import type { Model } from '../../document/model';
import type { EventRule, TransitionSystem } from '../../statespace/transitionSystem';
import { valueIn, type CompiledTransition, type Marking, type Net } from './compile';

function ruleOf(
  { priority, effects, inhibitors, servers, mentions }: CompiledTransition,
  { capacities }: Net,
): EventRule {
  const ranges: EventRule['ranges'] = [];
  const reads = new Set(mentions);
  for (const { place, takes, gives } of effects) {
    const fixed = typeof takes === 'number' && typeof gives === 'number';
    const least = typeof takes === 'number' ? takes : 0;
    const most = fixed && gives > takes ? capacities[place] + takes - gives : Infinity;
    if (least > 0 || most < Infinity) ranges.push({ place, least, most });
    // With more than one server the rate depends on the enabling degree.
    if (!fixed || (least > 0 && servers !== 1)) reads.add(place);
  }
  for (const { place, at } of inhibitors) {
    if (typeof at !== 'number') reads.add(place);
    else if (at > 0) ranges.push({ place, least: 0, most: at - 1 });
  }
  return { priority, ranges, reads: [...reads] };
}

/** The firing rule of a generalised stochastic Petri net. Its events are the transitions, in the net's order. */
export class NetSystem implements TransitionSystem {
  readonly initial: Marking;
  readonly rules: EventRule[];

  constructor(
    private readonly model: Model,
    private readonly net: Net,
  ) {
    this.initial = net.initial;
    this.rules = net.transitions.map((transition) => ruleOf(transition, net));
  }

  rateOrWeight(event: number, marking: Marking): number {
    const busy = this.busy(event, marking);
    return busy === 0 ? 0 : busy * valueIn(this.net.transitions[event].rateOrWeight, marking);
  }

  /** How many of a transition's servers are at work: 0 if it is disabled. */
  busy(event: number, marking: Marking): number {
    const transition = this.net.transitions[event];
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
    return Math.min(valueIn(transition.servers, marking), degree === Infinity ? 1 : degree);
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
