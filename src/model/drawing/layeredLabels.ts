/** Places the labels of a layered drawing, each beside its own arc and as clear of all else as it can be. */
import type { Point } from '../document/model';
import { along, directionAt, distance, leftOf, pointAt, samples, type Box, type Curve } from './geometry';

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

/** A box by its edges. One that is a point on an arc has the index of that arc, and any other has -1. */
interface Obstacle {
  left: number;
  right: number;
  top: number;
  bottom: number;
  cost: number;
  arc: number;
}

const CELL = 32;
const STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88];
const GAP = 2.5;
const POINT_SPACING = 6;
/** A label that is this near to another arc could be taken for that arc's. */
const NEAR = 8;
const COSTS = { near: 0.15, doubt: 2, line: 3, solid: 150, stop: 0.05, piece: 0.2 };
const PASSES = 3;
/** With more crowded labels than this, the drawing needs more room, and another pass would not help. */
const MAX_REPAIRED = 20;

class Obstacles {
  private readonly cells = new Map<number, Obstacle[]>();

  /** @param margin is added on every side. */
  add({ x, y, width, height }: Box, margin: number, cost: number, arc = -1): Obstacle {
    const [across, down] = [width / 2 + margin, height / 2 + margin];
    const obstacle = { left: x - across, right: x + across, top: y - down, bottom: y + down, cost, arc };
    for (let column = Math.floor(obstacle.left / CELL); column * CELL <= obstacle.right; column++) {
      for (let row = Math.floor(obstacle.top / CELL); row * CELL <= obstacle.bottom; row++)
        if (!this.cells.get(column * 8191 + row)?.push(obstacle)) this.cells.set(column * 8191 + row, [obstacle]);
    }
    return obstacle;
  }

  /** The cost of a label of an arc, which touches it at a point. The sum ends early once it passes the limit. */
  costOf(box: Box, arc: number, touching: Point, limit: number): { cost: number; crowded: boolean } {
    const left = box.x - box.width / 2;
    const top = box.y - box.height / 2;
    const right = left + box.width;
    const bottom = top + box.height;
    let cost = 0;
    let crowded = false;
    let isInDoubt = false;
    for (let column = Math.floor((left - NEAR) / CELL); column * CELL <= right + NEAR && cost < limit; column++) {
      for (let row = Math.floor((top - NEAR) / CELL); row * CELL <= bottom + NEAR; row++) {
        for (const other of this.cells.get(column * 8191 + row) ?? []) {
          const apart = Math.max(other.left - right, left - other.right, other.top - bottom, top - other.bottom);
          if (apart >= NEAR || other.cost === 0) continue;
          if (apart < 0) {
            cost += other.cost;
            crowded = true;
          } else if (other.arc >= 0 && other.arc !== arc) {
            cost += COSTS.near;
            isInDoubt ||= (other.left - touching.x) ** 2 + (other.top - touching.y) ** 2 < NEAR ** 2;
          }
        }
      }
    }
    return { cost: cost + (isInDoubt ? COSTS.doubt : 0), crowded };
  }
}

function bestSpot({ pieces, label: { width, height } }: LabelledArc, arc: number, obstacles: Obstacles): PlacedLabel {
  let best = { box: { ...pieces[0][0], width, height }, piece: 0, crowded: false, cost: Infinity };
  const share = (part: number): number => Math.max(-1, Math.min(1, 3 * part));
  pieces.forEach((curve, piece) =>
    STOPS.forEach((t, rank) => {
      const handicap = COSTS.piece * piece + COSTS.stop * rank;
      if (handicap >= best.cost) return;
      const [point, normal] = [pointAt(curve, t), leftOf(directionAt(curve, t))];
      for (const sign of [1, -1]) {
        // The side or the corner of the label that is nearest to the arc touches it at this point.
        const touching = along(point, normal, sign * GAP);
        const x = touching.x + (sign * share(normal.x) * (width + GAP)) / 2;
        const y = touching.y + (sign * share(normal.y) * (height + GAP)) / 2;
        const box = { x, y, width, height };
        const { cost, crowded } = obstacles.costOf(box, arc, touching, best.cost - handicap);
        if (cost + handicap < best.cost) best = { box, piece, crowded, cost: cost + handicap };
      }
    }),
  );
  return best;
}

export function placeLabels(nodes: Box[], arcs: LabelledArc[]): PlacedLabel[] {
  const obstacles = new Obstacles();
  for (const box of nodes) obstacles.add(box, 2, COSTS.solid);
  arcs.forEach(({ curve, hidden }, arc) => {
    for (let at = 0; !hidden && at + 3 < curve.length; at += 3) {
      if (distance(curve[at], curve[at + 3]) < POINT_SPACING) continue;
      for (const { x, y } of samples(curve.slice(at, at + 4), POINT_SPACING))
        obstacles.add({ x, y, width: 0, height: 0 }, 1, COSTS.line, arc);
    }
  });
  const placed = arcs.map(({ curve, label }): PlacedLabel => ({
    box: { ...curve[0], ...label },
    piece: 0,
    crowded: false,
  }));
  const own: Obstacle[] = [];
  let waiting = [...arcs.keys()].filter((i) => !arcs[i].hidden && arcs[i].label.width > 0);
  // A later pass places the labels about each crowded one again, and gives the crowded ones the first choice.
  for (let pass = 0; pass < PASSES && waiting.length > 0; pass++) {
    for (const i of waiting) if (own[i]) own[i].cost = 0;
    for (const i of waiting) {
      placed[i] = bestSpot(arcs[i], i, obstacles);
      own[i] = obstacles.add(placed[i].box, 2, COSTS.solid);
    }
    const crowded = waiting.filter((i) => placed[i].crowded);
    if (crowded.length > MAX_REPAIRED) break;
    const isBeside = (i: number): boolean =>
      crowded.some((k) => distance(placed[i].box, placed[k].box) < placed[i].box.width + placed[k].box.width);
    waiting = [...crowded, ...waiting.filter((i) => !placed[i].crowded && isBeside(i))];
  }
  return placed;
}
