/** Places the labels of a layered drawing, each beside its own arc and as clear of all else as it can be. */
import type { Point } from '../document/model';
import { along, directionAt, distance, leftOf, overlap, pointAt, samples, type Box, type Curve } from './geometry';

export interface LabelledArc {
  curve: Curve;
  /** The pieces of the curve that its label may lie beside, the best first. */
  pieces: Curve[];
  label: Pick<Box, 'width' | 'height'>;
  hidden?: boolean;
}

export interface PlacedLabel {
  box: Box;
  /** The index of the piece that it lies beside. */
  piece: number;
  /** It covers a line, a node or another label. */
  crowded: boolean;
}

interface Obstacle {
  box: Box;
  cost: number;
  /** The index of the arc, if this is a point on one. */
  arc?: number;
}

const CELL = 40;
const STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];
const GAP = 2.5;
const POINT_SPACING = 5;
/** A label that is this near to another arc could be taken for that arc's. */
const NEAR = 8;
const COSTS = { near: 0.15, doubt: 2, line: 3, solid: 150, stop: 0.05, piece: 0.2 };
const PASSES = 3;

class Obstacles {
  private readonly cells = new Map<number, Obstacle[]>();

  add(obstacle: Obstacle): void {
    for (const cell of this.cellsOf(obstacle.box))
      if (!this.cells.get(cell)?.push(obstacle)) this.cells.set(cell, [obstacle]);
  }

  /** The cost of a label of this arc. The sum ends early once it passes the limit. */
  costOf(box: Box, arc: number, limit: number): { cost: number; crowded: boolean } {
    const surroundings = { ...box, width: box.width + 2 * NEAR, height: box.height + 2 * NEAR };
    let [cost, crowded] = [0, false];
    for (const cell of this.cellsOf(surroundings)) {
      for (const other of this.cells.get(cell) ?? []) {
        if (other.cost === 0 || !overlap(surroundings, other.box)) continue;
        const covers = overlap(box, other.box);
        cost += covers ? other.cost : other.arc === arc || other.arc === undefined ? 0 : COSTS.near;
        crowded ||= covers;
      }
      if (cost >= limit) break;
    }
    return { cost, crowded };
  }

  isNearOtherArc(point: Point, arc: number): boolean {
    return this.cellsOf({ ...point, width: NEAR, height: NEAR }).some((cell) =>
      this.cells.get(cell)?.some((other) => (other.arc ?? arc) !== arc && distance(point, other.box) < NEAR),
    );
  }

  private cellsOf({ x, y, width, height }: Box): number[] {
    const cells = [];
    for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++)
      for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++)
        cells.push(column * 8191 + row);
    return cells;
  }
}

function bestSpot({ pieces, label }: LabelledArc, arc: number, obstacles: Obstacles): PlacedLabel {
  let best = { box: { ...pieces[0][0], ...label }, piece: 0, crowded: false, cost: Infinity };
  pieces.forEach((curve, piece) =>
    STOPS.forEach((t, rank) => {
      const handicap = COSTS.piece * piece + COSTS.stop * rank;
      if (handicap >= best.cost) return;
      const [point, normal] = [pointAt(curve, t), leftOf(directionAt(curve, t))];
      for (const sign of [1, -1]) {
        // The side or the corner of the label that is nearest to the arc touches it at this point.
        const touching = along(point, normal, sign * GAP);
        const share = (part: number): number => sign * Math.max(-1, Math.min(1, 3 * part));
        const box = {
          x: touching.x + (share(normal.x) * (label.width + GAP)) / 2,
          y: touching.y + (share(normal.y) * (label.height + GAP)) / 2,
          ...label,
        };
        const { cost, crowded } = obstacles.costOf(box, arc, best.cost - handicap);
        if (cost + handicap >= best.cost) continue;
        const total =
          cost + handicap + (obstacles.isNearOtherArc(along(point, normal, (sign * NEAR) / 2), arc) ? COSTS.doubt : 0);
        if (total < best.cost) best = { box, piece, crowded, cost: total };
      }
    }),
  );
  return best;
}

export function placeLabels(nodes: Box[], arcs: LabelledArc[]): PlacedLabel[] {
  const obstacles = new Obstacles();
  for (const box of nodes)
    obstacles.add({ box: { ...box, width: box.width + 4, height: box.height + 4 }, cost: COSTS.solid });
  arcs.forEach(({ curve, hidden }, arc) => {
    if (hidden) return;
    for (let at = 0; at + 3 < curve.length; at += 3) {
      if (distance(curve[at], curve[at + 3]) < 1) continue;
      for (const point of samples(curve.slice(at, at + 4), POINT_SPACING))
        obstacles.add({ box: { ...point, width: 2, height: 2 }, cost: COSTS.line, arc });
    }
  });
  // A later pass lifts each label and puts it down again, now that the others are there.
  const placed: PlacedLabel[] = [];
  const own: Obstacle[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    arcs.forEach((arc, i) => {
      if (arc.hidden || arc.label.width === 0)
        return (placed[i] = { box: { ...arc.curve[0], ...arc.label }, piece: 0, crowded: false });
      if (own[i]) own[i].cost = 0;
      placed[i] = bestSpot(arc, i, obstacles);
      const { box } = placed[i];
      obstacles.add((own[i] = { box: { ...box, width: box.width + 4, height: box.height + 4 }, cost: COSTS.solid }));
    });
    if (!placed.some(({ crowded }) => crowded)) break;
  }
  return placed;
}
