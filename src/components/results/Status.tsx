import type { ReactNode } from 'react';
import { summaryPhrases } from '../../model/measures/summaryText';
import { counted, formatCount } from '../../model/text/numbers';
import { useDocument } from '../../store/document';
import { cancelSolving, solve, usePart, useResults } from '../../store/results';

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function Status(): ReactNode {
  const { status, progress, elapsed, problems } = useResults();
  const { value: summary, stale } = usePart('summary');
  const isNet = useDocument(({ model }) => model.kind === 'net');
  const known = summary && !stale ? summaryPhrases(summary) : [];
  if (isNet && known.length > 0 && summary?.states === 1) known[1] = 'no token moves yet';
  const phrases = {
    empty: [],
    solving: [...known, elapsed !== undefined && `solved in ${duration(elapsed)}`],
    late: [known[0], `${progress?.stage ?? 'Solving'}…${progress?.count ? ` ${formatCount(progress.count)}` : ''}`],
    cancelled: [known[0], 'cancelled'],
    done: [
      ...known,
      problems.length > 0
        ? counted(problems.length, 'problem')
        : elapsed !== undefined && `solved in ${duration(elapsed)}`,
    ],
  }[status];
  const text = phrases.filter(Boolean).join(' · ');
  return (
    <div className="status" data-status={status}>
      <span role="status" title={text}>
        {text}
      </span>
      {status === 'late' && <progress aria-label="Progress" value={progress?.fraction} />}
      {(status === 'late' || status === 'cancelled') && (
        <button
          type="button"
          className="button outlined"
          onClick={() => (status === 'late' ? cancelSolving() : solve())}
        >
          {status === 'late' ? 'Cancel' : 'Solve again'}
        </button>
      )}
    </div>
  );
}
