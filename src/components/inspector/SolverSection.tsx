import type { ReactNode } from 'react';
import { LIMITS } from '../../model/limits';
import { ModelError } from '../../model/problem';
import { formatCount } from '../../model/text/numbers';
import { changeSettings, useSettings } from '../../store/settings';
import { CommitInput } from '../controls/CommitInput';
import { Labelled } from './fields';

function setMaxStates(text: string): void {
  const maxStates = text === '' ? LIMITS.statesInBrowser : Number(text.replace(/[,.\s_](?=\d{3}(\D|$))/g, ''));
  if (!Number.isInteger(maxStates) || maxStates < 1 || maxStates > LIMITS.states) {
    throw new ModelError(`The limit must be a whole number from 1 to ${formatCount(LIMITS.states)}.`);
  }
  changeSettings({ maxStates });
}

export function SolverSection(): ReactNode {
  const maxStates = useSettings((settings) => settings.maxStates);
  return (
    <details className="section">
      <summary>Solver settings</summary>
      <div className="stack">
        <Labelled label="State limit">
          <CommitInput value={formatCount(maxStates)} onCommit={setMaxStates} />
        </Labelled>
      </div>
    </details>
  );
}
