import { memo, type MouseEvent, type ReactNode } from 'react';
import { describe, elementOf } from '../../model/document/elements';
import type { Arc, Model } from '../../model/document/model';
import { pointAt } from '../../model/drawing/geometry';
import type { Label } from '../../model/drawing/labels';
import { curvePath } from '../../model/drawing/marks';
import type { ArcFigure, Scene } from '../../model/drawing/scene';
import { select, useDocument } from '../../store/document';
import { editInPlace } from '../../store/editor';
import { same } from '../controls/same';
import { Marks, ProblemBadge } from './Marks';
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
    <g className="label nopan" data-id={id} {...handlers(id)}>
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
  model: Model;
  /** It changes with each frame, and is painted apart from what does not. */
  moving?: boolean;
  selection: ReadonlySet<string>;
  problems: Map<string | undefined, string>;
  /** From the token game. */
  lit?: ReadonlySet<string>;
  journey?: Journey;
}

/** Arcs and labels, in one picture under the nodes. Their geometry is ours, so React Flow's edges are not used. */
export const ArcLayer = memo(function ArcLayer({
  scene: { nodes, arcs, entries, wires, copies },
  model,
  moving,
  selection,
  problems,
  lit,
  journey,
}: Props): ReactNode {
  return (
    <svg className={moving ? 'drawing arcs moving' : 'drawing arcs'}>
      {wires && <Marks marks={wires} />}
      {copies?.map(({ id, centre, marks, label }, i) => (
        <g
          key={i}
          className={selection.has(id) || lit?.has(id) ? 'copy chosen nopan' : 'copy nopan'}
          data-id={id}
          {...handlers(id)}
        >
          <g transform={`translate(${centre.x} ${centre.y})`}>
            <Marks marks={marks} />
          </g>
          {label && <Marks marks={label.marks} />}
        </g>
      ))}
      {arcs.map((figure) => (
        <ArcView
          key={figure.id}
          figure={figure}
          name={describe(model, elementOf(model, figure.id) as Arc)}
          selected={selection.has(figure.id)}
          lit={lit?.has(figure.id)}
          problem={problems.get(figure.id)}
        />
      ))}
      {entries.map((figure) => (
        <ArcView key={figure.id} figure={figure} />
      ))}
      {[...nodes, ...arcs].map(({ id, label }) => label && <LabelView key={id} id={id} label={label} />)}
      {entries.map(({ id, label }) => label && <LabelView key={id} id={id} label={label} />)}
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
    </svg>
  );
});
