import type { Point } from '../document/model';

/** A line through the middles of elements that are level with each other, or above each other. */
export type Guide = [Point, Point];

const AXES = ['x', 'y'] as const;

/** Pulls a point level with the nearest of the others on each axis, if one is within reach, and else uses `fallback`. */
export function aligned(point: Point, others: Point[], reach: number, fallback: Point): Point {
  const [x, y] = AXES.map((axis) => {
    const gap = (other: Point): number => Math.abs(other[axis] - point[axis]);
    return (others.filter((other) => gap(other) <= reach).sort((a, b) => gap(a) - gap(b))[0] ?? fallback)[axis];
  });
  return { x, y };
}

/** On each axis, from the nearest point in line on one side to the nearest on the other. */
export function guidesAt(point: Point, others: Point[]): Guide[] {
  return AXES.flatMap((axis): Guide[] => {
    const along = axis === 'x' ? 'y' : 'x';
    const inLine = others.filter((other) => other[axis] === point[axis]).sort((a, b) => a[along] - b[along]);
    const before = inLine.findLast((other) => other[along] < point[along]);
    const after = inLine.find((other) => other[along] > point[along]);
    return before || after ? [[before ?? point, after ?? point]] : [];
  });
}
