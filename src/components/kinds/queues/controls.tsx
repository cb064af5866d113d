/** The inspector's parts for a queueing network. */
import type { ReactNode } from 'react';
import { setClasses } from '../../../model/document/edits';
import type { Model, Station } from '../../../model/document/model';
import { edit, editElement } from '../../../store/document';
import { CommitInput } from '../../controls/CommitInput';
import { Labelled } from '../../controls/fields';
import { OpenAs } from '../../inspector/OpenAs';
import type { ElementProps } from '../../inspector/panels';

const DISCIPLINES = { fcfs: 'First come, first served', ps: 'Processor sharing', lcfs: 'Last come, preemptive' };

export function ElementControls({ element }: ElementProps): ReactNode {
  if (element.type !== 'station') return null;
  return (
    <Labelled label="Order">
      <select
        className="input"
        value={element.discipline ?? 'fcfs'}
        onChange={({ target: { value } }) =>
          editElement(
            element,
            (station) => (station.discipline = value === 'fcfs' ? undefined : (value as Station['discipline'])),
          )
        }
      >
        {Object.entries(DISCIPLINES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Labelled>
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
