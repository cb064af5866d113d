import type { ReactNode } from 'react';
import { formatNumber } from '../../model/base/numbers';
import type { Model } from '../../model/document/model';
import { ExpressionInput, NameInput } from '../controls/fields';
import { ParameterSlider } from './ParameterSlider';
import { RemoveButton } from './Section';
import { useParameters } from './useParameters';

export function ParameterRows({ model }: { model: Model }): ReactNode {
  return useParameters(model).map(({ parameter, value, driver }) => (
    <div key={parameter.id} className="item parameter">
      <NameInput element={parameter} className="bare name" aria-label="Parameter name" />
      <ExpressionInput element={parameter} field="value" aria-label={`Value of ${parameter.name}`} />
      {value !== undefined && driver ? <ParameterSlider model={model} row={{ parameter, value, driver }} /> : <span />}
      {value !== undefined && driver?.parameter !== parameter && (
        <span className="muted small worked-out">= {formatNumber(value)}</span>
      )}
      <RemoveButton element={parameter} />
    </div>
  ));
}
