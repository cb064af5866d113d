import { useViewportStore } from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { fitDrawing, zoom } from './viewport';

export function ZoomControls(): ReactNode {
  const percent = useViewportStore((viewport) => Math.round(100 * viewport.transform[2]));
  return (
    <div className="zoom island">
      <IconButton icon={Plus} label="Zoom in" onClick={() => zoom('in')} />
      <button type="button" title="Zoom to 100%" onClick={() => zoom('reset')}>
        {percent}%
      </button>
      <IconButton icon={Minus} label="Zoom out" onClick={() => zoom('out')} />
      <IconButton icon={Maximize} label="Fit the drawing" onClick={fitDrawing} />
    </div>
  );
}
