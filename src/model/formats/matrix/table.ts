/** Finds a matrix among rows of cells, with or without headings. */
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import { counted } from '../../text/numbers';
import { numbered, type ChainDraft, type Entry } from '../chainDraft';
import type { Row } from './grid';
import { isNothing, isNumber, numberReader } from './numbers';

export const INITIAL_HEADING = 'Initial probability';
export const TOTAL = /^((row|column) ?)?(sums?|totals?)$|^[Σ∑]$/i;

const isValue = (cell: string): boolean => isNothing(cell) || isNumber(cell);
const firstUsed = ({ cells }: Row): number => cells.findIndex(Boolean);
const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
const isData = (row: Row): boolean => filled(row).slice(1).every(isValue) && row.cells.some(isNumber);
const areLabels = (cells: string[]): boolean =>
  cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
const levelled = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(from|to)\b:?\s*/, '');
const widthOf = (rows: Row[]): number => rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);

const leftOf = (rows: Row[]): number => rows.reduce((least, row) => Math.min(least, firstUsed(row)), Infinity);

export function notANumber({ line, cells }: Row, from = 0): ModelError {
  return new ModelError(
    `Line ${line}: ${quoted(cells.slice(from).find((cell) => !isValue(cell)) ?? cells[from] ?? '')} is not a number.`,
  );
}

export function skippedLines(rows: Row[]): string[] {
  return rows.length === 0
    ? []
    : [
        `${rows.length === 1 ? 'A line of text was' : `${rows.length} lines of text were`} left out, starting at ${quoted(filled(rows[0]).join(' '))}.`,
      ];
}

/** Whether the first row, though it is all numbers, holds the names of the columns. */
function hasNumberedHeading([top, ...rest]: Row[]): boolean {
  // A number in the corner makes it a row of the matrix.
  const names = filled(top).filter((cell, i) => i > 0 || isNumber(cell));
  if (rest.length < 2 || names.length !== rest.length || !areLabels(names)) return false;
  const sides = new Set(rest.map((row) => filled(row)[0]));
  return widthOf(rest) - leftOf(rest) <= rest.length || names.every((name) => sides.has(name));
}

interface Parts {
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
      'The file is in no format that Sojourn reads: a model of its own, GreatSPN, PIPE, PNML, PRISM explicit, SHARPE, a matrix, or a list of from, to and rate.',
    );
  const startsWithText = (i: number): boolean => !isNumber(filled(rows[i])[0]);
  const isTitle = (k: number): boolean => {
    const [row, next, count] = [data[k], data[k + 1], filled(rows[data[k]]).length];
    if (next === undefined || count > 2) return false;
    const isAboveHeading = next > row + 1 && filled(rows[next - 1]).length > 1;
    return isAboveHeading || (count === 2 && startsWithText(row) && !data.slice(k + 1).some(startsWithText));
  };
  return data[isTitle(0) ? 1 : 0];
}

function partsOf(rows: Row[]): Parts {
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
    row.cells.some((cell) => isNumber(cell) && !/^\d+$/.test(cell)) &&
    filled(row).length <= widthOf(body) &&
    widthOf(body) > body.length + Number(hasSides);
  const stray =
    [rows[first - 1], rows[last]].find(hasSlip) ?? body.find((row) => !isData(row) && filled(row).length > 1);
  if (stray) throw notANumber(stray, firstUsed(stray) + Number(hasSides));

  const below = rows.slice(last);
  if (hasNumberedHeading(body)) return { above: rows.slice(0, first), heading: body[0], body: body.slice(1), below };
  const heading =
    first > 0 && !isData(rows[first - 1]) && filled(rows[first - 1]).length >= Math.max(2, body.length)
      ? rows[first - 1]
      : undefined;
  return { above: rows.slice(0, heading ? first - 1 : first), heading, body, below };
}

/** Drops a last column of text, such as remarks, from under its heading. */
function withoutRemarks(rows: Row[], notices: string[]): Row[] {
  const last = widthOf(rows) - 1;
  const full = rows.filter(({ cells }) => cells.length > last);
  const isRemarks =
    last > 2 &&
    full.length > 2 &&
    full.every(({ cells }) => !isValue(cells[last])) &&
    full.slice(1).every(({ cells }) => cells.some(isNumber));
  if (!isRemarks) return rows;
  notices.push(`A last column of text was left out, starting at ${quoted(full[0].cells[last])}.`);
  return rows
    .map((row) => ({ ...row, cells: row.cells.slice(0, row.cells.slice(0, last).findLastIndex(Boolean) + 1) }))
    .filter(({ cells }) => cells.length > 0);
}

