/** Parts the rows of a table into its heading, its body, and the lines above and below them. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { levelled, withoutDecimals } from './common/headings';
import { isNothing, isNumber } from './common/numbers';
import type { Row } from './grid';

export const TOTAL = /^((row|column) ?)?(sums?|totals?)$|^[Σ∑]$/i;

export const isValue = (cell: string): boolean => isNothing(cell) || isNumber(cell);
const firstUsed = ({ cells }: Row): number => cells.findIndex(Boolean);
export const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
export const isData = (row: Row): boolean => filled(row).slice(1).every(isValue) && row.cells.some(isNumber);
export const areLabels = (cells: string[]): boolean =>
  cells.every((cell) => /^\d+$/.test(withoutDecimals(cell))) && new Set(cells).size === cells.length;
export const widthOf = (rows: Row[]): number => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);

export const leftOf = (rows: Row[]): number => rows.reduce((least, row) => Math.min(least, firstUsed(row)), Infinity);

export function notANumber({ line, cells }: Row, from = 0): ModelError {
  return new ModelError(
    `Line ${line}: ${quoted(cells.slice(from).find((cell) => !isValue(cell)) ?? cells[from] ?? '')} is not a number.`,
  );
}

/** Whether the first row, though it is all numbers, holds the names of the columns. */
function hasNumberedHeading([top, ...rest]: Row[]): boolean {
  // A number in the corner makes it a row of the matrix.
  const names = filled(top).filter((cell, i) => i > 0 || isNumber(cell));
  if (rest.length < 2 || !areLabels(names)) return false;
  const sides = new Set(rest.map((row) => withoutDecimals(filled(row)[0])));
  const hasWordInCorner = names.length < filled(top).length;
  if (hasWordInCorner && areLabels([...sides])) return true;
  if (names.length !== rest.length) return false;
  return widthOf(rest) - leftOf(rest) <= rest.length || names.every((name) => sides.has(withoutDecimals(name)));
}

export interface Parts {
  above: Row[];
  heading?: Row;
  body: Row[];
  below: Row[];
}

/** Where the numbers start. A title can end in a number, as "Exercise 3" does. */
function firstDataRow(rows: Row[]): number {
  const data = [...rows.keys()].filter((i) => isData(rows[i]));
  const [first, second] = rows.filter(({ cells }) => cells.filter(isNumber).length > 1);
  if (data.length === 0 && second) throw notANumber(first, firstUsed(first) + 1);
  if (data.length === 0)
    throw new ModelError(
      'The file is in no format that Sojourn reads: a model of its own, GreatSPN, PIPE, PNML, PRISM explicit, SHARPE, a matrix, a list of from, to and rate, or the observed states of one run at equal steps of time.',
    );
  const startsWithText = (i: number): boolean => !isNumber(filled(rows[i])[0]);
  const endsInNumber = (k: number): boolean => {
    const [row, next, count] = [data[k], data[k + 1], filled(rows[data[k]]).length];
    if (next === undefined || count > 2) return false;
    const isAboveHeading = next > row + 1 && filled(rows[next - 1]).length > 1;
    return isAboveHeading || (count === 2 && startsWithText(row) && !data.slice(k + 1).some(startsWithText));
  };
  return data[endsInNumber(0) ? 1 : 0];
}

