import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../model/base/numbers';
import { useResults } from '../../store/results';
import { PACE } from '../../store/solveThresholds';
import { solveNow } from '../../store/solving';

/** Says what is too heavy to be solved unasked, and offers to solve it. */
export function Held(): ReactNode {
  const held = useResults(({ status }) => status === 'held');
  const viewOnly = useResults(({ fresh }) => fresh.includes('steady'));
  if (!held) return null;
  return (
    <div className="held">
      <Hourglass size={15} aria-hidden />
      <span role="status">
        {viewOnly
          ? 'The steady state is solved. This view takes longer on so large a model, so it waits for you.'
          : `Over ${formatCount(PACE.unasked)} states take a while. Make your changes, and then solve.`}
      </span>
      <button type="button" className="button primary" onClick={solveNow}>
        {viewOnly ? 'Solve this view' : 'Solve'}
      </button>
    </div>
  );
}
