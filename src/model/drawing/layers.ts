/**
 * Puts the nodes of a directed graph in layers, from top to bottom (Sugiyama, Tagawa and Toda, 1981). Dagre chooses the
 * layers and the order within each. Neighbours are then exchanged where that saves a crossing, and each layer is moved
 * to where the sum of the squares of the arcs' sideways lengths is least.
 */
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';

/** A node, or the point at which a long arc passes through a layer. */
export interface Slot {
  layer: number;
  x: number;
  width: number;
  isNode: boolean;
  above: Slot[];
  below: Slot[];
}

/** The indices of two nodes. The first is the smaller, and lies in an earlier layer. */
export type Link = [number, number];

/** The room between neighbours in a layer, by how many of the two are nodes. */
const SEPARATIONS = [24, 22, 26];
/** How much an arc resists a slant between two slots, by how many of them are nodes. Long arcs stay nearly straight. */
const STIFFNESS = [3, 1, 2];
const EXCHANGE_PASSES = 12;
const RELAXATION_SWEEPS = 60;

const nodesAmong = (a: Slot, b: Slot): number => Number(a.isNode) + Number(b.isNode);

/** How many layers all the arcs span together, at most. The time that a layout takes grows with this. */
export function totalSpan(arcs: { from: number; to: number }[]): number {
  const links = arcs.map(({ from, to }) => [Math.min(from, to), Math.max(from, to)]).sort(([a], [b]) => a - b);
  const layers = new Map<number, number>();
  const layerOf = (node: number): number => layers.get(node) ?? 0;
  for (const [early, late] of links) if (early < late) layers.set(late, Math.max(layerOf(late), layerOf(early) + 1));
  return links.reduce((sum, [early, late]) => sum + layerOf(late) - layerOf(early), 0);
}

/** The crossings between the arcs of two slots, if the first is on the left. */
function crossings(left: Slot, right: Slot): number {
  let count = 0;
  for (const side of ['above', 'below'] as const)
    for (const a of left[side]) for (const b of right[side]) if (a.x > b.x) count++;
  return count;
}

/** Every other pass also makes the exchanges that change nothing, which can open the way to one that helps. */
function exchangeNeighbours(layers: Slot[][]): void {
  for (let pass = EXCHANGE_PASSES; pass > 0; pass--) {
    const takesTies = pass % 2 === 0 && pass > 4;
    for (const layer of pass % 4 < 2 ? layers : layers.toReversed()) {
      for (let i = 1; i < layer.length; i++) {
        const [left, right] = [layer[i - 1], layer[i]];
        const [now, exchanged] = [crossings(left, right), crossings(right, left)];
        if (exchanged > now || (exchanged === now && !(takesTies && now > 0))) continue;
        [layer[i - 1], layer[i], left.x, right.x] = [right, left, right.x, left.x];
      }
    }
  }
}

/** The best positions in one layer while the others stay. It is an isotonic regression, by pooling adjacent violators. */
function relax(layer: Slot[], separation: number, nodesStay: boolean): void {
  const pools: { first: number; weight: number; moment: number }[] = [];
  const offsets = [0];
  layer.forEach((slot, i) => {
    const left = layer[i - 1];
    if (left)
      offsets.push(offsets[i - 1] + (left.width + slot.width) / 2 + separation * SEPARATIONS[nodesAmong(left, slot)]);
    const inertia = nodesStay && slot.isNode ? 1e6 : 1e-6;
    const pool = { first: i, weight: inertia, moment: inertia * (slot.x - offsets[i]) };
    for (const other of [...slot.above, ...slot.below]) {
      pool.weight += STIFFNESS[nodesAmong(slot, other)];
      pool.moment += STIFFNESS[nodesAmong(slot, other)] * (other.x - offsets[i]);
    }
    for (let last = pools.at(-1); last && last.moment / last.weight > pool.moment / pool.weight; last = pools.at(-1)) {
      Object.assign(pool, { first: last.first, weight: pool.weight + last.weight, moment: pool.moment + last.moment });
      pools.pop();
    }
    pools.push(pool);
  });
  pools.forEach(({ first, weight, moment }, k) => {
    for (let i = first; i < (pools[k + 1]?.first ?? layer.length); i++) layer[i].x = moment / weight + offsets[i];
  });
}

function relaxAll(layers: Slot[][], separation: number, nodesStay: boolean): void {
  for (let sweep = 0; sweep < RELAXATION_SWEEPS; sweep++)
    for (const layer of sweep % 2 ? layers.toReversed() : layers) relax(layer, separation, nodesStay);
}

export interface Layering {
  /** The slot of each node. */
  slots: Slot[];
  /** The slots that each link passes, with both of its ends. */
  paths: Slot[][];
  /** Moves the nodes of each layer apart. The long arcs use some of the new room to run straighter. */
  stretch(factor: number): void;
}

export function layered(widths: number[], links: Link[]): Layering {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({});
  const boxes = widths.map((width): NodeLabel => ({ width, height: 1 }));
  const edges = links.map((): EdgeLabel => ({}));
  boxes.forEach((box, i) => graph.setNode(`n${i}`, box));
  links.forEach(([early, late], i) => graph.setEdge(`n${early}`, `n${late}`, edges[i], `a${i}`));
  layout(graph, { useDynamic: false });

  const levels = [...new Set(boxes.map(({ y = 0 }) => y))].sort((a, b) => a - b);
  const layers = levels.map((): Slot[] => []);
  function slotAt(layer: number, x: number, width?: number): Slot {
    const slot = { layer, x, width: width ?? 0, isNode: width !== undefined, above: [], below: [] };
    layers[layer].push(slot);
    return slot;
  }
  const slots = boxes.map(({ x = 0, y = 0 }, i) => slotAt(levels.indexOf(y), x, widths[i]));
  const paths = links.map(([early, late], i) => {
    // Dagre also has a point half-way between two layers, which is not needed.
    const passed = (edges[i].points ?? []).slice(1, -1).filter(({ y }) => levels.includes(y));
    const path = [slots[early], ...passed.map(({ x, y }) => slotAt(levels.indexOf(y), x)), slots[late]];
    for (let k = 1; k < path.length; k++) {
      path[k - 1].below.push(path[k]);
      path[k].above.push(path[k - 1]);
    }
    return path;
  });

  for (const layer of layers) layer.sort((a, b) => a.x - b.x);
  exchangeNeighbours(layers);
  relaxAll(layers, 1, false);
  let separation = 1;
  function stretch(factor: number): void {
    for (const slot of layers.flat()) slot.x *= factor;
    relaxAll(layers, (separation *= factor), true);
  }
  return { slots, paths, stretch };
}
