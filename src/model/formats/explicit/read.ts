/** PRISM's explicit files, which count states from 0. */
import type { Model } from '../../document/model';
import { ModelError } from '../../problem';
import { formatCount } from '../../text/numbers';
import {
  chainFrom,
  initialIn,
  numbered,
  scaleRounded,
  SCALED,
  sumsBy,
  type ChainDraft,
  type Entry,
} from '../chainDraft';
import { amountOf } from '../matrix/numbers';
import type { Reading } from '../reading';
import { dataLines, readBeside } from './beside';

const ROUNDING = 1e-5;
const typeIn = (text: string): string | undefined =>
  /^# *Transitions *\((\w+)\)/im.exec(text.slice(0, 10_000))?.[1].toLowerCase();

export function isExplicit(text: string): boolean {
  const [head, first] = dataLines(text.slice(0, 10_000));
  if (typeIn(text)) return true;
  if (!first) return false;
  // A heading of two numbered columns is followed by rows of three numbers too, but does not count them.
  const isHeading = dataLines(text.slice(0, 10_000)).length === 3 && !/^\d+\s+2$/.test(head.text);
  if (/^[1-9]\d*\s+\d+$/.test(head.text)) return !isHeading && /^\d+\s+(\d+\s+\S+|\S+:\d+)/.test(first.text);
  return /^[1-9]\d* [1-9]\d* [1-9]\d*$/.test(head.text) && /^0 0 \d+ \S+/.test(first.text);
}

function entriesOn({ line, text }: { line: number; text: string }, size: number): Entry[] {
  const [from, ...rest] = text.split(/\s+/);
  const parts =
    rest.length === 0 || rest[0].includes(':') ? rest.map((cell) => cell.split(':')) : [[rest[1], rest[0], rest[2]]];
  return parts.map(([value = '', to = '', name]) => {
    const amount = amountOf(value);
    if (!amount || ![from, to].every((state) => /^\d+$/.test(state) && Number(state) < size))
      throw new ModelError(`Line ${line} should have two states from 0 to ${size - 1}, and a number.`);
    return { ...amount, from: Number(from), to: Number(to), name };
  });
}

function guessedKind(draft: ChainDraft, reading: Reading): 'ctmc' | 'dtmc' {
  const isStochastic = sumsBy(draft, 'from').every((sum) => sum === 0 || Math.abs(sum - 1) <= ROUNDING);
  reading.notices.push(
    `The file does not name its type. It was read as a ${isStochastic ? 'DTMC, since its rows sum' : 'CTMC, since its rows do not sum'} to 1.`,
  );
  if (isStochastic) reading.offer = { label: 'Read it as a CTMC', choices: { as: 'ctmc' } };
  return isStochastic ? 'dtmc' : 'ctmc';
}

export function readExplicit(text: string, reading: Reading): Model {
  const { notices, choices, beside } = reading;
  const [head, ...rows] = dataLines(text);
  const counts = head?.text.split(/\s+/).map(Number) ?? [];
  const type = typeIn(text) ?? (counts.length > 2 ? 'mdp' : undefined);
  if (type !== undefined && type !== 'ctmc' && type !== 'dtmc')
    throw new ModelError(
      `The file is PRISM's export of an ${type.toUpperCase()}. Sojourn solves only CTMCs and DTMCs.`,
    );
  const [size, count] = counts;
  if (counts.length !== 2 || !counts.every(Number.isInteger) || size < 1)
    throw new ModelError('The file should start with its numbers of states and transitions.');
  const indices = numbered(size, 0);
  const entries = rows.flatMap((row) => entriesOn(row, size));
  if (entries.length !== count)
    throw new ModelError(
      `The file announces ${formatCount(count)} transitions, but has ${formatCount(entries.length)}.`,
    );

  const { names: states = indices, starts, rewards } = readBeside(reading, size);
  const stated = initialIn(text, 0);
  if (!stated && starts.length === 0)
    notices.push(
      `No state is labelled "init", so state 0 starts.${beside.length === 0 ? ' Open its .lab, .sta and .srew files with it, for labels, names and rewards.' : ''}`,
    );
  if (!stated && starts.length > 1)
    notices.push(`${formatCount(starts.length)} states are labelled "init", and each was made as likely a start.`);
  const initial = stated ?? new Map(starts.map((state) => [state, starts.length > 1 ? `1/${starts.length}` : '1']));
  const draft = { states, entries, initial, fields: { rewards: rewards(states) } };
  const kind = choices.as ?? type ?? guessedKind(draft, reading);
  if (kind === 'dtmc' && scaleRounded(draft, () => ROUNDING)) notices.push(SCALED);
  return chainFrom(kind, draft);
}
