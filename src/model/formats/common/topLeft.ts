import type { Model, Point } from '../../document/model';
import { extent } from '../../drawing/geometry';
import { cornersOf } from './corners';

/** The least x and y of a net's nodes, notes and corners, for a format whose page has no negative positions. */
export function topLeftOf(model: Model): Point {
  const { x, y, width, height } = extent([
    ...[...model.nodes, ...model.notes].flatMap(({ position }) => position ?? []),
    ...model.arcs.flatMap((arc) => cornersOf(model, arc)),
  ]);
  return { x: x - width / 2, y: y - height / 2 };
}
