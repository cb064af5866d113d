import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { remove } from '../../model/document/edits';
import type { Element } from '../../model/document/model';
import { edit } from '../../store/document';
import { IconButton } from '../controls/IconButton';

export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <section className="section stack" aria-label={title}>
      <div className="section-head">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function RemoveButton({ element }: { element: Element }): ReactNode {
  return (
    <IconButton
      className="icon-button remove"
      icon={X}
      label={`Delete ${element.type} ${element.name}`}
      onClick={() => edit((draft) => remove(draft, [element.id]))}
    />
  );
}
