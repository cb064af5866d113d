import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  label: string;
  trigger: ReactNode;
  side: 'top' | 'left';
  children: ReactNode;
}

export function Popup({ label, trigger, side, children, ...state }: Props): ReactNode {
  return (
    <Popover.Root {...state}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popup"
          aria-label={label}
          side={side}
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
