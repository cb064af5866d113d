/** The inspector's parts for a queueing network. */
import { useState, type ReactNode } from 'react';
import { FAMILIES, FAMILY_NAMES, familyIn, signatureOf, type FamilyName } from '../../../model/delays/families';
import { setClasses, setField } from '../../../model/document/edits';
import { isBlank, type Model, type Station } from '../../../model/document/model';
import { edit, editElement } from '../../../store/document';
import { CommitInput } from '../../controls/CommitInput';
import { ExpressionInput, Labelled } from '../../controls/fields';
import { OpenAs } from '../../inspector/OpenAs';
import type { ElementProps } from '../../inspector/panels';
import './controls.css';

const DISCIPLINES = { fcfs: 'First come, first served', ps: 'Processor sharing', lcfs: 'Last come, preemptive' };
const WHEN_FULL = { repeat: 'Jobs repeat their service', lose: 'Jobs are lost', block: 'Jobs block their server' };

/** The first option is the default, which the model leaves out. */
function Choice<T extends string>({
  label,
  options,
  value,
  onChange,
}: {
  label: string;
  options: [value: string, text: string][];
  value?: T;
  onChange: (value?: T) => void;
}): ReactNode {
  const [[usual]] = options;
  return (
    <Labelled label={label}>
      <select
        className="input"
        value={value ?? usual}
        onChange={({ target }) => onChange(target.value === usual ? undefined : (target.value as T))}
      >
        {options.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** A distribution is chosen from a list, and its arguments are then typed. */
function TimeControls({
  station,
  field,
  label,
  rate,
}: {
  station: Station;
  field: 'service' | 'interarrival';
  label: string;
  rate: 'rate' | 'arrivalRate';
}): ReactNode {
  const family = familyIn(station[field]);
  const choose = (name?: FamilyName): void =>
    edit((draft) => {
      setField(draft, station.id, field, name ? `${name}(${FAMILIES[name].example})` : '');
      setField(draft, station.id, rate, name ? '' : '1');
    });
  const options = FAMILY_NAMES.flatMap((name): [string, string][] =>
    name === 'exponential' && family !== name ? [] : [[name, signatureOf(name)]],
  );
  const [isTyping, setTyping] = useState(false);
  return (
    <>
      <Choice label={label} options={[['', 'Exponential, by its rate'], ...options]} value={family} onChange={choose} />
      {(station[field] !== '' || isTyping) && (
        <div onFocus={() => setTyping(true)} onBlur={() => setTyping(false)}>
          <Labelled label={field === 'service' ? 'Service time' : 'Time between'}>
            <ExpressionInput element={station} field={field} placeholder="such as uniform(1, 3)" />
          </Labelled>
        </div>
      )}
    </>
  );
}

function StationControls({ station }: { station: Station }): ReactNode {
  const [isOpenAtFirst] = useState(Boolean(station.service || station.interarrival));
  return (
    <>
      <Choice
        label="Order"
        options={Object.entries(DISCIPLINES)}
        value={station.discipline}
        onChange={(discipline) => editElement(station, (draft) => (draft.discipline = discipline))}
      />
      {!isBlank(station.capacity) && (
        <Choice
          label="When full"
          options={Object.entries(WHEN_FULL)}
          value={station.whenFull}
          onChange={(whenFull) => editElement(station, (draft) => (draft.whenFull = whenFull))}
        />
      )}
      <details className="station-times" open={isOpenAtFirst}>
        <summary>Other distributions</summary>
        <div className="station-times-fields">
          <TimeControls station={station} field="service" label="Service" rate="rate" />
          <TimeControls station={station} field="interarrival" label="Arrivals" rate="arrivalRate" />
        </div>
      </details>
    </>
  );
}

export function ElementControls({ model, element }: ElementProps): ReactNode {
  if (element.type === 'station') return <StationControls key={element.id} station={element} />;
  if (element.type !== 'arc' || !(model.classes || element.becomes)) return null;
  const names = [...new Set([...(model.classes ?? []), ...(element.becomes ? [element.becomes] : [])])];
  return (
    <Choice
      label="Becomes"
      options={[['', 'The same class'], ...names.map((name): [string, string] => [name, name])]}
      value={element.becomes}
      onChange={(becomes) => editElement(element, (route) => (route.becomes = becomes))}
    />
  );
}

function nameClasses(text: string): void {
  const classes = text
    .split(/[,;]/)
    .map((name) => name.trim())
    .filter(Boolean);
  edit((draft) => setClasses(draft, classes));
}

export function ModelControls({ model }: { model: Model }): ReactNode {
  return (
    <>
      <Labelled label="Job classes">
        <CommitInput value={model.classes?.join('; ') ?? ''} placeholder="one, or like A; B" onCommit={nameClasses} />
      </Labelled>
      {model.classes && (
        <p className="muted small">A rate, a route or a number of jobs can have a value for each class, as in 2; 5.</p>
      )}
      <OpenAs model={model} />
    </>
  );
}
