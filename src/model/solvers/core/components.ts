/** Tarjan's algorithm for the strongly connected components of a graph (Tarjan, 1972). */
import type { Structure } from './sparse';

/** Strongly connected components. Each is numbered after every component that it leads to. */
export interface Components {
  count: number;
  /** -1 for a state that was left out. */
  componentOf: Int32Array;
  /** Component c is `members` from `start[c]` up to `start[c + 1]`. */
  start: Int32Array;
  members: Int32Array;
}

/**
 * Finds the components among the states marked in `only`, or among all. It keeps its own stack, so a deep graph cannot
 * overflow the call stack. It takes O(states + arcs) time.
 */
export function strongComponents({ size, rowStart, columns }: Structure, only?: Uint8Array): Components {
  const componentOf = new Int32Array(size).fill(-1);
  const visited = new Int32Array(size);
  const [members, open, path, nextEdge, low] = Array.from({ length: 5 }, () => new Int32Array(size));
  const start = new Int32Array(size + 1);
  let [count, clock, opened, placed] = [0, 0, 0, 0];

  // Most arcs of a net's graph lead to later states, so from the end most searches are over at once.
  for (let root = size - 1; root >= 0; root--) {
    if (visited[root] || (only && !only[root])) continue;
    let depth = -1;
    let entering = root;
    do {
      if (entering >= 0) {
        path[++depth] = open[opened++] = entering;
        low[depth] = visited[entering] = ++clock;
        nextEdge[depth] = rowStart[entering];
        entering = -1;
      }
      const state = path[depth];
      let e = nextEdge[depth];
      while (entering < 0 && e < rowStart[state + 1]) {
        const target = columns[e++];
        if (only && !only[target]) continue;
        if (!visited[target]) entering = target;
        else if (visited[target] < low[depth] && componentOf[target] < 0) low[depth] = visited[target];
      }
      nextEdge[depth] = e;
      if (entering >= 0) continue;
      if (low[depth] === visited[state]) {
        do componentOf[(members[placed++] = open[--opened])] = count;
        while (open[opened] !== state);
        start[++count] = placed;
      } else low[depth - 1] = Math.min(low[depth - 1], low[depth]);
      depth--;
    } while (depth >= 0);
  }
  return { count, componentOf, start: start.subarray(0, count + 1), members: members.subarray(0, placed) };
}
