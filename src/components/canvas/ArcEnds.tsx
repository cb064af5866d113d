import { useReactFlow, useViewport } from '@xyflow/react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import { reconnect } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import type { Arc, Model, Node, Point } from '../../model/document/model';
import { endOf } from '../../model/drawing/geometry';
import type { Scene } from '../../model/drawing/scene';
import { definitionOf } from '../../model/kinds/registry';
import { edit, useDocument } from '../../store/document';
import { useEditor } from '../../store/editor';
import { followPointer } from '../controls/followPointer';
import { RIM } from './NodeView';
import { nodeAt } from './useArcGesture';

type End = 'from' | 'to';

/** Whether an arc may run between these nodes. An inhibitor must still start at a place. */
function canConnect(model: Model, arc: Arc, ends: Record<End, string>): boolean {
  const [from, to] = [ends.from, ends.to].map((id) => elementOf(model, id) as Node);
  return definitionOf(model).editing.joins(from, to) && (!arc.inhibitor || from.type === 'place');
}

/** The two handles of the selected arc, which can be dragged to other nodes. */
export function ArcEnds({ model, scene }: { model: Model; scene: Scene }): ReactNode {
  const flow = useReactFlow();
  const { x, y, zoom } = useViewport();
  const id = useDocument(({ selection }) => (selection.size === 1 ? [...selection][0] : undefined));
  const isShown = useEditor(({ showsToolbar, tool }) => showsToolbar && tool === 'select');
  const [dragged, setDragged] = useState<{ end: End; at: Point; isOnNode: boolean }>();
  const curve = scene.arcs.find((figure) => figure.id === id)?.curve;
  if (!id || !curve || !isShown) return null;
  const arc = elementOf(model, id) as Arc;
  const points = { from: curve[0], to: endOf(curve) };

  function startDrag(end: End, start: PointerEvent): void {
    start.stopPropagation();
    const pointOf = ({ clientX: x, clientY: y }: MouseEvent): Point =>
      flow.screenToFlowPosition({ x, y }, { snapToGrid: false });
    const endsAt = (at: Point): Record<End, string> | undefined => {
      const node = nodeAt(scene, at, RIM);
      const ends = node && { from: arc.from, to: arc.to, [end]: node.id };
      return ends && canConnect(model, arc, ends) ? ends : undefined;
    };
    followPointer({
      move: (event) => setDragged({ end, at: pointOf(event), isOnNode: endsAt(pointOf(event)) !== undefined }),
      end(event) {
        setDragged(undefined);
        const ends = event && endsAt(pointOf(event));
        if (ends && ends[end] !== arc[end]) edit((draft) => reconnect(draft, arc.id, ends));
      },
    });
  }

  const onScreen = (point: Point): Point => ({ x: point.x * zoom + x, y: point.y * zoom + y });
  const shown = { ...points, ...(dragged && { [dragged.end]: dragged.at }) };
  const [from, to] = [onScreen(shown.from), onScreen(shown.to)];
  return (
    <svg className="arc-ends" aria-hidden>
      {dragged && (
        <line className={dragged.isOnNode ? 'joins' : undefined} x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
      )}
      <circle data-end="from" cx={from.x} cy={from.y} r={6} onPointerDown={(event) => startDrag('from', event)} />
      <circle data-end="to" cx={to.x} cy={to.y} r={6} onPointerDown={(event) => startDrag('to', event)} />
    </svg>
  );
}
