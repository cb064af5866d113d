import { Censoring, LoopError } from '../solvers/censoring';
import type { ReachabilityGraph } from './graph';
import { ExplorationError } from './system';

/** Eliminates the vanishing markings. A loop that cannot be eliminated is reported by its events. */
export function eliminateVanishing(
  { edges, events, markings, vanishing }: ReachabilityGraph,
  places: number,
): Censoring {
  try {
    return new Censoring(edges, vanishing);
  } catch (error) {
    if (!(error instanceof LoopError)) throw error;
    const members = new Set(error.members);
    const inside = new Set<number>();
    for (const m of members) {
      for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
        if (members.has(edges.columns[e])) inside.add(events[e]);
    }
    const looping = [...inside].sort((a, b) => a - b);
    if (!error.closed) throw new ExplorationError({ type: 'tangledLoop', events: looping, markings: members.size });
    const marking = markings.read(error.members[members.size - 1], new Int32Array(places));
    throw new ExplorationError({ type: 'timelessTrap', events: looping, marking });
  }
}
