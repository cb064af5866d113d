/** A record of the states that one run went through. */
import { listed, quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { ChainDraft, Entry } from '../../kinds/chain/draft';
import { mergedNames, plainSpelling, withoutDecimals } from './common/headings';
import { isNumber } from './common/numbers';
import type { Row } from './grid';
import { checkLinesAround, skippedLines } from './linesAround';

/** Fewer values than this are more likely a slip than a record of observations. */
const FEWEST_OBSERVATIONS = 6;
const MAX_LINES_ABOVE = 5;
const DATE = /^\d{1,4}[-./]\d\d?[-./]\d{1,4}$/;
const GAP = /^(NA|NaN|N\/A|#N\/A|null|\?|)$/i;

interface Sequence {
  observed: string[];
  /** Its title and headings. */
  above: Row[];
  isNewestFirst?: boolean;
}

/** Whether values are names or whole numbers that recur. */
function areStates(values: string[]): boolean {
  const states = [...new Set(values)];
  const isEnough = values.length >= FEWEST_OBSERVATIONS && states.length > 1 && 2 * states.length <= values.length;
  return isEnough && states.every((state) => !isNumber(state) || /^-?\d+$/.test(state));
}

/** Whether values are dates, or numbers that rise in equal steps. */
function areTimes(values: string[]): boolean {
  if (values.every((value) => DATE.test(value))) return new Set(values).size === values.length;
  const steps = new Set(values.slice(1).map((value, i) => Number(value) - Number(values[i])));
  return values.every(isNumber) && steps.size === 1 && [...steps][0] > 0;
}

/** Words at the top that never recur are a title and a heading. */
function inOneColumn(rows: Row[]): Sequence {
  const values = rows.map(({ cells }) => withoutDecimals(cells.at(-1) as string));
  const spellings = values.map(plainSpelling);
  const isAbove = (i: number): boolean => !isNumber(values[i]) && spellings.lastIndexOf(spellings[i]) === i;
  const first = values.findIndex((_, i) => i === MAX_LINES_ABOVE || !isAbove(i));
  return { observed: values.slice(first), above: rows.slice(0, first) };
}

/** Among more than two columns the states must have names, since a list of arcs can look the same. */
function besideTimes(rows: Row[]): Sequence | undefined {
  const first = rows.findIndex(({ cells }) => cells.some((cell) => isNumber(cell) || DATE.test(cell)));
  if (first < 0 || first > MAX_LINES_ABOVE) return undefined;
  const body = rows.slice(first);
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width > body.length ? 0 : width }, (_, c) =>
    body.map(({ cells }) => withoutDecimals(cells[c] ?? '')),
  ).filter((values) => values.some(Boolean));
  const times = columns.find(areTimes);
  const [observed, other] = columns.filter(areStates);
  if (!times || !observed || other || (columns.length > 2 && observed.some(isNumber))) return undefined;
  const isNewestFirst = times.every((time, i) => /^\d{4}.\d\d.\d\d$/.test(time) && (i === 0 || time < times[i - 1]));
  return { observed: isNewestFirst ? observed.toReversed() : observed, above: rows.slice(0, first), isNewestFirst };
}

function sequenceIn(rows: Row[]): Sequence | undefined {
  if (rows.length === 1) return { observed: rows[0].cells.filter(Boolean).map(withoutDecimals), above: [] };
  const first = rows.findLastIndex(({ cells }) => cells.filter(Boolean).length > 1) + 1;
  const title = rows.slice(0, first);
  if (first > MAX_LINES_ABOVE || first === rows.length || title.some(({ cells }) => cells.every(isNumber)))
    return besideTimes(rows);
  const { observed, above } = inOneColumn(rows.slice(first));
  return { observed, above: [...title, ...above] };
}

/** The most used spelling of each name. Short names keep their case, since AA, Aa and aa are three genotypes. */
function withOneSpelling(observed: string[], notices: string[]): string[] {
  const uses = new Map<string, number>();
  for (const name of observed) uses.set(name, (uses.get(name) ?? 0) + 1);
  const keyOf = (name: string): string => (name.length > 2 ? plainSpelling(name) : name);
  const usual = new Map([...uses].sort((a, b) => a[1] - b[1]).map(([name]) => [keyOf(name), name]));
  const meant = new Map([...uses.keys()].map((name) => [name, usual.get(keyOf(name)) as string]));
  notices.push(...mergedNames([...meant].flatMap(([a, b]) => (a === b ? [] : `${quoted(a)} as ${quoted(b)}`))));
  return observed.map((name) => meant.get(name) as string);
}

/** The counts of the transitions in a record of observed states. Nothing if the rows are no such record. */
export function countsInSequence(rows: Row[], notices: string[]): ChainDraft | undefined {
  const sequence = sequenceIn(rows);
  if (!sequence || !areStates(sequence.observed)) return undefined;
  const gap = sequence.observed.find((state) => GAP.test(state));
  if (gap !== undefined)
    throw new ModelError(
      `The observed states have a gap${gap && `, ${quoted(gap)}`}. Give the counts of the transitions instead.`,
    );
  const { above, isNewestFirst } = sequence;
  const body = rows.slice(above.length);
  const afterBlank = body.find(({ line }, i) => i > 0 && line > body[i - 1].line + 1);
  if (afterBlank)
    notices.push(`Empty lines, as before line ${afterBlank.line}, were passed over: the run goes on across them.`);
  checkLinesAround(above);
  const observed = withOneSpelling(sequence.observed, notices);
  const states = [...new Set(observed)];
  const index = new Map(states.map((state, i) => [state, i]));
  const entries = new Map<string, Entry>();
  for (let t = 1; t < observed.length; t++) {
    const [from, to] = [index.get(observed[t - 1]), index.get(observed[t])] as number[];
    const value = (entries.get(`${from} ${to}`)?.value ?? 0) + 1;
    entries.set(`${from} ${to}`, { from, to, value, text: String(value) });
  }
  const headings = above.at(-1)?.cells.filter(Boolean).map(quoted) ?? [];
  notices.push(
    `The values were read as the states of one run, in the order of ${isNewestFirst ? 'their dates' : 'the file'}${headings.length > 0 ? `, under ${listed(headings, 4)}` : ''}.`,
    ...skippedLines(above.slice(0, -1)),
  );
  return { states, entries: [...entries.values()] };
}
