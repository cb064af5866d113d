/** The lines of text above and below a table. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { mayScale } from './common/captions';
import type { Row } from './grid';

const TITLE_WORD =
  /^(matrix|transitions?|generator|exercise|problem|question|homework|example|table|markov|chain|model|probabilities|rates|solution|the|of|for|[:=])$|[:=]$/i;

const textOf = ({ cells }: Row): string => cells.filter(Boolean).join(' ');

export const captionOf = (rows: Row[]): string => rows.map(textOf).join('. ');

/** Whether words above a bare matrix are its title, although there are as many of them as it has columns. */
export function isTitle(row: Row, firstOfBody: Row): boolean {
  const words = row.cells.filter(Boolean);
  if (
    words.some((cell) => cell.split(' ').some((word) => TITLE_WORD.test(word))) &&
    !words.every((cell) => /\d$/.test(cell))
  )
    return true;
  if (row.spaced === undefined) return false;
  const isSentence = /^\p{Lu}\p{Ll}+( \p{Ll}+)+$/u.test(words.join(' '));
  const isAligned = /\S\s{2}|^\s/.test(row.spaced) || !/\S\s{2,}\S/.test(firstOfBody.spaced ?? '');
  return isSentence || !isAligned || (firstOfBody.line > row.line + 1 && !/\S\s{2}/.test(row.spaced));
}

/** Throws a ModelError for a line that seems to scale or to turn the table. */
export function checkLinesAround(rows: Row[]): void {
  const row = rows.find((each) => mayScale(textOf(each)));
  if (row)
    throw new ModelError(
      `Line ${row.line}: ${quoted(textOf(row))} may change the numbers of the table. Work it into them, or remove it.`,
    );
}

export function skippedLines(rows: Row[]): string[] {
  const count = rows.length === 1 ? 'A line of text was' : `${rows.length} lines of text were`;
  return rows.length === 0 ? [] : [`${count} left out, starting at ${quoted(textOf(rows[0]))}.`];
}
