import { useReactFlow, type OnNodeDrag, type OnNodesChange } from '@xyflow/react';
import { useMemo, useRef, useState } from 'react';
import { move } from '../../model/document/edits';
import type { Model, Point } from '../../model/document/model';
import { contains } from '../../model/drawing/geometry';
import { edit, select, useDocument } from '../../store/document';
import { drawArc, onGrid } from './drawing';
import type { DrawnNode } from './NodeView';
import type { Sketch } from './useArcGesture';

/** How far outside a node a drop still counts as on it. */
const CATCH = 6;
/** Up to this many nodes, the whole drawing is laid out anew at each frame. */
const LIVE_LAYOUT = 60;

interface NodeDrag {
  /** The model with the dragged nodes where they are now. The document changes only when they are let go. */
  shown: Model;
  /** In a large drawing `shown` stays as it is, and these are the nodes' places. */
  moved?: Map<string, Point>;
  /** One node dragged onto another goes back to its place, and an arc joins the two. */
  sketch?: Sketch;
  handlers: {
    onNodesChange: OnNodesChange<DrawnNode>;
    onNodeDrag: OnNodeDrag<DrawnNode>;
    onNodeDragStop: OnNodeDrag<DrawnNode>;
  };
}

export function useNodeDrag(model: Model): NodeDrag {
  const flow = useReactFlow<DrawnNode>();
  const [positions, setPositions] = useState<Map<string, Point>>();
  const [sketch, setSketch] = useState<Sketch>();
  const latest = useRef(new Map<string, Point>());

  const handlers = useMemo((): NodeDrag['handlers'] => {
    function aim(event: MouseEvent | TouchEvent, dragged: DrawnNode[]): Sketch | undefined {
      const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
      const pointer = flow.screenToFlowPosition({ x, y }, { snapToGrid: false });
      const to = flow
        .getNodes()
        .find(({ id, data, position }) => id !== dragged[0].id && contains(data.outline, position, pointer, CATCH));
      return dragged.length === 1 && to ? { from: dragged[0].id, to: to.id, pointer } : undefined;
    }
    return {
      onNodesChange(changes) {
        const selections = changes.getByType('select');
        if (selections.length > 0) {
          const selection = new Set(useDocument.getState().selection);
          for (const { id, selected } of selections) selection[selected ? 'add' : 'delete'](id);
          select(selection);
        }
        const moves = changes
          .getByType('position')
          .flatMap(({ id, position, dragging }) => (position && dragging ? [[id, onGrid(position)] as const] : []));
        if (moves.length > 0) setPositions((latest.current = new Map([...latest.current, ...moves])));
      },
      onNodeDrag: (event, _, dragged) => setSketch(aim(event, dragged)),
      onNodeDragStop(event, _, dragged) {
        const arc = aim(event, dragged);
        const moved = latest.current;
        latest.current = new Map();
        if (arc?.to) setTimeout(drawArc, 0, arc.from, arc.to);
        else edit((draft) => move(draft, moved));
        setPositions(undefined);
        setSketch(undefined);
      },
    };
  }, [flow]);

  const current = sketch ? undefined : positions;
  const live = model.nodes.length <= LIVE_LAYOUT ? current : undefined;
  const shown = useMemo(() => {
    if (!live) return model;
    return {
      ...model,
      nodes: model.nodes.map((node) => (live.has(node.id) ? { ...node, position: live.get(node.id) } : node)),
    };
  }, [model, live]);
  return { shown, moved: live ? undefined : current, sketch, handlers };
}
