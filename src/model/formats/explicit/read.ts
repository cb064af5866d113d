/** PRISM's explicit files, which count states from 0. */
import { quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { UniqueNames } from '../../base/uniqueNames';
import type { Model } from '../../document/model';
import {
  chainFrom,
  initialIn,
  numbered,
  SCALED,
  scaleRounded,
  sumsBy,
  type ChainDraft,
  type Entry,
} from '../../kinds/chain/draft';
import type { Reading } from '../common/reading';
import { amountOf } from '../matrix/common/numbers';
import { partsBeside, readParts } from './companionFiles';
import { cellsOf, dataLines, type DataLine } from './lines';
import type { RewardTable } from './rewards';
import { sectionsOf } from './sections';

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

function entriesOn({ line, text }: DataLine, size: number): Entry[] {
  const [from, ...rest] = text.split(/\s+/);
  const isState = (word: string): boolean => /^\d+$/.test(word) && Number(word) < size;
  const fail = (): never => {
    throw new ModelError(
      `Line ${line} should have two states from 0 to ${size - 1}, a number and perhaps an action, but it has ${quoted(text)}.`,
    );
  };
  if (!isState(from)) fail();
  return cellsOf(rest).map(([value = '', to = '', name, ...more]) => {
    const amount = amountOf(value);
    // An action does not start like a number, so that "1 /2" or "1 000" is not taken for a rate and an action.
    if (!amount || !isState(to) || more.length > 0 || /^[-+\d.,/%]/.test(name ?? '')) return fail();
    return { ...amount, from: Number(from), to: Number(to), name };
  });
}

/**
 * Without actions, PRISM lists a pair of states once but counts each of its actions. It gives every state a transition,
 * if only to itself, so a file in which a state has none is not complete.
 */
function checkCount(entries: Entry[], count: number, size: number, notices: string[]): void {
  if (entries.length === count) return;
  const mismatch = `The file announces ${formatCount(count)} transitions, but has ${formatCount(entries.length)}.`;
  if (entries.length > count) throw new ModelError(mismatch);
  const isWithoutActions =
    entries.every(({ name }) => !name) &&
    new Set(entries.map(({ from, to }) => from * size + to)).size === entries.length &&
    new Set(entries.map(({ from }) => from)).size === size;
  if (!isWithoutActions) throw new ModelError(`${mismatch} It may have been cut short.`);
  notices.push(
    `${mismatch} With actions=false, PRISM lists only one of the transitions between two states, and the rates of the others may be missing. The file may also have been cut short. To be sure of the results, export it again with its actions.`,
  );
}

/** The rewards of the model are in the order of the tables, and its arcs in that of the file. */
function withTransitionRewards(model: Model, tables: RewardTable[]): Model {
  const rewards = model.rewards.map((reward, r) => {
    const earned = (tables[r].transitions ?? []).map(([index, amount]) => [model.arcs[index].id, amount]);
    return { ...reward, amounts: { ...reward.amounts, ...Object.fromEntries(earned) } };
  });
  return { ...model, rewards };
}

function guessedKind(draft: ChainDraft, reading: Reading): 'ctmc' | 'dtmc' {
  const isStochastic = sumsBy(draft, 'from').every((sum) => sum === 0 || Math.abs(sum - 1) <= ROUNDING);
  reading.notices.push(
    `The file does not name its type. It was read as a ${isStochastic ? 'DTMC, since its rows sum' : 'CTMC, since its rows do not sum'} to 1.`,
  );
  if (isStochastic) reading.alternative = { label: 'Read it as a CTMC', choices: { as: 'ctmc' } };
  return isStochastic ? 'dtmc' : 'ctmc';
}

export function readExplicit(text: string, reading: Reading): Model {
  const { notices, choices } = reading;
  const sections = sectionsOf(text);
  const parts = [...sections.parts, ...partsBeside(reading)];
  const [head, ...rows] = dataLines(sections.transitions);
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
  checkCount(entries, count, size, notices);

  const { names: states = indices, starts, tables } = readParts(parts, size, entries, notices);
  const stated = initialIn(text, 0);
  if (!stated && starts.length === 0)
    notices.push(
      `No state is labelled "init", so state 0 starts.${parts.length === 0 ? ' Open its .lab, .sta, .srew and .trew files with it, for labels, names and rewards.' : ''}`,
    );
  if (!stated && starts.length > 1)
    notices.push(`${formatCount(starts.length)} states are labelled "init", and each was made as likely a start.`);
  const initial = stated ?? new Map(starts.map((state) => [state, starts.length > 1 ? `1/${starts.length}` : '1']));
  const unique = new UniqueNames();
  const rewards = tables.map(({ name = 'reward', states: amounts = [] }) => ({
    name: unique.take(name),
    states: Object.fromEntries(amounts.map(([state, amount]) => [states[state], amount])),
  }));
  const draft = { states, entries, initial, fields: { rewards } };
  const kind = choices.as ?? type ?? guessedKind(draft, reading);
  if (kind === 'dtmc' && scaleRounded(draft, () => ROUNDING)) notices.push(SCALED);
  return withTransitionRewards(chainFrom(kind, draft), tables);
}
