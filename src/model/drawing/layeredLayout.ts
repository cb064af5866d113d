/** A layered drawing of a directed graph. An arc bends only between layers, so it crosses no node. */
import type { Point } from '../document/model';
import { boundsOf, extent, type Curve } from './geometry';
import { placeLabels, type LabelledArc } from './layeredLabels';
import { layered, type Link, type Slot } from './layers';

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
  /** It has a route, but labels may cover it. */
  hidden?: boolean;
}

export interface Layout {
  centres: Point[];
  /** A label is crowded if no clear spot was found for it. */
  routes: { curve: Curve; label: Point; crowded: boolean }[];
}

/** A point of an arc, with dx/dy there. */
interface Station extends Point {
  slope: number;
}

/** The gap between two layers is at least this much, and this much more than the labels in it. */
const GAP = { least: 24, besideLabel: 12 };
/** An arc is no flatter than this many units sideways to one down, unless the gap would be larger than the limit. */
const FLATTEST = { slope: 6, gap: 220 };
/** The width of a laptop's window to its height. A drawing that is stretched to this shape fits it at the same scale. */
const WINDOW_SHAPE = 1.9;
/** While labels are crowded, the layers are stretched and the gaps grow, by these factors and so many times at most. */
const LOOSENING = { stretch: 1.4, leastStretch: 1.04, gap: 1.2, urgency: 1.5, rounds: 10 };
/** A large graph gets fewer rounds: no more than place this many labels in all, but at least three. */
const MAX_PLACEMENTS = 1_200;
/** The distance between the ends of neighbouring arcs on a node, where there is room for it. */
const PORT_SPACING = 16;
/** How far an arc may stray sideways from its slot while it is inside a layer. */
const MAX_STRAY = 13;
const MAX_LABELLED_PIECES = 6;

const clamped = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

function pieceBetween(a: Station, b: Station): Curve {
  const reach = (b.y - a.y) / 3;
  return [
    { x: a.x, y: a.y },
    { x: a.x + a.slope * reach, y: a.y + reach },
    { x: b.x - b.slope * reach, y: b.y - reach },
    { x: b.x, y: b.y },
  ];
}

/** Where each path is in each of its layers. Its ends are spread along their nodes, in the order of where they lead. */
function sidewaysPositions(nodes: LayoutNode[], links: Link[], paths: Slot[][]): number[][] {
  const positions = paths.map((path) => path.map(({ x }) => x));
  for (const end of [0, 1]) {
    const byNode = nodes.map((): number[] => []);
    links.forEach((link, i) => byNode[link[end]].push(i));
    const towards = (i: number): number => paths[i][end === 0 ? 1 : paths[i].length - 2].x;
    byNode.forEach((own, node) => {
      const spacing = Math.min(PORT_SPACING, Math.max(0, nodes[node].width - 8) / Math.max(1, own.length - 1));
      own.sort((a, b) => towards(a) - towards(b));
      own.forEach((i, k) => (positions[i][end * (paths[i].length - 1)] += spacing * (k - (own.length - 1) / 2)));
    });
  }
  return positions;
}

/** The pieces of an arc, which lie in a layer and in a gap by turns. Each layer is given by its middle and half its height. */
function piecesOf(xs: number[], layers: { y: number; half: number }[], [first, last]: Size[]): Curve[] {
  const chords = xs.slice(1).map((x, k) => (x - xs[k]) / (layers[k + 1].y - layers[k].y));
  const stations = xs.flatMap((x, k): Station[] => {
    const { y, half } = layers[k];
    const [before, after] = [chords[k - 1] ?? chords[k], chords[k] ?? chords[k - 1]];
    const [top, bottom] = [k === 0 ? first.height / 2 : -half, k === xs.length - 1 ? -last.height / 2 : half];
    const anchor = k === 0 ? top : k === xs.length - 1 ? bottom : 0;
    // The harmonic mean of the chords never makes a curve overshoot.
    const mean = before * after > 0 ? (2 * before * after) / (before + after) : 0;
    const slope = clamped(mean, MAX_STRAY / Math.max(bottom - anchor, anchor - top, 1));
    return [top, bottom].map((offset) => ({ x: x + slope * (offset - anchor), y: y + offset, slope }));
  });
  return stations.slice(1).map((station, k) => pieceBetween(stations[k], station));
}

