/** Reads and writes the entries, rows and columns of a matrix. */
import { NotUnderstood, type Node } from './parser';
import type { Language } from './source';
import {
  asGrid,
  byColumns,
  filled,
  single,
  sizeOf,
  transposed,
  vector,
  wholeNumbers,
  widthOf,
  ZERO,
  type Grid,
  type Value,
} from './values';

export interface Indexing {
  language: Language;
  indices: Node[];
  evaluate(node: Node): Value;
}

/** The rows or columns that one index picks, counted from 0. */
function picked({ language, evaluate }: Indexing, index: Node, size: number, names?: string[]): number[] {
  if (index.type === 'all') return [...Array(size).keys()];
  const value = evaluate(index);
  const isFromZero = language === 'python' || language === 'braces';
  if (isFromZero && value.type === 'grid' && value.rank > 0)
    throw new NotUnderstood('Sojourn does not index by a list');
  const found =
    value.type === 'texts'
      ? value.items.map((name) => names?.indexOf(name) ?? -1)
      : wholeNumbers(value).map((at) => (!isFromZero ? at - 1 : at < 0 ? at + size : at));
  if (found.some((at) => at < 0) && !isFromZero)
    throw new NotUnderstood(
      `Sojourn does not follow an index that is ${value.type === 'texts' ? 'such a name' : 'below 1'}`,
    );
  // MATLAB makes a matrix larger where it is written past its end.
  if (found.some((at) => at < 0 || (at >= size && language !== 'matlab')))
    throw new NotUnderstood(
      size === 1 ? 'it indexes a vector whose entries Sojourn does not know' : 'an index lies outside the matrix',
    );
  return found;
}

function cellsOf(grid: Grid, indexing: Indexing): [rows: number[], columns: number[]] {
  const { indices, language } = indexing;
  const isOneRow = grid.rows.length <= 1 && indices.length === 1;
  const [row, column] = isOneRow ? [{ type: 'all' } as const, indices[0]] : indices;
  if (indices.length > 2 || !row || (!column && language !== 'python'))
    throw new NotUnderstood('a matrix needs an index for its row and one for its column');
  return [
    isOneRow ? [0] : picked(indexing, row, grid.rows.length, grid.rowNames),
    picked(indexing, column ?? { type: 'all' }, widthOf(grid), grid.columnNames),
  ];
}

export function entriesAt(grid: Grid, indexing: Indexing): Grid {
  // NumPy's v[:, None] stands a vector on its end.
  if (grid.rank === 1 && /"(None|newaxis)"/.test(JSON.stringify(indexing.indices[1]) ?? '')) return transposed(grid);
  const [rows, columns] = cellsOf(grid, indexing);
  const entries = rows.flatMap((i) => columns.map((j) => grid.rows[i]?.[j]));
  if (!entries.every(Boolean) || (rows.length > 1 && columns.length > 1))
    throw new NotUnderstood('Sojourn takes only an entry, a row or a column out of a matrix');
  if (entries.length === 1) return single(entries[0]);
  return rows.length > 1 && indexing.language === 'matlab' ? transposed(vector(entries)) : vector(entries);
}

/** Changes the matrix in place. */
export function setEntries(grid: Grid, indexing: Indexing, given: Value): void {
  const value = asGrid(given);
  const isNewLine = indexing.language === 'matlab' && sizeOf(grid) === 0;
  const sized = isNewLine ? filled(sizeOf(value), sizeOf(value), () => ZERO) : grid;
  const [rows, columns] = cellsOf(indexing.indices.length > 1 ? sized : grid, indexing);
  const isBlock = rows.length > 1 && columns.length > 1;
  const fits = isBlock
    ? value.rows.length === rows.length && widthOf(value) === columns.length
    : sizeOf(value) === rows.length * columns.length;
  if (!fits && sizeOf(value) !== 1) throw new NotUnderstood('the two sides of the assignment differ in size');
  const entries = isBlock ? value.rows.flat() : byColumns(value);
  if (grid.storage === 'integers' && !entries.every((entry) => Number.isInteger(entry.value)))
    throw new NotUnderstood('an array of integers would cut these entries short');
  const [height, width] = [rows, columns].map((all, d) =>
    all.reduce((most, at) => Math.max(most, at + 1), d === 0 ? grid.rows.length : widthOf(grid)),
  );
  if (height > grid.rows.length || width > widthOf(grid))
    Object.assign(
      grid,
      filled(height, width, (i, j) => grid.rows[i]?.[j] ?? ZERO),
    );
  rows.forEach((row, i) =>
    columns.forEach((column, j) => (grid.rows[row][column] = entries[(i * columns.length + j) % entries.length])),
  );
}
