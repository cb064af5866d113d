import { elementOf } from '../../model/document/elements';
import { movables, type Point } from '../../model/document/model';
import { distance, ORIGIN } from '../../model/drawing/geometry';
import { spacingOf } from '../../model/kinds/scene';
import { select, useDocument } from '../../store/document';
import { useEditor } from '../../store/editor';
import { addAt, drawArc } from './drawing';
import { shapeOf } from './tools';
import { reveal } from './viewport';

/** The first free place to the right of the selected node, or of the last one. */
function nextFreeSpot(): Point {
  const { model, selection } = useDocument.getState();
  const spacing = spacingOf(model) ?? 100;
  const spot = {
    ...((model.nodes.find(({ id }) => selection.has(id)) ?? model.nodes.at(-1))?.position ?? { x: -spacing, y: 0 }),
  };
  while (movables(model).some(({ position = ORIGIN }) => distance(position, spot) < 0.6 * spacing)) spot.x += spacing;
  return spot;
}

/**
 * Enter uses the current tool: a shape is put down, and an arc runs from the selected node to the focused one.
 * Returns false if there is no such tool.
 */
export function applyToolByKey(focused: string | undefined): boolean {
  const { tool } = useEditor.getState();
  const { model, selection } = useDocument.getState();
  const shape = shapeOf(tool);
  if (shape) {
    addAt(shape, nextFreeSpot());
    reveal([...useDocument.getState().selection][0]);
    return true;
  }
  if ((tool !== 'arc' && tool !== 'inhibitor') || !focused || elementOf(model, focused)?.type === 'note') return false;
  const from = selection.size === 1 ? elementOf(model, [...selection][0]) : undefined;
  if (!from || from.type === 'arc' || from.type === 'note') select([focused]);
  else drawArc(from.id, focused, tool === 'inhibitor');
  return true;
}
