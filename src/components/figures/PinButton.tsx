import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Curves } from '../../model/reports/curves';
import { useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { changeScreen, useScreen } from '../../store/screen';
import { changeRequest } from '../../store/solving';
import { IconButton } from '../controls/IconButton';

export function PinButton({ curves, stale }: { curves: Curves; stale: boolean }): ReactNode {
  const pinned = useScreen((screen) => screen.pinned);
  const isPinned = pinned !== undefined;
  // The time axis is held with the curves, or the two sets would end at different times.
  const toggle = (): void => {
    const { horizon } = useResults.getState().request;
    changeScreen({ pinned: pinned ? undefined : { ...curves, parameters: useDocument.getState().model.parameters } });
    if (!pinned) changeRequest({ horizon: curves.times.at(-1) });
    else if (horizon === pinned.times.at(-1)) changeRequest({ horizon: undefined });
  };
  return (
    <IconButton
      icon={Pin}
      label="Pin these curves to compare"
      aria-pressed={isPinned}
      disabled={stale && !isPinned}
      onClick={toggle}
    />
  );
}
