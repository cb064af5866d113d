/** Finds the drop zone under the pointer in a drawing that arranges itself, and moves elements between zones. */
import type { Model, Point } from '../../model/document/model';
import { distance } from '../../model/drawing/geometry';
import type { Scene } from '../../model/drawing/scene';
import type { Dropped, DropZone, Side } from '../../model/kinds/common/editing';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf } from '../../model/kinds/scene';
import { edit, select, useDocument } from '../../store/document';
import { useEditor } from '../../store/editor';
import { followPointer } from '../controls/followPointer';

/** A pointer that has gone less far than this on the screen has clicked, and not dragged. */
const DRAG = 10;
/** An element that is let go further than this from every other stays where it was. */
const MAX_MOVE_DISTANCE = 170;

type Pointer = Pick<MouseEvent, 'clientX' | 'clientY'>;

export const SIDES: Side[] = ['left', 'right', 'above', 'below'];

export function zoneNear(model: Model, { nodes }: Scene, dropped: Dropped, at: Point): DropZone | undefined {
  const { dropping } = definitionOf(model).editing;
  if (!dropping || nodes.length === 0) return undefined;
  const { id, centre, outline } = nodes.reduce((a, b) => (distance(b.centre, at) < distance(a.centre, at) ? b : a));
  if ('id' in dropped && distance(centre, at) > MAX_MOVE_DISTANCE) return undefined;
  const [x, y] = [(at.x - centre.x) / outline.width, (at.y - centre.y) / outline.height];
  const side = Math.abs(x) > Math.abs(y) ? (x < 0 ? 'left' : 'right') : y < 0 ? 'above' : 'below';
  return dropping.zoneAt(model, dropped, id, side);
}

export function dragToZone(id: string, start: Pointer, pointOf: (event: Pointer) => Point): void {
  const dropped = { id };
  followPointer({
    move(event) {
      const isDrag = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > DRAG;
      useEditor.setState({ carried: isDrag ? { dropped, at: pointOf(event) } : undefined });
    },
    end(event) {
      const { carried } = useEditor.getState();
      const { model } = useDocument.getState();
      useEditor.setState({ carried: undefined });
      const zone = event && carried && zoneNear(model, sceneOf(model), dropped, carried.at);
      if (zone) select([edit((draft) => definitionOf(model).editing.dropping?.drop(draft, dropped, zone) ?? id)]);
    },
  });
}
