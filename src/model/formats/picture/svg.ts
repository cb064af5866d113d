import type { Model } from '../../document/model';
import type { Box } from '../../drawing/geometry';
import { BASELINE, rounded, type Mark } from '../../drawing/marks';
import type { Scene } from '../../drawing/scene';
import { fieldsOf } from '../../kinds/modelFile';
import { escapeXml, jsonInXml } from '../common/xmlText';
import { FONT_FAMILY, layersOf, printColour } from './print';

const MARGIN = 16;

/** The part of the plane that an exported picture shows, with x and y at its top left. */
export function pictureFrame({ x, y, width, height }: Box): Box {
  return {
    x: Math.floor(x - width / 2) - MARGIN,
    y: Math.floor(y - height / 2) - MARGIN,
    width: Math.ceil(width) + 2 * MARGIN,
    height: Math.ceil(height) + 2 * MARGIN,
  };
}

function element(mark: Mark, blackAndWhite: boolean): string {
  if (mark.type === 'text') {
    const { x, y, size, fill, bold, text } = mark;
    return `<text x="${rounded(x)}" y="${rounded(y + BASELINE * size)}" font-size="${rounded(size)}" fill="${printColour(fill, blackAndWhite)}"${bold ? ' font-weight="600"' : ''}>${escapeXml(text)}</text>`;
  }
  const { d, fill, opacity, stroke, width } = mark;
  const line = stroke === undefined ? '' : ` stroke="${printColour(stroke, blackAndWhite)}" stroke-width="${width}"`;
  return `<path d="${d}" fill="${fill === undefined ? 'none' : printColour(fill, blackAndWhite)}"${opacity ? ` fill-opacity="${opacity}"` : ''}${line}/>`;
}

/** The element of an SVG picture from which the model can be opened again. */
export const metadataOf = (model: Model): string =>
  `<metadata><sojourn xmlns="urn:sojourn:model">${jsonInXml(fieldsOf(model))}</sojourn></metadata>`;

/** Plain paths and text, which drawing programs can open and edit. The model itself goes along as metadata. */
export function writeSvg(scene: Scene, model: Model, blackAndWhite = false): string {
  const { x, y, width, height } = pictureFrame(scene.bounds);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="${FONT_FAMILY}" text-anchor="middle">`,
    `<title>${escapeXml(model.title)}</title>`,
    metadataOf(model),
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${printColour('paper')}"/>`,
    ...layersOf(scene, blackAndWhite).map(
      ({ at, marks }) =>
        `<g transform="translate(${rounded(at.x)} ${rounded(at.y)})">\n${marks.map((mark) => element(mark, blackAndWhite)).join('\n')}\n</g>`,
    ),
    '</svg>\n',
  ].join('\n');
}
