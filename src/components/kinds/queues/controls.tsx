/** The inspector's parts for a queueing network. */
import type { ReactNode } from 'react';
import { FAMILIES, FAMILY_NAMES, familyIn, signatureOf, type FamilyName } from '../../../model/delays/families';
import { setClasses, setField } from '../../../model/document/edits';
import type { Model, Station } from '../../../model/document/model';
import { edit, editElement } from '../../../store/document';
import { CommitInput } from '../../controls/CommitInput';
import { Labelled } from '../../controls/fields';
import { Popup } from '../../controls/Popup';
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

/** A distribution is chosen from a list. Its field then stands in the inspector, where its arguments are typed. */
function TimeChoice({
  station,
  field,
  label,
}: {
  station: Station;
  field: 'service' | 'interarrival';
  label: string;
}): ReactNode {
  const family = familyIn(station[field]);
  const choose = (name?: FamilyName): void =>
    edit((draft) => {
      setField(draft, station.id, field, name ? `${name}(${FAMILIES[name].example})` : '');
      setField(draft, station.id, field === 'service' ? 'rate' : 'arrivalRate', name ? '' : '1');
    });
  const options = FAMILY_NAMES.flatMap((name): [string, string][] =>
    name === 'exponential' && family !== name ? [] : [[name, signatureOf(name)]],
  );
  return (
    <Choice label={label} options={[['', 'exponential, by a rate'], ...options]} value={family} onChange={choose} />
  );
}

function StationControls({ station }: { station: Station }): ReactNode {
  return (
    <>
      <Choice
        label="Order"
        options={Object.entries(DISCIPLINES)}
        value={station.discipline}
        onChange={(discipline) => editElement(station, (draft) => (draft.discipline = discipline))}
      />
      <Popup
        label="More about the station"
        side="top"
        trigger={
          <button type="button" className="button outlined">
            More…
          </button>
        }
      >
        <div className="stack station-details">
          <TimeChoice station={station} field="service" label="Service" />
          <TimeChoice station={station} field="interarrival" label="Arrivals" />
          <Choice
            label="When full"
            options={Object.entries(WHEN_FULL)}
            value={station.whenFull}
            onChange={(whenFull) => editElement(station, (draft) => (draft.whenFull = whenFull))}
          />
          <p className="muted small">
            The last choice is for jobs from other stations. An arrival from outside that finds the station full is
            always lost.
          </p>
        </div>
      </Popup>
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
