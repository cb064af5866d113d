import type { ReactNode } from 'react';
import { LIMITS } from '../../model/base/limits';
import { startIn } from '../../model/document/edits';
import { KINDS } from '../../model/kinds/registry';
import { edit } from '../../store/document';
import { drawArc } from '../canvas/drawing';
import { Action } from '../controls/Action';
import { prefetchedComponent } from '../controls/lazyComponent';
import type { ElementProps } from '../inspector/panels';
import type { KindInterface } from './common/kindInterface';
import { markovTabs } from './common/tabs';

const MatrixEditor = prefetchedComponent(async () => (await import('../views/markov/MatrixEditor')).MatrixEditor);

function ElementControls({ element: { id, type } }: ElementProps): ReactNode {
  return (
    type === 'state' && (
      <div className="row">
        <Action run={() => edit((draft) => startIn(draft, id))}>Start here</Action>
        <Action run={() => drawArc(id, id)}>Add a self-loop</Action>
      </div>
    )
  );
}

export const chainInterface: KindInterface = {
  ElementControls,
  tabs: markovTabs(KINDS.ctmc, {
    name: 'Matrix',
    group: 'States',
    Content: MatrixEditor,
    appliesTo: ({ nodes }) => nodes.length <= LIMITS.matrixStates,
  }),
};
