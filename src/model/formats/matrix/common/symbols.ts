/** Tells P from Q where entries are symbols that the text gives no value. */
import { listed, quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import type { Model } from '../../../document/model';
import { bracketed } from '../../../expression/conditions';
import { spell } from '../../../expression/tokenize';
import { chainFrom, type ChainDraft, type Entry } from '../../../kinds/chain/draft';
import { namesUsedBy } from '../../../scope/uses';
import { RefusalWithAlternative, type Reading } from '../../common/reading';
import { chainOf, isLoop, startOf, transposedIfAsked } from './classify';

type Parameters = { name: string; value: string }[];

interface SymbolicDraft extends ChainDraft {
  /** What the text calls the matrix. */
  name: string;
  parameters: Parameters;
  evaluator(parameters: Parameters): (text: string) => number;
}

const RATE_SYMBOL = /^(lambda|lam|mu|λ|μ)/;
const PROBABILITY_SYMBOL = /^[pq](_?\w)?$/;

/** The entries of each row, or of each column, that has any. */
function linesOf({ states, entries }: ChainDraft, end: 'from' | 'to'): Entry[][] {
  const lines = states.map((): Entry[] => []);
  for (const entry of entries) lines[entry[end]].push(entry);
  return lines.filter((line) => line.length > 0);
}

const sumsTo = (target: number, line: Entry[], evaluate: (text: string) => number): boolean =>
  Math.abs(line.reduce((sum, { text }) => sum + evaluate(text), 0) - target) <= 1e-12;

/** Values such as q = 1 - p that make every row sum to 1, if there are any. */
function complementsFor(draft: SymbolicDraft): [name: string, value: string][] | undefined {
  const parameters = structuredClone(draft.parameters);
  const found: [string, string][] = [];
  let evaluate = draft.evaluator(parameters);
  const rows = linesOf(draft, 'from');
  for (const row of rows) {
    if (sumsTo(1, row, evaluate)) continue;
    const occursOnce = ({ name, value }: Parameters[number]): boolean =>
      value === '' &&
      row.some(({ text }) => text === spell(name)) &&
      row.filter(({ text }) => namesUsedBy(text).includes(name)).length === 1;
    const chosen = parameters
      .filter(occursOnce)
      .sort((a, b) => a.name.localeCompare(b.name))
      .at(-1);
    if (!chosen || row.length < 2) return undefined;
    chosen.value = ['1', ...row.flatMap(({ text }) => (text === spell(chosen.name) ? [] : bracketed(text)))].join(
      ' - ',
    );
    found.push([chosen.name, chosen.value]);
    evaluate = draft.evaluator(parameters);
  }
  return rows.every((row) => sumsTo(1, row, evaluate)) ? found : undefined;
}

export function chainInSymbols(given: SymbolicDraft, reading: Reading): Model {
  const { choices, notices } = reading;
  const draft = transposedIfAsked(given, choices);
  const { name, entries, parameters } = draft;
  const evaluate = draft.evaluator(parameters);
  const allSumTo = (target: number, end: 'from' | 'to'): boolean =>
    linesOf(draft, end).every((line) => sumsTo(target, line, evaluate));
  const hasLoops = entries.some(isLoop);
  const symbols = parameters.map((parameter) => parameter.name);
  const looksLikeP =
    /^P/.test(name) || (!/^[QR]/.test(name) && symbols.every((symbol) => PROBABILITY_SYMBOL.test(symbol)));
  const isOpen = parameters.some(({ value }) => value === '');
  if (!isOpen) return chainOf(given, reading, looksLikeP && !hasLoops ? 'dtmc' : undefined);

  const made = (kind: 'ctmc' | 'dtmc', reason: string, kept = entries): Model => {
    notices.push(reason + startOf(draft));
    return chainFrom(kind, { ...draft, entries: kept });
  };
  if (allSumTo(0, 'from') && choices.as !== 'dtmc')
    return made(
      'ctmc',
      'The rows sum to 0 whatever the symbols are, so this is the generator Q of a CTMC.',
      entries.filter((entry) => !isLoop(entry)),
    );
  if (allSumTo(1, 'from') && choices.as !== 'ctmc')
    return made('dtmc', 'The rows sum to 1 whatever the symbols are, so the entries are the probabilities of a DTMC.');
  const target = [0, 1].find((sum) => allSumTo(sum, 'to') && !allSumTo(sum, 'from'));
  if (target !== undefined)
    throw new RefusalWithAlternative(
      `The columns of the matrix sum to ${target} and its rows do not, so it looks transposed.`,
      {
        label: 'Transpose it',
        choices: { ...choices, transpose: !choices.transpose },
      },
    );

  const hasMinus = entries.some(({ text }) => text.startsWith('-'));
  const complements = hasMinus ? undefined : complementsFor(draft);
  const looksLikeRates = /^Q/.test(name) || symbols.some((symbol) => RATE_SYMBOL.test(symbol));
  const kind =
    choices.as ??
    (complements && (hasLoops || looksLikeP) && !looksLikeRates ? 'dtmc' : hasLoops || looksLikeP ? undefined : 'ctmc');
  if (kind === 'ctmc' && !hasMinus) {
    if (complements && !choices.as)
      reading.alternative = { label: 'Read them as probabilities', choices: { ...choices, as: 'dtmc' } };
    return made(
      'ctmc',
      `${choices.as ? 'The' : 'The matrix has no diagonal and its rows need not sum to 1, so the'} entries are the rates of a CTMC.`,
    );
  }
  if (kind === 'dtmc' || (looksLikeP && !hasMinus)) {
    const equations = listed(complements?.map(([symbol, value]) => `${symbol} = ${value}`) ?? []);
    if (complements)
      reading.alternative = {
        label: `Set ${equations}`,
        choices: { ...choices, as: 'dtmc', values: [...(choices.values ?? []), ...complements] },
      };
    return made(
      'dtmc',
      `The entries are the probabilities of a DTMC${complements ? `, whose rows sum to 1 if ${equations}` : ', so give the symbols values that make each row sum to 1'}.`,
    );
  }
  const row = linesOf(draft, 'from').find((line) => !sumsTo(hasMinus ? 0 : 1, line, evaluate)) ?? entries;
  throw new ModelError(
    `The row of ${quoted(draft.states[row[0].from])} sums to ${quoted(
      row
        .map(({ text }) => text)
        .join(' + ')
        .replaceAll('+ -', '- '),
    )}. The rows of P sum to 1, and those of Q to 0.`,
  );
}
