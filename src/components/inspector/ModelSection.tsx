import type { ReactNode } from 'react';
import { isDiscrete, type Model } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { edit, endGesture } from '../../store/document';
import { hintFor } from '../canvas/hint';
import { Labelled } from '../controls/fields';
import type { InspectorPanels } from './panels';
import { Strip } from './Strip';

const TIME_UNITS = ['ms', 's', 'min', 'h', 'd', 'y'];

export function ModelSection({
  model,
  Controls,
}: {
  model: Model;
  Controls: InspectorPanels['ModelControls'];
}): ReactNode {
  const bound = (field: 'description' | 'timeUnit'): object => ({
    value: model[field],
    'data-live': true,
    onChange: ({ target }: { target: { value: string } }) => edit((draft) => (draft[field] = target.value), field),
    onBlur: endGesture,
  });
  return (
    <Strip title={definitionOf(model).label} hint={model.nodes.length > 0 ? hintFor(model) : undefined}>
      <textarea
        className="input bare description"
        aria-label="Description"
        placeholder="Describe the model"
        rows={2}
        {...bound('description')}
      />
      <Labelled label="Time unit">
        <input
          className="input"
          list="time-units"
          placeholder={isDiscrete(model) ? 'step' : 'none'}
          {...bound('timeUnit')}
        />
      </Labelled>
      {Controls && <Controls model={model} />}
      <datalist id="time-units">
        {TIME_UNITS.map((unit) => (
          <option key={unit} value={unit} />
        ))}
      </datalist>
    </Strip>
  );
}
