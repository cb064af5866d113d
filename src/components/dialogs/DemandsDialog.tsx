import { useState, type ReactNode } from 'react';
import { ModelError } from '../../model/base/problem';
import { readModelFile } from '../../model/kinds/modelFile';
import { networkFromDemands, type DemandTable } from '../../model/kinds/queues/fromDemands';
import { switchToNew } from '../../store/autosave';
import { closeDialog } from '../../store/dialogs';
import { Labelled } from '../controls/fields';
import { Modal } from '../controls/Modal';
import { Segmented } from '../controls/Segmented';
import './demands.css';

const FIRST_ROWS = [
  ['cpu', '0.05'],
  ['disk', '0.08'],
];
const MAX_ROWS = 20;
const POSITIVE = { className: 'input', type: 'number', min: 1e-12, step: 'any' };

/** A row with neither a name nor a demand is passed over. */
function tableIn(values: FormData): DemandTable {
  const [names, demands, servers] = ['name', 'demand', 'servers'].map((key) =>
    values.getAll(key).map((value) => String(value).trim()),
  );
  const stations = names.flatMap((name, i) => {
    if (!name && !demands[i]) return [];
    if (!name || !demands[i]) throw new ModelError(`Station ${i + 1} needs both a name and a demand.`);
    return { name, demand: Number(demands[i]), servers: Number(servers[i] || 1) };
  });
  const [arrivalRate, jobs, thinkTime] = ['arrivalRate', 'jobs', 'thinkTime'].map((key) => Number(values.get(key)));
  return { stations, workload: values.has('jobs') ? { jobs, thinkTime } : { arrivalRate } };
}

export function DemandsDialog(): ReactNode {
  const [workload, setWorkload] = useState<'Closed' | 'Open'>('Closed');
  const [rows, setRows] = useState(3);
  const [fault, setFault] = useState<string>();
  return (
    <Modal
      title="New network from demands"
      description="A demand is the whole service time that one job needs at a station, over all its visits."
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          try {
            const model = readModelFile(JSON.stringify(networkFromDemands(tableIn(new FormData(event.currentTarget)))));
            closeDialog();
            switchToNew(model);
          } catch (error) {
            if (!(error instanceof ModelError)) throw error;
            setFault(error.message);
          }
        }}
      >
        <div className="demands">
          {['Station', 'Demand', 'Servers'].map((heading) => (
            <span key={heading} className="muted">
              {heading}
            </span>
          ))}
          {Array.from({ length: rows }, (_, i) => [
            <input
              key={`name ${i}`}
              className="input"
              name="name"
              aria-label={`Name of station ${i + 1}`}
              defaultValue={FIRST_ROWS[i]?.[0]}
              maxLength={40}
              onInput={() => setRows(Math.min(MAX_ROWS, Math.max(rows, i + 2)))}
            />,
            <input
              key={`demand ${i}`}
              {...POSITIVE}
              name="demand"
              aria-label={`Demand at station ${i + 1}`}
              defaultValue={FIRST_ROWS[i]?.[1]}
            />,
            <input
              key={`servers ${i}`}
              className="input"
              type="number"
              min={1}
              name="servers"
              aria-label={`Servers at station ${i + 1}`}
              placeholder="1"
            />,
          ])}
        </div>
        <Segmented label="Workload" options={['Closed', 'Open']} value={workload} onChange={setWorkload} />
        {workload === 'Open' ? (
          <Labelled label="Arrival rate">
            <input {...POSITIVE} name="arrivalRate" defaultValue={10} required />
          </Labelled>
        ) : (
          <>
            <Labelled label="Jobs">
              <input className="input" type="number" min={1} name="jobs" defaultValue={20} required />
            </Labelled>
            <Labelled label="Think time">
              <input {...POSITIVE} min={0} name="thinkTime" defaultValue={2} placeholder="0" />
            </Labelled>
          </>
        )}
        {fault && (
          <p className="demands-fault" role="alert">
            {fault}
          </p>
        )}
        <button type="submit" className="button primary">
          Create
        </button>
      </form>
    </Modal>
  );
}
