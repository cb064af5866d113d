import { move, remove, resetAppearance, setRotation } from '../../model/document/edits';
import { movables, type Point } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf } from '../../model/kinds/scene';
import { edit, useDocument } from '../../store/document';
import { arrangeInWorker } from '../../workers/client';
import { GRID } from './drawing';
import { fitDrawing } from './viewport';

export function selectedPositions(): [string, Point][] {
  const { model, selection } = useDocument.getState();
  return movables(model).flatMap(({ id, position }): [string, Point][] =>
    position && selection.has(id) ? [[id, position]] : [],
  );
}

function moveEach(nodes: [string, Point][], place: (position: Point, index: number) => Point, gesture?: string): void {
  edit((draft) => move(draft, new Map(nodes.map(([id, position], i) => [id, place(position, i)]))), gesture);
}

export function nudge(x: number, y: number): void {
  const nodes = selectedPositions();
  moveEach(
    nodes,
    (position) => ({ x: position.x + x * GRID, y: position.y + y * GRID }),
    `nudge ${nodes.map(([id]) => id).join()}`,
  );
}

/** Gives the selected nodes the same coordinate on an axis. */
export function align(axis: keyof Point): void {
  const nodes = selectedPositions();
  const mean = nodes.reduce((sum, [, position]) => sum + position[axis], 0) / nodes.length;
  moveEach(nodes, (position) => ({ ...position, [axis]: GRID * Math.round(mean / GRID) }));
}

/** Spaces the selected nodes evenly along an axis, between the outermost two. */
export function distribute(axis: keyof Point): void {
  const nodes = selectedPositions().sort(([, a], [, b]) => a[axis] - b[axis]);
  const [first, last] = [nodes[0][1][axis], nodes[nodes.length - 1][1][axis]];
  moveEach(nodes, (position, i) => ({
    ...position,
    [axis]: Math.round(first + ((last - first) * i) / (nodes.length - 1)),
  }));
}

/** Gives each selected transition a quarter turn from how it stands now. */
export function rotate(): void {
  const { model, selection } = useDocument.getState();
  const figures = sceneOf(model).nodes.filter(({ id }) => selection.has(id));
  edit((draft) =>
    figures.forEach(({ id, outline }) => setRotation(draft, id, outline.height > outline.width ? 90 : 0)),
  );
}

export async function arrangeAll(): Promise<void> {
  const { model, opened } = useDocument.getState();
  const positions = await arrangeInWorker(model);
  if (useDocument.getState().opened !== opened) return;
  edit((draft) => {
    move(draft, positions);
    resetAppearance(draft, () => true);
  });
  setTimeout(fitDrawing);
}

export function removeSelection(): void {
  const { model, selection } = useDocument.getState();
  edit((draft) => remove(draft, definitionOf(model).editing.withParts(model, selection, true)));
}
