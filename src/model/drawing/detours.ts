/** Takes some arcs of a small, dense drawing round the outside, where they cross no others. */
import type { Arc, Point } from '../document/model';
import { crossings, distance, sideOf } from './geometry';
import { blocked, type Anchor } from './routes';

/** In a larger drawing, the few crossings that this saves would not be noticed. */
const MAX_NODES = 8;
/** From the edge of a node to a detour round it, with room for a label, and with room for a self-loop too. */
const [ROOM, LOOP_ROOM] = [72, 125];

/**
 * An arc that cuts one node off from the rest crosses all arcs from that node to the rest, so it goes round the node.
 * No other detour may then start at that node. Arcs that the user has shaped stay as they are.
 * @returns how much more each of these arcs bends.
 */
export function detoursOutside(arcs: Arc[], anchors: Map<string, Anchor>): Map<Arc, number> {
  const detours = new Map<Arc, number>();
  const pairOf = ({ from, to }: Arc): string => [from, to].sort().join();
  const joining = arcs.filter(({ from, to }) => from !== to);
  // Up to 2n − 3 pairs can lie inside a ring of n nodes without crossing, so moving the nodes is the better cure.
  if (anchors.size > MAX_NODES || new Set(joining.map(pairOf)).size <= 2 * anchors.size - 3) return detours;
  const endsOf = ({ from, to }: Arc): Anchor[] => [from, to].map((id) => anchors.get(id) as Anchor);
  const lineOf = (arc: Arc): Point[] => endsOf(arc).map(({ centre }) => centre);
  const [enclosed, starts] = [new Set<Anchor>(), new Set<Anchor>()];
  for (const arc of joining) {
    const [[from, to], [start, end]] = [endsOf(arc), lineOf(arc)];
    const pair = joining.filter((other) => pairOf(other) === pairOf(arc));
    if (pair[0] !== arc || pair.some(({ bend, via }) => bend !== undefined || via)) continue;
    if (!joining.some((other) => crossings([start, end], lineOf(other)))) continue;
    for (const side of [1, -1]) {
      const height = ({ centre }: Anchor): number => (-side * sideOf(start, end, centre)) / distance(start, end);
      const [[id, node] = [], more] = [...anchors].filter(([, other]) => height(other) > 0);
      if (!node || more || starts.has(node) || [from, to, node].some((each) => enclosed.has(each))) continue;
      const room = arcs.some((other) => other.from === id && other.to === id) ? LOOP_ROOM : ROOM;
      const detour = side * (height(node) + node.outline.width / 2 + room);
      if (blocked(from, to, detour, [node])) continue;
      for (const each of pair) detours.set(each, each.from === arc.from ? detour : -detour);
      enclosed.add(node);
      starts.add(from).add(to);
      break;
    }
  }
  return detours;
}
