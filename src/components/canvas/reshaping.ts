/** Drags that change how an element is drawn. Each runs from a press until the release, as one undo step. */
import { setBend, setLabelOffset } from '../../model/document/edits';
import { elementOf, newId } from '../../model/document/elements';
import { plus, type Arc, type Model, type Node, type Point } from '../../model/document/model';
import { angleOf, distance, leftOf, minus, ORIGIN, unit } from '../../model/drawing/geometry';
import type { Label } from '../../model/drawing/labels';
import { edit, select, useDocument } from '../../store/document';
import { followPointer } from '../controls/followPointer';

const DRAG = 5;
/** An arc that is bent less than this snaps straight. */
const STRAIGHT = 6;
const LOOP_STEP_DEGREES = 15;

type Reshape = (draft: Model, pointer: Point) => void;

export function dragToReshape(
  id: string,
  reshape: Reshape,
  start: Point,
  pointOf: (event: PointerEvent) => Point,
): void {
  const gesture = newId();
  let dragged = false;
  followPointer({
    move(event) {
      const pointer = pointOf(event);
      if ((dragged ||= distance(start, pointer) > DRAG)) edit((draft) => reshape(draft, pointer), gesture);
    },
    end: () => dragged && setTimeout(select, 0, [id]),
  });
}

/** Bends an arc so that it runs through the pointer, or turns a self-loop towards it. */
export function bending(id: string): Reshape {
  const { model } = useDocument.getState();
  const arc = elementOf(model, id) as Arc;
  const [from, to] = [arc.from, arc.to].map((end) => (elementOf(model, end) as Node).position ?? ORIGIN);
  const direction = unit(minus(to, from));
  return (draft, pointer) => {
    const offset = minus(pointer, from);
    if (arc.from === arc.to)
      return setBend(draft, id, LOOP_STEP_DEGREES * Math.round((angleOf(offset) * 180) / Math.PI / LOOP_STEP_DEGREES));
    const reach = (axis: Point): number => offset.x * axis.x + offset.y * axis.y;
    // Nearer an end, the curve is only part of the way out.
    const t = Math.min(0.8, Math.max(0.2, reach(direction) / (distance(from, to) || 1)));
    const bend = Math.round(reach(leftOf(direction)) / (4 * t * (1 - t)));
    setBend(draft, id, Math.abs(bend) < STRAIGHT ? 0 : bend);
  };
}

export function movingLabel(id: string, { box, anchor }: Label, start: Point): Reshape {
  return (draft, pointer) => {
    const { x, y } = plus(minus(box, anchor), minus(pointer, start));
    setLabelOffset(draft, id, { x: Math.round(x), y: Math.round(y) });
  };
}
