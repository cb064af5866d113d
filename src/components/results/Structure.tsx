import type { ReactNode } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Model } from '../../model/document/model';
import { select } from '../../store/document';
import { usePart } from '../../store/results';
import { Waiting } from './Waiting';

export function Structure({ model }: { model: Model }): ReactNode {
  const { value: findings, stale } = usePart('structure');
  if (!findings) return <Waiting />;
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
