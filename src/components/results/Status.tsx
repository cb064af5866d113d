import { useEffect, useState, type ReactNode } from 'react';
import { counted, formatCount } from '../../model/base/numbers';
import { definitionOf } from '../../model/kinds/registry';
import { summaryPhrases } from '../../model/reports/summaryText';
import { useDocument } from '../../store/document';
import { usePart, useResults } from '../../store/results';
import { cancelSolving, solveNow } from '../../store/solving';

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function Stopwatch({ since }: { since: number }): ReactNode {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 100);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="stopwatch" role="timer" aria-label="Elapsed time">
      {(Math.max(0, now - since) / 1000).toFixed(1)} s
    </span>
  );
}

export function Status(): ReactNode {
  const { status, progress, since, elapsed, problems } = useResults();
  const { value: summary, stale } = usePart('summary');
  const singleState = useDocument(({ model }) => definitionOf(model).vocabulary.singleState);
  const known = summary && !stale ? summaryPhrases(summary) : [];
  if (singleState && known.length > 0 && summary?.states === 1) known[1] = singleState;
  const solved = elapsed !== undefined && known.length > 0 && `solved in ${duration(elapsed)}`;
  const phrases = {
    empty: [],
    solving: [...known, solved],
    late: [known[0], `${progress?.stage ?? 'Solving'}…${progress?.count ? ` ${formatCount(progress.count)}` : ''}`],
    cancelled: [known[0], 'cancelled'],
    deferred: [...known, solved],
    done: [
      ...known,
      problems.length === 0
        ? solved
        : problems.every(({ simulable }) => simulable)
          ? 'needs simulation'
          : counted(problems.length, 'problem'),
    ],
  }[status];
  const text = phrases.filter(Boolean).join(' · ');
  return (
    <div className="status" data-status={status}>
      <span role="status" title={text}>
        {text}
      </span>
      {status === 'late' && (
        <>
          <progress aria-label="Progress" value={progress?.fraction} />
          <Stopwatch since={since} />
          <button type="button" className="button outlined" onClick={cancelSolving}>
            Cancel
          </button>
        </>
      )}
      {status === 'cancelled' && (
        <button type="button" className="button outlined" onClick={solveNow}>
          Solve again
        </button>
      )}
    </div>
  );
}
