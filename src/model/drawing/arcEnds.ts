/** Moves the ends of arcs apart where they meet a node, so that no arrowhead or ring covers another. */
import { plus, type Arc, type Point } from '../document/model';
import {
  along,
  contains,
  crossing,
  distance,
  extent,
  minus,
  ORIGIN,
  pointAt,
  sideOf,
  unit,
  type Curve,
} from './geometry';
import { between, type Anchor, type Route } from './routes';

/** From the middle line of a head to that of another head, and to a plain line. */
const [HEAD_ROOM, LINE_ROOM] = [11, 5];
/** A node has no room to part more ends than this. */
const MAX_ENDS = 14;
/** At this distance from a node it is plain from which side an arc comes. */
const FAR = 120;
/** Along either axis, the smallest first. */
const SHIFTS = [4, -4, 8, -8, 12, -12, 16, -16, 20, -20].flatMap((length) => [
  { x: length, y: 0 },
  { x: 0, y: length },
]);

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
  // Arcs that run most nearly across or down the page come first, so they stay where they are.
  const joining = arcs.filter(({ id }) => routes.has(id)).map((arc) => ({ arc, ...extent(routeOf(arc).curve) }));
  for (const { arc } of joining.sort((a, b) => Math.min(a.width, a.height) - Math.min(b.width, b.height))) {
    endsAt.get(arc.from)?.push({ arc, isHead: false });
    endsAt.get(arc.to)?.push({ arc, isHead: true });
  }

  for (const [id, ends] of endsAt) {
    if (ends.length > MAX_ENDS) continue;
    const { outline, centre } = anchors.get(id) as Anchor;
    const farPoint = ({ arc, isHead }: End): Point => {
      const { curve } = routeOf(arc);
      return pointAt(
        curve,
        crossing(curve, Number(isHead), 0.5, (point) => distance(point, centre) < FAR),
      );
    };
    const placed: (End & { points: Point[] })[] = [];
    for (const end of ends) {
      const { arc, isHead } = end;
      const route = routeOf(arc);
      const obstacleTo = (points: Point[]): End | undefined =>
        placed.find((other) => {
          const room = isHead && other.isHead ? HEAD_ROOM : isHead || other.isHead ? LINE_ROOM : 0;
          return points.some((point) => other.points.some((theirs) => distance(point, theirs) < room));
        });
      const points = stretchOf(route.curve, isHead);
      const obstacle = obstacleTo(points);
      if (obstacle) {
        // If it can, it moves to the side that it comes from, so that the two do not cross, and does not swing out.
        const side = (shift: Point): number => sideOf(points[0], points[1], plus(points[0], shift));
        const own = side(minus(farPoint(end), farPoint(obstacle)));
        const rank = (shift: Point): number =>
          2 * Number(side(shift) * own < 0) - Number(contains(outline, ORIGIN, shift, -2));
        for (const shift of SHIFTS.toSorted((a, b) => rank(a) - rank(b))) {
          const aims = (route.aims ?? [ORIGIN, ORIGIN]).with(Number(isHead), shift);
          const curve = between(
            anchors.get(arc.from) as Anchor,
            anchors.get(arc.to) as Anchor,
            route.bend,
            arc.via,
            aims,
          );
          if (obstacleTo(stretchOf(curve, isHead))) continue;
          Object.assign(route, { curve, aims });
          break;
        }
      }
      placed.push({ arc, isHead, points: stretchOf(route.curve, isHead) });
    }
  }
}
