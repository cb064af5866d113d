/** Routes for nodes that are entered on the left and left on the right, as the stations of a queueing network are. */
import type { Arc, Point } from '../document/model';
import {
  along,
  angleOf,
  crossings,
  extent,
  heading,
  minus,
  overlap,
  turn,
  unit,
  type Box,
  type Curve,
} from './geometry';
import { cornered, HEAD_GAP, type Anchor, type Route } from './routes';

/** A route runs straight for this far at each end, so that it is plain which side it uses. */
const STUB = 26;
/** Between two routes that run side by side. There is room for a label. */
const LANE_GAP = 26;
/** From the middle of a node to a route that passes above it, and to one that passes below its caption. */
const [ABOVE, BELOW] = [52, 120];
/** What a route avoids, each as the length of the detour that is worth making. */
const COSTS = { node: 5000, sharedLine: 600, caption: 250, crossing: 200 };
/** With more routes than this, the search for clear ones would freeze the page. */
const MAX_SEARCHED_ROUTES = 40;
const BRANCH_LENGTH = 50;

const outlet = ({ centre, outline }: Anchor): Point => ({ x: centre.x + outline.width / 2, y: centre.y });
const inlet = ({ centre, outline }: Anchor): Point => ({ x: centre.x - outline.width / 2 - HEAD_GAP, y: centre.y });
const runsForward = (from: Anchor, to: Anchor): boolean => inlet(to).x - outlet(from).x > STUB / 2;

/** The corners of a route. Without the height of a lane to follow, it goes directly. */
function cornersOf(from: Anchor, to: Anchor, lane?: number, stub = STUB): Point[] {
  const [start, end] = [outlet(from), inlet(to)];
  const reach = runsForward(from, to) ? Math.min(stub, 0.45 * (end.x - start.x)) : stub;
  const turns = [start.x + reach, end.x - reach];
  const middle = lane === undefined ? [] : turns.map((x) => ({ x, y: lane }));
  return [start, { x: turns[0], y: start.y }, ...middle, { x: turns[1], y: end.y }, end];
}

/** The lane that a saved bend stands for. A route that runs back is kept clear of its own ends. */
function laneOf(from: Anchor, to: Anchor, bend: number): number | undefined {
  if (from === to) return from.centre.y + (bend > 0 && bend < 180 ? ABOVE : -ABOVE);
  const rise = -bend * unit(minus(to.centre, from.centre)).x;
  let lane = (from.centre.y + to.centre.y) / 2 + rise;
  if (runsForward(from, to)) return bend === 0 ? undefined : lane;
  const side = Math.sign(rise) || -1;
  for (const y of [from.centre.y, to.centre.y].sort((a, b) => side * (a - b)))
    if (Math.abs(lane - y) < from.outline.height) lane = y + side * from.outline.height;
  return lane;
}

/** A route that pays no heed to other nodes. */
export const routeBetweenPorts = (from: Anchor, to: Anchor, bend = 0): Point[] =>
  cornersOf(from, to, laneOf(from, to, bend));

/** The routes that are worth trying. */
function candidates(from: Anchor, to: Anchor): Point[][] {
  const heights = [from.centre.y, to.centre.y];
  const lanes = [0, 1, 2, 3].flatMap((k) =>
    heights.flatMap((y) => [y - ABOVE - k * LANE_GAP, y + ABOVE + k * LANE_GAP, y + BELOW + k * LANE_GAP]),
  );
  return [
    ...(runsForward(from, to) ? [cornersOf(from, to)] : []),
    ...lanes.flatMap((lane) => [STUB, 1.6 * STUB].map((stub) => cornersOf(from, to, lane, stub))),
  ];
}

const segmentsOf = (corners: Point[]): Box[] => corners.slice(1).map((end, i) => extent([corners[i], end], 2));

