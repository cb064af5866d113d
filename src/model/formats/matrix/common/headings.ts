/** Matches the headings of a matrix's columns with those of its rows. */
import { listed, quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { nearestName } from '../../../base/suggest';
import { numbered } from '../../../kinds/chain/draft';

export interface States {
  /** Those of the rows, and then those that only a column names. */
  states: string[];
  /** The state of each column. */
  columns: number[];
}

/** Headings of columns that hold something other than moves to a state. */
const OTHER_QUANTITY = /reward|cost|initial|mean|time|prob|steady|stationary|count|^(n|pi|π)$/i;

/** pandas writes the state 1 as `1.0`. */
export const withoutDecimals = (name: string): string => name.replace(/^(-?\d+)[.,]0+$/, '$1');

/** A name without what a slip of the hand changes: its case, its Unicode form and a full stop. */
export const plainSpelling = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\.$/, '');

export const mergedNames = (pairs: string[]): string[] =>
  pairs.length > 0 ? [`Names that are all but the same were read as one state: ${listed(pairs, 4)}.`] : [];

/** R writes the column 1 as `X1` or `V1`, and a space as a point. */
export const levelled = (name: string): string =>
  withoutDecimals(name)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(from|to)\b:?\s*|^[xv](?=\d+$)|\.$/g, '')
    .replace(/(?<=\p{L})[\s._]+(?=[\p{L}\d])/gu, '');

/** `Rain` for `Rainy`, but not `s1` for `s12`. */
function isShortFor(a: string, b: string): boolean {
  const [short, long] = [levelled(a), levelled(b)].sort((x, y) => x.length - y.length);
  return short !== '' && long.startsWith(short) && !/\d/.test(long.slice(short.length));
}

const areNumbers = (names: string[]): boolean => names.every((name) => /^\d+$/.test(levelled(name)));

function checkDistinct(names: string[]): void {
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name).size);
  if (twice !== undefined) throw new ModelError(`The heading ${quoted(twice)} is used twice.`);
}

/** A row that no column names is a state that is never entered, and a column that no row names is one that is never left. */
function crossTable(rows: string[], tops: string[], matched: (number | undefined)[], notices: string[]): States {
  const extra = tops.filter((_, j) => matched[j] === undefined);
  const entered = new Set(matched);
  const unentered = rows.filter((_, i) => !entered.has(i));
  for (const name of extra.slice(0, 100)) {
    const similar = name.length > 3 && !/\d/.test(name) ? nearestName(name, unentered) : undefined;
    const twin = similar ?? unentered.find((row) => isShortFor(row, name));
    if (twin !== undefined)
      throw new ModelError(
        `The column ${quoted(name)} has no row of its own. If it is the state ${quoted(twin)}, spell the two alike.`,
      );
    if (OTHER_QUANTITY.test(name))
      throw new ModelError(
        `The column ${quoted(name)} has no row of its own, and may not be a state. Remove it, or give it a row.`,
      );
  }
  if (
    rows.length === tops.length &&
    areNumbers([...rows, ...tops]) &&
    rows.every((row, i) => Math.abs(Number(levelled(row)) - Number(levelled(tops[i]))) === 1)
  )
    throw new ModelError(
      `The rows are numbered from ${rows[0]} and the columns from ${tops[0]}. Number them alike, or give each state a row.`,
    );
  if (extra.length > 0)
    notices.push(`No row leaves ${listed(extra.map(quoted), 4)}, so the chain stays there for good.`);
  let next = rows.length;
  return { states: [...rows, ...extra], columns: matched.map((state) => state ?? next++) };
}

/** Throws a ModelError where it is unclear which column goes with which row. */
export function statesOf(
  size: number,
  headings: { rowNames?: string[]; columnNames?: string[] },
  notices: string[],
): States {
  const [rows, tops] = [headings.rowNames, headings.columnNames].map((names) => names?.map(withoutDecimals));
  for (const names of [rows, tops]) checkDistinct(names ?? []);
  const inOrder = [...Array(size).keys()];
  if (!rows || !tops) return { states: rows ?? tops ?? numbered(size, 1), columns: inOrder };
  const [exact, loose] = [rows, rows.map(levelled)].map((names) => new Map(names.map((name, i) => [name, i])));
  const matched = tops.map((name) => exact.get(name) ?? loose.get(levelled(name)));
  const known = matched.filter((state) => state !== undefined);
  if (new Set(known).size < known.length) throw new ModelError('Two columns have headings that are all but the same.');
  if (known.length === tops.length && tops.length === size) return { states: rows, columns: known };

  const odd = tops[matched.indexOf(undefined)];
  const areShortForms = tops.every(
    (name, j) => matched[j] === j || (matched[j] === undefined && isShortFor(name, rows[j] ?? '')),
  );
  const isOneSideNumbered = known.length === 0 && areNumbers(rows) !== areNumbers(tops);
  if (tops.length === size && (areShortForms || isOneSideNumbered)) {
    notices.push(`The column ${quoted(odd)} has no row of that name, so columns were taken in the order of the rows.`);
    return { states: areNumbers(rows) && isOneSideNumbered ? tops : rows, columns: inOrder };
  }
  if (known.length === 0)
    throw new ModelError(
      `No column has the heading of a row: the first are ${quoted(tops[0])} and ${quoted(rows[0])}. Give a state the same name in both.`,
    );
  return crossTable(rows, tops, matched, notices);
}
