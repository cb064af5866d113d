import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose, solveAll } from '../../../testing/models';
import { setField } from '../../document/edits';
import { nodesOfType } from '../../document/model';
import { KINDS } from '../registry';

const SIDES = ['left', 'right', 'above', 'below'];
const drops = fc.array(
  fc.tuple(fc.constantFrom('component', 'gate', 'moved'), fc.nat(), fc.nat(), fc.constantFrom(...SIDES)),
  { maxLength: 12 },
);

it.each(['blocks', 'faultTree'])('a drop in %s adds only what was dropped, and leaves one tree', (kind) => {
  const { newModel, dropping } = KINDS[kind].editing;
  fc.assert(
    fc.property(drops, (steps) => {
      const model = newModel(kind);
      const pick = (n) => model.nodes[n % model.nodes.length].id;
      for (const [what, source, target, side] of steps) {
        const dropped = what === 'moved' ? { id: pick(source) } : { shape: what };
        const zone = dropping.zoneAt(model, dropped, pick(target), side);
        if (!zone) continue;
        const before = nodesOfType(model, 'component').length;
        dropping.drop(model, dropped, zone);
        expect(nodesOfType(model, 'component')).toHaveLength(before + Number(what === 'component'));
        const gateOf = new Map(model.arcs.map(({ from, to }) => [from, to]));
        expect([gateOf.size, model.arcs.length]).toEqual([model.nodes.length - 1, model.nodes.length - 1]);
        const rootOf = (id) => model.nodes.reduce((at) => gateOf.get(at) ?? at, id);
        expect(new Set(model.nodes.map(({ id }) => rootOf(id))).size).toBe(1);
      }
    }),
  );
});

it.each([
  ['left', 0.9 ** 3],
  ['right', 0.9 ** 3],
  ['above', 0.9 * 0.99],
  ['below', 0.9 * 0.99],
])('a block that is dropped %s one of two in series gives the reliability %d', (side, expected) => {
  const { newModel, dropping } = KINDS.blocks.editing;
  const model = newModel('blocks');
  const dropped = { shape: 'component' };
  dropping.drop(model, dropped, dropping.zoneAt(model, dropped, nodesOfType(model, 'component')[0].id, side));
  for (const { id } of nodesOfType(model, 'component')) setField(model, id, 'failureRate', '-log(0.9)');
  expectClose(solveAll(model, ['at(up, 1)'])[0].value, expected);
});
