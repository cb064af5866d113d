import type { ReactNode } from 'react';
import type { Study } from './useStudy';

/** Shows, after a moment, that a study is running, and lets it be cancelled. */
export function StudyStatus({ study, fraction }: { study: Study<unknown>; fraction?: number }): ReactNode {
  const running = study.status === 'running';
  return (
    <span className="study-status" data-study={study.status}>
      {running && <progress aria-label="Progress" value={fraction} />}
      {study.status !== 'done' && (
        <button type="button" className="button outlined" onClick={running ? study.cancel : study.restart}>
          {running ? 'Cancel' : 'Start again'}
        </button>
      )}
    </span>
  );
}

/** Stands in for a study that has nothing to show. */
export function NothingYet({ study }: { study: Study<unknown> }): ReactNode {
  return <p className="placeholder">{study.refusal ?? (study.status === 'cancelled' ? 'It was cancelled.' : '')}</p>;
}
