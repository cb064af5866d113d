import { LIMITS } from '../base/limits';
import type { Model, Point } from '../document/model';
import type { Appearance, ArrangedAppearance, Arrangement, CaptionLine, Overlay } from './appearance';
import { separateEnds } from './arcEnds';
import { detoursOutside } from './detours';
import { angleOf, boundsOf, endOf, extent, minus, ORIGIN, samples, type Box, type Curve } from './geometry';
import { LabelPlacer, type Label } from './labels';
import type { Mark } from './marks';
import { noteFigure } from './notes';
import { entryToPort, exitFromPort, routesBetweenPorts } from './ports';
import { arrowMarks, bends, between, endAngles, entry, freeAngle, loop, type Anchor, type Route } from './routes';

export interface NodeFigure extends Anchor {
  id: string;
  /** About the centre. */
  marks: Mark[];
  label?: Label;
  /** The arrow that leaves the model from it. Its marks are among those of the node. */
  exit?: { curve: Curve; label?: Label };
}

export interface ArcFigure extends Route {
  id: string;
  marks: Mark[];
  label?: Label;
}

/** A model as a picture: all that the canvas and the exports draw. */
export interface Scene {
  nodes: NodeFigure[];
  arcs: ArcFigure[];
  /** The arrows into start states, under the ids of those states. */
  entries: ArcFigure[];
  notes: NodeFigure[];
  /** The lines of a kind that arranges itself. */
  wires?: Mark[];
  /** Figures that cannot be moved: those of elements that stand in the drawing once more, and the list of rewards. */
  copies?: NodeFigure[];
  bounds: Box;
}

const NO_OVERLAY: Overlay = { values: new Map(), doubtful: false };

const boxOf = ({ centre, outline }: Anchor): Box => ({ ...centre, ...outline });

export function isDrawable({ nodes, arcs, notes }: Model): boolean {
  return nodes.length + notes.length <= LIMITS.drawnNodes && arcs.length <= LIMITS.drawnArcs;
}

function arrangedScene(model: Model, { figures, wires, corners }: Arrangement): Scene {
  const placer = new LabelPlacer();
  const notes = model.notes.map(noteFigure);
  const all = figures.map(({ id, centre, appearance: { outline, marks, caption, captionAt } }): NodeFigure => ({
    id,
    centre,
    outline,
    marks,
    label: placer.besideNode({ centre, outline }, caption, captionAt),
  }));
  const firsts = new Map(all.toReversed().map((figure) => [figure.id, figure]));
  const bounds = boundsOf([
    ...[...all, ...notes].map(boxOf),
    ...all.flatMap(({ label }) => label?.box ?? []),
    extent(corners),
  ]);
  const [nodes, copies] = [true, false].map((first) =>
    all.filter((figure) => (firsts.get(figure.id) === figure) === first),
  );
  return { nodes, copies, wires, arcs: [], entries: [], notes, bounds };
}

/** The routes of arcs that may meet a node anywhere. @param taken gets the directions in use at each node. */
function freeRoutes(
  { arcs }: Model,
  anchors: Map<string, Anchor>,
  taken: (id: string) => number[],
): Map<string, Route> {
  const anchorOf = (id: string): Anchor => anchors.get(id) as Anchor;
  const middle = extent([...anchors.values()].map(({ centre }) => centre));
  const sides = bends(arcs, anchors);
  const detours = detoursOutside(arcs, anchors);
  const routes = new Map<string, Route>();
  for (const [arc, side] of sides) {
    const { id, from, to, via } = arc;
    const bend = side + (detours.get(arc) ?? 0);
    const curve = between(anchorOf(from), anchorOf(to), bend, via);
    endAngles(curve, anchorOf(from), anchorOf(to)).forEach((angle, end) => taken(end ? to : from).push(angle));
    routes.set(id, { curve, bend, side });
  }
  separateEnds(arcs, anchors, routes);
  for (const arc of arcs.filter(({ from, to }) => from === to)) {
    const node = anchorOf(arc.from);
    const angle =
      arc.bend === undefined
        ? freeAngle(taken(arc.from), angleOf(minus({ x: middle.x, y: node.centre.y - 1 }, middle)))
        : (arc.bend * Math.PI) / 180;
    taken(arc.from).push(angle - 0.3, angle + 0.3);
    routes.set(arc.id, { curve: loop(node, angle), bend: 1 });
  }
  return routes;
}

