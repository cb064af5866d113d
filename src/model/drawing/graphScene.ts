import type { Point } from '../document/model';
import { boundsOf, extent, type Curve } from './geometry';
import { arrowFigure, labelFigure, nodeFigure, type GraphArc, type GraphNode } from './graphFigures';
import type { Label } from './labels';
import { layeredLayout, type Direction, type LayoutNode, type Size } from './layeredLayout';
import type { ArcFigure, Scene } from './scene';

/** A graph that was computed and not drawn by hand. Its nodes are listed in the order in which it is to be read. */
export interface ComputedGraph {
  nodes: GraphNode[];
  arcs: GraphArc[];
}

/** Text is broken sooner where the layers stand side by side. A vector is short enough to stay on one line. */
const LINE_WIDTHS = { down: 170, right: 56 };
const VECTOR_WIDTH = 260;
/** How far a self-loop and the gap before its label reach from the node. */
const LOOP_REACH = 22;

/** A self-loop lies on a side that no other arc uses. */
function loopAt({ x, y }: Point, node: Size, label: Size, direction: Direction): { curve: Curve; label: Point } {
  const point = (out: number, aside: number): Point =>
    direction === 'down'
      ? { x: x + node.width / 2 + out, y: y + aside }
      : { x: x + aside, y: y - node.height / 2 - out };
  return {
    curve: [point(0, -5), point(24, -16), point(24, 16), point(0, 5)],
    label: point(LOOP_REACH + (direction === 'down' ? label.width : label.height) / 2, 0),
  };
}

function roomWithLoop(node: Size, label: Size, direction: Direction): Size {
  return direction === 'down'
    ? { width: node.width + 2 * (LOOP_REACH + label.width), height: Math.max(node.height, label.height) }
    : { width: Math.max(node.width, label.width), height: node.height + 2 * (LOOP_REACH + label.height) };
}

export function graphScene({ nodes, arcs }: ComputedGraph, direction: Direction): Scene {
  const stacked = direction === 'right';
  const figures = nodes.map((node) => nodeFigure(node, node.text[0] === '(' ? VECTOR_WIDTH : LINE_WIDTHS[direction]));
  const loops = nodes.map(({ id }) => arcs.filter(({ from, to, hidden }) => from === id && to === id && !hidden));
  const loopLabels = loops.map((own) => labelFigure(own, stacked));
  const boxes = figures.map(({ width, height }, i): LayoutNode => {
    const room = loops[i].length > 0 ? roomWithLoop(figures[i], loopLabels[i], direction) : undefined;
    return { width, height, room };
  });

  // The arcs that mark a start come from a point before the first layer.
  const links = arcs.filter(({ from, to }) => from !== to);
  const points = links.some(({ from }) => from === undefined) ? [{ width: 1, height: 1 }] : [];
  const indices = new Map<string | undefined, number>(nodes.map(({ id }, i) => [id, points.length + i]));
  const labels = links.map((arc) => labelFigure([arc], stacked));
  const layout = layeredLayout(
    [...points, ...boxes],
    links.map(({ from, to, hidden }, i) => ({
      hidden,
      from: indices.get(from) ?? 0,
      to: indices.get(to) ?? 0,
      label: { width: labels[i].width, height: labels[i].height },
    })),
    direction,
  );
  const centres = layout.centres.slice(points.length);

  const arcFigure = (arc: GraphArc, curve: Curve, label: Label): ArcFigure => ({
    id: `${arc.from ?? ''}>${arc.to}`,
    curve,
    bend: 0,
    marks: arrowFigure(curve, arc),
    label: label.marks.length > 0 ? label : undefined,
  });
  const arcFigures = [
    ...layout.routes.flatMap(({ curve, label, crowded }, i) =>
      links[i].hidden ? [] : arcFigure(links[i], curve, labels[i].at(label, crowded)),
    ),
    ...loops.flatMap((own, i) => {
      const { curve, label } = loopAt(centres[i], figures[i], loopLabels[i], direction);
      return own.slice(-1).map((arc) => arcFigure(arc, curve, loopLabels[i].at(label)));
    }),
  ];
  return {
    nodes: figures.map(({ width, height, marks }, i) => ({
      id: nodes[i].id,
      centre: centres[i],
      outline: { round: false, width, height },
      marks,
    })),
    arcs: arcFigures,
    entries: [],
    notes: [],
    bounds: boundsOf([
      ...layout.routes.map(({ curve }) => extent(curve)),
      ...figures.map(({ width, height }, i) => ({ ...centres[i], width, height })),
      ...arcFigures.flatMap(({ curve, label }) => [extent(curve), ...(label ? [label.box] : [])]),
    ]),
  };
}
