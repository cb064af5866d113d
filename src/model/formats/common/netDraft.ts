/** A net as a reader finds it, in another tool's coordinates. */
import { LIMITS } from '../../base/limits';
import type { Model, Point } from '../../document/model';
import type { Json } from '../../document/schema';
import { distance, midpoint, minus } from '../../drawing/geometry';
import { modelFromFields } from '../../kinds/modelFile';

export interface DraftNode {
  /** As in a model file. */
  fields: Json & { name: string };
  /** Its centre. */
  at?: Point;
}

export interface NetDraft {
  /** The rest of a model file. */
  fields: Json;
  places: DraftNode[];
  transitions: DraftNode[];
  arcs: { from: DraftNode; to: DraftNode; fields: Json; corners: Point[] }[];
  notes: { text: string; at: Point }[];
}

/** Our labels take more room than other tools', so a drawing is spread until most neighbours are this far apart. */
const ROOM = 100;
const SAMPLED = 200;
const MAX_SPREAD = 8;

export const emptyDraft = (title: string): NetDraft => ({
  fields: { title },
  places: [],
  transitions: [],
  arcs: [],
  notes: [],
});

export function pointFrom(x: string, y: string): Point | undefined {
  const [across, down] = [x, y].map((text) => (text === '' ? NaN : Number(text.replace(',', '.'))));
  return Math.abs(across) < 1e5 && Math.abs(down) < 1e5 ? { x: across, y: down } : undefined;
}

function usualGap(points: Point[]): number {
  const gaps = points
    .filter((_, i) => i % Math.ceil(points.length / SAMPLED) === 0)
    .map((point) => points.reduce((least, other) => Math.min(least, distance(point, other) || Infinity), Infinity));
  return gaps.sort((a, b) => a - b)[Math.floor(0.35 * gaps.length)] ?? Infinity;
}

/** @param unit the canvas's pixels to one of the draft's lengths, at the least. */
export function netFrom(draft: NetDraft, unit: number, notices: string[]): Model {
  const nodes = [...draft.places, ...draft.transitions];
  const points = nodes.flatMap(({ at }) => at ?? []);
  const key = ({ x, y }: Point): string => `${x} ${y}`;
  const isHeap = 2 * new Set(points.map(key)).size <= points.length;
  if (isHeap && nodes.length > 0)
    notices.push('The file has no usable positions, so the net was arranged automatically.');
  const scale = Math.min(MAX_SPREAD * unit, Math.max(unit, ROOM / usualGap(points)));
  const scaled = ({ x, y }: Point): Point => ({ x: Math.round(x * scale), y: Math.round(y * scale) });

  const stacked = new Map<string, number>();
  const placed = ({ fields, at }: DraftNode): Json => {
    if (!at || isHeap) return fields;
    const below = stacked.get(key(at)) ?? 0;
    stacked.set(key(at), below + 1);
    return { ...fields, ...scaled({ x: at.x, y: at.y + (below * ROOM) / scale }) };
  };
  const arcs = draft.arcs.map(({ from, to, fields, corners }) => {
    const middle = !isHeap && from.at && to.at && corners.length > 0 && midpoint(from.at, to.at);
    const every = Math.ceil(corners.length / LIMITS.corners);
    const via = middle
      ? corners.filter((_, i) => i % every === 0).map((corner) => scaled(minus(corner, middle)))
      : undefined;
    return { via, ...fields, from: from.fields.name, to: to.fields.name };
  });
  return modelFromFields({
    textNotes: draft.notes.map(({ text, at }) => ({ text, ...scaled(at) })),
    ...draft.fields,
    kind: 'net',
    places: draft.places.map(placed),
    transitions: draft.transitions.map(placed),
    arcs,
  });
}
