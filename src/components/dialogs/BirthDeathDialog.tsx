import { useState, type ReactNode } from 'react';
import { birthDeath, MAX_BIRTH_DEATH_STATES } from '../../model/kinds/chain/birthDeath';
import { switchToNew } from '../../store/autosave';
import { showDialog } from '../../store/dialogs';
import { Labelled } from '../controls/fields';
import { Modal } from '../controls/Modal';
import { Segmented } from '../controls/Segmented';

export function BirthDeathDialog(): ReactNode {
  const [time, setTime] = useState<'Continuous time' | 'Discrete time'>('Continuous time');
  const discrete = time === 'Discrete time';
  return (
    <Modal
      title="New birth-death chain"
      description="Write n for the state that is left, as in n*mu or min(n, 3)*mu. Other names become parameters."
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
              Number(values.get('size')),
              String(values.get('birth')),
              String(values.get('death')),
            ),
          );
        }}
      >
        <Segmented label="Time" options={['Continuous time', 'Discrete time']} value={time} onChange={setTime} />
        <Labelled label="States">
          <input
            className="input"
            name="size"
            type="number"
            min={2}
            max={MAX_BIRTH_DEATH_STATES}
            defaultValue={5}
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
        <button type="submit" className="button primary">
          Create
        </button>
      </form>
    </Modal>
  );
}