/** @param notices gets what was left out. */
export function matrixIn(rows: Row[], notices: string[]): ChainDraft & { corner?: string } {
  const { above, body, below, ...parts } = partsOf(withoutRemarks(rows, notices));
  const size = body.length;
  const left = leftOf(body);
  const width = widthOf(body);
  const sides = body.map(({ cells }) => cells[left] ?? '');
  let heading = parts.heading ? filled(parts.heading) : [];
  const extras = heading.slice(heading.findLastIndex((cell) => !TOTAL.test(cell) && cell !== INITIAL_HEADING) + 1);
  heading = heading.slice(0, heading.length - extras.length);
  // Words above a bare matrix can be its title.
  if (heading.length > size + 1 || heading.length < size) {
    if (parts.heading && heading.length > size + 1 && heading.length <= width)
      throw new ModelError(
        `Line ${parts.heading.line} has ${heading.length} headings, but the matrix has ${counted(size, 'row')}.`,
      );
    if (parts.heading) above.push(parts.heading);
    heading = [];
  }
  const hasSides =
    sides.some((cell) => !isValue(cell)) ||
    (areLabels(sides) &&
      (width - left - extras.length > size ||
        (heading.length > 0 && (parts.heading?.cells.length ?? 0) - left - extras.length > size)));
  const start = hasSides
    ? left + 1
    : heading.length > 0
      ? Math.min(left, Math.max(0, (parts.heading?.cells.length ?? 0) - extras.length - size))
      : width <= size
        ? 0
        : left;
  const columns = width - start - extras.length;
  if (
    columns > size ||
    (heading.length > size && !hasSides) ||
    (heading.length === 0 && body.every(({ span }) => span < start + size))
  ) {
    const slips = body.filter(({ cells }) => !isValue(cells[left] ?? ''));
    if (slips.length > 0 && 2 * slips.length <= size) throw notANumber(slips[0], left);
    throw new ModelError(
      `The matrix from line ${body[0].line} has ${counted(size, 'row')} and ${counted(columns, 'column')}, so it is not square.${columns > size && !hasSides ? ' A row of zeros needs at least one 0.' : ''}`,
    );
  }

  const tops = heading.slice(-size);
  const states = hasSides ? sides : tops.length > 0 ? tops : numbered(size, 1);
  const nameless = states.indexOf('');
  if (nameless >= 0) throw new ModelError(`Line ${body[nameless].line} has no heading, though other rows do.`);
  const [exact, loose] = [states, states.map(levelled)].map((names) => new Map(names.map((name, i) => [name, i])));
  if (exact.size < size)
    throw new ModelError(`The heading ${quoted(states.find((name, i) => exact.get(name) !== i) ?? '')} is used twice.`);
  const matched = tops.map((name) => exact.get(name) ?? loose.get(levelled(name)));
  const isMatched = new Set(matched).size === tops.length && !matched.includes(undefined);
  const odd = matched.findIndex((state) => state === undefined);
  if (!isMatched && matched.some((state, i) => state !== undefined && state !== i))
    throw new ModelError(`The column ${quoted(tops[Math.max(0, odd)])} has no row of its own.`);
  if (!isMatched)
    notices.push(
      `The column ${quoted(tops[odd])} has no row of that name, so columns were taken in the order of the rows.`,
    );

  const read = numberReader(body.flatMap(({ cells }) => cells.slice(start)));
  const initial = new Map<number, string>();
  const entries: Entry[] = [];
  body.forEach((row, from) => {
    if (!row.cells.slice(start).every(isValue)) throw notANumber(row, start);
    row.cells.slice(start).forEach((cell, column) => {
      const amount = read(cell, row.line);
      if (amount.value === 0) return;
      if (column < size) entries.push({ ...amount, from, to: (isMatched ? matched[column] : undefined) ?? column });
      else if (extras[column - size] === INITIAL_HEADING) initial.set(from, amount.text);
    });
  });
  if (parts.heading && isData(parts.heading))
    notices.push(`The numbers on line ${parts.heading.line} were taken as the names of the states.`);
  notices.push(...skippedLines([...above.slice(1), ...below]));
  return {
    states,
    entries,
    corner: heading.length > size ? heading[0] : undefined,
    initial: initial.size > 0 ? initial : undefined,
    fields: { title: above[0] && filled(above[0]).join(' ') },
  };
}
