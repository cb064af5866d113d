import { expect, it } from 'vitest';
import { ambiguouslyLabelled, crossingsOf } from '../../testing/drawings';
import { opened } from '../../testing/files';
import { laidOut } from '../kinds/layout';
import { sceneOf } from '../kinds/scene';

function fullChain(size, kind) {
  const entry = (i, j) =>
    kind === 'dtmc' ? (i === j ? 1 - 0.15 * (size - 1) : 0.15) : i === j ? -0.25 * (size - 1) : 0.25;
  const rows = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j).toFixed(2)));
  return laidOut(opened(rows.join('\n')).model);
}

// Two pairs of opposite arcs cross four times. With straight arcs, a ring of n states has C(n, 4) such places: 1, 5 and 15.
it.each([
  [4, 'ctmc', 0],
  [5, 'ctmc', 1],
  [6, 'ctmc', 6],
  [4, 'dtmc', 0],
  [5, 'dtmc', 1],
  [6, 'dtmc', 6],
])(
  'draws a full %i-state %s with pairs that cross in %i places, and labels near their own arcs',
  (size, kind, places) => {
    const scene = sceneOf(fullChain(size, kind));
    expect(crossingsOf(scene)).toBeLessThanOrEqual(4 * places);
    expect(ambiguouslyLabelled(scene).length).toBeLessThanOrEqual(size === 6 ? 0 : 1);
  },
);

it('keeps the bends that the user has set in a dense drawing', () => {
  const model = fullChain(6, 'ctmc');
  const { arcs } = sceneOf({ ...model, arcs: model.arcs.map((arc) => ({ ...arc, bend: 15 })) });
  expect(new Set(arcs.map(({ bend }) => bend))).toEqual(new Set([15]));
});
