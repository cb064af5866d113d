import { elementOf } from '../../document/elements';
import { plus, type Arc, type Model, type Node, type Point } from '../../document/model';
import { along, leftOf, midpoint, minus, unit } from '../../drawing/geometry';

/** The points that an arc of a net passes, for a format that draws arcs as straight pieces. */
export function cornersOf(model: Model, { from, to, via, bend }: Arc): Point[] {
  const [start, end] = [from, to].map((id) => (elementOf(model, id) as Node).position);
  if (!start || !end) return [];
  const middle = midpoint(start, end);
  return (
    via?.map((offset) => plus(middle, offset)) ?? (bend ? [along(middle, leftOf(unit(minus(end, start))), bend)] : [])
  );
}
