import type { ReactNode } from 'react';
import { useResults } from '../../store/results';

const MESSAGES = {
  empty: 'Results appear here as you draw.',
  solving: '',
  late: 'Solving…',
  cancelled: 'Solving was cancelled.',
  held: '',
  done: 'Results appear once the model is complete.',
};

/** Stands in for a view that has nothing to show yet. */
export function Waiting(): ReactNode {
  return <p className="placeholder">{MESSAGES[useResults((results) => results.status)]}</p>;
}
