import type { Note } from '../document/model';
import { textWidth, type Mark } from './marks';
import type { NodeFigure } from './scene';

const SIZE = 15;
const LEADING = 20;
const WIDTH = 340;
const MOST_LINES = 40;
const MOST_CHARACTERS = 4_000;

/** Breaks at spaces, and inside a word only if it is longer than a line could be. */
function wrapped(paragraph: string): string[] {
  const lines = [''];
  for (const piece of paragraph.match(/\S{1,30}\s*/gu) ?? []) {
    if (lines.at(-1) !== '' && textWidth(lines.at(-1) + piece.trimEnd(), SIZE) > WIDTH) lines.push('');
    lines[lines.length - 1] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

export function noteFigure({ id, text, position }: Note): NodeFigure {
  const all = text.slice(0, MOST_CHARACTERS).split(/\r?\n/).flatMap(wrapped);
  const lines = all.length > MOST_LINES ? [...all.slice(0, MOST_LINES - 1), '…'] : all;
  const width = Math.max(SIZE, ...lines.map((line) => textWidth(line, SIZE))) + 8;
  const marks = lines.map((line, i): Mark => {
    return { type: 'text', x: 0, y: LEADING * (i - (lines.length - 1) / 2), text: line, size: SIZE, fill: 'muted' };
  });
  return { id, centre: position, outline: { round: false, width, height: LEADING * lines.length + 4 }, marks };
}
