import type { Monitor } from '../solvers/solution';
import { grown } from '../solvers/sparse';
import type { ReachabilityGraph } from './graph';
import { findGrowth, fullestPlace } from './growth';
import { MarkingStore } from './markings';
import { ExplorationError, type System } from './system';

/** Generates the reachability graph breadth first. Throws an ExplorationError if it has more than `maxStates` markings. */
export function explore(system: System, maxStates: number, monitor: Monitor): ReachabilityGraph {
  const markings = new MarkingStore(system.initial);
  const marking = system.initial.slice();
  const places = new Int32Array(marking.length);
  const tokens = new Int32Array(marking.length);
  let rowStart = new Int32Array(256);
  let vanishing = new Uint8Array(256);
  let columns = new Int32Array(1024);
  let events = new Int32Array(1024);
  let values = new Float64Array(1024);
  let edges = 0;
  let nextCheck = 1024;

  const graphSoFar = (size: number): ReachabilityGraph => ({
    markings,
    edges: {
      size,
      rowStart: rowStart.subarray(0, size + 1),
      columns: columns.subarray(0, edges),
      values: values.subarray(0, edges),
    },
    events: events.subarray(0, edges),
    vanishing: vanishing.subarray(0, size),
  });

  for (let source = 0; source < markings.count; source++) {
    if (source === nextCheck || markings.count > maxStates) {
      const growth = findGrowth(system, graphSoFar(source), maxStates);
      if (growth) throw new ExplorationError(growth);
      if (markings.count > maxStates) throw new ExplorationError(fullestPlace(system, markings));
      nextCheck *= 4;
    }
    if ((source & 0x3fff) === 0x3fff) monitor({ stage: 'Finding states', count: markings.count });

    const count = system.enabled(markings.read(source, marking));
    if (source + 2 > rowStart.length)
      [rowStart, vanishing] = [grown(rowStart, source + 2), grown(vanishing, source + 2)];
    if (edges + count > columns.length) {
      [columns, events, values] = [
        grown(columns, edges + count),
        grown(events, edges + count),
        grown(values, edges + count),
      ];
    }
    let total = 1;
    if (system.immediate) {
      vanishing[source] = 1;
      total = 0;
      for (let i = 0; i < count; i++) total += system.speeds[i];
    }
    for (let i = 0; i < count; i++) {
      const event = system.events[i];
      columns[edges] = markings.successor(source, places, tokens, system.fire(event, marking, places, tokens));
      events[edges] = event;
      values[edges++] = system.speeds[i] / total;
    }
    rowStart[source + 1] = edges;
  }
  markings.seal();
  return graphSoFar(markings.count);
}
