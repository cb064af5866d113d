/** The maximum-likelihood estimate of a DTMC from observations: each count over the total of its row. */
import type { Model } from '../../document/model';
import { ModelError } from '../../problem';
import { listed, quoted } from '../../text/notation';
import { counted } from '../../text/numbers';
import { chainFrom, sumsBy, type ChainDraft, type Entry } from '../chainDraft';
import type { Row } from './grid';
import { withoutDecimals } from './headings';
import { isNumber } from './numbers';

/** Fewer values than this are more likely a slip than a record of observations. */
const FEWEST_OBSERVATIONS = 6;

export const areCounts = ({ entries }: ChainDraft): boolean => entries.every(({ text }) => /^\d+$/.test(text));

export function estimatedChain(draft: ChainDraft, notices: string[]): Model {
  const other = draft.entries.find(({ text }) => !/^\d+$/.test(text));
  if (other) throw new ModelError(`The entry ${other.text} is not a count. Counts are whole numbers, 0 or more.`);
  const totals = sumsBy(draft, 'from');
  const total = totals.reduce((a, b) => a + b);
  const unleft = draft.states.filter((_, i) => totals[i] === 0).map(quoted);
  notices.push(
    `This DTMC is an estimate from ${counted(total, 'observed transition')}: each probability is a count over the total of its row. Its results are only as certain as those counts. It starts in ${quoted(draft.states[0])}.`,
    ...(unleft.length > 0
      ? [`No transition from ${listed(unleft, 4)} was observed, so the chain stays there for good.`]
      : []),
  );
  return chainFrom('dtmc', {
    ...draft,
    entries: draft.entries.map((entry) => ({ ...entry, text: `${entry.text}/${totals[entry.from]}` })),
  });
}

/** The states in one row, in one column, or in a column beside one of times. */
function valuesIn(rows: Row[]): string[] | undefined {
  const filled = rows.map(({ cells }) => cells.filter(Boolean));
  if (filled.length === 1) return filled[0];
  if (filled.every((cells) => cells.length === 1)) return filled.flat();
  const times = filled.map(([time]) => time);
  const steps = new Set(times.slice(2).map((time, i) => Number(time) - Number(times[i + 1])));
  const areDates = times.slice(1).every((time) => /^\d{1,4}[-./]\d\d?[-./]\d{1,4}$/.test(time));
  const isTimed = new Set(times).size === times.length && (areDates || (steps.size === 1 && [...steps][0] > 0));
  return isTimed && filled.every((cells) => cells.length === 2) ? filled.map(([, state]) => state) : undefined;
}

/** The counts of the transitions in a record of observed states. Nothing if the rows are no such record. */
export function countsInSequence(rows: Row[], notices: string[]): ChainDraft | undefined {
  const values = valuesIn(rows)?.map(withoutDecimals) ?? [];
  const hasHeading = rows.length > 1 && values.lastIndexOf(values[0]) === 0 && !isNumber(values[0] ?? '');
  const observed = values.slice(Number(hasHeading));
  const states = [...new Set(observed)];
  const areStates = states.every((state) => !isNumber(state) || /^-?\d+$/.test(state));
  if (observed.length < FEWEST_OBSERVATIONS || states.length < 2 || 2 * states.length > observed.length || !areStates)
    return undefined;
  const missing = states.find((state) => /^(NA|NaN|N\/A|#N\/A|null|\?)$/i.test(state));
  if (missing)
    throw new ModelError(
      `The observed states have a gap, ${quoted(missing)}. Give the counts of the transitions instead.`,
    );
  const index = new Map(states.map((state, i) => [state, i]));
  const entries = new Map<string, Entry>();
  for (let t = 1; t < observed.length; t++) {
    const [from, to] = [index.get(observed[t - 1]), index.get(observed[t])] as number[];
    const value = (entries.get(`${from} ${to}`)?.value ?? 0) + 1;
    entries.set(`${from} ${to}`, { from, to, value, text: String(value) });
  }
  notices.push(
    `The values were read as the states of one run, in the order of the file${hasHeading ? `, under the heading ${quoted(values[0])}` : ''}.`,
  );
  return { states, entries: [...entries.values()] };
}
