import type { Model } from '../../../model/document/model';
import { boundsOf, ORIGIN } from '../../../model/drawing/geometry';
import { noteFigure } from '../../../model/drawing/notes';
import type { Scene } from '../../../model/drawing/scene';
import { writeSvg } from '../../../model/formats/picture/svg';
import { writeTikz } from '../../../model/formats/picture/tikz';
import { carryingModel, download } from '../../../store/download';
import { tellOfExport } from '../../../store/files';
import { useSettings } from '../../../store/settings';
import { diagramPng } from '../../canvas/picture';

export type PictureFormat = 'PNG' | 'SVG' | 'TikZ';

const CAPTION_GAP = 12;

function withCaption(scene: Scene, text: string): Scene {
  const { x, y, height } = scene.bounds;
  const note = noteFigure({ type: 'note', id: '', name: '', text, position: ORIGIN });
  const centre = { x, y: y + height / 2 + CAPTION_GAP + note.outline.height / 2 };
  return { ...scene, notes: [{ ...note, centre }], bounds: boundsOf([scene.bounds, { ...centre, ...note.outline }]) };
}

/** @param name goes into the name of the file. @param caption is written below the graph. */
export function exportGraph(format: PictureFormat, graph: Scene, model: Model, name: string, caption: string): void {
  const scene = caption ? withCaption(graph, caption) : graph;
  const { blackAndWhite } = useSettings.getState();
  if (format === 'PNG') return download(carryingModel(diagramPng(scene)), `-${name}.png`);
  if (format === 'SVG')
    return download(new Blob([writeSvg(scene, model, blackAndWhite)], { type: 'image/svg+xml' }), `-${name}.svg`);
  const { text, notices } = writeTikz(scene, model.title, blackAndWhite);
  tellOfExport(notices);
  download(new Blob([text], { type: 'text/plain' }), `-${name}.tex`);
}
