import { memo, type MouseEvent, type ReactNode } from 'react';
import { pointAt } from '../../model/drawing/geometry';
import type { Label } from '../../model/drawing/labels';
import { curvePath, type Mark } from '../../model/drawing/marks';
import type { ArcFigure, Scene } from '../../model/drawing/scene';
import { select, useDocument } from '../../store/document';
import { editInPlace } from '../../store/editor';
import { Marks, ProblemBadge } from './Marks';
import { same } from '../same';
import type { Journey } from './useGameView';

function handlers(id: string): Record<'onClick' | 'onDoubleClick', (event: MouseEvent) => void> {
  return {
    onClick(event) {
      event.stopPropagation();
      const selection = new Set(event.shiftKey ? useDocument.getState().selection : []);
      if (!selection.delete(id)) selection.add(id);
      select(selection);
    },
    onDoubleClick(event) {
      event.stopPropagation();
      editInPlace({ id });
    },
  };
}

const LabelView = memo(function LabelView({ id, label: { box, marks } }: { id: string; label: Label }): ReactNode {
  return (
    <g className="label" data-id={id} {...handlers(id)}>
      <rect x={box.x - box.width / 2} y={box.y - box.height / 2} width={box.width} height={box.height} />
      <Marks marks={marks} />
    </g>
  );
}, same);

interface ArcProps {
  figure: ArcFigure;
  name?: string;
  selected?: boolean;
  lit?: boolean;
  problem?: string;
}

const ArcView = memo(function ArcView({
  figure: { id, curve, marks },
  name,
  selected,
  lit,
  problem,
}: ArcProps): ReactNode {
  return (
    <g
      className={`arc nopan ${lit ? 'lit' : ''} ${selected ? 'selected' : problem ? 'faulty' : ''}`}
      data-id={id}
      role="img"
      aria-label={name}
      aria-hidden={!name}
      {...handlers(id)}
    >
      <path className="reach" d={curvePath(curve)} />
      <Marks marks={marks} />
      {problem && <ProblemBadge {...pointAt(curve, 0.22)} message={problem} />}
    </g>
  );
}, same);

interface Props {
  scene: Scene;
  nameOf: (id: string) => string;
  selection: ReadonlySet<string>;
  problems: Map<string | undefined, string>;
  /** The arc that is being drawn. */
  sketch?: Mark[];
  /** From the token game. */
  lit?: ReadonlySet<string>;
  journey?: Journey;
}

/** Arcs and labels, in one picture under the nodes. Their geometry is ours, so React Flow's edges are not used. */
export function ArcLayer({
  scene: { nodes, arcs, entries },
  nameOf,
  selection,
  problems,
  sketch,
  lit,
  journey,
}: Props): ReactNode {
  return (
    <svg className="drawing arcs">
      {arcs.map((figure) => (
        <ArcView
          key={figure.id}
          figure={figure}
          name={nameOf(figure.id)}
          selected={selection.has(figure.id)}
          lit={lit?.has(figure.id)}
          problem={problems.get(figure.id)}
        />
      ))}
      {entries.map((figure) => (
        <ArcView key={figure.id} figure={figure} />
      ))}
      {[...nodes, ...arcs, ...entries].map(({ id, label }, i) => label && <LabelView key={i} id={id} label={label} />)}
      {journey?.legs.map(({ arc, second }) => {
        const curve = arcs.find(({ id }) => id === arc)?.curve;
        return (
          curve && (
            <circle
              key={`${journey.step} ${arc}`}
              className={second ? 'traveller second' : 'traveller'}
              r={6}
              style={{ offsetPath: `path("${curvePath(curve)}")` }}
            />
          )
        );
      })}
      {sketch && (
        <g className="sketch">
          <Marks marks={sketch} />
        </g>
      )}
    </svg>
  );
}
