import type { ReactNode } from 'react';
import { BASELINE, paletteColour, type Mark, type Paint } from '../../model/drawing/marks';
import './marks.css';

function colour(paint: Paint | undefined): string {
  if (paint === undefined) return 'none';
  return typeof paint === 'number' ? paletteColour(paint) : `var(--${paint})`;
}

export function Marks({ marks }: { marks: Mark[] }): ReactNode {
  return marks.map((mark, i) =>
    mark.type === 'text' ? (
      <text
        key={i}
        x={mark.x}
        y={mark.y + BASELINE * mark.size}
        fontSize={mark.size}
        fontWeight={mark.bold ? 600 : undefined}
        fill={colour(mark.fill)}
      >
        {mark.text}
      </text>
    ) : (
      <path
        key={i}
        d={mark.d}
        fill={colour(mark.fill)}
        fillOpacity={mark.opacity}
        stroke={colour(mark.stroke)}
        strokeWidth={mark.width}
      />
    ),
  );
}

export function ProblemBadge({ x, y, message }: { x: number; y: number; message: string }): ReactNode {
  return (
    <g className="problem-badge" transform={`translate(${x} ${y})`}>
      <title>{message}</title>
      <circle r={8} />
      <text y={4}>!</text>
    </g>
  );
}
