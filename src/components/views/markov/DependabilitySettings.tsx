import type { ReactNode } from 'react';
import { choicesFor } from '../../../model/assist/choices';
import { setField } from '../../../model/document/edits';
import type { Model } from '../../../model/document/model';
import { upCondition } from '../../../model/document/upCondition';
import { anyOf, partsOf } from '../../../model/expression/conditions';
import { DEFAULT_MISSION_TIME } from '../../../model/reports/dependability';
import { edit } from '../../../store/document';
import { ConditionChips } from '../../controls/ConditionChips';
import { ExpressionInput, Labelled } from '../../controls/fields';

function Condition({
  model,
  field,
  label,
  text,
}: {
  model: Model;
  field: 'up' | 'unsafe';
  label: string;
  text: string;
}): ReactNode {
  const { dependability } = model;
  return (
    <>
      <ConditionChips
        label={label}
        choices={choicesFor(model, 'condition')}
        chosen={partsOf(text)}
        onChange={(chosen) => edit((draft) => setField(draft, dependability.id, field, anyOf(chosen)))}
      />
      <ExpressionInput
        element={dependability}
        field={field}
        aria-label={label}
        placeholder={text || 'or write a condition'}
      />
    </>
  );
}

export function DependabilitySettings({ model }: { model: Model }): ReactNode {
  const { dependability } = model;
  return (
    <div className="settings-pane stack dependability-settings">
      <div className="stack up-states">
        <strong>The system is up in</strong>
        <Condition model={model} field="up" label="Up when" text={upCondition(model)} />
      </div>
      <div className="stack">
        <Labelled label="Mission time">
          <ExpressionInput element={dependability} field="time" placeholder={String(DEFAULT_MISSION_TIME)} />
        </Labelled>
        <details>
          <summary>Unsafe failures</summary>
          <div className="stack">
            <Condition model={model} field="unsafe" label="Unsafe when" text={dependability.unsafe} />
          </div>
        </details>
        <details>
          <summary>Performability</summary>
          <div className="stack">
            <Labelled label="Reward Z">
              <ExpressionInput
                element={dependability}
                field="performance"
                placeholder={model.rewards[0] && `like ${model.rewards[0].name}`}
              />
            </Labelled>
            <Labelled label="At least L">
              <ExpressionInput element={dependability} field="level" />
            </Labelled>
          </div>
        </details>
      </div>
    </div>
  );
}
