/** A chain as a reader finds it, and what the formats that hold only numbers share. */
import { LIMITS } from '../../base/limits';
import { formatCount, plainNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { readFields } from '../../document/file';
import type { Model } from '../../document/model';
import type { Json } from '../../document/schema';
import { chainFile } from './file';

/** A number, and how to write it in the model. */
export interface Amount {
  value: number;
  text: string;
}

export interface Entry extends Amount {
  from: number;
  to: number;
  name?: string;
}

export interface ChainDraft {
  states: string[];
  entries: Entry[];
  /** By the number of the state. */
  initial?: Map<number, string>;
  /** The rest of a model file. */
  fields?: Json;
}

export function checkStateCount(count: number): void {
  if (count > LIMITS.importedStates)
    throw new ModelError(
      `The chain has ${formatCount(count)} states, and up to ${formatCount(LIMITS.importedStates)} are read from a file.`,
    );
}

export const numbered = (count: number, first: number): string[] => (
  checkStateCount(count),
  Array.from({ length: count }, (_, i) => String(first + i))
);

export function sumsBy(
  { states, entries }: ChainDraft,
  end: 'from' | 'to',
  amount = ({ value }: Entry): number => value,
): Float64Array {
  const sums = new Float64Array(states.length);
  for (const entry of entries) sums[entry[end]] += amount(entry);
  return sums;
}

/** Makes rows that miss 1 only by rounding sum to it, and tells whether any did. @param slack for each row. */
export function scaleRounded(draft: ChainDraft, slack: (row: number) => number): boolean {
  const sums = sumsBy(draft, 'from');
  const rounded = draft.entries.filter(
    ({ from }) => Math.abs(sums[from] - 1) > 1e-9 && Math.abs(sums[from] - 1) <= slack(from),
  );
  for (const entry of rounded)
    entry.text = `${/ [-+] /.test(entry.text) ? `(${entry.text})` : entry.text}/${plainNumber(sums[entry.from])}`;
  return rounded.length > 0;
}

export const SCALED = 'Rows that miss 1 only by rounding were scaled to sum to 1.';

export function chainFrom(
  kind: 'ctmc' | 'dtmc',
  { states, entries, initial, fields }: Omit<ChainDraft, 'entries'> & { entries: Omit<Entry, 'value'>[] },
): Model {
  checkStateCount(states.length);
  const key = kind === 'ctmc' ? 'rate' : 'probability';
  const file = {
    ...fields,
    states: states.map((name, i) => ({ name, initial: initial?.get(i) })),
    transitions: entries.map(({ from, to, text, name }) => ({ from: states[from], to: states[to], [key]: text, name })),
  };
  return readFields(file, kind, chainFile(key));
}

/** The text of a comment that holds an initial distribution, for formats that have no place for one. */
export function initialComment(initial: Float64Array, first: number): string {
  return `Initial distribution: ${[...initial].flatMap((value, i) => (value > 0 ? `${first + i}=${value}` : [])).join(' ')}`;
}

export function initialIn(text: string, first: number): Map<number, string> | undefined {
  const pairs = /^[#%] *Initial distribution:(.*)/m.exec(text)?.[1].trim().split(/\s+/);
  return pairs && new Map(pairs.map((pair) => [parseInt(pair) - first, pair.slice(pair.indexOf('=') + 1)]));
}
