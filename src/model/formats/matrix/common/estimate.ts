/** The maximum-likelihood estimate of a DTMC from observations: each count over the total of its row. */
import { listed, quoted } from '../../../base/notation';
import { counted } from '../../../base/numbers';
import { ModelError } from '../../../base/problem';
import type { Model } from '../../../document/model';
import { chainFrom, sumsBy, type ChainDraft } from '../../../kinds/chain/draft';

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
