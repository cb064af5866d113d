import { listed, oneLine } from '../../base/notation';
import { escapeTex } from '../../base/tex';
import type { Point } from '../../document/model';
import { BASELINE, rounded, type Mark, type Paint } from '../../drawing/marks';
import type { Scene } from '../../drawing/scene';
import type { Written } from '../common/written';
import { layersOf, printColour } from './print';
import { pictureFrame } from './svg';

/** Points to a pixel of the canvas, which sets a name in 10 pt. */
const SCALE = 0.72;
/** TeX's largest length is 16,383 pt. */
const LONGEST = 14_000;
/** What pdflatex sets with the T1 encoding and no more packages. */
const UNSET = /[^ -~¡-ÿĀ-ĥĨ-ķĹ-ľŁ-ňŌ-ťŨ-ž…–—‘’“”€→]/gu;

/** An arc of a circle, from the way that SVG gives it. */
function circleArc(from: Point, [radius, , , large, sweep, x, y]: number[]): string {
  const half = Math.hypot(x - from.x, y - from.y) / 2;
  if (half === 0) return '';
  const angle = Math.asin(Math.min(1, half / radius));
  const turn = (sweep ? 2 : -2) * (large ? Math.PI - angle : angle);
  const start = Math.atan2(y - from.y, x - from.x) - turn / 2 - (Math.sign(turn) * Math.PI) / 2;
  const degrees = (radians: number): number => rounded((radians * 180) / Math.PI);
  return `arc (${degrees(start)}:${degrees(start + turn)}:${radius})`;
}

function pathOf(d: string, at: Point): string {
  let pen = at;
  const parts = [...d.matchAll(/([MLCAZ])([^MLCAZ]*)/g)].map(([, command, rest]) => {
    const numbers = rest.split(' ').map(Number);
    const point = (i: number): string => `(${rounded(at.x + numbers[i])},${rounded(at.y + numbers[i + 1])})`;
    const from = pen;
    pen = { x: numbers[numbers.length - 2], y: numbers[numbers.length - 1] };
    if (command === 'A') return circleArc(from, numbers);
    if (command !== 'C') return command === 'Z' ? '-- cycle' : `${command === 'L' ? '-- ' : ''}${point(0)}`;
    return Array.from(
      { length: numbers.length / 6 },
      (_, k) => `.. controls ${point(6 * k)} and ${point(6 * k + 2)} .. ${point(6 * k + 4)}`,
    ).join(' ');
  });
  return parts.join(' ');
}

/** A document for pdflatex, whose picture can also be copied into another. */
export function writeTikz(scene: Scene, title: string, blackAndWhite = false): Written {
  const frame = pictureFrame(scene.bounds);
  const scale = Math.min(SCALE, Number((LONGEST / Math.max(frame.width, frame.height)).toFixed(4)));
  const [colours, unset] = [new Set<Paint>(), new Set<string>()];
  const colour = (paint: Paint): string => (colours.add(paint), `sojourn${paint}`);
  const points = (length: number): string => `${rounded(scale * length)}pt`;
  const textOf = (text: string): string =>
    escapeTex(text)
      .replace(/[\u2080-\u209cᵢⱼᵣᵤᵥ]+/g, (lowered) => `\\textsubscript{${lowered.normalize('NFKC')}}`)
      .replace(/∅/g, '$\\emptyset$')
      .replace(/≈/g, '$\\approx$')
      .replace(/([-,!?'`])(?=[-,'`])/g, '$1{}')
      .replace(UNSET, (character) => (unset.add(character), '?'));

  function command(mark: Mark, at: Point): string {
    if (mark.type === 'text') {
      const font = `\\fontsize{${points(mark.size)}}{${points(mark.size)}}${mark.bold ? '\\bfseries' : ''}\\sffamily`;
      const place = `(${rounded(at.x + mark.x)},${rounded(at.y + mark.y + BASELINE * mark.size)})`;
      return `\\node[text=${colour(mark.fill)}, font=${font}] at ${place} {${textOf(mark.text)}};`;
    }
    const options = [
      mark.fill !== undefined && `fill=${colour(mark.fill)}`,
      mark.opacity && `fill opacity=${mark.opacity}`,
      mark.stroke !== undefined && `draw=${colour(mark.stroke)}, line width=${points(mark.width ?? 1)}`,
    ];
    return `\\path[${options.filter(Boolean).join(', ')}] ${pathOf(mark.d, at)};`;
  }

  // TeX reads a coordinate before it scales it, so they are counted from the middle.
  const middle = { x: Math.round(scene.bounds.x), y: Math.round(scene.bounds.y) };
  const body = layersOf(scene, blackAndWhite).flatMap(({ at, marks }) =>
    marks.map((mark) => `  ${command(mark, { x: at.x - middle.x, y: at.y - middle.y })}`),
  );
  const lines = [
    `% ${oneLine(title).replaceAll('^', ' ')}`.trimEnd(),
    '\\documentclass[tikz, border=8pt]{standalone}',
    '\\usepackage[T1]{fontenc}',
    '\\usepackage{helvet}',
    '\\begin{document}',
    `\\begin{tikzpicture}[x=${scale}pt, y=-${scale}pt, every node/.style={anchor=base, inner sep=0pt}]`,
    ...[...colours].map(
      (paint) => `  \\definecolor{sojourn${paint}}{HTML}{${printColour(paint, blackAndWhite).slice(1).toUpperCase()}}`,
    ),
    ...body,
    '\\end{tikzpicture}',
    '\\end{document}\n',
  ];
  return {
    text: lines.join('\n'),
    notices:
      unset.size > 0 ? [`pdflatex cannot set ${listed([...unset], 8)}, so a question mark stands for each.`] : [],
  };
}
