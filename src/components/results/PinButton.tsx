import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Curves } from '../../model/measures/views/curves';
import { changeScreen, useScreen } from '../../store/screen';
import { IconButton } from '../controls/IconButton';

export function PinButton({ curves, stale }: { curves: Curves; stale: boolean }): ReactNode {
  const isPinned = useScreen((screen) => screen.pinned !== undefined);
  return (
    <IconButton
      icon={Pin}
      label="Pin these curves to compare"
      aria-pressed={isPinned}
      disabled={stale && !isPinned}
      onClick={() => changeScreen({ pinned: isPinned ? undefined : curves })}
    />
  );
}
