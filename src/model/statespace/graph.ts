import { CodedMatrix } from '../solvers/core/sparse';
import type { Markings } from './markings';
import type { Moves } from './moves';
import type { TransitionSystem } from './transitionSystem';

/** Every reachable marking, with one edge to each firing. Marking 0 is the initial one. */
export interface ReachabilityGraph {
  markings: Markings;
  moves: Moves;
  /** Rates out of tangible markings, and weights out of vanishing ones, coded by move. A row may repeat a column. */
  edges: CodedMatrix;
  vanishing: Uint8Array;
}

export function eventOf({ moves, edges }: ReachabilityGraph, edge: number): number {
  return moves.event[edges.codes[edge]];
}

/** The graph of a system that differs from this graph's own in its rates and weights alone, and otherwise nothing. */
export function retimed(graph: ReachabilityGraph, system: TransitionSystem): ReachabilityGraph | undefined {
  const speeds = graph.moves.speedsIn(system, graph.markings);
  return speeds && { ...graph, edges: new CodedMatrix(graph.edges, graph.edges.codes, speeds) };
}

/** The edge by which each marking was found. The search is breadth first, so these make shortest paths from the start. */
export function firstEdges(graph: ReachabilityGraph): {
  parent: Int32Array;
  eventInto: Int32Array;
} {
  const { markings, edges } = graph;
  // Markings are numbered as they are found, so the first edge into each is where the greatest number so far goes up.
  const parent = new Int32Array(markings.count);
  const eventInto = new Int32Array(markings.count);
  for (let source = 0, found = 0; source < edges.size; source++) {
    for (let e = edges.rowStart[source]; e < edges.rowStart[source + 1]; e++) {
      if (edges.columns[e] <= found) continue;
      parent[++found] = source;
      eventInto[found] = eventOf(graph, e);
    }
  }
  return { parent, eventInto };
}
