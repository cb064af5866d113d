import { Menu as MenuIcon } from 'lucide-react';
import { Menubar } from 'radix-ui';
import type { ReactNode } from 'react';
import { CommandItems } from './CommandItems';
import { MENUS } from './commands';

const KIT = { Item: Menubar.Item, CheckboxItem: Menubar.CheckboxItem, Separator: Menubar.Separator };

function Items({ children }: { children: ReactNode }): ReactNode {
  return (
    <Menubar.Portal>
      {/* The keys go back to the drawing, or to the field that the command opened. */}
      <Menubar.Content
        className="popup menu"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        {children}
      </Menubar.Content>
    </Menubar.Portal>
  );
}

/** A phone has no room for a row of menus, so there one menu holds them all. */
export function Menus(): ReactNode {
  return (
    <Menubar.Root className="menus">
      {Object.entries(MENUS).map(([name, groups]) => (
        <Menubar.Menu key={name}>
          <Menubar.Trigger className="button wide-only">{name}</Menubar.Trigger>
          <Items>
            <CommandItems groups={groups} kit={KIT} />
          </Items>
        </Menubar.Menu>
      ))}
      <Menubar.Menu>
        <Menubar.Trigger className="button phone-only" aria-label="Menu">
          <MenuIcon size={19} aria-hidden />
        </Menubar.Trigger>
        <Items>
          {Object.entries(MENUS).map(([name, groups]) => (
            <Menubar.Group key={name}>
              <Menubar.Label className="menu-heading">{name}</Menubar.Label>
              <CommandItems groups={[groups.flat()]} kit={KIT} />
            </Menubar.Group>
          ))}
        </Items>
      </Menubar.Menu>
    </Menubar.Root>
  );
}
