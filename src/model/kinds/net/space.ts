import { listed, quoted } from '../../base/notation';
import { counted, formatCount } from '../../base/numbers';
import { ModelError, UnboundedError, type Problem } from '../../base/problem';
import { isBlank, type Model } from '../../document/model';
import type { Scope } from '../../scope/scope';
import type { Monitor } from '../../solvers/core/solution';
import { valueAt } from '../../solvers/core/sparse';
import { explore } from '../../statespace/explore';
import { eventOf, retimed, type ReachabilityGraph } from '../../statespace/graph';
import { reduce, type Reduction } from '../../statespace/reduce';
import type { GenerateOptions, StateSpace } from '../../statespace/stateSpace';
import { ExplorationError, type Obstacle, type TransitionSystem } from '../../statespace/transitionSystem';
import { compileNet, describeMarking, markingLabel, type Marking, type Net } from './compile';
import { SteppedSystem, systemOf } from './stepped';
import { netStructure } from './structure';

/** Turns a net's reachability graph into its stochastic process. */
export type ProcessBuilder = (
  net: Net,
  system: TransitionSystem,
  graph: ReachabilityGraph,
  monitor: Monitor,
) => Reduction;

/** It is right only for a net without general transitions. */
export const markovProcess: ProcessBuilder = (_, system, graph, monitor) =>
  reduce(graph, monitor, system instanceof SteppedSystem);

function explain({ arcs }: Model, { places, transitions }: Net, obstacle: Obstacle, maxStates: number): Problem {
  const own = (events: number[]): number[] => events.filter((event) => event < transitions.length);
  const names = (events: number[]): string =>
    listed([...new Set(own(events))].map((event) => quoted(transitions[event].element.name)));
  if (obstacle.type === 'timelessTrap' || obstacle.type === 'tangledLoop') {
    const events = own(obstacle.events);
    const unfinished = events
      .map((event) => transitions[event].element)
      .find(({ id, guard }) => isBlank(guard) && arcs.every(({ from, to }) => from !== id && to !== id));
    if (unfinished)
      return {
        element: unfinished.id,
        message: `Immediate transition ${quoted(unfinished.name)} has no arcs yet. Draw one to it from a place.`,
      };
    const subject =
      events.length > 1 ? `Immediate transitions ${names(events)} fire` : `Immediate transition ${names(events)} fires`;
    const message =
      obstacle.type === 'timelessTrap'
        ? `${subject} for ever${describeMarking(places, obstacle.marking)}, so time never passes (a timeless trap). Add a way out, or make a transition timed.`
        : `${subject} in a loop of ${formatCount(obstacle.markings)} vanishing markings that is too tangled, or too rarely left, to eliminate. Make one of them timed.`;
    return { element: transitions[events[0]].element.id, message };
  }
  const { id, name } = places[obstacle.place] ?? places[0];
  const limit = `the limit of ${formatCount(maxStates)} states`;
  if (obstacle.type === 'tooMany') {
    const message = `The net has more markings than ${limit}. Place ${quoted(name)} grew the most, to ${counted(obstacle.tokens, 'token')}. Use fewer tokens, add capacities, raise the limit, or simulate.`;
    return { element: id, message, simulable: true };
  }
  return {
    element: id,
    message: `Place ${quoted(name)} is unbounded, since ${names(obstacle.events)} can fire again and again. Measures can be answered all the same, but this needs a finite chain, and so a capacity.`,
  };
}

function firesImmediate({ transitions }: Net, graph: ReachabilityGraph, marking: number): boolean {
  const { rowStart } = graph.edges;
  return rowStart[marking] < rowStart[marking + 1] && transitions[eventOf(graph, rowStart[marking])]?.priority > 0;
}

/** How many markings of a discrete-time net enable an immediate transition. */
function preempted(net: Net, graph: ReachabilityGraph): number {
  const { edges, markings } = graph;
  const found = new Set<string>();
  for (let m = 0; m < edges.size; m++)
    if (firesImmediate(net, graph, m)) found.add(net.places.map((_, p) => markings.tokens(m, p)).join());
  return found.size;
}

