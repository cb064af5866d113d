/** Transitions with a constant rate and constant arcs, which are the only ones that GreatSPN's solver evaluates. */
import { isBlank } from '../../document/model';
import { valueIn, type CompiledTransition, type Marking, type Net } from '../../kinds/net/compile';
import { NetSystem } from '../../kinds/net/firing';
import { eventOf, type ReachabilityGraph } from '../../statespace/graph';
import { ALWAYS, NEVER, placeIn, type Condition } from './linear';
import type { Project } from './project';

/** The arcs between a transition and one place. */
export interface Connection {
  takes: number;
  gives: number;
  /** The multiplicity of the inhibitor arc, which is infinite if there is none. */
  inhibitsAt: number;
}

export interface OrdinaryTransition {
  /** The rate or the weight. */
  rateOrWeight: number;
  servers: number;
  /** By the number of the place. */
  connections: Map<number, Connection>;
}

/** With more copies of one transition than this, nobody could read the drawing. */
const MAX_CASES = 250;
const NO_MARKING = new Int32Array();

function connectionTo({ connections }: OrdinaryTransition, place: number): Connection {
  if (!connections.has(place)) connections.set(place, { takes: 0, gives: 0, inhibitsAt: Infinity });
  return connections.get(place) as Connection;
}

/** Lets a transition fire only with so many tokens in a place. It puts back those that it takes only to count them. */
function restrict(transition: OrdinaryTransition, place: number, least: number, most: number): void {
  const connection = connectionTo(transition, place);
  const counted = Math.max(0, least - connection.takes);
  connection.takes += counted;
  connection.gives += counted;
  connection.inhibitsAt = Math.min(connection.inhibitsAt, most + 1);
}

/** A transition with the multiplicities that it has in a marking, and inhibitor arcs in place of capacities. */
function withArcsIn(
  net: Net,
  compiled: CompiledTransition,
  marking: Marking,
  rateOrWeight: number,
): OrdinaryTransition {
  const transition: OrdinaryTransition = { rateOrWeight, servers: 1, connections: new Map() };
  for (const effect of compiled.effects) {
    const [takes, gives] = [valueIn(effect.takes, marking), valueIn(effect.gives, marking)];
    Object.assign(connectionTo(transition, effect.place), { takes, gives });
    if (gives > takes) restrict(transition, effect.place, 0, net.capacities[effect.place] + takes - gives);
  }
  for (const { place, at } of compiled.inhibitors)
    if (valueIn(at, marking) > 0) restrict(transition, place, 0, valueIn(at, marking) - 1);
  return transition;
}

export const inputsOf = ({ connections }: OrdinaryTransition): [number, Connection][] =>
  [...connections].filter(([, { takes }]) => takes > 0);

/** Turns a guard into arcs, and tells whether that could be done. It can if each of its parts bounds one place. */
function addGuard(transition: OrdinaryTransition, guard: Condition): boolean {
  if (guard === NEVER) transition.rateOrWeight = 0;
  if ('join' in guard)
    return guard === NEVER || (guard.join === '&&' && guard.parts.every((part) => addGuard(transition, part)));
  if (guard.places.size > 1 || guard.operator === '!=') return false;
  const [[place, coefficient]] = guard.places;
  const least = guard.operator === '<=' ? 0 : Math.ceil(guard.bound / coefficient);
  const most = guard.operator === '>=' ? Infinity : Math.floor(guard.bound / coefficient);
  // A further input arc would lower the enabling degree.
  if (transition.servers > 1 && least > (transition.connections.get(place)?.takes ?? 0)) return false;
  restrict(transition, place, least, most);
  return true;
}

/** A general transition with an exponential delay is a timed one. */
export const rateFactor = ({ delay }: CompiledTransition): number =>
  delay?.family === 'exponential' ? delay.values[0] : 1;

/** The one ordinary transition that does the same in every marking, if there is one. */
export function asOrdinary(project: Project, compiled: CompiledTransition): OrdinaryTransition | undefined {
  const { element, rateOrWeight, servers, effects, inhibitors } = compiled;
  const counts = [...effects.flatMap(({ takes, gives }) => [takes, gives]), ...inhibitors.map(({ at }) => at)];
  if (typeof servers !== 'number' || counts.some((count) => typeof count !== 'number')) return undefined;
  const transition = withArcsIn(project.net, compiled, NO_MARKING, 0);
  const inputs = inputsOf(transition);
  transition.servers = inputs.length === 0 ? Math.min(servers, 1) : servers;
  if (typeof rateOrWeight === 'number') transition.rateOrWeight = rateOrWeight * rateFactor(compiled);
  else {
    // A rate in proportion to the tokens of the only input place is that of infinitely many servers.
    const rate = compiled.priority === 0 && servers === 1 && inputs.length === 1 && project.linear(element.rate);
    if (!rate || placeIn(rate) !== inputs[0][0] || inputs[0][1].takes !== 1) return undefined;
    Object.assign(transition, { rateOrWeight: rate.terms.get(inputs[0][0]), servers: Infinity });
  }
  const condition = isBlank(element.guard) ? ALWAYS : project.condition(element.guard);
  return condition && addGuard(transition, condition) ? transition : undefined;
}

export const canFire = ({ rateOrWeight, servers, connections }: OrdinaryTransition): boolean =>
  rateOrWeight > 0 && servers > 0 && [...connections.values()].every((each) => each.takes < each.inhibitsAt);

/**
 * One copy of a transition for each combination of tokens on which it depends and with which it fires, unless there are
 * too many. At most one copy is enabled at a time, so the chain of the net stays the same.
 */
export function byCases(
  { scope, net }: Project,
  event: number,
  graph: ReachabilityGraph,
): OrdinaryTransition[] | undefined {
  const compiled = net.transitions[event];
  const system = new NetSystem(scope.model, net);
  const inputs = compiled.servers === 1 ? [] : compiled.effects.filter(({ takes }) => takes !== 0);
  const counted = [...new Set([...compiled.mentions, ...inputs.map(({ place }) => place)])];
  const cases = new Map<string, OrdinaryTransition>();
  const { markings, edges } = graph;
  const marking = net.initial.slice();
  for (let m = 0; m < edges.size; m++) {
    for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++) {
      const key = eventOf(graph, e) === event ? counted.map((place) => markings.tokens(m, place)).join() : undefined;
      if (key === undefined || cases.has(key)) continue;
      if (cases.size === MAX_CASES) return undefined;
      markings.read(m, marking);
      const copy = withArcsIn(net, compiled, marking, system.rateOrWeight(event, marking) * rateFactor(compiled));
      for (const place of counted) restrict(copy, place, marking[place], marking[place]);
      cases.set(key, copy);
    }
  }
  return [...cases.values()];
}
