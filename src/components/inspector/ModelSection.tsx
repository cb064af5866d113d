import type { ReactNode } from 'react';
import { setDiscrete } from '../../model/document/edits';
import { isDiscrete, isSystem, type Model } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { edit, endGesture } from '../../store/document';
import { Segmented } from '../controls/Segmented';
import { soon } from '../controls/lazyComponent';
import { Labelled } from '../controls/fields';
import { Section } from './Section';

const SystemSettings = soon(async () => (await import('../kinds/Settings')).Settings);

const TIME_UNITS = ['ms', 's', 'min', 'h', 'd', 'y'];

export function ModelSection({ model }: { model: Model }): ReactNode {
  const bound = (field: 'description' | 'timeUnit'): object => ({
    value: model[field],
    'data-live': true,
    onChange: ({ target }: { target: { value: string } }) => edit((draft) => (draft[field] = target.value), field),
    onBlur: endGesture,
  });
  return (
    <Section title={KINDS[model.kind].label}>
      <textarea
        className="input bare description"
        aria-label="Description"
        placeholder="Describe the model"
        rows={3}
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
      {model.kind === 'net' && (
        <div className="labelled">
          <span>Time</span>
          <Segmented
            label="Time"
            options={['Continuous', 'Discrete']}
            value={isDiscrete(model) ? 'Discrete' : 'Continuous'}
            onChange={(time) => edit((draft) => setDiscrete(draft, time === 'Discrete'))}
          />
        </div>
      )}
      {isSystem(model) && <SystemSettings model={model} />}
      <datalist id="time-units">
        {TIME_UNITS.map((unit) => (
          <option key={unit} value={unit} />
        ))}
      </datalist>
    </Section>
  );
}
