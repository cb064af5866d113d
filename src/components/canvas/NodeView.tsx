import type { Node as FlowNode, NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import type { Outline } from '../../model/drawing/geometry';
import type { Mark } from '../../model/drawing/marks';
import { same } from '../controls/same';
import { Marks, ProblemBadge } from './Marks';

/** The width of the rim around a node, from which arcs are drawn. */
export const RIM = 13;
/** A thin bar is grabbed by at least this much. */
const MIN_GRIP = 18;

export type DrawnNode = FlowNode<
  { outline: Outline; marks: Mark[]; problem?: string; aimedAt: boolean; lit: boolean; joinable: boolean },
  'drawn'
>;

function Shape({ outline, margin, className }: { outline: Outline; margin: number; className: string }): ReactNode {
  const [width, height] = [outline.width, outline.height].map((size) => Math.max(size, MIN_GRIP) + 2 * margin);
  return (
    <rect
      className={className}
      x={-width / 2}
      y={-height / 2}
      width={width}
      height={height}
      rx={outline.round ? width / 2 : Math.max(0, margin + 1)}
    />
  );
}

function NodeView({
  data: { outline, marks, problem, aimedAt, lit, joinable },
  selected,
}: NodeProps<DrawnNode>): ReactNode {
  const corner = outline.round ? 0.36 : 0.5;
  return (
    <svg className={`drawing node ${aimedAt ? 'aimed-at' : ''} ${lit ? 'lit' : ''}`} aria-hidden>
      {joinable && <Shape className="rim nodrag nopan" outline={outline} margin={RIM} />}
      {(selected || problem) && (
        <Shape className={selected ? 'selected-ring' : 'problem-ring'} outline={outline} margin={4} />
      )}
      <Marks marks={marks} />
      <Shape className="grip" outline={outline} margin={-2} />
      {problem && <ProblemBadge x={corner * outline.width + 3} y={-corner * outline.height - 3} message={problem} />}
    </svg>
  );
}

export const NODE_TYPES = { drawn: memo(NodeView, (a, b) => a.selected === b.selected && same(a.data, b.data)) };
