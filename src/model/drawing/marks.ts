/** The few shapes that every drawing is made of. The canvas, SVG and PNG each know how to paint them. */
import type { Point } from '../document/model';
import type { Curve } from './geometry';

/** A role that the theme gives a colour to, or the number of a colour in the palette. */
export type Paint = 'ink' | 'paper' | 'muted' | 'pale' | 'value' | 'problem' | number;

export type Mark =
  | { type: 'path'; d: string; fill?: Paint; opacity?: number; stroke?: Paint; width?: number }
  /** Centred on its point. */
  | { type: 'text'; x: number; y: number; text: string; size: number; fill: Paint; bold?: boolean };

/** Told apart with any colour vision, and visible on light and dark paper. After Okabe and Ito, and Tol. */
const PALETTE = [
  '#2b83cb',
  '#e69f00',
  '#009e73',
  '#d55e00',
  '#cc79a7',
  '#56b4e9',
  '#999933',
  '#8470d8',
  '#44aa99',
  '#cc6677',
  '#a6761d',
  '#8a94a0',
];

export function paletteColour(index: number): string {
  return PALETTE[index % PALETTE.length];
}

/** From the middle of a line of text down to its baseline, as a share of its size. */
export const BASELINE = 0.35;
export const LINE_WIDTH = 1.5;

export const rounded = (value: number): number => Math.round(value * 100) / 100;
const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;

export function circlePath({ x, y }: Point, radius: number): string {
  const half = (to: number): string => `A${rounded(radius)} ${rounded(radius)} 0 1 0 ${pair({ x: to, y })}`;
  return `M${pair({ x: x - radius, y })}${half(x + radius)}${half(x - radius)}Z`;
}

export function polygonPath(points: Point[]): string {
  return `M${points.map(pair).join('L')}Z`;
}

export function curvePath([start, ...rest]: Curve): string {
  return `M${pair(start)}C${rest.map(pair).join(' ')}`;
}

/** A share of the band between two circles about the origin, clockwise from the top. */
export function gaugePath(inner: number, outer: number, share: number): string {
  const at = (radius: number, part: number): string =>
    pair({ x: radius * Math.sin(2 * Math.PI * share * part), y: -radius * Math.cos(2 * Math.PI * share * part) });
  // Each edge is drawn in thirds, since an arc of nearly a whole turn is badly fixed by its ends.
  const edge = (radius: number, sweep: number, parts: number[]): string =>
    parts.map((part) => `A${radius} ${radius} 0 0 ${sweep} ${at(radius, part / 3)}`).join('');
  return `M${at(outer, 0)}${edge(outer, 1, [1, 2, 3])}L${at(inner, 1)}${edge(inner, 0, [2, 1, 0])}Z`;
}

/** An estimate that needs no browser, so that the drawing is the same everywhere. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) {
    if (/[ .,:;!|'ijlI·()/\u2080-\u209c]/.test(character)) width += 0.32;
    else if (/[ftr-]/.test(character)) width += 0.42;
    else if (/[mwMW]/.test(character)) width += 0.9;
    else if (character >= '\u2e80') width += 1;
    else width += /[A-Z]/.test(character) ? 0.7 : 0.61;
  }
  return width * size;
}

/** Breaks at spaces, and inside a word only if it is longer than a line could be. */
export function wrapped(paragraph: string, size: number, width: number): string[] {
  const lines = [''];
  for (const piece of paragraph.match(/\S{1,30}\s*/gu) ?? []) {
    if (lines.at(-1) !== '' && textWidth(lines.at(-1) + piece.trimEnd(), size) > width) lines.push('');
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

export const linePath = (points: Point[]): string => `M${points.map(pair).join('L')}`;

export const rectanglePath = ({ x, y }: Point, width: number, height: number): string =>
  polygonPath(
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([across, down]) => ({ x: x + (across * width) / 2, y: y + (down * height) / 2 })),
  );
