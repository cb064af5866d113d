/** Moves the ends of arcs apart where they meet a node, so that no arrowhead or ring covers another. */
import type { Arc, Point } from '../document/model';
import { along, contains, distance, heading, minus, ORIGIN, pointAt, unit, type Curve } from './geometry';
import { between, type Anchor, type Route } from './routes';

/** From the middle line of a head to that of another head, and to a plain line. */
const [HEAD_ROOM, LINE_ROOM] = [11, 7];
/** A node has no room to part more ends than this. */
const MAX_ENDS = 14;
const SHIFTS = [4, 8, 12, 16, 20];

interface End {
  arc: Arc;
  isHead: boolean;
}

/** Points along the stretch of a curve that a head would cover, taking it to be straight there. */
function stretchOf(curve: Curve, isHead: boolean): Point[] {
  const [tip, next] = isHead ? curve.slice(-2).reverse() : curve;
  return [2, 6, 10].map((length) => along(tip, unit(minus(next, tip)), length));
}

/** Changes the routes in place. An end that has to move aims beside the centre of its node. */
export function separateEnds(arcs: Arc[], anchors: Map<string, Anchor>, routes: Map<string, Route>): void {
  const routeOf = ({ id }: Arc): Route => routes.get(id) as Route;
  const endsAt = new Map([...anchors.keys()].map((id): [string, End[]] => [id, []]));
  // Straight arcs come first, so they stay where they are.
  const joining = arcs.filter(({ id }) => routes.has(id));
  for (const arc of joining.sort((a, b) => Math.abs(routeOf(a).bend) - Math.abs(routeOf(b).bend))) {
    endsAt.get(arc.from)?.push({ arc, isHead: false });
    endsAt.get(arc.to)?.push({ arc, isHead: true });
  }

  for (const [id, ends] of endsAt) {
    if (ends.length > MAX_ENDS) continue;
    const { outline } = anchors.get(id) as Anchor;
    const placed: { isHead: boolean; points: Point[]; far: Point }[] = [];
    for (const { arc, isHead } of ends) {
      const route = routeOf(arc);
      const near = (curve: Curve): Point[] => stretchOf(curve, isHead);
      const far = (): Point => pointAt(route.curve, isHead ? 0.7 : 0.3);
      const obstacleTo = (points: Point[]): (typeof placed)[number] | undefined =>
        placed.find((other) => {
          const room = [0, LINE_ROOM, HEAD_ROOM][Number(isHead) + Number(other.isHead)];
          return points.some((point) => other.points.some((theirs) => distance(point, theirs) < room));
        });
      const obstacle = obstacleTo(near(route.curve));
      if (obstacle) {
        // It moves to the side that it comes from, so that the two do not cross.
        const side = minus(far(), obstacle.far);
        const shifts = SHIFTS.flatMap((length) =>
          [0, 1, 2, 3].map((k) => along(ORIGIN, heading((k * Math.PI) / 2), length)),
        );
        const isAgainst = ({ x, y }: Point): number => Number(x * side.x + y * side.y < 0);
        for (const shift of shifts.sort((a, b) => isAgainst(a) - isAgainst(b))) {
          if (!contains(outline, ORIGIN, shift, -2)) continue;
          const aims = (route.aims ?? [ORIGIN, ORIGIN]).with(Number(isHead), shift);
          const [from, to] = [arc.from, arc.to].map((end) => anchors.get(end) as Anchor);
          const curve = between(from, to, route.bend, arc.via, aims);
          if (obstacleTo(near(curve))) continue;
          Object.assign(route, { curve, aims });
          break;
        }
      }
      placed.push({ isHead, points: near(route.curve), far: far() });
    }
  }
}
