import { Menubar } from 'radix-ui';
import type { ReactNode } from 'react';
import { prefetchedComponent } from '../controls/lazyComponent';
import { CommandItems } from './CommandItems';
import { MENUS } from './commands';

const ExampleItems = prefetchedComponent<object>(async () => (await import('./ExampleItems')).ExampleItems);

const KIT = { Item: Menubar.Item, CheckboxItem: Menubar.CheckboxItem, Separator: Menubar.Separator };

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
          <CommandItems groups={groups} kit={KIT} />
        </Menu>
      ))}
      <Menu name="Examples" className="examples">
        <ExampleItems />
      </Menu>
    </Menubar.Root>
  );
}
