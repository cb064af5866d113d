import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../model/base/numbers';
import { addParameter } from '../../model/document/edits';
import type { Model } from '../../model/document/model';
import { markUntyped } from '../../model/document/untyped';
import { edit } from '../../store/document';
import { ExpressionInput, focusField, NameInput } from '../controls/fields';
import { IconButton } from '../controls/IconButton';
import { ParameterSlider } from './ParameterSlider';
import { RemoveButton, Section } from './Section';
import { useParameters } from './useParameters';

function addUntypedParameter(draft: Model): string {
  const id = addParameter(draft);
  markUntyped(draft, id);
  return id;
}

export function ParametersSection({ model }: { model: Model }): ReactNode {
  const rows = useParameters(model);
  return (
    <Section
      title="Parameters"
      actions={
        <IconButton icon={Plus} label="Add a parameter" onClick={() => focusField(edit(addUntypedParameter), 'name')} />
      }
    >
      {rows.length === 0 && (
        <p className="muted small">Name a number, such as λ, to use it in rates and to give it a slider.</p>
      )}
      {rows.map(({ parameter, value, driver }) => (
        <div key={parameter.id} className="item parameter">
          <NameInput element={parameter} className="bare name" aria-label="Parameter name" />
          <ExpressionInput element={parameter} field="value" aria-label={`Value of ${parameter.name}`} />
          {value !== undefined && driver ? (
            <ParameterSlider model={model} row={{ parameter, value, driver }} />
          ) : (
            <span />
          )}
          {value !== undefined && driver?.parameter !== parameter && (
            <span className="muted small worked-out">= {formatNumber(value)}</span>
          )}
          <RemoveButton element={parameter} />
        </div>
      ))}
    </Section>
  );
}
