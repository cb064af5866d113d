import type { Note } from '../document/model';
import { textWidth, wrapped, type Mark } from './marks';
import type { NodeFigure } from './scene';

const SIZE = 15;
const LEADING = 20;
const WIDTH = 340;
const MAX_LINES = 40;
const MAX_CHARACTERS = 4_000;

export function noteFigure({ id, text, position }: Note): NodeFigure {
  const all = text
    .slice(0, MAX_CHARACTERS)
    .split(/\r?\n/)
    .flatMap((paragraph) => wrapped(paragraph, SIZE, WIDTH));
  const lines = all.length > MAX_LINES ? [...all.slice(0, MAX_LINES - 1), '…'] : all;
  const width = Math.max(SIZE, ...lines.map((line) => textWidth(line, SIZE))) + 8;
  const marks = lines.map((line, i): Mark => {
    return { type: 'text', x: 0, y: LEADING * (i - (lines.length - 1) / 2), text: line, size: SIZE, fill: 'muted' };
  });
  return { id, centre: position, outline: { round: false, width, height: LEADING * lines.length + 4 }, marks };
}
