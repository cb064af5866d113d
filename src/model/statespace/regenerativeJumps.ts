import type { Monitor } from '../solvers/core/solution';
import { grown, MatrixBuilder, valueAt } from '../solvers/core/sparse';
import { Censoring } from '../solvers/elimination/censoring';
import type { Mrgp } from '../solvers/mrgp/process';
import { eventOf, type ReachabilityGraph } from './graph';

export interface Clocks {
  /** By state: the marking, and the event whose clock runs there or -1. */
  markingOf(state: number): number;
  eventIn: Int32Array;
  /** Whether an event's clock runs on through a vanishing marking. */
  runsIn(event: number, marking: number): boolean;
}

/**
 * Parts a graph's jumps by what they do to the clock. The vanishing markings are eliminated in a graph with two nodes
 * for each state, one entered with the clock still running and one entered afresh, and with a copy of a vanishing
 * marking for each clock that runs through it. The first node has the state's exponential edges, and the second its clock's.
 */
export function partJumps(
  graph: ReachabilityGraph,
  { markingOf, eventIn, runsIn }: Clocks,
  monitor: Monitor,
): Pick<Mrgp, 'running' | 'restarting' | 'firing'> {
  const { edges, vanishing } = graph;
  const size = eventIn.length;
  const stateOf = new Int32Array(edges.size);
  for (let state = 0; state < size; state++) stateOf[markingOf(state)] = state;
  const hidden: { marking: number; clock: number }[] = [];
  const numbers = new Map<number, number>();
  const nodeFor = (marking: number, running: number): number => {
    if (!vanishing[marking])
      return stateOf[marking] + (running >= 0 && eventIn[stateOf[marking]] === running ? 0 : size);
    const clock = running >= 0 && runsIn(running, marking) ? running : -1;
    const key = (clock + 1) * edges.size + marking;
    if (!numbers.has(key)) numbers.set(key, 2 * size + hidden.push({ marking, clock }) - 1);
    return numbers.get(key) as number;
  };

  const rowStart = [0];
  let [columns, values] = [new Int32Array(edges.columns.length), new Float64Array(edges.columns.length)];
  for (let node = 0, count = 0; node < 2 * size + hidden.length; rowStart[++node] = count) {
    const isState = node < 2 * size;
    const { marking, clock } = isState
      ? { marking: markingOf(node % size), clock: eventIn[node % size] }
      : hidden[node - 2 * size];
    for (let e = edges.rowStart[marking]; e < edges.rowStart[marking + 1]; e++) {
      const isClocks = isState && eventOf(graph, e) === clock;
      if (isState && isClocks !== node >= size) continue;
      if (count === columns.length) [columns, values] = [grown(columns, count + 1), grown(values, count + 1)];
      columns[count] = nodeFor(edges.columns[e], isClocks ? -1 : clock);
      values[count++] = valueAt(edges, e);
    }
  }
  const nodes = rowStart.length - 1;
  const stay = new Float64Array(2 * size);
  const doubled = { size: nodes, rowStart: Int32Array.from(rowStart), columns, values };
  const jumps = new Censoring(doubled, new Uint8Array(nodes).fill(1, 2 * size)).rates(monitor, stay);

  const [running, restarting, firing] = [0, 1, 2].map(() => new MatrixBuilder(size));
  for (let state = 0; state < size; state++) {
    for (let e = jumps.rowStart[state]; e < jumps.rowStart[state + 1]; e++)
      (jumps.columns[e] < size ? running : restarting).add(jumps.columns[e] % size, jumps.values[e]);
    for (let e = jumps.rowStart[size + state]; e < jumps.rowStart[size + state + 1]; e++)
      firing.add(jumps.columns[e] - size, jumps.values[e]);
    firing.add(state, stay[size + state]);
    for (const builder of [running, restarting, firing]) builder.endRow();
  }
  return { running: running.build(), restarting: restarting.build(), firing: firing.build() };
}
