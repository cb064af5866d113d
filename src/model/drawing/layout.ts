/**
 * Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman): distances on paper follow distances in the
 * graph. It draws cycles as rings and product chains as grids, where a layered layout would tangle them.
 */
import type { Model, Point } from '../document/model';
import { seededRandom } from '../solvers/core/random';
import type { Appearance } from './appearance';
import { inColumns } from './columns';
import { distance, extent, sideOf } from './geometry';
import { rounded } from './marks';
import { buildScene } from './scene';

type Edge = [number, number];

const ROUNDS = 40;
const EFFORT = 6e6;
const MAX_ATTEMPTS = 24;
/** No two nodes end up nearer than this share of an arc's length. */
const NEAREST = 0.8;
const ALIGNED = 0.36;
/** Screens and labels are both wider than they are tall. Each further step must clear a label to be taken. */
const STRETCHES = [
  { x: 1.15, y: 0.85 },
  { x: 1.5, y: 0.9 },
  { x: 1.9, y: 1 },
  { x: 2.3, y: 1.15 },
];
const MAX_SPREAD_NODES = 40;

/** A drawing of up to this many nodes is a ring if at least this share of all their pairs are joined. */
const RING = { nodes: 12, density: 0.8 };

/** Fixed, so that a file always gets the same drawing. */
const SEED = 20_260_101;

/** Arcs between each pair of nodes. Nodes with no path between them count as a little further apart than any others. */
function hopCounts(size: number, edges: Edge[]): Float32Array {
  const next = Array.from({ length: size }, (): number[] => []);
  for (const [a, b] of edges) {
    next[a].push(b);
    next[b].push(a);
  }
  const hops = new Float32Array(size * size).fill(-1);
  for (let root = 0; root < size; root++) {
    const row = hops.subarray(root * size, (root + 1) * size);
    const queue = [root];
    row[root] = 0;
    for (const node of queue) {
      for (const other of next[node]) {
        if (row[other] >= 0) continue;
        row[other] = row[node] + 1;
        queue.push(other);
      }
    }
  }
  const apart = Math.sqrt(size) / 2 + hops.reduce((a, b) => Math.max(a, b), 1) / 2;
  return hops.map((count) => (count < 0 ? apart : count));
}

function descend(size: number, hops: Float32Array, random: () => number): Point[] {
  const points = Array.from({ length: size }, () => ({ x: random(), y: random() }));
  const pull = (i: number, j: number, wanted: number, strength: number): void => {
    const [a, b] = [points[i], points[j]];
    const apart = distance(a, b) || 1e-6;
    const shift = (strength * (apart - wanted)) / (2 * apart);
    const [dx, dy] = [shift * (a.x - b.x), shift * (a.y - b.y)];
    a.x -= dx;
    a.y -= dy;
    b.x += dx;
    b.y += dy;
  };
  const order = [...points.keys()];
  const firstStep = hops.reduce((a, b) => Math.max(a, b), 1) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (0.01 / firstStep) ** (round / (ROUNDS - 1));
    order.forEach((node, i) => {
      const j = Math.floor(random() * (i + 1));
      [order[i], order[j]] = [order[j], node];
    });
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) {
        const wanted = hops[order[a] * size + order[b]];
        pull(order[a], order[b], wanted, Math.min(1, step / wanted ** 2));
      }
    }
  }
  for (let round = 0, crowded = true; crowded && round < ROUNDS; round++) {
    crowded = false;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) {
        if (distance(points[i], points[j]) >= NEAREST) continue;
        pull(i, j, 1.05 * NEAREST, 1);
        crowded = true;
      }
    }
  }
  return points;
}

/** Crossing arcs, with uneven lengths to break ties. */
function untidiness(points: Point[], edges: Edge[]): number {
  const side = ([a, b]: Edge, c: number): number => sideOf(points[a], points[b], points[c]);
  const parts = (line: Edge, [c, d]: Edge): boolean => side(line, c) * side(line, d) < 0;
  let score = 0;
  edges.forEach((edge, i) => {
    score += (distance(points[edge[0]], points[edge[1]]) - 1) ** 2;
    for (let j = 0; j < i; j++) score += Number(parts(edge, edges[j]) && parts(edges[j], edge));
  });
  return score;
}

/** Turns the drawing so that arcs run along the axes, it is wider than tall, and the first node is at the top left. */
function squared(points: Point[], edges: Edge[]): Point[] {
  const angles = edges.map(([a, b]) => 4 * Math.atan2(points[b].y - points[a].y, points[b].x - points[a].x));
  const total = (part: (angle: number) => number): number => angles.reduce((sum, angle) => sum + part(angle), 0);
  const turned = (angle: number): Point[] =>
    points.map(({ x, y }) => ({
      x: x * Math.cos(angle) + y * Math.sin(angle),
      y: y * Math.cos(angle) - x * Math.sin(angle),
    }));
  const hasGrain = Math.hypot(total(Math.sin), total(Math.cos)) > 0.45 * edges.length;
  const grain = Math.atan2(total(Math.sin), total(Math.cos)) / 4;
  const choices = hasGrain ? [grain, grain + Math.PI / 2] : Array.from({ length: 36 }, (_, i) => (i * Math.PI) / 36);
  const flat = choices
    .map(turned)
    .reduce((best, drawing) => (extent(drawing).height < extent(best).height - 1e-6 ? drawing : best));
  const middle = extent(flat);
  const [flipX, flipY] = [flat[0].x > middle.x ? -1 : 1, flat[0].y > middle.y ? -1 : 1];
  return flat.map(({ x, y }) => ({ x: flipX * (x - middle.x), y: flipY * (y - middle.y) }));
}

