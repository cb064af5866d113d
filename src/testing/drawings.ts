/** Measurements of a scene, made without the geometry that placed it. */
import { readdirSync, readFileSync } from 'node:fs';
import { pointAt } from '../model/drawing/geometry';
import { laidOut } from '../model/kinds/layout';
import { readModelFile } from '../model/kinds/modelFile';

export const DRAWN_FILES = ['examples', 'cases/course'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.includes('.sojourn.'))
    .map((name) => `${folder}/${name}`),
);

export const drawnModel = (file) => laidOut(readModelFile(readFileSync(file, 'utf8')));

export const pointsOn = (curve, count = 151) => Array.from({ length: count + 1 }, (_, i) => pointAt(curve, i / count));

export const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export function crossingsOf({ arcs }) {
  const isLeft = (a, b, c) => (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
  const pieces = arcs.map(({ curve }) =>
    pointsOn(curve, 41)
      .map((end, i, all) => [all[i - 1], end])
      .slice(1),
  );
  const cross = ([a, b], [c, d]) => isLeft(a, b, c) !== isLeft(a, b, d) && isLeft(c, d, a) !== isLeft(c, d, b);
  return pieces.flatMap((own, i) =>
    pieces.slice(0, i).flatMap((other) => own.flatMap((piece) => other.filter((theirs) => cross(piece, theirs)))),
  ).length;
}

/** The arcs whose labels are not clearly nearer to them than to any other arc. */
export function ambiguouslyLabelled({ arcs }) {
  const reach = ({ x, y, width, height }, { curve }) =>
    Math.min(
      ...pointsOn(curve).map((point) =>
        Math.hypot(Math.max(0, Math.abs(point.x - x) - width / 2), Math.max(0, Math.abs(point.y - y) - height / 2)),
      ),
    );
  return arcs.filter(
    (arc) =>
      arc.label && arcs.some((other) => other !== arc && reach(arc.label.box, other) < reach(arc.label.box, arc) + 5),
  );
}
