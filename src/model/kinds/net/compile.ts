import { LIMITS } from '../../base/limits';
import { listed } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { readDelay, type DelaySpec } from '../../delays/read';
import { describe, elementOf } from '../../document/elements';
import {
  isBlank,
  isDiscrete,
  nodesOfType,
  timingFields,
  type Arc,
  type Element,
  type Model,
  type Node,
  type Place,
  type Transition,
} from '../../document/model';
import type { Compiled } from '../../expression/compile';
import { ExpressionField, FINITE, INFINITE, NOT_NEGATIVE, PROBABILITY, type Rule } from '../../scope/expressionField';
import type { Observer, Scope } from '../../scope/scope';

export type Marking = Int32Array;

/** What a transition does to one place. Parallel arcs are added up. */
export interface Effect {
  place: number;
  takes: Compiled<Marking>;
  gives: Compiled<Marking>;
}

export interface CompiledTransition {
  element: Transition;
  /** 0 for a timed transition, and 1 or more for an immediate one. */
  priority: number;
  /** The rate, the probability or the weight. It is 1 for a general transition. */
  rateOrWeight: Compiled<Marking>;
  delay?: DelaySpec;
  servers: Compiled<Marking>;
  guard: Compiled<Marking>;
  effects: Effect[];
  inhibitors: { place: number; at: Compiled<Marking> }[];
  /** The places whose tokens its expressions use, those of its arcs included. */
  mentions: number[];
}

export interface Net {
  places: Place[];
  initial: Marking;
  capacities: Float64Array;
  transitions: CompiledTransition[];
}

/** Arithmetic such as 0.1*30 may miss a whole number by a rounding error. */
const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 1e-12 * Math.abs(value);
const wholeFrom = (least: number, more = ''): Rule => ({
  allows: (value) => isWhole(value) && value >= least && value <= LIMITS.tokens,
  wanted: `a whole number from ${least} to ${formatCount(LIMITS.tokens)}${more}`,
});
const COUNT = wholeFrom(0);
const SERVERS = wholeFrom(0, ', or "infinite"');

/** " when queue = 3 and free = 2": the marked places, and the empty ones that are asked for. */
export function describeMarking(places: Place[], marking: Marking, alsoEmpty = new Set<number>()): string {
  const shown = [...alsoEmpty, ...[...places.keys()].filter((p) => marking[p] > 0 && !alsoEmpty.has(p))];
  return shown.length === 0
    ? ' when every place is empty'
    : ` when ${listed(
        shown.map((p) => `${places[p].name} = ${marking[p]}`),
        20,
      )}`;
}

/** `{p1, 2·p3}`. */
export function markingLabel(places: Place[], marking: Marking): string {
  const marked = places.flatMap(({ name }, p) =>
    marking[p] === 0 ? [] : marking[p] === 1 ? name : `${marking[p]}·${name}`,
  );
  return `{${marked.join(', ')}}`;
}

/** Why these two nodes cannot be joined, if they cannot. */
function arcObjection(from: Node, to: Node, inhibitor: boolean): string | undefined {
  if (from.type === to.type) return `joins two ${from.type}s, but an arc runs between a place and a transition`;
  if (inhibitor && from.type !== 'place') return 'starts at a transition, but an inhibitor arc runs from a place';
  return undefined;
}

function endsOf(model: Model, arc: Arc): [Node, Node] {
  const [from, to] = [arc.from, arc.to].map((id) => elementOf(model, id) as Node);
  const objection = arcObjection(from, to, arc.inhibitor ?? false);
  if (!objection) return [from, to];
  const fix = { label: 'Remove the arc', changes: [{ type: 'remove' as const, element: arc.id }] };
  throw new ModelError({ element: arc.id, message: `${describe(model, arc)} ${objection}.`, fix });
}

export function delayOf(scope: Scope, element: Transition): DelaySpec {
  const { model } = scope;
  if (!isDiscrete(model)) return readDelay(scope, new ExpressionField(model, element, 'delay', 'delay'));
  throw new ModelError({
    element: element.id,
    message: `${describe(model, element)} has a general delay, which a discrete-time net cannot have. Make it timed, or make time continuous.`,
  });
}

export function valueIn(quantity: Compiled<Marking>, marking: Marking): number {
  return typeof quantity === 'number' ? quantity : quantity(marking);
}

function plus(a: Compiled<Marking>, b: Compiled<Marking>): Compiled<Marking> {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return a === 0 ? b : (marking) => valueIn(a, marking) + valueIn(b, marking);
}

