import type { Monitor } from '../solvers/core/solution';
import type { CodedMatrix, Structure } from '../solvers/core/sparse';
import { Censoring, LoopError } from '../solvers/elimination/censoring';
import type { Process } from '../solvers/mrgp/process';
import { eventOf, type ReachabilityGraph } from './graph';
import { ExplorationError } from './transitionSystem';

/** The process of a reachability graph, with what ties it to the graph. */
export interface Reduction {
  process: Process;
  markingOf(state: number): number;
  /** For each state, the rate of the marked moves. @param anyImmediate whether one of them is immediate. */
  rateOfMoves(marked: Uint8Array, anyImmediate: boolean): Float64Array;
  /** The mean rate of each move. */
  flows(distribution: Float64Array, firings?: Float64Array): Float64Array;
}

/** Whether no row has an entry on the diagonal, or two in one column. */
function isSimple({ size, rowStart, columns }: Structure): boolean {
  // The latest edge into a column that ends in each ten bits. It spares most rows a search.
  const latest = new Int32Array(1024).fill(-1);
  for (let i = 0, e = 0; i < size; i++) {
    for (const first = e, end = rowStart[i + 1]; e < end; e++) {
      const column = columns[e];
      if (column === i || (latest[column & 1023] >= first && columns.indexOf(column, first) < e)) return false;
      latest[column & 1023] = e;
    }
  }
  return true;
}

/** A graph that is a chain as it stands is not copied. */
function asItStands(edges: CodedMatrix): Reduction {
  const { size, rowStart, codes, table } = edges;
  return {
    process: { rates: edges, initial: new Float64Array(size).fill(1, 0, 1) },
    markingOf: (state) => state,
    rateOfMoves(marked) {
      const speeds = table.map((rateOrWeight, move) => rateOrWeight * marked[move]);
      const rates = new Float64Array(size);
      for (let i = 0, e = 0; i < size; i++) {
        let sum = 0;
        for (const end = rowStart[i + 1]; e < end; e++) sum += speeds[codes[e]];
        rates[i] = sum;
      }
      return rates;
    },
    flows(distribution) {
      const shares = new Float64Array(table.length);
      for (let i = 0, e = 0; i < size; i++)
        for (const end = rowStart[i + 1]; e < end; e++) shares[codes[e]] += distribution[i];
      return shares.map((share, move) => share * table[move]);
    },
  };
}

/** A loop that cannot be eliminated, told by its events. */
function loopObstacle(graph: ReachabilityGraph, error: LoopError): ExplorationError {
  const { edges, markings } = graph;
  const members = new Set(error.members);
  const inside = new Set<number>();
  for (const m of members) {
    for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
      if (members.has(edges.columns[e])) inside.add(eventOf(graph, e));
  }
  const events = [...inside].sort((a, b) => a - b);
  if (!error.closed) return new ExplorationError({ type: 'tangledLoop', events, markings: members.size });
  const marking = markings.read(error.members[members.size - 1], new Int32Array(markings.layout.widths.length));
  return new ExplorationError({ type: 'timelessTrap', events, marking });
}

/**
 * Eliminates the vanishing markings, drops the firings that change nothing, and adds up those that do the same.
 * @param discrete a tangible marking has one edge, which starts a step, or none.
 */
export function reduce(graph: ReachabilityGraph, monitor: Monitor, discrete = false): Reduction {
  if (!discrete && !graph.vanishing.includes(1) && isSimple(graph.edges)) return asItStands(graph.edges);
  const { codes, table } = graph.edges;
  try {
    const censoring = new Censoring(graph.edges, graph.vanishing);
    const stay = discrete ? new Float64Array(censoring.kept.length) : undefined;
    const rates = censoring.rates(monitor, stay);
    const isStuck = (state: number): boolean => rates.rowStart[state] === rates.rowStart[state + 1];
    return {
      process: { rates, initial: censoring.firstSeen([1]), stay: stay?.map((back, i) => (isStuck(i) ? 1 : back)) },
      markingOf: (state) => censoring.kept[state],
      rateOfMoves: (marked, anyImmediate) => censoring.rateOfEdges(codes, marked, anyImmediate),
      flows: (distribution) => censoring.flows(distribution, codes, table.length),
    };
  } catch (error) {
    throw error instanceof LoopError ? loopObstacle(graph, error) : error;
  }
}
