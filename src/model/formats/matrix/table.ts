/** Finds a matrix among rows of cells, with or without headings. */
import { quoted } from '../../base/notation';
import { counted } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Entry } from '../../kinds/chain/draft';
import { mayScale } from './common/captions';
import type { CaptionedDraft } from './common/classify';
import { levelled, statesOf } from './common/headings';
import { numberReader } from './common/numbers';
import type { Row } from './grid';
import { captionOf, checkLinesAround, isTitle, skippedLines } from './linesAround';
import {
  areLabels,
  filled,
  isData,
  isValue,
  leftOf,
  notANumber,
  partsOf,
  TOTAL,
  widthOf,
  type Parts,
} from './tableParts';

export const INITIAL_HEADING = 'Initial probability';

interface Layout {
  /** The column of the first entry. */
  start: number;
  corner?: string;
  rowNames?: string[];
  columnNames?: string[];
  /** The headings of the totals and the initial probabilities after the entries. */
  extras: string[];
}

/** Where the headings and the entries stand. A row of words that is no heading is added to `above`. */
function layoutOf({ above, body, heading: top }: Parts): Layout {
  const [size, left, width] = [body.length, leftOf(body), widthOf(body)];
  const sides = body.map(({ cells }) => cells[left] ?? '');
  let heading = top ? filled(top) : [];
  const extras = heading.splice(heading.findLastIndex((cell) => !TOTAL.test(cell) && cell !== INITIAL_HEADING) + 1);
  const topWidth = (top?.cells.length ?? 0) - extras.length;
  const hasWordsOnSide = sides.some((cell) => !isValue(cell));
  const hasSides =
    hasWordsOnSide ||
    (areLabels(sides) &&
      (width - left - extras.length > size ||
        (heading.length >= size && topWidth - left > size) ||
        (heading.length > 0 && !isValue(heading[0]) && areLabels(heading.slice(1)))));
  const known = new Set(sides.map(levelled));
  // With names on both sides, the matrix need not be square.
  if (hasSides && top && heading.some((name) => known.has(levelled(name)))) {
    // R writes no cell for the corner, and with spaces alone an empty corner does not show.
    const isShifted = top.spaced !== undefined || (topWidth === width - extras.length - 1 && Boolean(top.cells[left]));
    const count = isShifted ? width - left - 1 - extras.length : topWidth - left - 1;
    const columnNames = heading.slice(-count);
    if (
      width - left - 1 - extras.length > columnNames.length ||
      body.every(({ span }) => span < left + 1 + columnNames.length)
    )
      throw new ModelError(
        `Line ${top.line} has ${columnNames.length} headings, but the rows below it have ${counted(width - left - 1 - extras.length, 'entry', 'entries')}.`,
      );
    return {
      start: left + 1,
      corner: heading.slice(0, -columnNames.length).join(' '),
      rowNames: sides,
      columnNames,
      extras,
    };
  }
  if (
    top &&
    (heading.length > size + 1 || heading.length < size || (!isData(top) && isTitle(top, body[0]) && !hasSides))
  ) {
    if (heading.length > size + 1 && heading.length <= width)
      throw new ModelError(
        `Line ${top.line} has ${heading.length} headings, but the matrix has ${counted(size, 'row')}.`,
      );
    above.push(top);
    heading = [];
  }
  const start = hasSides
    ? left + 1
    : heading.length > 0
      ? Math.min(left, Math.max(0, topWidth - size))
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
  const columnNames = heading.length > 0 ? heading.slice(-size) : undefined;
  return {
    start,
    corner: heading.length > size ? heading[0] : undefined,
    rowNames: hasSides ? sides : undefined,
    columnNames,
    extras,
  };
}

/** @param notices gets what was left out. */
export function matrixIn(rows: Row[], notices: string[]): CaptionedDraft {
  const parts = partsOf(rows, notices);
  const { above, body, below, heading } = parts;
  const mayBeTitle = heading && !isData(heading) && body.every(({ cells }) => cells.every(isValue));
  checkLinesAround([...above, ...(mayBeTitle ? [heading] : []), ...below]);
  const { start, corner, extras, ...names } = layoutOf(parts);
  if (corner && mayScale(corner))
    throw new ModelError(
      `The corner ${quoted(corner)} may change the numbers of the table. Work it into them, or remove it.`,
    );
  const nameless = names.rowNames?.indexOf('') ?? -1;
  if (nameless >= 0) throw new ModelError(`Line ${body[nameless].line} has no heading, though other rows do.`);
  const stray = body.find(({ cells }) => !cells.slice(start).every(isValue));
  if (stray) throw notANumber(stray, start);
  const { states, columns } = statesOf(body.length, names, notices);

  const read = numberReader(body.flatMap(({ cells }) => cells.slice(start)));
  const initial = new Map<number, string>();
  const entries: Entry[] = [];
  body.forEach((row, from) => {
    row.cells.slice(start).forEach((cell, column) => {
      const amount = read(cell, row.line);
      if (amount.value === 0) return;
      if (column < columns.length) entries.push({ ...amount, from, to: columns[column] });
      else if (extras[column - columns.length] === INITIAL_HEADING) initial.set(from, amount.text);
    });
  });
  if (heading && names.columnNames && (isData(heading) || (heading.spaced !== undefined && !names.rowNames)))
    notices.push(
      `The ${isData(heading) ? 'numbers' : 'words'} on line ${heading.line} were taken as the names of the states.`,
    );
  notices.push(...skippedLines([...above.slice(1), ...below]));
  return {
    states,
    entries,
    corner,
    caption: captionOf([...above, ...below]),
    initial: initial.size > 0 ? initial : undefined,
    fields: { title: above[0] && filled(above[0]).join(' ') },
  };
}
