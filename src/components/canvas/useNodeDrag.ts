import { useReactFlow, type OnNodeDrag, type OnNodesChange } from '@xyflow/react';
import { useMemo, useRef, useState } from 'react';
import { move } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import { movables, plus, type Model, type Node, type Note, type Point } from '../../model/document/model';
import { contains, distance, minus, ORIGIN } from '../../model/drawing/geometry';
import { aligned, guidesAt, type Guide } from '../../model/drawing/guides';
import { edit, select, useDocument } from '../../store/document';
import { useSettings } from '../../store/settings';
import { drawArc, onGrid } from './drawing';
import type { DrawnNode } from './NodeView';
import { canLoop } from './selectionActions';
import type { Sketch } from './useArcGesture';

/** How far outside a node a drop still counts as on it. */
const CATCH = 6;
/** How near on the screen another element's line must be to pull. */
const PULL = 7;
/** A node that is dragged at least this far and let go where it started gets a self-loop. */
const LOOP = { out: 45, back: 16 };
/** Up to this many nodes, the whole drawing is laid out anew at each frame. */
const LIVE_LAYOUT = 60;

interface NodeDrag {
  /** The model with the dragged nodes where they are now. The document changes only when they are let go. */
  shown: Model;
  /** In a large drawing `shown` stays as it is, and these are the nodes' places. */
  moved?: Map<string, Point>;
  /** One node dragged onto another goes back to its place, and an arc joins the two. */
  sketch?: Sketch;
  guides: Guide[];
  isDragging: boolean;
  handlers: {
    onNodesChange: OnNodesChange<DrawnNode>;
    onNodeDrag: OnNodeDrag<DrawnNode>;
    onNodeDragStop: OnNodeDrag<DrawnNode>;
  };
}

/** Shifts the dragged elements together, so that the first lies in line with one that stays, or on the grid. */
function snapped(moves: [string, Point][], zoom: number): { positions: Map<string, Point>; guides: Guide[] } {
  const dragged = new Set(moves.map(([id]) => id));
  const others = useSettings.getState().snap
    ? movables(useDocument.getState().model).flatMap(({ id, position }) =>
        position && !dragged.has(id) ? position : [],
      )
    : [];
  const [[, first]] = moves;
  const lead = aligned(first, others, Math.min(PULL / zoom, 3 * PULL), onGrid(first));
  const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
  return {
    positions: new Map(moves.map(([id, position]) => [id, plus(lead, rounded(minus(position, first)))])),
    guides: guidesAt(lead, others),
  };
}

export function useNodeDrag(model: Model): NodeDrag {
  const flow = useReactFlow<DrawnNode>();
  const [drag, setDrag] = useState<ReturnType<typeof snapped>>();
  const [sketch, setSketch] = useState<Sketch>();
  const latest = useRef(new Map<string, Point>());
  const hasGoneOut = useRef(false);

  const handlers = useMemo((): NodeDrag['handlers'] => {
    function aim(event: MouseEvent | TouchEvent, dragged: DrawnNode[]): Sketch | undefined {
      const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
      const pointer = flow.screenToFlowPosition({ x, y }, { snapToGrid: false });
      const to = flow
        .getNodes()
        .find(
          ({ id, data, position }) =>
            id !== dragged[0].id && data.joinable && contains(data.outline, position, pointer, CATCH),
        );
      const [{ id: from, data, position }] = dragged;
      if (dragged.length > 1 || !data.joinable) return undefined;
      if (to) return { from, to: to.id, pointer };
      const node = elementOf(useDocument.getState().model, from) as Node;
      const away = distance(latest.current.get(from) ?? position, node.position ?? ORIGIN);
      hasGoneOut.current ||= away > LOOP.out;
      // After a quick start the node lags behind the pointer, so it is enough that either has come back.
      const isBack = Math.min(away, distance(pointer, node.position ?? ORIGIN)) < LOOP.back;
      return hasGoneOut.current && isBack && canLoop(node) ? { from, to: from, pointer } : undefined;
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
          .flatMap(({ id, position, dragging }): [string, Point][] => (position && dragging ? [[id, position]] : []));
        if (moves.length === 0) return;
        const next = snapped(moves, flow.getViewport().zoom);
        latest.current = next.positions;
        setDrag(next);
      },
      onNodeDrag: (event, _, dragged) => setSketch(aim(event, dragged)),
      onNodeDragStop(event, _, dragged) {
        const arc = aim(event, dragged);
        const moved = latest.current;
        latest.current = new Map();
        hasGoneOut.current = false;
        if (arc?.to) setTimeout(drawArc, 0, arc.from, arc.to);
        else edit((draft) => move(draft, moved));
        setDrag(undefined);
        setSketch(undefined);
      },
    };
  }, [flow]);

  const current = sketch ? undefined : drag?.positions;
  const live = model.nodes.length <= LIVE_LAYOUT ? current : undefined;
  const shown = useMemo(() => {
    if (!live) return model;
    const put = <T extends Node | Note>(item: T): T =>
      live.has(item.id) ? { ...item, position: live.get(item.id) } : item;
    return { ...model, nodes: model.nodes.map(put), notes: model.notes.map(put) };
  }, [model, live]);
  return {
    shown,
    moved: live ? undefined : current,
    sketch,
    guides: (current && drag?.guides) ?? [],
    isDragging: drag !== undefined,
    handlers,
  };
}
