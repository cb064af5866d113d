import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { applyChanges } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import type { Problem } from '../../model/problem';
import { edit, select, useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { reveal } from '../canvas/viewport';
import { focusField } from '../inspector/fields';

function goTo({ element: id, field }: Problem): void {
  const element = id && elementOf(useDocument.getState().model, id);
  if (!element) return;
  if (!['parameter', 'reward', 'measure'].includes(element.type)) {
    select([id]);
    reveal(id);
  }
  if (field) focusField(id, field);
}

export function Problems(): ReactNode {
  const problems = useResults((results) => results.problems);
  // A fix is worked out for one state of the model, so it waits while a newer one is being checked.
  const outdated = useResults((results) => !results.checked);
  if (problems.length === 0) return null;
  return (
    <ul className="problems" aria-label="Problems">
      {problems.map((problem, i) => {
        const { message, fix } = problem;
        return (
          <li key={i}>
            <CircleAlert size={15} aria-hidden />
            <button type="button" className="message" onClick={() => goTo(problem)}>
              {message}
            </button>
            {fix && (
              <button
                type="button"
                className="button outlined"
                disabled={outdated}
                onClick={() => edit((draft) => applyChanges(draft, fix.changes))}
              >
                {fix.label}
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
