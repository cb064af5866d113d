import type { ReactNode } from 'react';
import type { Model } from '../../../model/document/model';
import { changeScreen, useScreen } from '../../../store/screen';
import { Segmented } from '../../controls/Segmented';
import { Sensitivity } from './Sensitivity';
import { Sweeps } from './Sweeps';
import '../../figures/study.css';

export function WhatIf({ model }: { model: Model }): ReactNode {
  const question = useScreen((screen) => screen.whatIf);
  const lacking = [model.parameters.length === 0 && 'a parameter', model.measures.length === 0 && 'a measure'].filter(
    Boolean,
  );
  if (lacking.length > 0)
    return (
      <p className="placeholder">
        Add {lacking.join(' and ')} on the right, and see here how measures change with parameters.
      </p>
    );
  const Content = question === 'Sweep' ? Sweeps : Sensitivity;
  return (
    <Content model={model}>
      <Segmented
        label="Question"
        options={['Sweep', 'Sensitivity'] as const}
        value={question}
        onChange={(whatIf) => changeScreen({ whatIf })}
      />
    </Content>
  );
}
