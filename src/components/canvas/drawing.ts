/** What the gestures on the canvas do to the model. */
import { addNode, addNote, type NodeShape } from '../../model/document/edits';
import { elementOf, newId } from '../../model/document/elements';
import type { Model, Node, Point } from '../../model/document/model';
import { markUntyped } from '../../model/document/untyped';
import { along, leftOf, minus, ORIGIN, unit } from '../../model/drawing/geometry';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf } from '../../model/kinds/scene';
import { edit, select, useDocument } from '../../store/document';
import { chooseTool, editInPlace, useEditor } from '../../store/editor';
import { notify } from '../../store/notices';
import { useSettings } from '../../store/settings';
import { zoneNear } from './dropZones';

export const GRID = 10;

/** A click on the canvas clears the selection before the double click that it is part of. */
let lastChosen: string | undefined;
useDocument.subscribe(({ selection }) => void (selection.size > 0 && ([lastChosen] = selection)));

export function onGrid({ x, y }: Point): Point {
  const step = useSettings.getState().snap ? GRID : 1;
  return { x: step * Math.round(x / step) + 0, y: step * Math.round(y / step) + 0 };
}

function offer(id: string, gesture?: string): void {
  select([id]);
  editInPlace({ id, gesture });
}

/** Makes an edit that adds elements, and marks the values that they were given. Every tool is put down after one use. */
function addElements<T>(recipe: (draft: Model) => T, gesture: string): T {
  const { model } = useDocument.getState();
  chooseTool('select');
  useEditor.setState({ showsToolbar: false });
  return edit((draft) => {
    const result = recipe(draft);
    for (const { id } of [...draft.nodes.slice(model.nodes.length), ...draft.arcs.slice(model.arcs.length)])
      if (!elementOf(model, id)) markUntyped(draft, id);
    return result;
  }, gesture);
}

/** Adds an element, and offers it for typing over. */
export function grow(recipe: (draft: Model) => string): void {
  const gesture = newId();
  offer(addElements(recipe, gesture), gesture);
}

/** Adds an element at a point. Where the drawing arranges itself, it joins the element that was selected last. */
export function addAt(shape: NodeShape | 'note', at: Point): void {
  grow((draft) =>
    shape === 'note'
      ? addNote(draft, onGrid(at))
      : definitionOf(draft).editing.addNode(draft, shape, onGrid(at), lastChosen),
  );
}

/** The same for a pointer, whose place decides how the element joins a drawing that arranges itself. */
export function drawNode(shape: NodeShape | 'note', at: Point): void {
  const { model } = useDocument.getState();
  const { dropping } = definitionOf(model).editing;
  const zone = shape !== 'note' && zoneNear(model, sceneOf(model), { shape }, at);
  if (zone && dropping) grow((draft) => dropping.drop(draft, { shape }, zone));
  else addAt(shape, at);
}

/** Draws an arc to a node, or to a new node at a point. Between two places it puts a transition, and the other way round. */
export function drawArc(fromId: string, target: string | Point, inhibitor = false): void {
  const { model } = useDocument.getState();
  const editing = definitionOf(model).editing;
  const from = elementOf(model, fromId) as Node;
  const to = typeof target === 'string' ? (elementOf(model, target) as Node) : undefined;
  if (inhibitor && (from.type !== 'place' || to?.type === 'place'))
    return notify({ title: 'An inhibitor arc runs from a place to a transition.' });
  if (inhibitor) notify(undefined);
  const value = editing.newArcValue(model, from);
  const gesture = newId();

  if (to && editing.joins(from, to)) {
    const existing =
      value === '' &&
      !editing.parallelArcs &&
      model.arcs.find((arc) => arc.from === fromId && arc.to === to.id && (arc.inhibitor ?? false) === inhibitor);
    if (existing) {
      chooseTool('select');
      return offer(existing.id);
    }
    const arc = addElements((draft) => editing.addArc(draft, fromId, to.id, value, inhibitor), gesture);
    return value === '' ? select([arc]) : offer(arc, gesture);
  }

  const shape = editing.shapeAfter?.(from);
  if (!shape) return notify({ title: 'Drag onto a gate to make this one of its inputs too.' });
  const [node, arc] = addElements((draft) => {
    const added = addNode(draft, shape, onGrid(to ? halfway(from, to) : (target as Point)));
    if (to) editing.addArc(draft, added, to.id, value);
    return [added, editing.addArc(draft, fromId, added, value, inhibitor)];
  }, gesture);
  offer(value === '' ? node : arc, gesture);
}

/** Between two nodes, and to one side if that is taken. */
function halfway({ position: a = ORIGIN }: Node, { position: b = ORIGIN }: Node): Point {
  const { nodes } = useDocument.getState().model;
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  const spots = [0, 100, -100, 200].map((offset) => along(middle, leftOf(unit(minus(b, a))), offset));
  return (
    spots.find((spot) =>
      nodes.every(({ position = ORIGIN }) => Math.hypot(position.x - spot.x, position.y - spot.y) > 50),
    ) ?? middle
  );
}
