import { useViewport, useViewportStore } from '@xyflow/react';
import { useEffect, useEffectEvent, type ComponentProps } from 'react';
import type { Point } from '../../model/document/model';
import { insets } from './viewport';

const within = (middle: number, size: number, room: number): number =>
  Math.max(4, Math.min(room - size - 4, middle - size / 2));

/** The props of a form that lies over a point of the drawing. A press or the cursor anywhere else calls `onLeave`, once. */
export function useEditorFrame(
  at: Point,
  { width, height }: { width: number; height: number },
  onLeave: () => void,
): ComponentProps<'form'> {
  const { x, y, zoom } = useViewport();
  const paneWidth = useViewportStore((pane) => pane.width);
  const paneHeight = useViewportStore((pane) => pane.height);
  const leave = useEffectEvent(onLeave);
  useEffect(() => {
    const listening = new AbortController();
    const listener = ({ target }: Event): void => {
      if ((target as Element).closest?.('.in-place, .assist')) return;
      listening.abort();
      leave();
    };
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return {
    className: 'in-place island',
    'aria-label': 'Edit in place',
    style: {
      width,
      left: Math.max(Math.min(insets().left - 6, paneWidth - width - 4), within(at.x * zoom + x, width, paneWidth)),
      top: within(at.y * zoom + y - 8, height, paneHeight),
    },
  };
}
