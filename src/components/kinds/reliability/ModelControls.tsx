import type { ReactNode } from 'react';
import { ProblemList } from '../../../model/base/problem';
import type { KindName, Model } from '../../../model/document/model';
import { dualOf } from '../../../model/kinds/reliability/dual';
import { switchToNew } from '../../../store/autosave';
import { refuseConversion } from '../../../store/converting';
import { Action } from '../../controls/Action';
import { ExpressionInput, Labelled } from '../../controls/fields';
import { OpenAs } from '../../inspector/OpenAs';

const DUAL_LABELS: Partial<Record<KindName, string>> = { blocks: 'Fault tree', faultTree: 'Blocks' };

function openDual(model: Model): void {
  const problems = new ProblemList();
  const dual = problems.attempt(() => dualOf(model));
  if (dual) switchToNew(dual);
  else refuseConversion(problems.all[0].message);
}

export function ModelControls({ model }: { model: Model }): ReactNode {
  const dualLabel = DUAL_LABELS[model.kind];
  return (
    <>
      <Labelled label="Mission time">
        <ExpressionInput element={model.dependability} field="time" placeholder="automatic" />
      </Labelled>
      <OpenAs model={model}>{dualLabel && <Action run={() => openDual(model)}>{dualLabel}</Action>}</OpenAs>
    </>
  );
}
