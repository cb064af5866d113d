import { useState, type ReactNode } from 'react';
import { birthDeath, MAX_BIRTH_DEATH_STATES } from '../../model/kinds/chain/birthDeath';
import { switchToNew } from '../../store/autosave';
import { showDialog } from '../../store/dialogs';
import { Labelled } from '../controls/fields';
import { Modal } from '../controls/Modal';
import { Segmented } from '../controls/Segmented';

const ABSORBING = ['Neither', 'First', 'Last', 'Both'] as const;

export function BirthDeathDialog(): ReactNode {
  const [size, setSize] = useState('5');
  const [ends, setEnds] = useState<(typeof ABSORBING)[number]>('Neither');
  const last = Number(size) - 1;
  const absorbing = { Neither: [], First: [0], Last: [last], Both: [0, last] }[ends];
  const [time, setTime] = useState<'Continuous time' | 'Discrete time'>('Continuous time');
  const discrete = time === 'Discrete time';
  return (
    <Modal
      title="New birth-death chain"
      description="Write n for the state that is left, as in n*mu or min(n,3)*mu. Other names become parameters."
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const values = new FormData(event.currentTarget);
          showDialog(undefined);
          switchToNew(
            birthDeath(
              discrete ? 'dtmc' : 'ctmc',
              Number(size),
              String(values.get('birth')),
              String(values.get('death')),
              { absorbing, start: Number(values.get('start')) },
            ),
          );
        }}
      >
        <Segmented label="Time" options={['Continuous time', 'Discrete time']} value={time} onChange={setTime} />
        <Labelled label="States">
          <input
            className="input"
            type="number"
            min={2}
            max={MAX_BIRTH_DEATH_STATES}
            value={size}
            onChange={({ target }) => setSize(target.value)}
            required
            autoFocus
          />
        </Labelled>
        <Labelled label={discrete ? 'Up with' : 'Birth rate'}>
          <input className="input expression" name="birth" defaultValue="lambda" maxLength={200} required />
        </Labelled>
        <Labelled label={discrete ? 'Down with' : 'Death rate'}>
          <input className="input expression" name="death" defaultValue="mu" maxLength={200} required />
        </Labelled>
        <div className="labelled">
          <span>Absorbing end</span>
          <Segmented label="Absorbing end" options={[...ABSORBING]} value={ends} onChange={setEnds} />
        </div>
        {absorbing.length > 0 && (
          <Labelled label="Start in">
            <input className="input" name="start" type="number" min={0} max={last} defaultValue={1} required />
          </Labelled>
        )}
        <button type="submit" className="button primary">
          Create
        </button>
      </form>
    </Modal>
  );
}
