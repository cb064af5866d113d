import { Plus } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { addParameter } from '../../model/document/edits';
import { emptyModel, type Model } from '../../model/document/model';
import { Scope } from '../../model/expression/scope';
import { formatNumber } from '../../model/text/numbers';
import { edit } from '../../store/document';
import { IconButton } from '../controls/IconButton';
import { ExpressionInput, focusField, NameInput } from './fields';
import { RemoveButton, Section } from './Section';

export function ParametersSection({ model: { parameters, kind } }: { model: Model }): ReactNode {
  const scope = useMemo(() => new Scope({ ...emptyModel(kind), parameters }), [kind, parameters]);
  return (
    <Section
      title="Parameters"
      actions={
        <IconButton icon={Plus} label="Add a parameter" onClick={() => focusField(edit(addParameter), 'name')} />
      }
    >
      {parameters.length === 0 && <p className="muted small">Name a number, such as λ, to use it in rates.</p>}
      {parameters.map((parameter) => {
        const value = scope.parameter(parameter.name);
        return (
          <div key={parameter.id} className="item parameter">
            <NameInput element={parameter} className="bare name" aria-label="Parameter name" />
            <div className="with-value">
              <ExpressionInput element={parameter} field="value" aria-label={`Value of ${parameter.name}`} />
              {value !== undefined && Number(parameter.value) !== value && (
                <span className="muted small">{formatNumber(value)}</span>
              )}
            </div>
            <RemoveButton element={parameter} />
          </div>
        );
      })}
    </Section>
  );
}
