import { formatNumber } from '../../model/base/numbers';
import type { Note } from '../../model/document/model';
import { boundsOf } from '../../model/drawing/geometry';
import { BASELINE, type Mark } from '../../model/drawing/marks';
import { noteFigure } from '../../model/drawing/notes';
import { REWARD_CAPTIONS } from '../../model/drawing/rewards';
import type { Scene } from '../../model/drawing/scene';
import { FONT_FAMILY, layersOf, printColour } from '../../model/formats/picture/print';
import { pictureFrame, writeSvg } from '../../model/formats/picture/svg';
import { writeTikz } from '../../model/formats/picture/tikz';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf } from '../../model/kinds/scene';
import { useDocument } from '../../store/document';
import { carryingModel, download } from '../../store/download';
import { tellOfExport } from '../../store/files';
import { useSettings } from '../../store/settings';
import { trustedResults } from './overlay';

const SHARPNESS = 3;
/** Safari refuses a canvas with more pixels. */
const MAX_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

/** Numbers that hold at one time come with a line that says which. */
function currentScene(): Scene {
  const [{ model }, results] = [useDocument.getState(), trustedResults()];
  const rewards = useSettings.getState().showRewards ? REWARD_CAPTIONS : undefined;
  const overlay = { values: new Map(), doubtful: false, ...results, rewards };
  const scene = sceneOf(model, overlay);
  if (results?.time === undefined) return scene;
  const { x, y, height } = scene.bounds;
  const text =
    `${definitionOf(model).editing.legendAt ?? 'At'} time ${formatNumber(results.time)} ${model.timeUnit}`.trim();
  const caption: Note = { type: 'note', id: '', name: '', text, position: { x, y: y + height / 2 + 24 } };
  const figure = noteFigure(caption);
  return {
    ...scene,
    notes: [...scene.notes, figure],
    bounds: boundsOf([scene.bounds, { ...figure.centre, ...figure.outline }]),
  };
}

function paint(context: CanvasRenderingContext2D, mark: Mark, blackAndWhite: boolean): void {
  if (mark.fill !== undefined) context.fillStyle = printColour(mark.fill, blackAndWhite);
  if (mark.type === 'text') {
    context.font = `${mark.bold ? 600 : 400} ${mark.size}px ${FONT_FAMILY}`;
    return context.fillText(mark.text, mark.x, mark.y + BASELINE * mark.size);
  }
  const path = new Path2D(mark.d);
  context.globalAlpha = mark.opacity ?? 1;
  if (mark.fill !== undefined) context.fill(path);
  context.globalAlpha = 1;
  if (mark.stroke === undefined) return;
  context.strokeStyle = printColour(mark.stroke, blackAndWhite);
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
  const { blackAndWhite } = useSettings.getState();
  for (const { at, marks } of layersOf(scene, blackAndWhite)) {
    context.setTransform(scale, 0, 0, scale, scale * (at.x - frame.x), scale * (at.y - frame.y));
    for (const mark of marks) paint(context, mark, blackAndWhite);
  }
  const tooLarge = new Error('The drawing is too large for a PNG. Export it as SVG.');
  return new Promise<Blob>((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(tooLarge))));
}

export function exportPng(): void {
  download(carryingModel(diagramPng()), '.png');
}

export function exportTikz(): void {
  const { text, notices } = writeTikz(
    currentScene(),
    useDocument.getState().model.title,
    useSettings.getState().blackAndWhite,
  );
  tellOfExport(notices);
  download(new Blob([text], { type: 'text/plain' }), '.tex');
}

export function exportSvg(): void {
  const svg = writeSvg(currentScene(), useDocument.getState().model, useSettings.getState().blackAndWhite);
  download(new Blob([svg], { type: 'image/svg+xml' }), '.svg');
}
