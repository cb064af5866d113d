/** Chooses the markings of a graph that are drawn: all of them if it is small, and otherwise those that the user unfolds. */
import { totalSpan } from '../drawing/layers';
import type { MarkingArcs } from './markingArcs';

export const MAX_DRAWN = 300;
/** A denser graph takes seconds to lay out, and nobody could follow its arcs. */
const MAX_ARCS = 2_100;
const MAX_SPAN = 12_000;
/** How many markings are drawn after the one that an unfolding starts from, and before it. */
const FIRST_SUCCESSORS = 8;
const FIRST_PREDECESSORS = 4;

type Neighbours = Pick<MarkingArcs, 'successors'>;

/** Lists markings by their distance from the first ones, which is the order in which a drawing is read. */
export function breadthFirst({ successors }: Neighbours, first: Iterable<number>, most = Infinity): number[] {
  const found = new Set(first);
  for (const marking of found) for (const next of successors(marking)) if (found.size < most) found.add(next);
  return [...found];
}

export function canBeDrawn({ successors }: Neighbours, markings: number[]): boolean {
  if (markings.length > MAX_DRAWN) return false;
  const indices = new Map(markings.map((marking, i) => [marking, i]));
  const arcs = markings.flatMap((marking, from) =>
    successors(marking).flatMap((next) => (indices.has(next) ? { from, to: indices.get(next) ?? 0 } : [])),
  );
  return arcs.length <= MAX_ARCS && totalSpan(arcs) <= MAX_SPAN;
}

/** Every marking of the graph, or nothing if they are too many. */
export function wholeGraph(arcs: MarkingArcs): number[] | undefined {
  if (arcs.markingCount > MAX_DRAWN) return undefined;
  const all = breadthFirst(arcs, arcs.initial.keys());
  return canBeDrawn(arcs, all) ? all : undefined;
}

/**
 * The neighbours of the first unfolded marking, and the successors of each later one. A marking that is not yet drawn
 * starts the drawing again, and so does one that would make it too large.
 */
export function unfoldedPart(arcs: MarkingArcs, unfolded: number[]): number[] {
  function around(root: number): number[] {
    const after = breadthFirst(arcs, [root], 1 + FIRST_SUCCESSORS);
    const before = arcs.initial.has(root) ? [] : arcs.predecessors(root, FIRST_PREDECESSORS);
    return [...before.filter((marking) => !after.includes(marking)), ...after];
  }
  const [first] = arcs.initial.keys();
  let drawn = around(first);
  for (const marking of unfolded.filter(arcs.has)) {
    const grown = (markings: number[]): number[] => [...new Set([...markings, ...arcs.successors(marking)])];
    const continued = drawn.includes(marking) ? grown(drawn) : undefined;
    const next = continued && canBeDrawn(arcs, continued) ? continued : grown(around(marking));
    drawn = next === continued || canBeDrawn(arcs, next) ? next : around(marking);
  }
  return drawn;
}
