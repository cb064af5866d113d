import type { Box } from '../drawing/geometry';
import { BASELINE, FONT_FAMILY, printColour, rounded, type Mark } from '../drawing/marks';
import { layersOf, type Scene } from '../drawing/scene';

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

/** XML cannot hold control characters or half a surrogate pair at all, so they are replaced. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(mark: Mark): string {
  if (mark.type === 'text') {
    const { x, y, size, fill, bold, text } = mark;
    return `<text x="${rounded(x)}" y="${rounded(y + BASELINE * size)}" font-size="${rounded(size)}" fill="${printColour(fill)}"${bold ? ' font-weight="600"' : ''}>${escaped(text)}</text>`;
  }
  const { d, fill, opacity, stroke, width } = mark;
  const line = stroke === undefined ? '' : ` stroke="${printColour(stroke)}" stroke-width="${width}"`;
  return `<path d="${d}" fill="${fill === undefined ? 'none' : printColour(fill)}"${opacity ? ` fill-opacity="${opacity}"` : ''}${line}/>`;
}

/** Plain paths and text, which drawing programs can open and edit. */
export function writeSvg(scene: Scene, title: string): string {
  const { x, y, width, height } = pictureFrame(scene.bounds);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="${FONT_FAMILY}" text-anchor="middle">`,
    `<title>${escaped(title)}</title>`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${printColour('paper')}"/>`,
    ...layersOf(scene).map(
      ({ at, marks }) =>
        `<g transform="translate(${rounded(at.x)} ${rounded(at.y)})">\n${marks.map(element).join('\n')}\n</g>`,
    ),
    '</svg>\n',
  ].join('\n');
}
