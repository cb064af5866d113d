import type { SparseMatrix } from '../solvers/sparse';
import type { MarkingStore } from './markings';

/** Every reachable marking, with one edge to each firing. Marking 0 is the initial one. */
export interface ReachabilityGraph {
  markings: MarkingStore;
  /** Rates out of tangible markings, and probabilities out of vanishing ones. A row may repeat a column. */
  edges: SparseMatrix;
  /** The event of each edge. */
  events: Int32Array;
  vanishing: Uint8Array;
}

/** The edge by which each marking was found. The search is breadth first, so these make shortest paths from the start. */
export function firstEdges({ markings, edges, events }: ReachabilityGraph): {
  parent: Int32Array;
  eventInto: Int32Array;
} {
  // Markings are numbered as they are found, so the first edge into each is where the greatest number so far goes up.
  const parent = new Int32Array(markings.count);
  const eventInto = new Int32Array(markings.count);
  for (let source = 0, found = 0; source < edges.size; source++) {
    for (let e = edges.rowStart[source]; e < edges.rowStart[source + 1]; e++) {
      if (edges.columns[e] <= found) continue;
      parent[++found] = source;
      eventInto[found] = events[e];
    }
  }
  return { parent, eventInto };
}
