import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Model } from '../../model/document/model';
import type { Findings } from '../../model/statespace/findings';
import { select } from '../../store/document';

export function FindingsList({
  model,
  findings,
  stale,
}: {
  model: Model;
  findings: Findings[];
  stale: boolean;
}): ReactNode {
  return (
    <div className={stale ? 'findings stale' : 'findings'}>
      {findings.map(({ title, rows, remark }) => (
        <section key={title} aria-label={title}>
          <h3>{title}</h3>
          {rows.map(({ text, elements }, i) => (
            <button
              key={i}
              type="button"
              title="Show on the drawing"
              onClick={() => select(elements.filter((id) => elementOf(model, id)))}
            >
              {text}
            </button>
          ))}
          {remark && <p className="muted">{remark}</p>}
        </section>
      ))}
    </div>
  );
}
