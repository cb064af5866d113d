import { useMemo, type MouseEvent } from 'react';
import { elementOf, isLink } from '../../model/document/elements';
import type { Overlay } from '../../model/drawing/appearance';
import { useDocument } from '../../store/document';
import { toggleFailure, useFaultInjection } from '../../store/faultInjection';

function onClick(event: MouseEvent): void {
  const id = (event.target as Element).closest<HTMLElement>('.react-flow__node, .arc, .label, .copy')?.dataset.id;
  const element = id === undefined ? undefined : elementOf(useDocument.getState().model, id);
  if (!element || (element.type !== 'component' && !isLink(element))) return;
  event.stopPropagation();
  if (event.type === 'click') toggleFailure(element.id);
}

/** What a trial of failures lays over the drawing, while it is on. */
export function useFaultInjectionView(): { overlay: Overlay; onClick: typeof onClick } | undefined {
  const { failed, down } = useFaultInjection();
  return useMemo(
    () =>
      failed && {
        overlay: { values: new Map(), doubtful: false, down: new Set([...(down ?? []), ...failed]) },
        onClick,
      },
    [failed, down],
  );
}
