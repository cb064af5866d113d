/** Tells P from Q by the row sums. */
import { quoted, shortened } from '../../../base/notation';
import { plainNumber } from '../../../base/numbers';
import { ModelError } from '../../../base/problem';
import type { Model } from '../../../document/model';
import { bracketed } from '../../../expression/conditions';
import { chainFrom, SCALED, scaleRounded, sumsBy, type ChainDraft, type Entry } from '../../../kinds/chain/draft';
import { RefusalWithAlternative, type AlternativeReading, type Choices, type Reading } from '../../common/reading';
import { mayTranspose, speaksOfCounts, speaksOfMeanTimes } from './captions';
import { areCounts, estimatedChain } from './estimate';

const MAX_SLACK = 0.025;

/** Numbers with fewer significant digits than this are taken to be exact. */
const FEWEST_ROUNDED_DIGITS = 3;

/** The decimals and the significant digits of a plain number. A formula has none. */
function digitsOf({ text, value }: Entry): [decimals: number, significant: number] {
  if (Number(text) !== value || Number.isInteger(value)) return [0, 0];
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const significant = mantissa.replace('.', '').length;
  return [significant - 1 - Number(exponent), significant];
}

/** How far the sum of each row or column could be off, if its numbers were rounded to the decimals, or to the significant digits, of its longest. */
function slackOf(draft: ChainDraft, end: 'from' | 'to'): Float64Array {
  const [decimals, significant] = [0, 1].map(() => new Float64Array(draft.states.length));
  for (const entry of draft.entries)
    digitsOf(entry).forEach((count, kind) => {
      const most = [decimals, significant][kind];
      most[entry[end]] = Math.max(most[entry[end]], count);
    });
  const rounding = sumsBy(draft, end, ({ value, [end]: i }) => {
    const byDigits =
      significant[i] < FEWEST_ROUNDED_DIGITS ? 0 : 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - significant[i]);
    return 0.49 * Math.max(decimals[i] < 2 ? 0 : 10 ** -decimals[i], byDigits || 0);
  });
  return sumsBy(draft, end, ({ value }) => Math.abs(value)).map(
    (size, i) => 1e-9 * size + Math.min(MAX_SLACK * size, rounding[i]),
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

export const isLoop = ({ from, to }: Entry): boolean => from === to;

export const startOf = ({ initial, states }: ChainDraft): string =>
  initial ? '' : ` It starts in ${quoted(states[0])}.`;

export function transposedIfAsked<Draft extends ChainDraft>(draft: Draft, { transpose }: Choices): Draft {
  return {
    ...draft,
    entries: draft.entries.map((entry) => (transpose ? { ...entry, from: entry.to, to: entry.from } : entry)),
  };
}

/** A chain with the words that stood beside its numbers: in the corner of its table, and above and below that. */
export interface CaptionedDraft extends ChainDraft {
  corner?: string;
  caption?: string;
}

/** @param stated what the file says that its numbers are. */
export function chainOf(given: CaptionedDraft, reading: Reading, stated?: 'ctmc' | 'dtmc' | 'counts'): Model {
  const { choices, notices } = reading;
  const draft = transposedIfAsked({ ...given, entries: given.entries.filter(({ text }) => text !== '0') }, choices);
  const { states, entries } = draft;
  if (entries.length === 0) throw new ModelError('The matrix has only zeros.');
  const words = [given.corner, given.caption].filter(Boolean).join('. ');
  const seemCounts = speaksOfCounts(words) && areCounts(draft);
  if (choices.counts || (!choices.as && (stated === 'counts' || (!stated && seemCounts))))
    return estimatedChain(draft, notices);
  const estimate: AlternativeReading = {
    label: 'Estimate a DTMC from these counts',
    choices: { ...choices, counts: true },
  };
  const negative = entries.find((entry) => entry.value < 0 && !isLoop(entry));
  if (negative)
    throw new ModelError(
      `The entry from ${quoted(states[negative.from])} to ${quoted(states[negative.to])} is ${negative.text}. Only the diagonal of Q can be below 0.`,
    );
  const isGenerator = entries.some(({ value }) => value < 0);
  const target = isGenerator ? 0 : 1;
  const { used, off } = misses(draft, 'from', target);
  const asked =
    choices.as ??
    (stated === 'counts' ? undefined : stated) ??
    (/\brates?\b/i.test(given.corner ?? '') && !entries.some(isLoop) ? 'ctmc' : undefined);
  const columns = misses(draft, 'to', target);
  if (off.length > 0 && columns.off.length === 0 && (isGenerator || (asked !== 'ctmc' && columns.used >= used)))
    throw new RefusalWithAlternative(
      `The columns of the matrix sum to ${target} and its rows do not, so it looks transposed.`,
      { label: 'Transpose it', choices: { ...choices, transpose: !choices.transpose } },
    );
  if (/^to\b\W*from\b/i.test(given.corner ?? '') && choices.transpose === undefined && columns.off.length === 0)
    throw new RefusalWithAlternative(
      `The corner reads ${quoted(given.corner ?? '')}, and the columns sum to ${target} too, so the matrix may be transposed. If it is not, clear the corner.`,
      { label: 'Transpose it', choices: { ...choices, transpose: true } },
    );
  if (mayTranspose(words) && choices.transpose === undefined && columns.off.length === 0)
    throw new RefusalWithAlternative(
      `The words ${quoted(shortened(words, 80))} suggest that the matrix is transposed, and its columns sum to ${target} too. If it is not, remove them.`,
      { label: 'Transpose it', choices: { ...choices, transpose: true } },
    );
  const rowFault = (): string =>
    `The row of ${quoted(states[off[0]])} sums to ${plainNumber(sumsBy(draft, 'from')[off[0]])}`;
  const start = startOf(draft);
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
    // Bare rates have no sums by which to check them, so the words beside them are all that there is to go by.
    if (!choices.as && speaksOfMeanTimes(words))
      throw new ModelError(
        `The words ${quoted(shortened(words, 80))} suggest that the table holds times. Give rates, which are 1 over the mean times.`,
      );
    if (mayTranspose(words) && choices.transpose === undefined)
      throw new RefusalWithAlternative(
        `The words ${quoted(shortened(words, 80))} suggest that the matrix is transposed. If it is not, remove them.`,
        { label: 'Transpose it', choices: { ...choices, transpose: true } },
      );
    notices.push(`${asked ? 'The' : 'The rows do not sum to 1, so the'} numbers are the rates of a CTMC.${start}`);
    if (!asked && off.length < used && sumsBy(draft, 'from').every((sum) => sum < 1 + 1e-9))
      notices.push('If they are a part of a matrix of probabilities, add the states that take the rest of each row.');
    if (!asked && areCounts(draft)) reading.alternative = estimate;
    return chainFrom('ctmc', draft);
  }
  if (off.length > 0 && misses(draft, 'from', 100).off.length === 0) {
    notices.push('The rows sum to 100, so the numbers were taken as percentages.');
    for (const entry of entries)
      Object.assign(entry, {
        value: entry.value / 100,
        text: Number(entry.text) === entry.value ? plainNumber(entry.value / 100) : `${bracketed(entry.text)}/100`,
      });
  } else if (!asked && 2 * off.length > used) {
    const refusal = `${rowFault()}. The rows of P sum to 1, and those of Q to 0.`;
    throw areCounts(draft)
      ? new RefusalWithAlternative(`${refusal} The numbers may be counts of transitions.`, estimate)
      : new ModelError(refusal);
  }
  const slack = slackOf(draft, 'from');
  notices.push(
    `${asked ? 'The numbers are' : `${misses(draft, 'from', 1).off.length > 0 ? 'Most' : 'The'} rows sum to 1, so the numbers are`} the probabilities of a DTMC.${start}`,
  );
  off.splice(0, off.length, ...misses(draft, 'from', 1).off);
  if (off.length > 0) notices.push(`${rowFault()}, so the model cannot be solved until that is mended.`);
  if (!hasLoops && !asked) reading.alternative = { label: 'Read them as rates', choices: { ...choices, as: 'ctmc' } };
  if (scaleRounded(draft, (row) => slack[row])) notices.push(SCALED);
  return chainFrom('dtmc', draft);
}
