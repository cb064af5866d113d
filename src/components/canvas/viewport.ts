import type { ReactFlowInstance } from '@xyflow/react';
import type { Box } from '../../model/drawing/geometry';
import { isDrawable } from '../../model/drawing/scene';
import { sceneOf } from '../../model/kinds/scene';
import { useDocument } from '../../store/document';
import { useScreen } from '../../store/screen';
import { shownRewardCaptions } from './useRewardCaptions';

/** The room that the tools, the zoom buttons and the legend take. On a phone the tools lie along the top. */
const INSETS = {
  editing: { left: 92, right: 56, top: 20, bottom: 34 },
  phone: { left: 10, right: 10, top: 54, bottom: 48 },
  presenting: { left: 12, right: 12, top: 12, bottom: 36 },
};
export const insets = (): typeof INSETS.editing =>
  INSETS[useScreen.getState().presenting ? 'presenting' : matchMedia('(width < 700px)').matches ? 'phone' : 'editing'];
const LARGEST_FIT = { editing: 1.4, presenting: 2.4 };
export const ZOOM = { min: 0.05, max: 3 };

type Flow = Pick<ReactFlowInstance, 'setViewport' | 'getViewport' | 'zoomIn' | 'zoomOut' | 'zoomTo'>;

let canvas: { flow: Flow; element: HTMLElement } | undefined;

/** Lets commands steer the canvas while it is on the page. */
export function attachCanvas(flow: Flow, element: HTMLElement): () => void {
  canvas = { flow, element };
  return () => (canvas = undefined);
}

function centreOn(box: Box, zoomFor: (fitting: number) => number): void {
  if (!canvas) return;
  const { left, right, top, bottom } = insets();
  const width = canvas.element.clientWidth - left - right;
  const height = canvas.element.clientHeight - top - bottom;
  const zoom = Math.max(ZOOM.min, zoomFor(Math.min(width / box.width, height / box.height)));
  void canvas.flow.setViewport({
    x: left + width / 2 - box.x * zoom,
    y: top + height / 2 - box.y * zoom,
    zoom,
  });
}

export function fitDrawing(): void {
  const { model } = useDocument.getState();
  if (!isDrawable(model)) return;
  // Labels are measured with a value in them, so that the drawing still fits when the results come.
  const { bounds } = sceneOf(model, {
    values: new Map(model.nodes.map(({ id }) => [id, 0])),
    doubtful: false,
    rewards: shownRewardCaptions(),
  });
  centreOn(bounds, (fitting) =>
    Math.min(
      fitting,
      model.nodes.length > 0 ? LARGEST_FIT[useScreen.getState().presenting ? 'presenting' : 'editing'] : 1,
    ),
  );
}

/** Brings an element into view, if it is out of it. */
export function reveal(id: string): void {
  const { model } = useDocument.getState();
  if (!canvas || !isDrawable(model)) return;
  const scene = sceneOf(model);
  const point =
    [...scene.nodes, ...scene.notes].find((node) => node.id === id)?.centre ??
    scene.arcs.find((arc) => arc.id === id)?.curve[1];
  if (!point) return;
  const { x, y, zoom } = canvas.flow.getViewport();
  const [left, top] = [point.x * zoom + x, point.y * zoom + y];
  const inView =
    left > insets().left &&
    top > insets().top &&
    left < canvas.element.clientWidth &&
    top < canvas.element.clientHeight;
  if (!inView) centreOn({ ...point, width: 1, height: 1 }, () => zoom);
}

export function zoom(change: 'in' | 'out' | 'reset'): void {
  void (change === 'in' ? canvas?.flow.zoomIn() : change === 'out' ? canvas?.flow.zoomOut() : canvas?.flow.zoomTo(1));
}
