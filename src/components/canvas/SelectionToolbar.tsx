import { useViewport, useViewportStore } from '@xyflow/react';
import {
  ArrowLeftRight,
  Copy,
  LogIn,
  MoveRight,
  Pencil,
  RefreshCcw,
  RotateCw,
  Trash2,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Model } from '../../model/document/model';
import { boundsOf, extent, overlap, pointAt, type Box } from '../../model/drawing/geometry';
import type { NodeFigure, Scene } from '../../model/drawing/scene';
import { duplicateSelection } from '../../store/clipboard';
import { useDocument } from '../../store/document';
import { editInPlace, useEditor } from '../../store/editor';
import { IconButton } from '../controls/IconButton';
import { removeSelection, rotate } from './arranging';
import { RIM } from './NodeView';
import { addLoop, reverseArc, startArc, startHere, type SelectionAction } from './selectionActions';
import { insets } from './viewport';

const [BUTTON, PADDING, HEIGHT] = [32, 8, 38];
/** On the screen, between the toolbar and what is selected. It leaves room for the rim from which arcs start. */
const GAP = 10;

type ToolbarItem = [label: string, icon: LucideIcon, run: () => void];

function itemsFor(model: Model, ids: string[]): ToolbarItem[] {
  const types = ids.map((id) => elementOf(model, id)?.type);
  const offered = (label: string, icon: LucideIcon, { enabled, run }: SelectionAction): ToolbarItem | false =>
    enabled() && [label, icon, run];
  const items: (ToolbarItem | false)[] = [
    ids.length === 1 && ['Edit in place', Pencil, () => editInPlace({ id: ids[0] })],
    offered('Draw an arc from here', MoveRight, startArc),
    offered('Reverse the arc', ArrowLeftRight, reverseArc),
    offered('Add a self-loop', RefreshCcw, addLoop),
    offered('Start here', LogIn, startHere),
    types.includes('transition') && ['Rotate', RotateCw, rotate],
    types.some((type) => type !== 'arc') && ['Duplicate', Copy, duplicateSelection],
    ['Delete the selection', Trash2, removeSelection],
  ];
  return items.filter((item) => item !== false);
}

/** A few actions beside what is selected. It takes the nearest place above or below that covers no node and no label. */
export function SelectionToolbar({ model, scene }: { model: Model; scene: Scene }): ReactNode {
  const selection = useDocument((state) => state.selection);
  const isShown = useEditor(
    ({ showsToolbar, editing, carried, tool }) => showsToolbar && !editing && !carried && tool === 'select',
  );
  const { x, y, zoom } = useViewport();
  const paneWidth = useViewportStore((pane) => pane.width);
  if (!isShown) return null;
  const boxOf = ({ centre, outline }: NodeFigure): Box => ({
    ...centre,
    width: outline.width + 2 * RIM,
    height: outline.height + 2 * RIM,
  });
  const boxes = [
    ...[...scene.nodes, ...scene.notes].filter(({ id }) => selection.has(id)).map(boxOf),
    ...scene.arcs
      .filter(({ id }) => selection.has(id))
      .flatMap(({ curve, label }) => [extent([pointAt(curve, 0.5)], 2 * RIM), ...(label ? [label.box] : [])]),
  ];
  if (boxes.length === 0) return null;
  const items = itemsFor(model, [...selection]);
  const bounds = boundsOf(boxes);
  const width = items.length * BUTTON + PADDING;
  const places = [-1, 1, -2, 2].map((step): Box => ({
    x: bounds.x,
    y: bounds.y + Math.sign(step) * (bounds.height / 2 + (GAP + HEIGHT * (Math.abs(step) - 0.5)) / zoom),
    width: width / zoom,
    height: HEIGHT / zoom,
  }));
  const isInSight = (place: Box): boolean => place.y * zoom + y - HEIGHT / 2 > insets().top;
  const drawn = [
    ...scene.nodes.map(boxOf),
    ...[...scene.nodes, ...scene.arcs].flatMap(({ label }) => label?.box ?? []),
  ];
  const isFree = (place: Box): boolean => isInSight(place) && drawn.every((box) => !overlap(place, box));
  const place = places.find(isFree) ?? places.find(isInSight) ?? places[1];
  const left = Math.max(4, Math.min(paneWidth - width - 4, place.x * zoom + x - width / 2));
  return (
    <div
      className="selection-toolbar island"
      role="group"
      aria-label="Selection"
      style={{ left, top: place.y * zoom + y - HEIGHT / 2 }}
    >
      {items.map(([label, icon, run]) => (
        <IconButton key={label} icon={icon} label={label} onClick={run} />
      ))}
    </div>
  );
}
