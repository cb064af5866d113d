/** Takes some arcs of a small, dense drawing round the outside, where they cross fewer others. */
import type { Arc, Point } from '../document/model';
import { contains, crossings, distance, pointAt, sideOf } from './geometry';
import { bowed, type Anchor } from './routes';

/** The search takes time in the square of the pairs of joined nodes. These are all the pairs of eight nodes. */
const MAX_PAIRS = 28;
/** The bends that are tried, as shares of an arc's length. */
const DETOURS = [0.3, 0.4, 0.5, 0.6, 0.7].flatMap((share) => [share, -share]);
/** The room that a detour leaves beside a node for labels, and beside one with a self-loop. */
const [ROOM, LOOP_ROOM] = [56, 110];
const PIECES = 11;

/** The arcs between two nodes, in either direction, and the middle line that they follow. */
interface Bundle {
  arcs: Arc[];
  line: Point[];
}

/** Changes the bends in place. Arcs that the user has shaped stay as they are. */
export function reduceCrossings(arcs: Arc[], anchors: Map<string, Anchor>, bends: Map<Arc, number>): void {
  if (anchors.size ** 2 > 4 * MAX_PAIRS) return;
  const centreOf = (id: string): Point => (anchors.get(id) as Anchor).centre;
  const lineOf = ({ from, to }: Arc, bend: number): Point[] => {
    const curve = bowed(centreOf(from), centreOf(to), bend);
    return Array.from({ length: PIECES + 1 }, (_, i) => pointAt(curve, i / PIECES));
  };
  const sign = (arc: Arc, [first]: Arc[]): number => (arc.from === first.from ? 1 : -1);
  const meanBend = (group: Arc[]): number =>
    group.reduce((sum, arc) => sum + sign(arc, group) * (bends.get(arc) ?? 0), 0) / group.length;
  const groups = new Map<string, Arc[]>();
  for (const arc of bends.keys()) {
    const key = [arc.from, arc.to].sort().join();
    groups.set(key, [...(groups.get(key) ?? []), arc]);
  }
  // Up to 2n − 3 pairs can lie inside a ring of n nodes without crossing, so moving the nodes is the better cure.
  if (groups.size > MAX_PAIRS || groups.size <= 2 * anchors.size - 3) return;
  const bundles = [...groups.values()].map((group): Bundle => ({
    arcs: group,
    line: lineOf(group[0], meanBend(group)),
  }));
  const looped = new Set(arcs.flatMap(({ from, to }) => (from === to ? from : [])));

  // Those that gain most go first, since each detour takes up room outside.
  for (const leastGain of [3, 2, 1]) {
    for (const bundle of bundles) {
      if (bundle.arcs.some(({ bend, via }) => bend !== undefined || via)) continue;
      const [first] = bundle.arcs;
      const count = (line: Point[]): number =>
        bundles.reduce((sum, other) => sum + (other === bundle ? 0 : crossings(line, other.line)), 0);
      const isClear = (line: Point[]): boolean =>
        [...anchors].every(
          ([id, { outline, centre }]) =>
            id === first.from ||
            id === first.to ||
            !line.some((point) => contains(outline, centre, point, looped.has(id) ? LOOP_ROOM : ROOM)),
        );
      // A detour round more than one node would make the drawing much larger.
      const [start, end] = [first.from, first.to].map(centreOf);
      const passed = (share: number): number =>
        [...anchors.values()].filter(({ centre }) => share * sideOf(start, end, centre) < 0).length;
      const most = count(bundle.line) - leastGain;
      for (const share of most < 0 ? [] : DETOURS) {
        const bend = share * distance(start, end);
        const line = lineOf(first, bend);
        if (passed(share) > 1 || !isClear(line) || count(line) > most) continue;
        const change = bend - meanBend(bundle.arcs);
        for (const arc of bundle.arcs) bends.set(arc, (bends.get(arc) ?? 0) + sign(arc, bundle.arcs) * change);
        bundle.line = line;
        break;
      }
    }
  }
}
