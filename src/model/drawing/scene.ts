import { LIMITS } from '../base/limits';
import type { Model, Point } from '../document/model';
import type { Appearance, ArrangedAppearance, Arrangement, Overlay } from './appearance';
import { angleOf, boundsOf, extent, minus, ORIGIN, samples, type Box, type Curve } from './geometry';
import { LabelPlacer, type Label } from './labels';
import type { Mark } from './marks';
import { noteFigure } from './notes';
import { arrowMarks, bends, between, endAngles, entry, freeAngle, loop, type Anchor } from './routes';

export interface NodeFigure extends Anchor {
  id: string;
  /** About the centre. */
  marks: Mark[];
  label?: Label;
}

export interface ArcFigure {
  id: string;
  curve: Curve;
  bend: number;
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
  /** Of a kind that arranges itself: its lines, and the figures of elements that stand in it once more. */
  wires?: Mark[];
  copies?: NodeFigure[];
  bounds: Box;
}

const NO_OVERLAY: Overlay = { values: new Map(), doubtful: false };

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
    ...[...all, ...notes].map(({ centre, outline }) => ({ ...centre, ...outline })),
    ...all.flatMap(({ label }) => label?.box ?? []),
    extent(corners),
  ]);
  const [nodes, copies] = [true, false].map((first) =>
    all.filter((figure) => (firsts.get(figure.id) === figure) === first),
  );
  return { nodes, copies, wires, arcs: [], entries: [], notes, bounds };
}

export function buildScene(
  model: Model,
  appearance: Appearance | ArrangedAppearance,
  overlay: Overlay = NO_OVERLAY,
): Scene {
  if ('arranged' in appearance) return arrangedScene(model, appearance.arranged(model, overlay));
  const appearanceOf = appearance.nodes(model, overlay);
  const nodes = model.nodes.map((node) => ({
    id: node.id,
    centre: node.position ?? ORIGIN,
    labelOffset: node.labelOffset,
    ...appearanceOf(node),
    taken: [] as number[],
  }));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const nodeOf = (id: string): (typeof nodes)[number] => byId.get(id) ?? nodes[0];
  const middle = extent(nodes.map(({ centre }) => centre));

  const curves = new Map<string, { curve: Curve; bend: number }>();
  for (const [arc, bend] of bends(model.arcs, byId)) {
    const [from, to] = [nodeOf(arc.from), nodeOf(arc.to)];
    const curve = between(from, to, bend, arc.via);
    endAngles(curve, from, to).forEach((angle, end) => [from, to][end].taken.push(angle));
    curves.set(arc.id, { curve, bend });
  }
  for (const arc of model.arcs.filter(({ from, to }) => from === to)) {
    const node = nodeOf(arc.from);
    const angle =
      arc.bend === undefined
        ? freeAngle(node.taken, angleOf(minus({ x: middle.x, y: node.centre.y - 1 }, middle)))
        : (arc.bend * Math.PI) / 180;
    node.taken.push(angle - 0.3, angle + 0.3);
    curves.set(arc.id, { curve: loop(node, angle), bend: 1 });
  }
  const starts = nodes.flatMap((node) =>
    node.entry ? [{ id: node.id, lines: node.entry, curve: entry(node, freeAngle(node.taken, Math.PI)) }] : [],
  );

  const placer = new LabelPlacer();
  const notes = model.notes.map(noteFigure);
  [...nodes, ...notes].forEach((node) => placer.addNode(node));
  const allCurves = [...curves.values(), ...starts].map(({ curve }) => curve);
  allCurves.forEach((curve) => placer.addCurve(curve));
  const nodeFigures = nodes.map((node): NodeFigure => {
    const { id, centre, outline, marks, caption } = node;
    return { id, centre, outline, marks, label: placer.besideNode(node, caption, node.labelOffset) };
  });
  const arcs = model.arcs.flatMap((arc): ArcFigure[] => {
    const route = curves.get(arc.id);
    if (!route) return [];
    const { curve, bend } = route;
    return [
      {
        id: arc.id,
        curve,
        bend,
        marks: appearance.arcMarks?.(arc, curve, overlay) ?? arrowMarks(curve, arc.inhibitor),
        label: placer.besideCurve(curve, bend, appearance.arcCaption(arc, overlay), arc.labelOffset),
      },
    ];
  });
  const entries = starts.map(({ id, curve, lines }) => ({
    id,
    curve,
    bend: 0,
    marks: arrowMarks(curve),
    label: placer.besideCurve(curve, 0, lines, nodeOf(id).labelOffset),
  }));

  const bounds = boundsOf([
    ...[...nodes, ...notes].map(({ centre, outline }) => ({ ...centre, ...outline })),
    ...allCurves.map((curve) => extent(samples(curve, 30), 4)),
    ...[...nodeFigures, ...arcs, ...entries].flatMap(({ label }) => label?.box ?? []),
  ]);
  return { nodes: nodeFigures, arcs, entries, notes, bounds };
}

/** Everything in a scene in painting order, as groups of marks with the point that each group is drawn about. */
export function layersOf({
  nodes,
  arcs,
  entries,
  notes,
  wires = [],
  copies = [],
}: Scene): { at: Point; marks: Mark[] }[] {
  const lines = [...arcs, ...entries];
  return [
    { at: ORIGIN, marks: [...wires, ...lines.flatMap(({ marks }) => marks)] },
    ...[...nodes, ...copies, ...notes].map(({ centre, marks }) => ({ at: centre, marks })),
    { at: ORIGIN, marks: [...nodes, ...copies, ...lines].flatMap(({ label }) => label?.marks ?? []) },
  ];
}
