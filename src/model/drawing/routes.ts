import { plus, type Arc, type Point } from '../document/model';
import {
  along,
  angleOf,
  contains,
  crossing,
  directionAt,
  distance,
  endOf,
  heading,
  leftOf,
  midpoint,
  minus,
  ORIGIN,
  samples,
  section,
  turn,
  unit,
  type Curve,
  type Outline,
} from './geometry';
import { circlePath, curvePath, LINE_WIDTH, polygonPath, type Mark } from './marks';

export interface Anchor {
  centre: Point;
  outline: Outline;
  /** Arcs enter it on the left and leave it on the right. */
  hasPorts?: boolean;
}

export interface Route {
  curve: Curve;
  bend: number;
  /** Its bend before any detour, which says on which side of its neighbours it runs. */
  side?: number;
  /** The points that its two ends aim at, each from the centre of its node. */
  aims?: Point[];
}

/** From the tip of an arrow to the outline that it points at. */
export const HEAD_GAP = 1.5;
const HEAD = 10;
const CORNER = 18;
const RING = 4.5;
const CLEARANCE = 10;
const DETOURS = [45, 70, 100, 140, 190];
/** In a dense drawing most arcs are blocked. After this many tests of a curve the rest go straight, to save time. */
const MAX_DETOUR_TESTS = 2_000;
/** How far an arc swings out, as a multiple of how far beside its node it aims. */
const SWING = 5;
const UP = -Math.PI / 2;

/** A curve from centre to centre whose middle lies `bend` to the left. */
function bowed(from: Point, to: Point, bend: number): Curve {
  const direction = unit(minus(to, from));
  const length = distance(from, to);
  // A wide detour leaves its ends more steeply, to clear their neighbours.
  const reach = length * (Math.abs(bend) > 40 ? 0.22 : 1 / 3);
  const lift = (point: Point): Point => along(point, leftOf(direction), (4 * bend) / 3);
  return [from, lift(along(from, direction, reach)), lift(along(to, direction, -reach)), to];
}

/** Straight lines through some points, with the corners rounded. */
export function cornered(points: Point[]): Curve {
  const curve = [points[0]];
  const towards = (from: Point, to: Point, share: number): Point => along(from, minus(to, from), share);
  const lineTo = (to: Point): number =>
    curve.push(towards(endOf(curve), to, 1 / 3), towards(endOf(curve), to, 2 / 3), to);
  for (let i = 1; i < points.length - 1; i++) {
    const corner = points[i];
    const [before, after] = [points[i - 1], points[i + 1]].map((other) =>
      towards(corner, other, Math.min(0.45, CORNER / distance(corner, other))),
    );
    lineTo(before);
    curve.push(towards(before, corner, 2 / 3), towards(after, corner, 2 / 3), after);
  }
  lineTo(endOf(points));
  return curve;
}

/** The corners of an arc, on the plane. Those that one of its ends covers do not count. */
function cornersOf(from: Anchor, to: Anchor, via: Point[] = []): Point[] {
  const middle = midpoint(from.centre, to.centre);
  return via
    .map((offset) => plus(middle, offset))
    .filter((point) => ![from, to].some(({ outline, centre }) => contains(outline, centre, point, CLEARANCE)));
}

/** The part of an arc between the outlines of its ends. */
export function between(from: Anchor, to: Anchor, bend: number, via?: Point[], aims = [ORIGIN, ORIGIN]): Curve {
  const corners = cornersOf(from, to, via);
  const isInside = [from, to].map(({ outline }, i) => contains(outline, ORIGIN, aims[i], -2));
  const [first, last] = [from, to].map(({ centre }, i) => (isInside[i] ? plus(centre, aims[i]) : centre));
  const curve = corners.length > 0 ? cornered([first, ...corners, last]) : bowed(first, last, bend);
  // An end that aims beside its node swings out to that side, and comes in at an angle.
  [1, curve.length - 2].forEach((at, i) => (curve[at] = along(curve[at], aims[i], isInside[i] ? 0 : SWING)));
  const end = crossing(curve, 1, 0, (point) => contains(to.outline, to.centre, point, HEAD_GAP));
  const start = crossing(curve, 0, end, (point) => contains(from.outline, from.centre, point));
  return section(curve, Math.min(start, end - 0.01), end);
}

/** A self-loop that points at `angle`. */
export function loop({ centre, outline }: Anchor, angle: number): Curve {
  const radius = Math.max(outline.width, outline.height) / 2;
  const at = (offset: number, length: number): Point => along(centre, heading(angle + offset), length);
  const reach = radius + 58;
  return [at(-0.36, radius), at(-0.48, reach), at(0.48, reach), at(0.36, radius + HEAD_GAP)];
}

/** The short arrow into a start state. */
export function entry({ centre, outline }: Anchor, angle: number): Curve {
  const at = (length: number): Point => along(centre, heading(angle), outline.width / 2 + length);
  return [at(31.5), at(21.5), at(11.5), at(HEAD_GAP)];
}

