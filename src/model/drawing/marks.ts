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

/** The colours of an exported picture, which is always on white. */
const PRINT = {
  ink: '#1f2430',
  paper: '#ffffff',
  muted: '#636b7a',
  pale: '#b9bec9',
  value: '#4f46c8',
  problem: '#b4420e',
};

export function printColour(paint: Paint): string {
  return typeof paint === 'number' ? paletteColour(paint) : PRINT[paint];
}

export const FONT_FAMILY = "'Inter Variable', Inter, 'Helvetica Neue', Arial, sans-serif";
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

/** The bottom part of a circle about the origin that holds this share of its area. */
export function levelPath(radius: number, share: number): string {
  if (share > 0.9995) return circlePath({ x: 0, y: 0 }, radius);
  let [low, high] = [0, Math.PI];
  for (let i = 0; i < 20; i++) {
    const angle = (low + high) / 2;
    if (angle - Math.sin(2 * angle) / 2 < Math.PI * share) low = angle;
    else high = angle;
  }
  const [x, y] = [radius * Math.sin(low), radius * Math.cos(low)];
  return `M${pair({ x: -x, y })}A${radius} ${radius} 0 ${Number(share > 0.5)} 0 ${pair({ x, y })}Z`;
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
