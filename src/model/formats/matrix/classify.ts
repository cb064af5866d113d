/** Tells P from Q by the row sums. */
import type { Model } from '../../document/model';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import { plainNumber } from '../../text/numbers';
import { chainFrom, scaleRounded, SCALED, sumsBy, type ChainDraft, type Entry } from '../chainDraft';
import { RefusalWithOffer, type Reading } from '../reading';

const MOST_SLACK = 0.025;

/** How far the sum of each row or column could be off, if its numbers were rounded to the decimals of the longest. */
function slackOf(draft: ChainDraft, end: 'from' | 'to'): Float64Array {
  const decimals = new Float64Array(draft.states.length);
  for (const entry of draft.entries)
    decimals[entry[end]] = Math.max(decimals[entry[end]], /^-?\d*\.(\d+)$/.exec(entry.text)?.[1].length ?? 0);
  const sizes = sumsBy(draft, end, ({ value }) => Math.abs(value));
  return sumsBy(draft, end, () => 1).map(
    (count, i) =>
      1e-9 * sizes[i] + (decimals[i] < 2 ? 0 : Math.min(MOST_SLACK * sizes[i], 0.49 * count * 10 ** -decimals[i])),
  );
}

/** Of the rows or columns that are not empty: how many there are, and those that do not sum to the target. */
function misses(draft: ChainDraft, end: 'from' | 'to', target: number): { used: number; off: number[] } {
  const [sums, counts, slack] = [sumsBy(draft, end), sumsBy(draft, end, () => 1), slackOf(draft, end)];
  const used = [...sums.keys()].filter((i) => counts[i] > 0);
  return { used: used.length, off: used.filter((i) => !(Math.abs(sums[i] - target) <= slack[i])) };
}

/** Whether the rows are those of P or of Q. */
export const sumsUp = (draft: ChainDraft): boolean =>
  [0, 1].some((target) => misses(draft, 'from', target).off.length === 0);

const isLoop = ({ from, to }: Entry): boolean => from === to;

/** @param stated what the file says that its numbers are. */
export function chainOf(given: ChainDraft & { corner?: string }, reading: Reading, stated?: 'ctmc' | 'dtmc'): Model {
  const { choices, notices } = reading;
  const entries = given.entries
    .filter(({ text }) => text !== '0')
    .map((entry) => (choices.transpose ? { ...entry, from: entry.to, to: entry.from } : entry));
  const draft = { ...given, entries };
  const { states } = draft;
  if (entries.length === 0) throw new ModelError('The matrix has only zeros.');
  const negative = entries.find((entry) => entry.value < 0 && !isLoop(entry));
  if (negative)
    throw new ModelError(
      `The entry from ${quoted(states[negative.from])} to ${quoted(states[negative.to])} is ${negative.text}. Only the diagonal of Q can be below 0.`,
    );
  const isGenerator = entries.some(({ value }) => value < 0);
  const target = isGenerator ? 0 : 1;
  const { used, off } = misses(draft, 'from', target);
  const asked =
    choices.as ?? stated ?? (/\brates?\b/i.test(given.corner ?? '') && !entries.some(isLoop) ? 'ctmc' : undefined);
  const columns = misses(draft, 'to', target);
  if (off.length > 0 && columns.off.length === 0 && (isGenerator || (asked !== 'ctmc' && columns.used >= used)))
    throw new RefusalWithOffer(
      `The columns of the matrix sum to ${target} and its rows do not, so it looks transposed.`,
      { label: 'Transpose it', choices: { ...choices, transpose: !choices.transpose } },
    );
  if (/^to\b\W*from\b/i.test(given.corner ?? '') && choices.transpose === undefined && columns.off.length === 0)
    throw new RefusalWithOffer(
      `The corner reads ${quoted(given.corner ?? '')}, and the columns sum to ${target} too, so the matrix may be transposed. If it is not, clear the corner.`,
      { label: 'Transpose it', choices: { ...choices, transpose: true } },
    );
  const rowFault = (): string =>
    `The row of ${quoted(states[off[0]])} sums to ${plainNumber(sumsBy(draft, 'from')[off[0]])}`;
  const start = draft.initial ? '' : ` It starts in ${quoted(states[0])}.`;
  const withoutLoops = { ...draft, entries: entries.filter((entry) => !isLoop(entry)) };

  if (isGenerator) {
    if (asked === 'dtmc') throw new ModelError('The matrix has entries below 0, so they are not probabilities.');
    // A diagonal that was left blank is no fault.
    const written = new Set(entries.filter(isLoop).map(({ from }) => from));
    off.splice(0, off.length, ...off.filter((row) => written.has(row)));
    if (off.length > 0) throw new ModelError(`${rowFault()}. Each row of a generator Q sums to 0.`);
    notices.push(`The rows sum to 0, so this is the generator Q of a CTMC.${start}`);
    return chainFrom('ctmc', withoutLoops);
  }
  const hasLoops = entries.some(isLoop);
  if (
    asked === 'ctmc' ||
    (!asked &&
      !hasLoops &&
      off.length > 0 &&
      (2 * off.length >= used || entries.some(({ value }) => value > 1)) &&
      misses(draft, 'from', 100).off.length > 0)
  ) {
    notices.push(`${asked ? 'The' : 'The rows do not sum to 1, so the'} numbers are the rates of a CTMC.${start}`);
    return chainFrom('ctmc', draft);
  }
  if (off.length > 0 && misses(draft, 'from', 100).off.length === 0) {
    notices.push('The rows sum to 100, so the numbers were taken as percentages.');
    for (const entry of entries)
      Object.assign(entry, { value: entry.value / 100, text: plainNumber(entry.value / 100) });
  } else if (!asked && 2 * off.length > used)
    throw new ModelError(`${rowFault()}. The rows of P sum to 1, and those of Q to 0.`);
  const slack = slackOf(draft, 'from');
  notices.push(
    `${asked ? 'The numbers are' : `${misses(draft, 'from', 1).off.length > 0 ? 'Most' : 'The'} rows sum to 1, so the numbers are`} the probabilities of a DTMC.${start}`,
  );
  if (!hasLoops && !asked) reading.offer = { label: 'Read them as rates', choices: { ...choices, as: 'ctmc' } };
  if (scaleRounded(draft, (row) => slack[row])) notices.push(SCALED);
  return chainFrom('dtmc', draft);
}
