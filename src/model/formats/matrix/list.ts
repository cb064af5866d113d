/** A chain as a list of from, to and rate. */
import { listed, quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { mayScale } from './common/captions';
import type { CaptionedDraft } from './common/classify';
import { mergedNames, plainSpelling } from './common/headings';
import { isNumber, numberReader } from './common/numbers';
import type { Row } from './grid';
import { captionOf, checkLinesAround, skippedLines } from './linesAround';
import { notANumber, TOTAL } from './tableParts';

const HEADINGS = [
  /^(from|source|src|origin|tail)([ _]?state)?$/i,
  /^(to|target|dest|destination|dst|head|next)([ _]?state)?$/i,
];
const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

export interface List {
  /** It has headings or names, and so cannot be a matrix. */
  isCertain: boolean;
  read(notices: string[]): CaptionedDraft & { kind?: 'ctmc' | 'dtmc' | 'counts' };
}

function columnsIn({ cells }: Row): number[] | undefined {
  const [from, to] = HEADINGS.map((heading) => cells.findIndex((cell) => heading.test(cell)));
  const others = [...cells.keys()].filter((i) => cells[i] !== '' && i !== from && i !== to);
  const value = others.find((i) => /rate|prob|value|weight|^[pq]$/i.test(cells[i])) ?? others.at(0);
  return from >= 0 && to >= 0 && value !== undefined ? [from, to, value] : undefined;
}

/** A name that differs from another only in its case or a full stop is that state, unless arcs both enter and leave each. */
function statesOf(
  spellings: string[],
  arcs: string[][],
  notices: string[],
): { states: string[]; index: Map<string, number> } {
  const [left, entered] = [0, 1].map((end) => new Set(arcs.map((arc) => arc[end])));
  const isComplete = (name: string): boolean => left.has(name) && entered.has(name);
  const states: string[] = [];
  const [index, firsts, merged] = [new Map<string, number>(), new Map<string, string>(), [] as string[]];
  for (const name of spellings) {
    const key = plainSpelling(name);
    const first = firsts.get(key);
    const isSame = first !== undefined && key.length > 1 && !(isComplete(first) && isComplete(name));
    if (isSame) merged.push(`${quoted(name)} as ${quoted(first)}`);
    index.set(name, isSame ? (index.get(first) as number) : states.push(name) - 1);
    firsts.set(key, first ?? name);
  }
  notices.push(...mergedNames(merged));
  return { states, index };
}

/** Refuses headings by which the numbers are not rates or probabilities, or not all in one unit. */
function checkColumns({ cells: headings }: Row, body: Row[], used: number[], notices: string[]): void {
  const heading = headings[used[2]];
  if (/mt[tb][frb]|mean|time|delay|duration/i.test(heading) && !/rate|prob/i.test(heading))
    throw new ModelError(`The column ${quoted(heading)} holds times. Give rates, which are 1 over the mean times.`);
  if (mayScale(heading))
    throw new ModelError(
      `The heading ${quoted(heading)} may change the numbers below it. Work it into them, or remove it.`,
    );
  const others = [...headings.keys()].filter((i) => headings[i] !== '' && !used.includes(i));
  const unit = others.find((i) => /^units?$/i.test(headings[i]) && new Set(body.map(({ cells }) => cells[i])).size > 1);
  if (unit !== undefined)
    throw new ModelError(`The column ${quoted(headings[unit])} has more than one unit. Give all rates in the same.`);
  if (others.length > 0)
    notices.push(`Other columns were left out: ${listed(others.map((i) => quoted(headings[i])))}.`);
}

/** Nothing if the rows do not look like one. */
export function listIn(rows: Row[]): List | undefined {
  const headingAt = rows.slice(0, 20).findIndex(columnsIn);
  const left = rows.at(-1)?.cells.findIndex(Boolean) ?? 0;
  const [from, to, value] = headingAt < 0 ? [left, left + 1, left + 2] : (columnsIn(rows[headingAt]) as number[]);
  const isEntry = ({ cells }: Row): boolean => Boolean(cells[from] && cells[to]) && isNumber(cells[value] ?? '');
  const first = headingAt < 0 ? rows.findIndex(isEntry) : headingAt + 1;
  const last =
    rows.findLastIndex(
      ({ cells }) => cells.filter(Boolean).length > 1 && !(TOTAL.test(cells[from] ?? '') && !cells[to]),
    ) + 1;
  const body = rows.slice(first, last);
  const hasNames = 2 * body.filter(({ cells }) => cells[to] && !isNumber(cells[to])).length > body.length;
  const areNumbered = body.every(({ cells }) => isWhole(cells[from] ?? '') && isWhole(cells[to] ?? ''));
  if (
    first < 0 ||
    body.length === 0 ||
    (headingAt < 0 && (body.some(({ cells }) => cells.length > value + 1) || !(hasNames || areNumbered)))
  )
    return undefined;
  return {
    isCertain: headingAt >= 0 || hasNames,
    read(notices) {
      // A line just above that names the same states is an entry with a slip in it, and not a title.
      const before = rows[first - 1];
      const isSlip =
        headingAt < 0 &&
        before?.cells.length === value + 1 &&
        body.some(({ cells }) => [cells[from], cells[to]].includes(before.cells[to]));
      const stray = isSlip ? before : body.find((row) => !isEntry(row));
      if (stray)
        throw stray.cells[from] && stray.cells[to] && stray.cells[value]
          ? notANumber(stray, value)
          : new ModelError(`Line ${stray.line} should have two states and a number.`);
      const long = headingAt >= 0 && body.find(({ cells }) => cells.length > rows[headingAt].cells.length);
      if (long)
        throw new ModelError(
          `Line ${long.line} has more cells than there are headings. A decimal comma needs another separator.`,
        );
      const spellings = [...new Set(body.flatMap(({ cells }) => [cells[from], cells[to]]))];
      if (areNumbered) spellings.sort((a, b) => Number(a) - Number(b));
      const { states, index } = statesOf(
        spellings,
        body.map(({ cells }) => [cells[from], cells[to]]),
        notices,
      );
      const read = numberReader(body.map(({ cells }) => cells[value]));
      const above = rows.slice(0, headingAt < 0 ? first : headingAt);
      const heading = rows[headingAt]?.cells[value] ?? '';
      if (headingAt >= 0) checkColumns(rows[headingAt], body, [from, to, value], notices);
      checkLinesAround([...above, ...rows.slice(last)]);
      notices.push(...skippedLines([...above.slice(1), ...rows.slice(last)]));
      return {
        kind: /^(prob|p$)/i.test(heading)
          ? 'dtmc'
          : /rate|^q$/i.test(heading)
            ? 'ctmc'
            : /count|freq|^n$/i.test(heading)
              ? 'counts'
              : undefined,
        states,
        caption: captionOf([...above, ...rows.slice(last)]),
        entries: body.map(({ cells, line }) => ({
          ...read(cells[value], line),
          from: index.get(cells[from]) as number,
          to: index.get(cells[to]) as number,
        })),
        fields: { title: above[0]?.cells.filter(Boolean).join(' ') },
      };
    },
  };
}