function split(rows: Row[]): Parts {
  let [first, last] = [firstDataRow(rows), rows.findLastIndex(isData) + 1];
  const headingAt = rows.slice(0, first).findLastIndex((row) => filled(row).length > 1);
  const names = new Set(filled(rows[headingAt] ?? rows[first]).map(levelled));
  // A state that nothing leaves can have only its name.
  const isBareName = (row: Row | undefined): boolean =>
    row !== undefined && filled(row).length === 1 && names.has(levelled(filled(row)[0]));
  while (isBareName(rows[last])) last++;
  while (first > headingAt + 1 && headingAt >= 0 && isBareName(rows[first - 1])) first--;
  const body = rows.slice(first, last).filter((row) => !TOTAL.test(filled(row)[0]));
  if (body.length === 0) throw new ModelError('The table has only totals.');

  // A row of numbers with a slip in it must not pass for a heading or a footnote.
  const hasSides = body.some((row) => !isNumber(filled(row)[0]));
  const hasSlip = (row: Row | undefined): boolean =>
    row !== undefined &&
    !isData(row) &&
    row.cells.some((cell) => isNumber(cell) && !/^\d+$/.test(withoutDecimals(cell))) &&
    filled(row).length <= widthOf(body) &&
    widthOf(body) > body.length + Number(hasSides);
  const stray =
    [rows[first - 1], rows[last]].find(hasSlip) ?? body.find((row) => !isData(row) && filled(row).length > 1);
  if (stray) throw notANumber(stray, firstUsed(stray) + Number(hasSides));

  const below = rows.slice(last);
  if (hasNumberedHeading(body)) return { above: rows.slice(0, first), heading: body[0], body: body.slice(1), below };
  const heading =
    first > 0 &&
    !isData(rows[first - 1]) &&
    filled(rows[first - 1]).length >= Math.max(2, hasSides ? widthOf(body) - leftOf(body) - 2 : body.length)
      ? rows[first - 1]
      : undefined;
  return { above: rows.slice(0, heading ? first - 1 : first), heading, body, below };
}

const withCells = (row: Row, cells: string[], span = row.span): Row => ({
  ...row,
  span,
  cells: cells.slice(0, cells.findLastIndex(Boolean) + 1),
});

/** A last column of text holds the names of the rows, which then move to the front, or else remarks, which are dropped. */
function withoutTextOnTheRight(rows: Row[], notices: string[]): Row[] {
  const last = widthOf(rows) - 1;
  const full = rows.filter(({ cells }) => cells.length > last);
  const body = full.filter(({ cells }, i) => cells.some(isNumber) && (i > 0 || !/^(state|from)$/i.test(cells[last])));
  const texts = body.map(({ cells }) => cells[last]);
  const heading = rows[rows.indexOf(body[0]) - 1];
  const isHeaded = heading !== undefined && filled(heading).length > 1;
  const isCalledState = isHeaded && /^(state|from)$/i.test(heading.cells[last] ?? '');
  if (last < 2 || body.length < 2 || full.length - body.length > 1 || (texts.some(isValue) && !isCalledState))
    return rows;
  const tops = new Set(isHeaded ? heading.cells.map(levelled) : []);
  const left = leftOf(body);
  const hasSides = body.some(({ cells }) => !isValue(cells[left]));
  const areNames =
    !hasSides &&
    (isHeaded ? isCalledState || texts.some((text) => tops.has(levelled(text))) : new Set(texts).size === last - left);
  const inBody = new Set(body);
  if (areNames)
    return rows.map((row) =>
      (row === heading && isHeaded) || inBody.has(row)
        ? withCells(row, [row.cells[last] ?? '', ...row.cells.slice(left, last)], row.span - left)
        : row,
    );
  if (last < 3 || full.length < 3 || isCalledState) return rows;
  notices.push(`A last column of text was left out, starting at ${quoted(full[0].cells[last])}.`);
  return rows.map((row) => withCells(row, row.cells.slice(0, last))).filter(({ cells }) => cells.length > 0);
}

/** A column with no heading and no entry only parts others. Without headings it may be a column of zeros. */
function withoutEmptyColumns(parts: Parts): Parts {
  const { heading, body } = parts;
  const rows = heading ? [heading, ...body] : body;
  const [left, width] = [leftOf(rows), widthOf(rows)];
  const isUsed = Array.from({ length: width }, (_, j) => j < left || rows.some(({ cells }) => cells[j]));
  const used = isUsed.filter(Boolean).length - left;
  const hasSides = body.some(({ cells }) => !isValue(cells[left] ?? ''));
  if (used === width - left || (!heading && used !== body.length + Number(hasSides))) return parts;
  const narrowed = (row: Row): Row =>
    withCells(
      row,
      row.cells.filter((_, j) => isUsed[j]),
      row.span - (width - left - used),
    );
  return { ...parts, heading: heading && narrowed(heading), body: body.map(narrowed) };
}

/** @param notices gets what was left out. */
export const partsOf = (rows: Row[], notices: string[]): Parts =>
  withoutEmptyColumns(split(withoutTextOnTheRight(rows, notices)));
