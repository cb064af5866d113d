import { setBend } from '../../model/document/edits';
import { elementOf, newId } from '../../model/document/elements';
import type { Arc, Node, Point } from '../../model/document/model';
import { distance, leftOf, minus, ORIGIN, unit } from '../../model/drawing/geometry';
import { edit, select, useDocument } from '../../store/document';
import { followPointer } from './followPointer';

const DRAG = 5;
/** An arc that is bent less than this snaps straight. */
const STRAIGHT = 6;

/** Bends an arc so that it runs through the pointer, from a press on it until the release. */
export function bendArc(id: string, start: Point, pointOf: (event: PointerEvent) => Point): void {
  const { model } = useDocument.getState();
  const arc = elementOf(model, id) as Arc;
  if (arc.from === arc.to) return;
  const [from, to] = [arc.from, arc.to].map((end) => (elementOf(model, end) as Node).position ?? ORIGIN);
  const direction = unit(minus(to, from));
  const gesture = newId();
  let dragged = false;
  followPointer({
    move(event) {
      const pointer = pointOf(event);
      if (!(dragged ||= distance(start, pointer) > DRAG)) return;
      const offset = minus(pointer, from);
      const reach = (axis: Point): number => offset.x * axis.x + offset.y * axis.y;
      // Nearer an end, the curve is only part of the way out.
      const t = Math.min(0.8, Math.max(0.2, reach(direction) / (distance(from, to) || 1)));
      const bend = Math.round(reach(leftOf(direction)) / (4 * t * (1 - t)));
      edit((draft) => setBend(draft, id, Math.abs(bend) < STRAIGHT ? 0 : bend), gesture);
    },
    end: () => dragged && setTimeout(select, 0, [id]),
  });
}
