import { LIMITS } from '../../model/base/limits';
import { KINDS } from '../../model/kinds/registry';
import { prefetchedComponent } from '../controls/lazyComponent';
import type { KindInterface } from './common/kindInterface';
import { markovTabs } from './common/tabs';

const MatrixEditor = prefetchedComponent(async () => (await import('../views/markov/MatrixEditor')).MatrixEditor);

export const chainInterface: KindInterface = {
  tabs: markovTabs(KINDS.ctmc, {
    name: 'Matrix',
    group: 'States',
    Content: MatrixEditor,
    appliesTo: ({ nodes }) => nodes.length <= LIMITS.matrixStates,
  }),
};
