import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Fix, Problem } from '../../model/base/problem';
import { applyChanges } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import { edit, select, useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { showTab, useScreen } from '../../store/screen';
import { reveal } from '../canvas/viewport';
import { focusField } from '../controls/fields';

function goTo({ element: id, field }: Problem): void {
  const element = id && elementOf(useDocument.getState().model, id);
  if (!element) return;
  if (!['parameter', 'reward', 'measure', 'dependability'].includes(element.type)) {
    select([id]);
    reveal(id);
  }
  if (field) focusField(id, field);
}

function mend({ changes }: Fix): void {
  edit((draft) => applyChanges(draft, changes));
  // A new parameter is 1 until the user says otherwise, which is the next thing to do.
  const added = changes.some(({ type }) => type === 'addParameter') && useDocument.getState().model.parameters.at(-1);
  if (added) focusField(added.id, 'value');
}

export function Problems(): ReactNode {
  const all = useResults((results) => results.problems);
  const simulating = useScreen((screen) => screen.tab === 'Simulate');
  const problems = all.filter(({ simulable }) => !(simulable && simulating));
  // A fix is worked out for one state of the model, so it waits while a newer one is being checked.
  const outdated = useResults((results) => !results.checked);
  if (problems.length === 0) return null;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.map((problem, i) => {
        const { message, fix, simulable } = problem;
        return (
          <li key={i}>
            <CircleAlert size={15} aria-hidden />
            <button type="button" className="message" onClick={() => goTo(problem)}>
              {message}
            </button>
            {fix && (
              <button type="button" className="button outlined" disabled={outdated} onClick={() => mend(fix)}>
                {fix.label}
              </button>
            )}
            {simulable && (
              <button type="button" className="button outlined" onClick={() => showTab('Simulate')}>
                Simulate
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
