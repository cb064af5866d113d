import { plus, type Point } from '../document/model';
import type { CaptionLine } from './appearance';
import {
  along,
  directionAt,
  heading,
  leftOf,
  ORIGIN,
  overlap,
  pointAt,
  samples,
  type Box,
  type Curve,
} from './geometry';
import { textWidth, type Mark } from './marks';
import type { Anchor } from './routes';

export interface Label {
  box: Box;
  /** The middle of its element. */
  anchor: Point;
  marks: Mark[];
  /** No clear spot was found for it. */
  crowded: boolean;
}

const CELL = 64;
const LEADING = 1.25;
const LINE_COST = 3;
const SOLID_COST = 20;
/** The label of an arc could be taken for that of any other arc within this distance, which costs this much a point. */
const [AMBIGUOUS_DISTANCE, AMBIGUITY_COST] = [10, 1];
/**
 * In a dense drawing no spot is clear, and the search for one would freeze the page. Past these counts lines are no
 * longer noted as obstacles, and a label takes its first spot.
 */
const MAX_LINE_POINTS = 30_000;
const MAX_COMPARISONS = 1_000_000;
/** Where along an arc, and at which eighths of a turn about a node, a label would rather be. */
const ARC_STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
const NODE_STOPS = [2, 6, 0, 4, 1, 3, 7, 5, 1.5, 2.5, 5.5, 6.5, 0.5, 3.5, 4.5, 7.5];

/** A point that a label touches, and the side on which it lies. */
interface Spot {
  point: Point;
  side: Point;
  cost: number;
}

interface Obstacle {
  box: Box;
  cost: number;
  /** The line that it is a point of. */
  curve?: Curve;
}

/** Places labels one at a time, each in the first spot that covers least of what is already drawn. */
export class LabelPlacer {
  private readonly cells = new Map<number, Obstacle[]>();
  private linePoints = 0;
  private comparisons = 0;

  addNode({ centre, outline: { round, width, height } }: Anchor): void {
    const shrink = round ? 0.85 : 1;
    this.add({ ...centre, width: shrink * width, height: shrink * height }, SOLID_COST);
  }

  addCurve(curve: Curve): void {
    if (this.linePoints > MAX_LINE_POINTS) return;
    const points = samples(curve, 8);
    this.linePoints += points.length;
    for (const { x, y } of points) this.add({ x, y, width: 6, height: 6 }, LINE_COST, curve);
  }

  besideNode({ centre, outline }: Anchor, lines: CaptionLine[], offset?: Point): Label | undefined {
    const spots = NODE_STOPS.map((eighth, rank) => {
      const side = heading((eighth * Math.PI) / 4);
      const point = { x: centre.x + (side.x * outline.width) / 2, y: centre.y + (side.y * outline.height) / 2 };
      return { point, side, cost: 0.1 * rank };
    });
    return this.place(lines, centre, offset, spots);
  }

  /** @param bend says which side is the outside of the curve, where a label cannot be taken for its neighbour's. */
  besideCurve(curve: Curve, bend: number, lines: CaptionLine[], offset?: Point): Label | undefined {
    if (lines.length === 0) return undefined;
    const stops = this.isExhausted ? ARC_STOPS.slice(0, 1) : ARC_STOPS;
    const spots = stops.flatMap((t, rank) => {
      const left = leftOf(directionAt(curve, t));
      const outside = Math.sign(bend) || (left.y < -0.01 || (left.y < 0.01 && left.x > 0) ? 1 : -1);
      const spot = (sign: number, cost: number): Spot => ({
        point: pointAt(curve, t),
        side: { x: sign * left.x, y: sign * left.y },
        cost,
      });
      return [spot(outside, 0.3 * rank), spot(-outside, 0.3 * rank + (bend === 0 ? 0.1 : 2.5))];
    });
    return this.place(lines, pointAt(curve, 0.5), offset, spots, curve);
  }

  /** At the end of a line that leads to nothing. */
  besidePoint(centre: Point, lines: CaptionLine[]): Label | undefined {
    return this.besideNode({ centre, outline: { round: true, width: 4, height: 4 } }, lines);
  }

  /** @param offset where the user has put the label, which overrides the spots. */
  private place(
    lines: CaptionLine[],
    anchor: Point,
    offset: Point | undefined,
    spots: Spot[],
    curve?: Curve,
  ): Label | undefined {
    if (lines.length === 0) return undefined;
    const width =
      Math.max(...lines.map(({ text, size, minWidth = 0 }) => Math.max(minWidth, textWidth(text, size)))) + 2;
    const height = lines.reduce((sum, { size }) => sum + LEADING * size, 0);
    let best = { box: { ...plus(anchor, offset ?? ORIGIN), width, height }, cost: Infinity };
    for (const { point, side, cost } of offset ? [] : spots) {
      if (cost >= best.cost) continue;
      const box = {
        ...along(point, side, (Math.abs(side.x) * width + Math.abs(side.y) * height) / 2 + 4),
        width,
        height,
      };
      const total = cost + (this.isExhausted ? 0 : this.costOf(box, curve));
      if (total < best.cost) best = { box, cost: total };
    }
    const { box } = best;
    this.add({ ...box, width: width + 6 }, SOLID_COST);
    let bottom = box.y - height / 2;
    const marks = lines.map(({ text, size, fill }): Mark => {
      bottom += LEADING * size;
      return { type: 'text', x: box.x, y: bottom - (LEADING * size) / 2, text, size, fill };
    });
    return { box, anchor, marks, crowded: !offset && (this.isExhausted || best.cost >= 2 * LINE_COST) };
  }

  private get isExhausted(): boolean {
    return this.comparisons > MAX_COMPARISONS;
  }

  /** Of all that a box would cover and, for the label of a curve, of the other curves that it would be near. */
  private costOf(box: Box, own?: Curve): number {
    const margin = own ? 2 * AMBIGUOUS_DISTANCE : 0;
    const around = { ...box, width: box.width + margin, height: box.height + margin };
    let total = 0;
    this.visit(around, (cell) => {
      const obstacles = this.cells.get(cell) ?? [];
      this.comparisons += obstacles.length;
      for (const other of obstacles) {
        if (!overlap(around, other.box)) continue;
        if (overlap(box, other.box)) total += other.cost;
        else if (other.curve && other.curve !== own) total += AMBIGUITY_COST;
      }
    });
    return total;
  }

  private add(box: Box, cost: number, curve?: Curve): void {
    if (this.isExhausted) return;
    const obstacle = { box, cost, curve };
    this.visit(box, (cell) => this.cells.get(cell)?.push(obstacle) ?? this.cells.set(cell, [obstacle]));
  }

  private visit({ x, y, width, height }: Box, action: (cell: number) => unknown): void {
    for (let column = Math.floor((x - width / 2) / CELL); column * CELL <= x + width / 2; column++) {
      for (let row = Math.floor((y - height / 2) / CELL); row * CELL <= y + height / 2; row++)
        action(column * 8191 + row);
    }
  }
}
