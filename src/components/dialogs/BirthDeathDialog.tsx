import { useState, type ReactNode } from 'react';
import { birthDeath, MAX_BIRTH_DEATH_STATES } from '../../model/kinds/chain/birthDeath';
import { infiniteBirthDeath } from '../../model/kinds/net/infiniteBirthDeath';
import { INFINITE } from '../../model/scope/expressionField';
import { switchToNew } from '../../store/autosave';
import { showDialog } from '../../store/dialogs';
import { changeScreen } from '../../store/screen';
import { Labelled } from '../controls/fields';
import { Modal } from '../controls/Modal';
import { Segmented } from '../controls/Segmented';

const ABSORBING = ['Neither', 'First', 'Last', 'Both'] as const;

export function BirthDeathDialog(): ReactNode {
  const [size, setSize] = useState('5');
  const isInfinite = INFINITE.test(size);
  const isValid =
    isInfinite || (/^\d+$/.test(size.trim()) && Number(size) >= 2 && Number(size) <= MAX_BIRTH_DEATH_STATES);
  const choices = ABSORBING.slice(0, isInfinite ? 2 : 4);
  const [chosen, setEnds] = useState<(typeof ABSORBING)[number]>('Neither');
  const ends = choices.includes(chosen) ? chosen : 'First';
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
          const [birth, death] = [String(values.get('birth')), String(values.get('death'))];
          const start = Number(values.get('start'));
          if (isInfinite) {
            switchToNew(infiniteBirthDeath(discrete, birth, death, absorbing.length > 0, start));
            changeScreen({ tab: 'State space' });
          } else switchToNew(birthDeath(discrete ? 'dtmc' : 'ctmc', Number(size), birth, death, { absorbing, start }));
        }}
      >
        <Segmented label="Time" options={['Continuous time', 'Discrete time']} value={time} onChange={setTime} />
        <div className="labelled">
          <span>States</span>
          <div className="row">
            <input
              className="input"
              aria-label="States"
              ref={(input) =>
                input?.setCustomValidity(
                  isValid ? '' : `Give a whole number from 2 to ${MAX_BIRTH_DEATH_STATES}, or ∞.`,
                )
              }
              value={size}
              onChange={({ target }) => setSize(target.value)}
              autoFocus
            />
            <button type="button" className="button outlined" aria-label="Infinitely many" onClick={() => setSize('∞')}>
              ∞
            </button>
          </div>
        </div>
        <Labelled label={discrete ? 'Up with' : 'Birth rate'}>
          <input className="input expression" name="birth" defaultValue="lambda" maxLength={200} required />
        </Labelled>
        <Labelled label={discrete ? 'Down with' : 'Death rate'}>
          <input className="input expression" name="death" defaultValue="mu" maxLength={200} required />
        </Labelled>
        <div className="labelled">
          <span>Absorbing end</span>
          <Segmented label="Absorbing end" options={choices} value={ends} onChange={setEnds} />
        </div>
        {absorbing.length > 0 && (
          <Labelled label="Start in">
            <input
              className="input"
              name="start"
              type="number"
              min={0}
              max={isInfinite ? undefined : last}
              defaultValue={1}
              required
            />
          </Labelled>
        )}
        <button type="submit" className="button primary">
          Create
        </button>
      </form>
    </Modal>
  );
}
