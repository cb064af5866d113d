import type { Monitor } from '../solvers/core/solution';
import { Explorer } from './explorer';
import type { ReachabilityGraph } from './graph';
import { findGrowth, fullestPlace } from './growth';
import { ExplorationError, type TransitionSystem } from './transitionSystem';

const REPORT_EVERY = 2 ** 13;

/** Generates the reachability graph breadth first. Throws an ExplorationError if it has more than `maxStates` markings. */
export function explore(system: TransitionSystem, maxStates: number, monitor: Monitor): ReachabilityGraph {
  const explorer = new Explorer(system);
  for (let nextCheck = 1024; explorer.done < explorer.count || explorer.count > maxStates;) {
    if (explorer.done >= nextCheck || explorer.count > maxStates) {
      const graph = explorer.graph();
      const growth = findGrowth(system, graph, maxStates);
      if (growth) throw new ExplorationError(growth);
      if (explorer.count > maxStates) throw new ExplorationError(fullestPlace(system, graph.markings));
      nextCheck *= 4;
    }
    explorer.advance(Math.min(nextCheck, explorer.done + REPORT_EVERY, maxStates + 1));
    if (explorer.count > REPORT_EVERY) monitor({ stage: 'Finding states', count: explorer.count });
  }
  return explorer.finish();
}
