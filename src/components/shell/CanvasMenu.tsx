import { ContextMenu } from 'radix-ui';
import type { MouseEvent, ReactNode } from 'react';
import { select, useDocument } from '../../store/document';
import { CommandItems } from './CommandItems';
import { contextCommands } from './commands';

/** A menu on an element is about that element, unless it is one of several that are selected. */
function selectTarget({ target }: MouseEvent): void {
  const id = (target as Element).closest<HTMLElement>('.react-flow__node, .arc, .label')?.dataset.id;
  if (!id) select([]);
  else if (!useDocument.getState().selection.has(id)) select([id]);
}

const KIT = { Item: ContextMenu.Item, CheckboxItem: ContextMenu.CheckboxItem, Separator: ContextMenu.Separator };

function Items(): ReactNode {
  useDocument((state) => state.selection);
  return <CommandItems groups={contextCommands()} kit={KIT} />;
}

export function CanvasMenu({ disabled, children }: { disabled: boolean; children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild disabled={disabled} onContextMenuCapture={disabled ? undefined : selectTarget}>
        <div className="canvas-frame">{children}</div>
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="popup menu"
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Items />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