/** Two upright lines need little room between them, but two level ones need room for a label. */
const runAlongside = (a: Box, b: Box): boolean =>
  (a.width + b.width < 5 && overlap({ ...a, width: 20 }, b)) ||
  (a.height + b.height < 5 && overlap({ ...a, height: 2 * LANE_GAP - 4 }, b));

/** A route for each arc. The shortest choose first, and each takes the way that meets least. */
export function routesBetweenPorts(arcs: Arc[], anchors: Map<string, Anchor>): Map<string, Route> {
  const ends = ({ from, to }: Arc): Anchor[] => [from, to].map((id) => anchors.get(id) as Anchor);
  const span = (arc: Arc): number => extent(ends(arc).map(({ centre }) => centre)).width;
  const drawn: { arc: Arc; corners: Point[]; segments: Box[] }[] = [];

  /** @param limit is a cost beyond which the rest need not be added. */
  function costOf(arc: Arc, corners: Point[], limit: number): number {
    const segments = segmentsOf(corners);
    let cost = segments.reduce((sum, { width, height }) => sum + Math.hypot(width, height), 0);
    if (cost >= limit) return cost;
    const inner = segments.slice(1, -1);
    const meets = (box: Box): boolean => inner.some((segment) => overlap(segment, box));
    for (const { centre, outline } of anchors.values()) {
      if (meets({ ...centre, width: outline.width + 16, height: outline.height + 24 })) cost += COSTS.node;
      if (meets({ x: centre.x, y: centre.y + BELOW / 2, width: 80, height: 0.9 * BELOW })) cost += COSTS.caption;
    }
    for (const other of drawn) {
      if (cost >= limit) return cost;
      cost += COSTS.crossing * crossings(corners, other.corners);
      // Two routes may share the lines by which they leave one node or enter one, but not the line with the label.
      const own = segments.slice(other.arc.from === arc.from ? 2 : 1, other.arc.to === arc.to ? -2 : -1);
      if (own.some((a) => other.segments.slice(1, -1).some((b) => runAlongside(a, b)))) cost += COSTS.sharedLine;
    }
    return cost;
  }

  for (const arc of arcs.toSorted((a, b) => span(a) - span(b))) {
    const [from, to] = ends(arc);
    let [corners, least] = [routeBetweenPorts(from, to, arc.bend), Infinity];
    for (const trial of arc.bend === undefined && arcs.length <= MAX_SEARCHED_ROUTES ? candidates(from, to) : []) {
      const cost = costOf(arc, trial, least);
      if (cost < least) [corners, least] = [trial, cost];
    }
    drawn.push({ arc, corners, segments: segmentsOf(corners) });
  }
  return new Map(drawn.map(({ arc, corners }) => [arc.id, { curve: cornered(corners), bend: 0 }]));
}

/**
 * The line from a port to the outside of the network. It branches off where the routes at that port leave most room.
 * @param routes each start at the port.
 */
function branch(port: Point, outward: number, routes: Curve[]): Curve {
  const fork = along(port, heading(outward), STUB);
  // The third piece of a route is the one after its first corner.
  const taken = routes.map((curve) => angleOf(minus(curve[9], curve[6])));
  const room = (angle: number): number => Math.min(0.45, ...taken.map((other) => turn(angle, other)));
  const angle = [0, 0.8, -0.8, 1.57, -1.57]
    .map((downward) => outward + downward * Math.cos(outward))
    .reduce((best, each) => (room(each) > room(best) ? each : best));
  return cornered([port, fork, along(fork, heading(angle), routes.length > 0 ? BRANCH_LENGTH : STUB)]);
}

/** The arrow from outside the network. @param routes are those that enter the node. */
export const entryToPort = (node: Anchor, routes: Curve[]): Curve =>
  branch(
    inlet(node),
    Math.PI,
    routes.map((curve) => curve.toReversed()),
  ).reverse();

/** The arrow out of the network. @param routes are those that leave the node. */
export const exitFromPort = (node: Anchor, routes: Curve[]): Curve => branch(outlet(node), 0, routes);
