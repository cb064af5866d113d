import type { ReactNode } from 'react';
import { LIMITS } from '../../model/base/limits';
import { formatCount } from '../../model/base/numbers';
import { ModelError } from '../../model/base/problem';
import { METHODS } from '../../model/solvers/core/solution';
import { useResults } from '../../store/results';
import { changeSettings, useSettings } from '../../store/settings';
import { chooseMethod } from '../../store/solving';
import { CommitInput } from '../controls/CommitInput';
import { Labelled } from '../controls/fields';

function setMaxStates(text: string): void {
  const maxStates = text === '' ? LIMITS.statesInBrowser : Number(text.replace(/[,.\s_](?=\d{3}(\D|$))/g, ''));
  if (!Number.isInteger(maxStates) || maxStates < 1 || maxStates > LIMITS.states) {
    throw new ModelError(`The limit must be a whole number from 1 to ${formatCount(LIMITS.states)}.`);
  }
  changeSettings({ maxStates });
}

export function SolverSection(): ReactNode {
  const maxStates = useSettings((settings) => settings.maxStates);
  const method = useResults((results) => results.method);
  return (
    <details className="section">
      <summary>Solver settings{method && `: ${method}`}</summary>
      <div className="stack">
        <Labelled label="Method">
          <select
            className="input"
            value={method ?? ''}
            onChange={({ target }) => chooseMethod(METHODS.find((name) => name === target.value))}
          >
            <option value="">chosen from the chain</option>
            {METHODS.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </Labelled>
        <Labelled label="State limit">
          <CommitInput value={formatCount(maxStates)} onCommit={setMaxStates} />
        </Labelled>
      </div>
    </details>
  );
}
