import { useMemo } from 'react';
import { isDrawable } from '../../model/drawing/scene';
import { sceneOf } from '../../model/kinds/scene';
import { useDocument } from '../../store/document';

/** Beyond this ratio of width to height, a drawing comes out larger above the results than beside them. */
const WIDE = 1.8;

/** Whether the drawing is wide. It is measured once for each model that is presented, so that no slider changes the layout. */
export function useWideDrawing(presenting: boolean): boolean {
  const opened = useDocument((state) => state.opened);
  const presented = presenting ? opened : undefined;
  return useMemo(() => {
    const { model } = useDocument.getState();
    if (presented === undefined || !isDrawable(model)) return false;
    const { width, height } = sceneOf(model).bounds;
    return width > WIDE * height;
  }, [presented]);
}
