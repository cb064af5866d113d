import type { ReactNode } from 'react';
import type { Guide } from '../../model/drawing/guides';
import type { Mark } from '../../model/drawing/marks';
import { Marks } from './Marks';

/** What shows only during a gesture: the arc that is being drawn, and the lines that a dragged element is on. */
export function Aids({ sketch, guides }: { sketch?: Mark[]; guides: Guide[] }): ReactNode {
  if (!sketch && guides.length === 0) return null;
  return (
    <svg className="drawing moving sketch" aria-hidden>
      {sketch && <Marks marks={sketch} />}
      {guides.map(([from, to], i) => (
        <line key={i} className="guide" x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
      ))}
    </svg>
  );
}
