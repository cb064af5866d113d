import type { ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import { openAs } from '../../store/converting';
import { Action } from '../controls/Action';

/** The buttons that open a model as its equivalent net or its chain. @param children are further buttons, which come first. */
export function OpenAs({ model, children }: { model: Model; children?: ReactNode }): ReactNode {
  return (
    <div className="row actions" role="group" aria-label="Open as">
      <span className="muted">Open as</span>
      {children}
      <Action title="As a Petri net" run={() => void openAs(model, 'net')}>
        Net
      </Action>
      <Action run={() => void openAs(model, 'chain')}>CTMC</Action>
    </div>
  );
}
