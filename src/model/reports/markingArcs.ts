/** The reachability graph and the reduced graph of a net, as arcs between the numbers of its markings. */
import type { Chain } from '../solvers/core/chain';
import { valueAt, type Structure } from '../solvers/core/sparse';
import type { MarkingGraph } from '../statespace/stateSpace';

export interface MarkingArc {
  from: number;
  to: number;
  /** The transitions that fire. */
  names: string[];
  /** A rate, or a probability. */
  value: number;
}

/** A graph that may be far too large to draw, so its arcs are found on demand. */
export interface MarkingArcs {
  markingCount: number;
  arcCount: number;
  /** The probability of each marking that the net can start in. */
  initial: Map<number, number>;
  has(marking: number): boolean;
  successors(marking: number): number[];
  /** At most so many. */
  predecessors(marking: number, most: number): number[];
  arcsFrom(marking: number): MarkingArc[];
}

/** The search for the names on one arc gives up after so many vanishing markings. */
const MAX_PASSED = 20_000;

export const entriesOf = ({ rowStart }: Structure, row: number): number[] =>
  Array.from({ length: rowStart[row + 1] - rowStart[row] }, (_, k) => rowStart[row] + k);

function rowsInto({ size, rowStart, columns }: Structure, column: number, most: number): number[] {
  const rows = new Set<number>();
  for (let row = 0; row < size && rows.size < most; row++)
    for (let e = rowStart[row]; e < rowStart[row + 1]; e++) if (columns[e] === column) rows.add(row);
  return [...rows];
}

/** It has one arc for each firing. An arc out of a vanishing marking carries a probability. */
export function reachabilityArcs(graph: MarkingGraph): MarkingArcs {
  const { edges, vanishing } = graph.explored;
  return {
    markingCount: edges.size,
    arcCount: edges.rowStart[edges.size],
    initial: new Map([[0, 1]]),
    has: (marking) => marking < edges.size,
    successors: (marking) => entriesOf(edges, marking).map((e) => edges.columns[e]),
    predecessors: (marking, most) => rowsInto(edges, marking, most),
    arcsFrom(from) {
      const entries = entriesOf(edges, from);
      const total = vanishing[from] ? entries.reduce((sum, e) => sum + valueAt(edges, e), 0) : 1;
      return entries.map((e) => ({
        from,
        to: edges.columns[e],
        names: [graph.eventName(e)],
        value: valueAt(edges, e) / total,
      }));
    },
  };
}

/** For each tangible marking that can come after this one, the timed transitions whose firing can lead to it. */
function timedTransitionsFrom(graph: MarkingGraph, marking: number): Map<number, string[]> {
  const { edges, vanishing } = graph.explored;
  const names = new Map<number, string[]>();
  for (const firing of entriesOf(edges, marking)) {
    const reached = new Set([edges.columns[firing]]);
    for (const next of reached) {
      if (reached.size > MAX_PASSED) return new Map();
      if (vanishing[next]) for (const e of entriesOf(edges, next)) reached.add(edges.columns[e]);
      else names.set(next, [...(names.get(next) ?? []), graph.eventName(firing)]);
    }
  }
  return names;
}

/** The arcs of the solver's chain. A step of a discrete-time net can fire many transitions, so its arcs have no names. */
export function reducedArcs(graph: MarkingGraph, { rates, initial, stay }: Chain): MarkingArcs {
  const { markingOf } = graph;
  // The states are numbered in the order of their markings.
  function stateOf(marking: number): number {
    let [low, high] = [0, rates.size - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (markingOf(middle) < marking) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  const starts = new Map<number, number>();
  initial.forEach((probability, state) => probability > 0 && starts.set(markingOf(state), probability));
  return {
    markingCount: rates.size,
    arcCount: rates.rowStart[rates.size] + (stay?.filter((probability) => probability > 0).length ?? 0),
    initial: starts,
    has: (marking) => markingOf(stateOf(marking)) === marking,
    successors: (marking) => entriesOf(rates, stateOf(marking)).map((e) => markingOf(rates.columns[e])),
    predecessors: (marking, most) => rowsInto(rates, stateOf(marking), most).map((state) => markingOf(state)),
    arcsFrom(from) {
      const state = stateOf(from);
      const names = graph.stepped ? undefined : timedTransitionsFrom(graph, from);
      const arcs = entriesOf(rates, state).map((e): MarkingArc => {
        const to = markingOf(rates.columns[e]);
        return { from, to, names: names?.get(to) ?? [], value: valueAt(rates, e) };
      });
      return stay?.[state] ? [...arcs, { from, to: from, names: [], value: stay[state] }] : arcs;
    },
  };
}