function spaceOf(
  net: Net,
  system: TransitionSystem,
  graph: ReachabilityGraph,
  { process, markingOf, rateOfMoves, flows }: Reduction,
): StateSpace {
  const { places, transitions } = net;
  const { markings, moves } = graph;
  const stepped = system instanceof SteppedSystem;
  const size = process.initial.length;
  const scratch = system.initial.slice();
  const placeOf = (id: string): number => places.findIndex((place) => place.id === id);
  const tokensIn = (state: number): Marking => markings.read(markingOf(state), scratch);
  return {
    process,
    size,
    graph: {
      explored: graph,
      stepped,
      markingOf,
      label: (m) => markingLabel(places, markings.read(m, scratch)),
      tokens: (m) => new Map(places.map(({ id }, p) => [id, markings.tokens(m, p)])),
      occupancy(id) {
        const place = placeOf(id);
        return (m) => markings.tokens(m, place);
      },
      isVanishing: (m) => firesImmediate(net, graph, m),
      eventName: (edge) => transitions[eventOf(graph, edge)].element.name,
    },
    vanishing: stepped ? preempted(net, graph) : markings.count - size,
    label: (state) => markingLabel(places, tokensIn(state)),
    structure: () => netStructure(net, graph),
    where: (state) => describeMarking(places, tokensIn(state)),
    occupancy(id) {
      const place = placeOf(id);
      return (state) => markings.tokens(markingOf(state), place);
    },
    firingRates(ids) {
      const chosen = transitions.map(({ element }) => ids.includes(element.id));
      return rateOfMoves(
        Uint8Array.from(moves.event.subarray(0, moves.count), (event) => Number(chosen[event] ?? 0)),
        stepped || transitions.some(({ priority }, t) => chosen[t] && priority > 0),
      );
    },
    firingsFrom(m) {
      const { rowStart, columns } = graph.edges;
      return Array.from(columns.subarray(rowStart[m], rowStart[m + 1]), (to, k) => ({
        to,
        rateOrWeight: valueAt(graph.edges, rowStart[m] + k),
        element: transitions.at(eventOf(graph, rowStart[m] + k))?.element.id,
      }));
    },
    nodeMeans(distribution) {
      const means = new Float64Array(places.length);
      for (let state = 0; state < distribution.length; state++) {
        const marking = tokensIn(state);
        for (let p = 0; p < means.length; p++) means[p] += distribution[state] * marking[p];
      }
      return new Map(places.map(({ id }, p) => [id, means[p]]));
    },
    throughputs(distribution, firings) {
      const sums = new Float64Array(system.rules.length);
      flows(distribution, firings).forEach((flow, move) => (sums[moves.event[move]] += flow));
      return new Map(transitions.map(({ element }, t) => [element.id, sums[t]]));
    },
  };
}

/** @param processOf is an argument, so that the solvers for general delays are loaded only for a net that has some. */
export function netSpace(
  scope: Scope,
  { maxStates, monitor, takeEarlier }: GenerateOptions,
  processOf: ProcessBuilder,
): StateSpace {
  const net = compileNet(scope);
  const system = systemOf(scope.model, net);
  const kept = (): ReachabilityGraph | undefined => {
    const earlier = takeEarlier?.();
    return earlier && earlier.markings.count <= maxStates ? retimed(earlier, system) : undefined;
  };
  try {
    const graph = kept() ?? explore(system, maxStates, monitor);
    return spaceOf(net, system, graph, processOf(net, system, graph, monitor));
  } catch (error) {
    if (!(error instanceof ExplorationError)) throw error;
    const problem = explain(scope.model, net, error.obstacle, maxStates);
    throw error.obstacle.type === 'growing' ? new UnboundedError(problem) : new ModelError(problem);
  }
}