/** @param shape is the width to the height that the drawing is stretched towards if it needs room. */
function layOutDownwards(nodes: LayoutNode[], arcs: LayoutArc[], shape: number): Layout {
  const links = arcs.map(({ from, to }): Link => [Math.min(from, to), Math.max(from, to)]);
  const rooms = nodes.map((node) => node.room ?? node);
  const { slots, paths, stretch } = layered(
    rooms.map(({ width }) => width),
    links,
  );
  const halves: number[] = [];
  slots.forEach(({ layer }, i) => (halves[layer] = Math.max(halves[layer] ?? 0, rooms[i].height / 2 + 1)));
  const gaps = halves.map(() => GAP.least);
  paths.forEach((path, i) =>
    path.slice(0, -1).forEach(({ layer }, k) => {
      const forLabel = path.length === 2 ? arcs[i].label.height + GAP.besideLabel : 0;
      const forSlope = Math.min(FLATTEST.gap, Math.abs(path[k + 1].x - path[k].x) / FLATTEST.slope);
      gaps[layer] = Math.max(gaps[layer], forLabel, forSlope);
    }),
  );

  for (let round = 0; ; round++) {
    const positions = sidewaysPositions(nodes, links, paths);
    let bottom = 0;
    const layers = halves.map((half, layer) => ({ y: (bottom += 2 * half + gaps[layer]) - half - gaps[layer], half }));
    const centres = slots.map(({ x, layer }) => ({ x, y: layers[layer].y }));
    const routed = paths.map((path, i): LabelledArc & { gapsBeside: number[] } => {
      const ends = links[i].map((node) => nodes[node]);
      const pieces = piecesOf(positions[i], layers.slice(path[0].layer, path[0].layer + path.length), ends);
      // A label is best near the start of its arc, where the reader looks for it.
      const steps = [...path.slice(1).keys()];
      const nearest = (arcs[i].from === links[i][0] ? steps : steps.reverse()).slice(0, MAX_LABELLED_PIECES);
      return {
        curve: pieces.flatMap((piece, k) => (k === 0 ? piece : piece.slice(1))),
        pieces: nearest.map((k) => pieces[2 * k + 1]),
        gapsBeside: nearest.map((k) => path[k].layer),
        label: arcs[i].label,
        hidden: arcs[i].hidden,
      };
    });
    const boxes = centres.map((centre, i) => ({ ...centre, width: rooms[i].width, height: rooms[i].height }));
    const labels = placeLabels(boxes, routed);
    const tight = new Set(labels.flatMap(({ crowded, piece }, i) => (crowded ? routed[i].gapsBeside[piece] : [])));
    if (tight.size === 0 || round >= Math.min(LOOSENING.rounds, Math.max(3, MAX_PLACEMENTS / arcs.length))) {
      const routes = labels.map(({ box: { x, y }, crowded }, i) => {
        const { curve } = routed[i];
        return { curve: arcs[i].from === links[i][0] ? curve : curve.reverse(), label: { x, y }, crowded };
      });
      return { centres, routes };
    }
    const { width, height } = boundsOf([
      ...boxes,
      ...labels.map(({ box }) => box),
      ...routed.map(({ curve }) => extent(curve)),
    ]);
    // The more labels are crowded, the more room is added at once.
    const urgency = 1 + (LOOSENING.urgency * labels.filter(({ crowded }) => crowded).length) / arcs.length;
    const factor = Math.min(LOOSENING.stretch * urgency, (shape * height) / width);
    const growth = factor < LOOSENING.stretch ? urgency * (factor < LOOSENING.leastStretch ? LOOSENING.gap : 1) : 1;
    if (factor >= LOOSENING.leastStretch) stretch(factor);
    for (const layer of tight) gaps[layer] *= growth;
  }
}

/** Of two nodes that an arc joins, the one that is listed first lies in an earlier layer. */
export function layeredLayout(nodes: LayoutNode[], arcs: LayoutArc[], direction: Direction): Layout {
  if (direction === 'down') return layOutDownwards(nodes, arcs, WINDOW_SHAPE);
  const turned = ({ width, height }: Size): Size => ({ width: height, height: width });
  const turnedBack = ({ x, y }: Point): Point => ({ x: y, y: -x });
  const { centres, routes } = layOutDownwards(
    nodes.map((node) => ({ ...turned(node), room: node.room && turned(node.room) })),
    arcs.map((arc) => ({ ...arc, label: turned(arc.label) })),
    1 / WINDOW_SHAPE,
  );
  return {
    centres: centres.map(turnedBack),
    routes: routes.map((route) => ({ ...route, curve: route.curve.map(turnedBack), label: turnedBack(route.label) })),
  };
}
