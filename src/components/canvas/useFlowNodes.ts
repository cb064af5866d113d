import { useMemo } from 'react';
import { describe, elementOf } from '../../model/document/elements';
import type { Model, Node, Note } from '../../model/document/model';
import type { NodeFigure, Scene } from '../../model/drawing/scene';
import { spacingOf } from '../../model/kinds/scene';
import type { DrawnNode } from './NodeView';

/** Only the shapes inside a node take the pointer, not the corners of its box. */
const NODE_STYLE = { pointerEvents: 'none' } as const;

interface Highlights {
  selection: ReadonlySet<string>;
  problems: Map<string | undefined, string>;
  aimedAt?: string;
  lit?: ReadonlySet<string>;
}

/** Makes React Flow's node for a figure. An unchanged figure gives the same object, which React Flow then skips. */
function nodeMaker(model: Model, { selection, problems, aimedAt, lit }: Highlights): (figure: NodeFigure) => DrawnNode {
  const made = new WeakMap<NodeFigure, DrawnNode>();
  return (figure: NodeFigure): DrawnNode => {
    const { id, centre, outline, marks } = figure;
    const size = { width: outline.width, height: outline.height };
    const element = elementOf(model, id) as Node | Note;
    const node = made.get(figure) ?? {
      id,
      type: 'drawn',
      position: centre,
      ...size,
      measured: size,
      style: NODE_STYLE,
      selected: selection.has(id),
      ...(element.type !== 'note' && !spacingOf(model) && { draggable: false }),
      ariaLabel: describe(model, element),
      data: {
        outline,
        marks,
        problem: problems.get(id),
        aimedAt: id === aimedAt,
        lit: lit?.has(id) ?? false,
        joinable: element.type !== 'note',
      },
    };
    made.set(figure, node);
    return node;
  };
}

export function useFlowNodes(
  model: Model,
  { nodes, notes }: Scene,
  { selection, problems, aimedAt, lit }: Highlights,
): DrawnNode[] {
  const nodeFor = useMemo(
    () => nodeMaker(model, { selection, problems, aimedAt, lit }),
    [model, selection, problems, aimedAt, lit],
  );
  return useMemo(() => [...nodes, ...notes].map(nodeFor), [nodes, notes, nodeFor]);
}