/** The direction nearest to `preferred` that keeps clear of those taken, or else the one furthest from them. */
export function freeAngle(taken: number[], preferred = UP): number {
  let [best, highest] = [preferred, -Infinity];
  for (let i = 0; i < 24; i++) {
    const angle = (i * Math.PI) / 12;
    const room = taken.reduce((least, other) => Math.min(least, turn(angle, other)), 1.25);
    const score = room - 0.03 * turn(angle, preferred) + (i % 6 === 0 ? 0.04 : 0);
    if (score > highest) [best, highest] = [angle, score];
  }
  return best;
}

/** The directions in which a curve leaves its first node and its last. */
export function endAngles(curve: Curve, from: Anchor, to: Anchor): [number, number] {
  return [angleOf(minus(curve[0], from.centre)), angleOf(minus(endOf(curve), to.centre))];
}

export function blocked(from: Anchor, to: Anchor, bend: number, nearby: Anchor[]): boolean {
  if (nearby.length === 0) return false;
  const points = samples(bowed(from.centre, to.centre, bend), 12);
  return nearby.some(({ centre, outline }) => points.some((point) => contains(outline, centre, point, CLEARANCE)));
}

/** Returns a search for the nodes whose x is within some distance of a value. */
function searchByX(anchors: Anchor[]): (x: number, reach: number) => Anchor[] {
  const sorted = anchors.toSorted((a, b) => a.centre.x - b.centre.x);
  function firstFrom(x: number): number {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle].centre.x < x) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return (x, reach) => sorted.slice(firstFrom(x - reach), firstFrom(x + reach));
}

/** How far each arc between two different nodes bows: apart from the others between them, and around nodes in the way. */
export function bends(arcs: Arc[], anchors: Map<string, Anchor>): Map<Arc, number> {
  const groups = new Map<string, Arc[]>();
  for (const arc of arcs) {
    const key = arc.via ? arc.id : `${arc.from} ${arc.to}`;
    if (arc.from !== arc.to && !groups.get(key)?.push(arc)) groups.set(key, [arc]);
  }
  const all = [...anchors.values()];
  const around = searchByX(all);
  const middle = {
    x: all.reduce((sum, { centre }) => sum + centre.x, 0) / all.length,
    y: all.reduce((sum, { centre }) => sum + centre.y, 0) / all.length,
  };
  const result = new Map<Arc, number>();
  let tests = 0;
  const isBlocked = (from: Anchor, to: Anchor, bend: number, nearby: Anchor[]): boolean => {
    tests += Math.min(1, nearby.length) + nearby.length / 20;
    return blocked(from, to, bend, nearby);
  };
  for (const group of groups.values()) {
    const [from, to] = [anchors.get(group[0].from), anchors.get(group[0].to)];
    if (!from || !to) continue;
    if (group[0].via) {
      result.set(group[0], 0);
      continue;
    }
    const twoWay = groups.has(`${group[0].to} ${group[0].from}`);
    const length = distance(from.centre, to.centre);
    const gap = Math.min(44, Math.max(26, length / 5));
    const first = twoWay ? gap / 2 : (-gap * (group.length - 1)) / 2;

    const { x, y } = midpoint(from.centre, to.centre);
    const others = (slack: number): Anchor[] =>
      around(x, (length + slack) / 2).filter(
        (other) =>
          2 * Math.abs(other.centre.y - y) < length + slack &&
          other !== from &&
          other !== to &&
          distance(from.centre, other.centre) + distance(other.centre, to.centre) < length + slack,
      );
    let detour = 0;
    if (group[0].bend === undefined && tests < MAX_DETOUR_TESTS && isBlocked(from, to, first, others(110))) {
      const left = leftOf(minus(to.centre, from.centre));
      const outward = Math.sign(left.x * (from.centre.x - middle.x) + left.y * (from.centre.y - middle.y)) || 1;
      const nearby = others(450);
      detour =
        DETOURS.flatMap((size) => (twoWay ? [size] : [outward * size, -outward * size])).find(
          (size) => !isBlocked(from, to, first + size, nearby),
        ) ?? 0;
    }
    group.forEach((arc, i) => result.set(arc, arc.bend ?? first + detour + i * gap));
  }
  return result;
}

/** A line that ends in an arrowhead or, for an inhibitor arc, a ring. */
export function arrowMarks(curve: Curve, inhibitor = false): Mark[] {
  const tip = endOf(curve);
  const size = inhibitor ? 2 * RING : HEAD - 2;
  const shaft = section(
    curve,
    0,
    Math.max(
      0.01,
      crossing(curve, 1, 0.3, (point) => distance(point, tip) < size),
    ),
  );
  const direction = distance(tip, endOf(shaft)) > 1 ? unit(minus(tip, endOf(shaft))) : directionAt(curve, 1);
  const base = along(tip, direction, -HEAD);
  const corners = [
    tip,
    along(base, leftOf(direction), 4),
    along(tip, direction, 2 - HEAD),
    along(base, leftOf(direction), -4),
  ];
  return [
    { type: 'path', d: curvePath(shaft), stroke: 'ink', width: LINE_WIDTH },
    inhibitor
      ? {
          type: 'path',
          d: circlePath(along(tip, direction, -RING), RING),
          fill: 'paper',
          stroke: 'ink',
          width: LINE_WIDTH,
        }
      : { type: 'path', d: polygonPath(corners), fill: 'ink' },
  ];
}
