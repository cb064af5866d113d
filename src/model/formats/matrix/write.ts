import { LIMITS } from '../../base/limits';
import { initialComment } from '../../kinds/chain/draft';
import type { Session } from '../../session/session';
import { flatChain } from '../../transform/flatChain';
import { writeCsv } from '../common/csv';
import { leftOut, type Written } from '../common/written';
import { MARKET_BANNER } from './market';
import { INITIAL_HEADING } from './table';

/** Q or P with headings. A last column holds the initial distribution, unless the first state starts. */
export function writeMatrixCsv(session: Session): Written {
  const { labels, initial, row } = flatChain(session, 'A matrix in CSV', LIMITS.denseStates);
  const spread = initial[0] !== 1;
  const rows = labels.map((label, state) => {
    const cells = new Array<number>(labels.length).fill(0);
    for (const [column, value] of row(state, true)) cells[column] = value;
    return [label, ...cells, ...(spread ? [initial[state]] : [])];
  });
  return {
    text: writeCsv([['', ...labels, ...(spread ? [INITIAL_HEADING] : [])], ...rows]),
    notices: leftOut(session.model, 'A matrix', ['parameters', 'rewards', 'measures']),
  };
}

export function writeMatrixMarket(session: Session): Written {
  const { labels, initial, stay, row } = flatChain(session, 'Matrix Market', LIMITS.exportedStates);
  const entries = labels.flatMap((_, state) =>
    row(state, true).map(([column, value]) => `${state + 1} ${column + 1} ${value}`),
  );
  const head = [
    MARKET_BANNER,
    `% The ${stay ? 'transition matrix P' : 'generator Q'} of a Markov chain`,
    `% ${initialComment(initial, 1)}`,
    `${labels.length} ${labels.length} ${entries.length}`,
  ];
  return {
    text: `${[...head, ...entries].join('\n')}\n`,
    notices: [
      'The states are numbered from 1, and the initial distribution is in a comment.',
      ...leftOut(session.model, 'A matrix', ['parameters', 'rewards', 'measures']),
    ],
  };
}
