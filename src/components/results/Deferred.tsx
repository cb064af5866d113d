import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../model/base/numbers';
import { useResults } from '../../store/results';
import { SOLVE_THRESHOLDS } from '../../store/solveThresholds';
import { solveNow } from '../../store/solving';

/** Says what is too heavy to be solved unasked, and offers to solve it. */
export function Deferred(): ReactNode {
  const deferred = useResults(({ status }) => status === 'deferred');
  const viewOnly = useResults(({ fresh }) => fresh.includes('steady'));
  if (!deferred) return null;
  return (
    <div className="results-notice">
      <Hourglass size={15} aria-hidden />
      <span role="status">
        {viewOnly
          ? 'The steady state is solved. This view takes longer on so large a model, so it waits for you.'
          : `Over ${formatCount(SOLVE_THRESHOLDS.unasked)} states take a while. Make your changes, and then solve.`}
      </span>
      <button type="button" className="button primary" onClick={solveNow}>
        {viewOnly ? 'Solve this view' : 'Solve'}
      </button>
    </div>
  );
}
