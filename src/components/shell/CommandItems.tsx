import { Check } from 'lucide-react';
import type { ContextMenu, Menubar } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import { COMMANDS, type Command, type CommandName } from './commands';
import { keyLabel } from './useShortcuts';

/** The items of a menu, in groups that a line parts. `kit` is the kind of menu that they are in. */
export function CommandItems({
  groups,
  kit: { Item, CheckboxItem, Separator },
}: {
  groups: CommandName[][];
  kit: Pick<typeof Menubar | typeof ContextMenu, 'Item' | 'CheckboxItem' | 'Separator'>;
}): ReactNode {
  const item = (name: CommandName): ReactNode => {
    const { label, keys, enabled, checked, run }: Command = COMMANDS[name];
    const props = { className: 'menu-item', disabled: enabled && !enabled(), onSelect: run };
    return checked ? (
      <CheckboxItem key={name} {...props} checked={checked()}>
        {label}
        {checked() && <Check size={14} aria-hidden />}
      </CheckboxItem>
    ) : (
      <Item key={name} {...props}>
        {label}
        {keys && <kbd aria-hidden>{keyLabel(keys[0])}</kbd>}
      </Item>
    );
  };
  return groups.map((group, i) => (
    <Fragment key={i}>
      {i > 0 && <Separator className="menu-line" />}
      {group.map(item)}
    </Fragment>
  ));
}