function positionedScene(model: Model, appearance: Appearance, overlay: Overlay): Scene {
  const appearanceOf = appearance.nodes(model, overlay);
  const nodes = model.nodes.map((node) => ({
    id: node.id,
    centre: node.position ?? ORIGIN,
    labelOffset: node.labelOffset,
    ...appearanceOf(node),
    taken: [] as number[],
  }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const routes = nodes[0]?.hasPorts
    ? routesBetweenPorts(model.arcs, byId)
    : freeRoutes(model, byId, (id) => byId.get(id)?.taken ?? []);
  const curvesAt = (end: 'from' | 'to', node: string): Curve[] =>
    model.arcs.filter((arc) => arc[end] === node).map(({ id }) => (routes.get(id) as Route).curve);
  const starts = nodes.flatMap((node) =>
    node.entry
      ? {
          node,
          lines: node.entry,
          curve: node.hasPorts
            ? entryToPort(node, curvesAt('to', node.id))
            : entry(node, freeAngle(node.taken, Math.PI)),
        }
      : [],
  );
  const exits = new Map(
    nodes.filter(({ exit }) => exit).map((node) => [node.id, exitFromPort(node, curvesAt('from', node.id))]),
  );
  const withRewards = (lines: CaptionLine[], id: string): CaptionLine[] => [
    ...lines,
    ...(overlay.rewards?.linesOf(model, id) ?? []),
  ];

  const placer = new LabelPlacer();
  const notes = model.notes.map(noteFigure);
  [...nodes, ...notes].forEach((node) => placer.addNode(node));
  const allCurves = [...[...routes.values(), ...starts].map(({ curve }) => curve), ...exits.values()];
  allCurves.forEach((curve) => placer.addCurve(curve));
  const nodeFigures = nodes.map((node): NodeFigure => {
    const { id, centre, outline, hasPorts, marks, caption } = node;
    const label = placer.besideNode(node, withRewards(caption, id), node.labelOffset);
    const curve = exits.get(id);
    const exit = curve && { curve, label: placer.besidePoint(endOf(curve), node.exit ?? []) };
    if (exit)
      marks.unshift(
        ...arrowMarks(curve.map((point) => minus(point, centre))),
        ...(exit.label?.marks ?? []).map((mark) => ({ ...mark, ...minus(mark as Point, centre) })),
      );
    return { id, centre, outline, hasPorts, marks, label, exit };
  });
  const arcs = model.arcs.flatMap((arc): ArcFigure[] => {
    const route = routes.get(arc.id);
    if (!route) return [];
    const { curve, bend, side = bend } = route;
    return [
      {
        id: arc.id,
        ...route,
        marks: appearance.arcMarks?.(arc, curve, overlay) ?? arrowMarks(curve, arc.inhibitor),
        label: placer.besideCurve(
          curve,
          side,
          withRewards(appearance.arcCaption(arc, overlay), arc.id),
          arc.labelOffset,
        ),
      },
    ];
  });
  const entries = starts.map(({ node: { id, caption, labelOffset, hasPorts }, curve, lines }) => ({
    id,
    curve,
    bend: 0,
    marks: arrowMarks(curve),
    // The offset of a node with a caption is that of its caption.
    label: hasPorts
      ? placer.besidePoint(curve[0], lines)
      : placer.besideCurve(curve, 0, lines, withRewards(caption, id).length > 0 ? undefined : labelOffset),
  }));

  const bounds = boundsOf([
    ...[...nodes, ...notes].map(boxOf),
    ...allCurves.map((curve) => extent(samples(curve, 30), 4)),
    ...[...nodeFigures, ...arcs, ...entries, ...nodeFigures.map(({ exit }) => exit)].flatMap(
      (figure) => figure?.label?.box ?? [],
    ),
  ]);
  return { nodes: nodeFigures, arcs, entries, notes, bounds };
}

export function buildScene(
  model: Model,
  appearance: Appearance | ArrangedAppearance,
  overlay: Overlay = NO_OVERLAY,
): Scene {
  const scene =
    'arranged' in appearance
      ? arrangedScene(model, appearance.arranged(model, overlay))
      : positionedScene(model, appearance, overlay);
  return overlay.rewards?.withList(scene, model) ?? scene;
}
