import { Check } from 'lucide-react';
import { Menubar } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import type { KindName } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { EXAMPLES } from '../../store/examples';
import { switchTo } from '../../store/autosave';
import { COMMANDS, MENUS, type Command } from './commands';
import { keyLabel } from './useShortcuts';

function Item({ command: { label, keys, enabled, checked, run } }: { command: Command }): ReactNode {
  const props = { className: 'menu-item', disabled: enabled && !enabled(), onSelect: run };
  if (checked) {
    return (
      <Menubar.CheckboxItem {...props} checked={checked()}>
        {label}
        {checked() && <Check size={14} aria-hidden />}
      </Menubar.CheckboxItem>
    );
  }
  return (
    <Menubar.Item {...props}>
      {label}
      {keys && <kbd aria-hidden>{keyLabel(keys[0])}</kbd>}
    </Menubar.Item>
  );
}

function Menu({
  name,
  className = '',
  children,
}: {
  name: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Menubar.Menu>
      <Menubar.Trigger className="button">{name}</Menubar.Trigger>
      <Menubar.Portal>
        {/* The keys go back to the drawing, or to the field that the command opened. */}
        <Menubar.Content
          className={`popup menu ${className}`}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {children}
        </Menubar.Content>
      </Menubar.Portal>
    </Menubar.Menu>
  );
}

export function Menus(): ReactNode {
  return (
    <Menubar.Root className="menus">
      {Object.entries(MENUS).map(([name, groups]) => (
        <Menu key={name} name={name}>
          {groups.map((group, i) => (
            <Fragment key={i}>
              {i > 0 && <Menubar.Separator className="menu-line" />}
              {group.map((command) => (
                <Item key={command} command={COMMANDS[command]} />
              ))}
            </Fragment>
          ))}
        </Menu>
      ))}
      <Menu name="Examples" className="examples">
        {(Object.keys(KINDS) as KindName[]).map((kind) => (
          <Menubar.Group key={kind}>
            <Menubar.Label className="menu-heading">{KINDS[kind].label}s</Menubar.Label>
            {EXAMPLES.filter((example) => example.kind === kind).map(({ title, description, load }) => (
              <Menubar.Item key={title} className="menu-item" textValue={title} onSelect={() => switchTo(load())}>
                <strong>{title}</strong>
                <span>{description}</span>
              </Menubar.Item>
            ))}
          </Menubar.Group>
        ))}
      </Menu>
    </Menubar.Root>
  );
}
