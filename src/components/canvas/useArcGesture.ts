import { useReactFlow } from '@xyflow/react';
import { useState, type PointerEvent as ReactPointerEvent } from 'react';
import type { Point } from '../../model/document/model';
import { contains, distance } from '../../model/drawing/geometry';
import type { Mark } from '../../model/drawing/marks';
import { arrowMarks, between, loop } from '../../model/drawing/routes';
import type { NodeFigure, Scene } from '../../model/drawing/scene';
import { select, useDocument } from '../../store/document';
import { useEditor } from '../../store/editor';
import { followPointer } from '../controls/followPointer';
import { drawArc } from './drawing';
import { RIM } from './NodeView';

/** A pointer that has gone less far than this has clicked, not dragged. */
const DRAG = 14;
/** A new node is not made nearer than this to the rim that its arc starts from. */
const ROOM = 40;

export interface Sketch {
  from: string;
  to?: string;
  pointer: Point;
  inhibitor?: boolean;
}

export function nodeAt({ nodes }: Scene, point: Point, margin: number): NodeFigure | undefined {
  const near = nodes.filter(({ outline, centre }) => contains(outline, centre, point, margin));
  return near.sort((a, b) => distance(a.centre, point) - distance(b.centre, point))[0];
}

export function sketchMarks({ nodes }: Scene, { from, to, pointer, inhibitor }: Sketch): Mark[] | undefined {
  const [start, end] = [from, to].map((id) => nodes.find((node) => node.id === id));
  if (!start) return undefined;
  const tip = { centre: pointer, outline: { round: true, width: 0, height: 0 } };
  const angle = Math.atan2(pointer.y - start.centre.y, pointer.x - start.centre.x);
  return arrowMarks(start === end ? loop(start, angle) : between(start, end ?? tip, 0), inhibitor);
}

/** Drawing an arc: from a node's rim, or from anywhere on it with an arc tool. */
export function useArcGesture(scene: Scene): { sketch?: Sketch; onPointerDown: (event: ReactPointerEvent) => void } {
  const flow = useReactFlow();
  const [sketch, setSketch] = useState<Sketch>();

  function onPointerDown(event: ReactPointerEvent): void {
    const { tool } = useEditor.getState();
    const target = event.target as Element;
    const from = target.closest<HTMLElement>('.react-flow__node')?.dataset.id;
    const starts = tool === 'arc' || tool === 'inhibitor' || (tool === 'select' && target.classList.contains('rim'));
    if (!from || !scene.nodes.some(({ id }) => id === from) || !starts || event.button !== 0) return;
    const inhibitor = tool === 'inhibitor';
    const at = ({ clientX, clientY }: { clientX: number; clientY: number }): Point =>
      flow.screenToFlowPosition({ x: clientX, y: clientY }, { snapToGrid: false });
    const { selection } = useDocument.getState();
    const earlier = selection.size === 1 ? [...selection][0] : undefined;
    const origin = at(event);
    let dragged = false;
    followPointer({
      move(moved) {
        const pointer = at(moved);
        dragged ||= distance(origin, pointer) > DRAG;
        if (dragged) setSketch({ from, to: nodeAt(scene, pointer, RIM)?.id, pointer, inhibitor });
      },
      end(released) {
        setSketch(undefined);
        if (!released) return;
        if (!dragged) {
          // With an arc tool, a click on one node and then on another joins the two.
          const isNode = scene.nodes.some(({ id }) => id === earlier);
          if (tool === 'select' || !isNode || earlier === from) return select([from]);
          // A tap's click comes late, and would take the cursor from the new arc.
          if (released.pointerType === 'touch')
            target.addEventListener('touchend', (touch) => touch.preventDefault(), { once: true });
          return void setTimeout(drawArc, 0, earlier, from, inhibitor);
        }
        const pointer = at(released);
        const to = nodeAt(scene, pointer, RIM)?.id;
        // The click that ends the drag comes first, or it would take the selection and the cursor from the new arc.
        if (to ?? !nodeAt(scene, pointer, ROOM)) setTimeout(() => drawArc(from, to ?? pointer, inhibitor));
      },
    });
  }
  return { sketch, onPointerDown };
}
