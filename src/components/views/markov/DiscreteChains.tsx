import type { ReactNode } from 'react';
import type { Model } from '../../../model/document/model';
import { jumpChain, uniformizedChain } from '../../../model/transform/discreteChains';
import { switchToNew } from '../../../store/autosave';
import { useResults } from '../../../store/results';
import { Action } from '../../controls/Action';

/** Opens the jump chain or the uniformized chain of a CTMC as a model of its own. */
export function DiscreteChains({ model }: { model: Model }): ReactNode {
  const isSolved = useResults(({ fresh }) => fresh.includes('summary'));
  return (
    <div className="row discrete-chains" role="group" aria-label="Open as a DTMC">
      <span className="muted">Open as a DTMC</span>
      <Action disabled={!isSolved} run={() => switchToNew(jumpChain(model))}>
        Jump chain
      </Action>
      <Action disabled={!isSolved} run={() => switchToNew(uniformizedChain(model))}>
        Uniformized
      </Action>
    </div>
  );
}
