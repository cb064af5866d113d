import { formatNumber } from '../../model/base/numbers';
import type { Note } from '../../model/document/model';
import { BASELINE, FONT_FAMILY, printColour, type Mark } from '../../model/drawing/marks';
import { layersOf, type Scene } from '../../model/drawing/scene';
import { pictureFrame, writeSvg } from '../../model/formats/picture/svg';
import { writeTikz } from '../../model/formats/picture/tikz';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf } from '../../model/kinds/scene';
import { useDocument } from '../../store/document';
import { carryingModel, download } from '../../store/download';
import { tellOfExport } from '../../store/files';
import { trustedResults } from './overlay';

const SHARPNESS = 3;
/** Safari refuses a canvas with more pixels. */
const MAX_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

/** Numbers that hold at one time come with a line that says which. */
function currentScene(): Scene {
  const [{ model }, results] = [useDocument.getState(), trustedResults()];
  const scene = sceneOf(model, results);
  if (results?.time === undefined) return scene;
  const { x, y, height } = scene.bounds;
  const text =
    `${definitionOf(model).editing.legendAt ?? 'At'} time ${formatNumber(results.time)} ${model.timeUnit}`.trim();
  const caption: Note = { type: 'note', id: '', name: '', text, position: { x, y: y + height / 2 + 24 } };
  return sceneOf({ ...model, notes: [...model.notes, caption] }, results);
}

function paint(context: CanvasRenderingContext2D, mark: Mark): void {
  if (mark.fill !== undefined) context.fillStyle = printColour(mark.fill);
  if (mark.type === 'text') {
    context.font = `${mark.bold ? 600 : 400} ${mark.size}px ${FONT_FAMILY}`;
    return context.fillText(mark.text, mark.x, mark.y + BASELINE * mark.size);
  }
  const path = new Path2D(mark.d);
  context.globalAlpha = mark.opacity ?? 1;
  if (mark.fill !== undefined) context.fill(path);
  context.globalAlpha = 1;
  if (mark.stroke === undefined) return;
  context.strokeStyle = printColour(mark.stroke);
  context.lineWidth = mark.width ?? 1;
  context.stroke(path);
}

export function diagramPng(scene = currentScene()): Promise<Blob> {
  const frame = pictureFrame(scene.bounds);
  const scale = Math.min(
    SHARPNESS,
    Math.sqrt(MAX_PIXELS / (frame.width * frame.height)),
    LONGEST_SIDE / Math.max(frame.width, frame.height),
  );
  const canvas = Object.assign(document.createElement('canvas'), {
    width: frame.width * scale,
    height: frame.height * scale,
  });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = printColour('paper');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.textAlign = 'center';
  for (const { at, marks } of layersOf(scene)) {
    context.setTransform(scale, 0, 0, scale, scale * (at.x - frame.x), scale * (at.y - frame.y));
    for (const mark of marks) paint(context, mark);
  }
  const tooLarge = new Error('The drawing is too large for a PNG. Export it as SVG.');
  return new Promise<Blob>((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(tooLarge))));
}

export function exportPng(): void {
  download(carryingModel(diagramPng()), '.png');
}

export function exportTikz(): void {
  const { text, notices } = writeTikz(currentScene(), useDocument.getState().model.title);
  tellOfExport(notices);
  download(new Blob([text], { type: 'text/plain' }), '.tex');
}

export function exportSvg(): void {
  download(new Blob([writeSvg(currentScene(), useDocument.getState().model)], { type: 'image/svg+xml' }), '.svg');
}
