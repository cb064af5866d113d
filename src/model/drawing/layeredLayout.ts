/**
 * A layered drawing of a directed graph (Sugiyama, Tagawa and Toda, 1981). Dagre chooses the layers and the positions.
 * The arcs run straight through each layer and bend only between layers, so they cross no node and no label.
 */
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { Point } from '../document/model';
import type { Curve } from './geometry';

export type Direction = 'down' | 'right';

export interface Size {
  width: number;
  height: number;
}

export interface LayoutNode extends Size {
  /** The room that it needs, if that is more than its own size. */
  room?: Size;
}

/** Its ends are indices of two different nodes. */
export interface LayoutArc {
  from: number;
  to: number;
  label: Size;
}

export interface Layout {
  centres: Point[];
  routes: { curve: Curve; label: Point }[];
}

const SPACING = {
  down: { ranksep: 34, nodesep: 14, edgesep: 8 },
  right: { ranksep: 34, nodesep: 16, edgesep: 10 },
};
const LABEL_OFFSET = 3;
/** The distance between the ends of neighbouring arcs on a node, where there is room for it. */
const PORT_SPACING = 13;

/** How many layers all the arcs span together, at most. The time that a layout takes grows with this. */
export function totalSpan(arcs: Pick<LayoutArc, 'from' | 'to'>[]): number {
  const pairs = arcs.map(({ from, to }) => [Math.min(from, to), Math.max(from, to)]).sort(([a], [b]) => a - b);
  const layers = new Map<number, number>();
  const layerOf = (node: number): number => layers.get(node) ?? 0;
  for (const [early, late] of pairs) if (early < late) layers.set(late, Math.max(layerOf(late), layerOf(early) + 1));
  return pairs.reduce((sum, [early, late]) => sum + layerOf(late) - layerOf(early), 0);
}

/** Joins the points by curves that leave and arrive downwards. */
function curveThrough(points: Point[]): Curve {
  return points.flatMap((point, i) => {
    if (i === 0) return point;
    const before = points[i - 1];
    const reach = 0.45 * (point.y - before.y);
    return [{ x: before.x, y: before.y + reach }, { x: point.x, y: point.y - reach }, point];
  });
}

/** Spreads the ends of the arcs along one side of a node, in the order of where they lead. */
function spread(ends: { end: Point; towards: number }[], width: number): void {
  const spacing = Math.min(PORT_SPACING, (width - 10) / Math.max(1, ends.length - 1));
  ends.sort((a, b) => a.towards - b.towards).forEach(({ end }, i) => (end.x += spacing * (i - (ends.length - 1) / 2)));
}

function layOutDownwards(nodes: LayoutNode[], arcs: LayoutArc[], spacing: GraphLabel): Layout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ ...spacing });
  const boxes = nodes.map(({ width, height, room }): NodeLabel => ({ width, height, ...room }));
  const edges = arcs.map(({ label }): EdgeLabel => ({ ...label, labelpos: 'r', labeloffset: LABEL_OFFSET }));
  const endsOf = ({ from, to }: LayoutArc): number[] => [Math.min(from, to), Math.max(from, to)];
  boxes.forEach((box, i) => graph.setNode(`n${i}`, box));
  arcs.map(endsOf).forEach(([early, late], i) => graph.setEdge(`n${early}`, `n${late}`, edges[i], `a${i}`));
  layout(graph, { useDynamic: false });

  const centres = boxes.map(({ x = 0, y = 0 }) => ({ x, y }));
  const thickness = new Map<number, number>();
  const halfLayerAt = (y: number): number => (thickness.get(Math.round(y)) ?? 0) / 2;
  for (const { y = 0, height = 0 } of [...boxes, ...edges])
    thickness.set(Math.round(y), Math.max(height, 2 * halfLayerAt(y)));

  const sides = nodes.map(() => ({ top: [], bottom: [] }) as Record<string, { end: Point; towards: number }[]>);
  const passages = arcs.map(endsOf).map(([early, late], i) => {
    const inner = (edges[i].points ?? []).slice(1, -1);
    const [start, end] = [{ ...centres[early] }, { ...centres[late] }];
    sides[early].bottom.push({ end: start, towards: inner[0].x });
    sides[late].top.push({ end, towards: inner[inner.length - 1].x });
    return { early, late, start, inner, end };
  });
  sides.forEach(({ top, bottom }, i) => [top, bottom].forEach((ends) => spread(ends, Math.max(10, nodes[i].width))));

  const routes = passages.map(({ early, late, start, inner, end }, i) => {
    const points = [
      { x: start.x, y: start.y + nodes[early].height / 2 },
      { x: start.x, y: start.y + halfLayerAt(start.y) + 1 },
      ...inner.flatMap(({ x, y }) => [-1, 1].map((side) => ({ x, y: y + side * halfLayerAt(y) }))),
      { x: end.x, y: end.y - halfLayerAt(end.y) - 1 },
      { x: end.x, y: end.y - nodes[late].height / 2 },
    ];
    const corners = points.filter(({ x }, k) => x !== points[k - 1]?.x || x !== points[k + 1]?.x);
    const curve = curveThrough(corners);
    const { x = 0, y = 0 } = edges[i];
    return { curve: arcs[i].from === early ? curve : curve.reverse(), label: { x, y } };
  });
  return { centres, routes };
}

/** Of two nodes that an arc joins, the one that is listed first lies in an earlier layer. */
export function layeredLayout(nodes: LayoutNode[], arcs: LayoutArc[], direction: Direction): Layout {
  if (direction === 'down') return layOutDownwards(nodes, arcs, SPACING.down);
  const turned = ({ width, height }: Size): Size => ({ width: height, height: width });
  const mirrored = ({ x, y }: Point): Point => ({ x: y, y: -x });
  const { centres, routes } = layOutDownwards(
    nodes.map((node) => ({ ...turned(node), room: node.room && turned(node.room) })),
    arcs.map((arc) => ({ ...arc, label: turned(arc.label) })),
    SPACING.right,
  );
  return {
    centres: centres.map(mirrored),
    routes: routes.map(({ curve, label }) => ({ curve: curve.map(mirrored), label: mirrored(label) })),
  };
}
