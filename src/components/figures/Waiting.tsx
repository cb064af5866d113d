import type { ReactNode } from 'react';
import { useResults } from '../../store/results';

const MESSAGES = {
  empty: 'Results appear here as you draw.',
  solving: '',
  late: 'Solving…',
  cancelled: 'Solving was cancelled.',
  deferred: '',
  done: 'Results appear once the model is complete.',
};

/** Stands in for a view that has nothing to show yet. */
export function Waiting(): ReactNode {
  const message = useResults(({ status, problems }) =>
    status === 'done' && problems.length > 0 && problems.every(({ simulable }) => simulable)
      ? 'There is no numerical solution to show, but the model can be simulated.'
      : MESSAGES[status],
  );
  return <p className="placeholder">{message}</p>;
}
