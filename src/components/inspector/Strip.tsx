import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** A line of help beside the title. */
  hint?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

/** The frame of the inspector: a title, and below it one row of fields. */
export function Strip({ title, hint, actions, children }: Props): ReactNode {
  return (
    <section className="strip" aria-label={title}>
      <div className="section-head">
        <h2>{title}</h2>
        <p className="hint muted small">{hint}</p>
        {actions}
      </div>
      <div className="strip-fields">{children}</div>
    </section>
  );
}
