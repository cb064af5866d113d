import type { Arc, Point } from '../document/model';
import { minus, pointAt } from './geometry';
import type { Label } from './labels';
import { routeBetweenPorts } from './ports';
import { arrowMarks, between, cornered } from './routes';
import type { ArcFigure, NodeFigure, Scene } from './scene';

const shifted = <T extends Point>(item: T, by: Point): T => ({ ...item, x: item.x + by.x, y: item.y + by.y });

function shiftedLabel(label: Label | undefined, by: Point): Label | undefined {
  return (
    label && {
      ...label,
      box: shifted(label.box, by),
      anchor: shifted(label.anchor, by),
      marks: label.marks.map((mark) => (mark.type === 'text' ? shifted(mark, by) : mark)),
    }
  );
}

/**
 * A scene with some nodes moved, for a drawing too large to lay out anew at each frame of a drag. Arcs keep their
 * bends and labels their sides, and all that does not move stays the same object.
 */
export function withNodesAt(scene: Scene, arcs: Arc[], positions: Map<string, Point>): Scene {
  const before = new Map(scene.nodes.map((node) => [node.id, node]));
  const moved = (node: NodeFigure): NodeFigure => {
    const centre = positions.get(node.id);
    return centre ? { ...node, centre, label: shiftedLabel(node.label, minus(centre, node.centre)) } : node;
  };
  const nodes = scene.nodes.map(moved);
  const after = new Map(nodes.map((node) => [node.id, node]));
  const arcOf = new Map(arcs.map((arc) => [arc.id, arc]));

  function followed(figure: ArcFigure): ArcFigure {
    // The arrow into a start state goes by that state's id, and moves like a self-loop.
    const { from = figure.id, to = figure.id, inhibitor = false, via, bend } = arcOf.get(figure.id) ?? {};
    const [start, end, old] = [after.get(from), after.get(to), before.get(from)];
    if (!start || !end || !old || (!positions.has(from) && !positions.has(to))) return figure;
    const curve =
      start === end
        ? figure.curve.map((point) => shifted(point, minus(start.centre, old.centre)))
        : start.hasPorts
          ? cornered(routeBetweenPorts(start, end, bend))
          : between(start, end, figure.bend, via, figure.aims);
    return {
      ...figure,
      curve,
      marks: arrowMarks(curve, inhibitor),
      label: shiftedLabel(figure.label, minus(pointAt(curve, 0.5), pointAt(figure.curve, 0.5))),
    };
  }
  return {
    ...scene,
    nodes,
    notes: scene.notes.map(moved),
    arcs: scene.arcs.map(followed),
    entries: scene.entries.map(followed),
  };
}

/** The part of a scene that moves with some nodes, or the part that does not. */
export function partOf(scene: Scene, arcs: Arc[], nodes: string[], part: 'moving' | 'still'): Scene {
  const moving = new Set(nodes);
  for (const { id, from, to } of arcs) if (moving.has(from) || moving.has(to)) moving.add(id);
  const kept = <T extends { id: string }>(figures: T[]): T[] =>
    figures.filter(({ id }) => moving.has(id) === (part === 'moving'));
  return { ...scene, nodes: kept(scene.nodes), arcs: kept(scene.arcs), entries: kept(scene.entries) };
}
