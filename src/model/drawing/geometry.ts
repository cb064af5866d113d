import type { Point } from '../document/model';

/** A rectangle by its centre and size. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** The edge of a node, about its centre: a circle or a rectangle. */
export interface Outline {
  round: boolean;
  width: number;
  height: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const midpoint = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
export const angleOf = (vector: Point): number => Math.atan2(vector.y, vector.x);
export const heading = (angle: number): Point => ({ x: Math.cos(angle), y: Math.sin(angle) });
/** A quarter turn to the left, on a screen whose y runs down. */
export const leftOf = (vector: Point): Point => ({ x: vector.y, y: -vector.x });

export function along(from: Point, direction: Point, length: number): Point {
  return { x: from.x + direction.x * length, y: from.y + direction.y * length };
}

export function unit(vector: Point): Point {
  const length = distance(vector, ORIGIN);
  return length === 0 ? { x: 1, y: 0 } : { x: vector.x / length, y: vector.y / length };
}

/** The smaller angle between two directions. */
export function turn(a: number, b: number): number {
  return Math.acos(Math.cos(a - b));
}

export function contains(outline: Outline, centre: Point, point: Point, margin = 0): boolean {
  if (outline.round) return distance(centre, point) <= outline.width / 2 + margin;
  return (
    Math.abs(point.x - centre.x) <= outline.width / 2 + margin &&
    Math.abs(point.y - centre.y) <= outline.height / 2 + margin
  );
}

export function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

export function boundsOf(boxes: Box[]): Box {
  if (boxes.length === 0) return { ...ORIGIN, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** @param size of each point. */
export function extent(points: Point[], size = 0): Box {
  return boundsOf(points.map(({ x, y }) => ({ x, y, width: size, height: size })));
}

/** Cubic Bézier pieces, each starting where the one before ends: 3n + 1 points. It is followed from t = 0 to 1. */
export type Curve = Point[];

export const endOf = (curve: Curve): Point => curve[curve.length - 1];

const hullLength = (points: Point[]): number =>
  points.reduce((sum, point, i) => (i > 0 ? sum + distance(points[i - 1], point) : 0), 0);

/** The piece in which t falls, by the index of its first point, and how far along that piece it is. */
function locate(curve: Curve, t: number): [number, number] {
  if (curve.length === 4) return [0, t];
  let rest = t * hullLength(curve);
  for (let at = 0; ; at += 3) {
    const length = hullLength(curve.slice(at, at + 4));
    if (rest <= length || at + 4 === curve.length) return [at, Math.min(1, rest / (length || 1))];
    rest -= length;
  }
}

function pointOn(curve: Curve, at: number, t: number): Point {
  const [a, b, c, d] = [curve[at], curve[at + 1], curve[at + 2], curve[at + 3]];
  const s = 1 - t;
  const [wa, wb, wc, wd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

function velocityOn(curve: Curve, at: number, t: number): Point {
  const [a, b, c, d] = curve.slice(at, at + 4);
  const [wb, wc, wd] = [3 * (1 - t) ** 2, 6 * (1 - t) * t, 3 * t * t];
  return {
    x: wb * (b.x - a.x) + wc * (c.x - b.x) + wd * (d.x - c.x),
    y: wb * (b.y - a.y) + wc * (c.y - b.y) + wd * (d.y - c.y),
  };
}

export const pointAt = (curve: Curve, t: number): Point => pointOn(curve, ...locate(curve, t));
export const directionAt = (curve: Curve, t: number): Point => unit(velocityOn(curve, ...locate(curve, t)));

export function section(curve: Curve, from: number, to: number): Curve {
  const [[first, begins], [last, ends]] = [locate(curve, from), locate(curve, to)];
  const points = [pointOn(curve, first, begins)];
  for (let at = first; at <= Math.max(first, last); at += 3) {
    const [a, b] = [at === first ? begins : 0, at === last ? ends : 1];
    const end = pointOn(curve, at, b);
    points.push(
      along(endOf(points), velocityOn(curve, at, a), (b - a) / 3),
      along(end, velocityOn(curve, at, b), (a - b) / 3),
      end,
    );
  }
  return points;
}

/** Where between `inside` and `outside` a curve stops passing a test. */
export function crossing(curve: Curve, inside: number, outside: number, isInside: (point: Point) => boolean): number {
  for (let i = 0; i < 14; i++) {
    const middle = (inside + outside) / 2;
    if (isInside(pointAt(curve, middle))) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** Points along a curve, about `spacing` apart. */
export function samples(curve: Curve, spacing: number): Point[] {
  const count = Math.max(2, Math.min(80, Math.ceil(hullLength(curve) / spacing)));
  return Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));
}

/** Positive if c lies to the right of the line from a to b, and negative if it lies to the left. */
export const sideOf = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** How often two lines of straight pieces cross. Pieces that only touch do not count. */
export function crossings(first: Point[], second: Point[]): number {
  const parts = (a: Point, b: Point, c: Point, d: Point): boolean => sideOf(a, b, c) * sideOf(a, b, d) < 0;
  let count = 0;
  for (let i = 1; i < first.length; i++) {
    for (let j = 1; j < second.length; j++) {
      const [a, b, c, d] = [first[i - 1], first[i], second[j - 1], second[j]];
      if (parts(a, b, c, d) && parts(c, d, a, b)) count++;
    }
  }
  return count;
}