export function compileNet(scope: Scope): Net {
  const { model } = scope;
  const places = nodesOfType(model, 'place');
  if (places.length === 0) throw new ModelError('The net has no places yet.');
  const placeIndex = new Map(places.map((place, p) => [place.id, p]));
  const problems = new ProblemList();

  const count = (element: Element, field: string, noun: string, rule: Rule, ifBlank: number): number =>
    Math.round(
      problems.attempt(() => scope.constant(new ExpressionField(model, element, field, noun), rule, ifBlank)) ??
        ifBlank,
    );

  const mentioned: number[] = [];
  /** A field that may depend on the marking. Each value that it takes is checked. */
  function varying(element: Element, field: string, noun: string, rule: Rule, ifBlank?: number): Compiled<Marking> {
    const expressionField = new ExpressionField(model, element, field, noun);
    if (ifBlank !== undefined && isBlank(expressionField.text)) return ifBlank;
    const tidy = rule === COUNT || rule === SERVERS ? Math.round : Number;
    const read = new Set<number>();
    const observer: Observer<Marking> = {
      occupancy(id) {
        const p = placeIndex.get(id) ?? -1;
        read.add(p);
        return (marking) => marking[p];
      },
    };
    const checked = problems.attempt((): Compiled<Marking> => {
      const compiled = scope.compile(expressionField, observer);
      if (typeof compiled === 'number') {
        if (!rule.allows(compiled)) throw expressionField.badValue(compiled, rule);
        return tidy(compiled);
      }
      return (marking) => {
        const value = compiled(marking);
        if (!rule.allows(value)) throw expressionField.badValue(value, rule, describeMarking(places, marking, read));
        return tidy(value);
      };
    });
    for (const place of read) mentioned.push(place);
    return checked ?? 0;
  }

  const initial = Int32Array.from(places, (place) => count(place, 'tokens', 'number of tokens', COUNT, 0));
  const capacities = Float64Array.from(places, (place) =>
    INFINITE.test(place.capacity) ? Infinity : count(place, 'capacity', 'capacity', COUNT, Infinity),
  );
  places.forEach((place, p) => {
    if (initial[p] <= capacities[p]) return;
    problems.add({
      element: place.id,
      field: 'tokens',
      message: `${describe(model, place)}: it starts with more tokens (${initial[p]}) than its capacity of ${capacities[p]}.`,
      fix: {
        label: `Raise the capacity to ${initial[p]}`,
        changes: [{ type: 'set', element: place.id, field: 'capacity', value: place.tokens }],
      },
    });
  });

  const transitions = new Map<string, CompiledTransition>();
  for (const element of nodesOfType(model, 'transition')) {
    const { timing } = element;
    const [field] = timingFields(model, timing);
    const rule = field === 'probability' ? PROBABILITY : NOT_NEGATIVE;
    transitions.set(element.id, {
      element,
      priority: timing === 'immediate' ? 1 + count(element, 'priority', 'priority', COUNT, 1) : 0,
      rateOrWeight: timing === 'general' ? 1 : varying(element, field, field, rule, timing === 'timed' ? undefined : 1),
      delay: timing === 'general' ? problems.attempt(() => delayOf(scope, element)) : undefined,
      servers:
        timing !== 'timed'
          ? 1
          : INFINITE.test(element.servers)
            ? Infinity
            : varying(element, 'servers', 'number of servers', SERVERS, 1),
      guard: varying(element, 'guard', 'guard', FINITE, 1),
      effects: [],
      inhibitors: [],
      mentions: mentioned.splice(0),
    });
  }

  const effects = new Map<string, Effect>();
  for (const arc of model.arcs) {
    const ends = problems.attempt(() => endsOf(model, arc));
    const multiplicity = varying(arc, 'value', 'multiplicity', COUNT, 1);
    const mentions = mentioned.splice(0);
    if (!ends) continue;
    const isInput = ends[0].type === 'place';
    const [placeId, transitionId] = isInput ? [arc.from, arc.to] : [arc.to, arc.from];
    const transition = transitions.get(transitionId) as CompiledTransition;
    const place = placeIndex.get(placeId) ?? -1;
    for (const other of mentions) transition.mentions.push(other);
    if (arc.inhibitor) {
      transition.inhibitors.push({ place, at: multiplicity });
      continue;
    }
    const key = `${transitionId} ${placeId}`;
    const effect = effects.get(key) ?? { place, takes: 0, gives: 0 };
    if (!effects.has(key)) transition.effects.push(effect);
    effects.set(key, effect);
    effect[isInput ? 'takes' : 'gives'] = plus(effect[isInput ? 'takes' : 'gives'], multiplicity);
  }
  problems.throwIfAny();
  return { places, initial, capacities, transitions: [...transitions.values()] };
}
