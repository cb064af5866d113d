import { expect, it } from 'vitest';
import { crossingsOf, DRAWN_FILES, drawnModel, gap, pointsOn } from '../../testing/drawings';
import { modelOf } from '../../testing/models';
import { sceneOf } from '../kinds/scene';
import { contains } from './geometry';

/** An arrowhead is 8 wide and a ring 9, and the middle of each lies about 5 before the tip. */
function headsTooClose({ arcs }) {
  const heads = arcs.map(({ curve }) => pointsOn(curve, 600).findLast((point) => gap(point, curve.at(-1)) >= 5));
  return heads.filter((head, i) => heads.slice(0, i).some((other) => gap(head, other) < 9.5));
}

it.each(DRAWN_FILES)('%s has no head on top of another', (file) => {
  const scene = sceneOf(drawnModel(file));
  // Routes between stations merge on purpose.
  if (!scene.nodes[0].hasPorts) expect(headsTooClose(scene)).toEqual([]);
});

it.each(['timed', 'immediate'])(
  'parts an inhibitor from an input arc of a %s transition, wherever it comes from',
  (kind) => {
    for (const rotation of [0, 90])
      for (const y of [-170, -60, -20, 20, 60, 170])
        for (const bend of [-45, 0, 45]) {
          const scene = sceneOf(
            modelOf({
              kind: 'net',
              places: [
                { name: 'input', x: -150, y: 0 },
                { name: 'blocker', x: -300, y },
              ],
              transitions: [{ name: 't', kind, rotation, x: 0, y: 0 }],
              arcs: [
                { from: 'input', to: 't' },
                { from: 'blocker', to: 't', kind: 'inhibitor', bend },
              ],
            }),
          );
          const { outline, centre } = scene.nodes[2];
          expect(headsTooClose(scene), JSON.stringify({ rotation, y, bend })).toEqual([]);
          expect(scene.arcs.every(({ curve }) => contains(outline, centre, curve.at(-1), 2))).toBe(true);
        }
  },
);

it('moves an end to the side that its arc comes from', () => {
  expect(crossingsOf(sceneOf(drawnModel('examples/priority-resume.sojourn.json')))).toBe(0);
});