/** Puts nodes that are nearly in a row or a column exactly in one. */
function linedUp(points: Point[]): Point[] {
  for (const [axis, other] of [
    ['x', 'y'],
    ['y', 'x'],
  ] as const) {
    const lines: Point[][] = [];
    for (const point of points.toSorted((a, b) => a[axis] - b[axis])) {
      const line = lines.at(-1);
      const fits =
        line &&
        point[axis] - line[0][axis] < ALIGNED &&
        line.every((member) => Math.abs(member[other] - point[other]) > 0.9 * NEAREST);
      if (fits) line.push(point);
      else lines.push([point]);
    }
    for (const line of lines) {
      const mean = line.reduce((sum, point) => sum + point[axis], 0) / line.length;
      for (const point of line) point[axis] = mean;
    }
  }
  return points;
}

/**
 * The corners of a regular polygon with sides of length 1, clockwise from the left. Where nearly all nodes are
 * neighbours, a node inside the others would stand in the way of their arcs.
 */
function ring(size: number): Point[] {
  const radius = 1 / (2 * Math.sin(Math.PI / size));
  const first = size % 2 ? Math.PI / 2 - (2 * Math.PI) / size : size % 4 ? 0 : Math.PI / size;
  return Array.from({ length: size }, (_, i) => {
    const angle = first + (2 * Math.PI * i) / size;
    return { x: rounded(-radius * Math.cos(angle)), y: rounded(-radius * Math.sin(angle)) };
  });
}

/** The tidiest of several attempts. */
function byStress(size: number, edges: Edge[]): Point[] {
  const hops = hopCounts(size, edges);
  const random = seededRandom(SEED);
  let best = { points: descend(size, hops, random), score: Infinity };
  const attempts = Math.min(MAX_ATTEMPTS, Math.floor(EFFORT / (ROUNDS * size ** 2 + edges.length ** 2)));
  for (let attempt = 0; attempt < attempts; attempt++) {
    const points = descend(size, hops, random);
    const score = untidiness(points, edges);
    if (score < best.score) best = { points, score };
  }
  return linedUp(squared(best.points, edges));
}

/** How many labels lie on something, once the results are in them. */
function crowding(model: Model, appearance: Appearance, positions: Map<string, Point>): number {
  const { nodes, arcs } = buildScene(
    { ...model, notes: [], nodes: model.nodes.map((node) => ({ ...node, position: positions.get(node.id) })) },
    appearance,
    { values: new Map(model.nodes.map(({ id }) => [id, 0])), doubtful: false },
  );
  return [...nodes, ...arcs].filter(({ label }) => label?.crowded).length;
}

/** A position for every node. */
export function arrange(model: Model, appearance: Appearance): Map<string, Point> {
  const size = model.nodes.length;
  if (size === 0) return new Map();
  const appearanceOf = appearance.nodes(model, { values: new Map(), doubtful: false });
  if (appearanceOf(model.nodes[0]).hasPorts) {
    const starts = [...model.nodes.filter((node) => appearanceOf(node).entry), ...model.nodes];
    return inColumns(
      model,
      starts.map(({ id }) => id),
      appearance.spacing,
    );
  }
  const index = new Map(model.nodes.map(({ id }, i) => [id, i]));
  const pairs = model.arcs.map(
    ({ from, to }) => [index.get(from) ?? 0, index.get(to) ?? 0].sort((a, b) => a - b) as Edge,
  );
  const edges = [...new Map(pairs.filter(([a, b]) => a !== b).map((edge) => [edge.join(), edge])).values()];
  const isRing =
    size <= RING.nodes &&
    edges.length >= (RING.density * size * (size - 1)) / 2 &&
    edges.length > Math.max(5, 2 * size - 3);
  // The more arcs a node has, the more room their labels need.
  const spacing = appearance.spacing * Math.min(2, Math.max(isRing ? 1.4 : 1, (0.6 * edges.length) / size + 0.1));
  const points = isRing ? ring(size) : byStress(size, edges);
  const snapped = (value: number): number => 10 * Math.round((value * spacing) / 10) + 0;
  const spread = (room: Point): Map<string, Point> =>
    new Map(points.map(({ x, y }, i) => [model.nodes[i].id, { x: snapped(room.x * x), y: snapped(room.y * y) }]));
  if (size > MAX_SPREAD_NODES || edges.length > 3 * MAX_SPREAD_NODES) return spread(STRETCHES[0]);
  const trials = STRETCHES.map(spread).map((positions, rank) => ({
    positions,
    cost: crowding(model, appearance, positions) + rank,
  }));
  return trials.reduce((least, trial) => (trial.cost < least.cost ? trial : least)).positions;
}

/** The model with a position for each node. Nodes that have one keep it, and the rest are arranged below them. */
export function withPositions(model: Model, appearance: Appearance): Model {
  const missing = model.nodes.filter(({ position }) => !position);
  if (missing.length === 0) return model;
  const ids = new Set(missing.map(({ id }) => id));
  const positions = arrange(
    {
      ...model,
      nodes: missing,
      arcs: model.arcs.filter(({ from, to }) => ids.has(from) && ids.has(to)),
    },
    appearance,
  );
  const placed = extent(model.nodes.flatMap(({ position }) => position ?? []));
  const below =
    missing.length === model.nodes.length
      ? 0
      : placed.y + (placed.height + extent([...positions.values()]).height) / 2 + appearance.spacing;
  const nodes = model.nodes.map((node) => {
    const position = positions.get(node.id);
    return position ? { ...node, position: { x: position.x + placed.x, y: position.y + below } } : node;
  });
  return { ...model, nodes };
}
