import { expect, it } from 'vitest';
import { reopened, written } from '../../../testing/files';
import { expectClose, modelOf, path } from '../../../testing/models';
import { attribute, childOf, descendants, parseXml } from '../common/xml';

/** An M/M/1/2 queue with the load 1/2, which is drawn above and to the left of the origin. */
const model = modelOf({
  kind: 'net',
  places: [{ name: 'q', x: -100, y: -40 }],
  transitions: [
    { name: 'in', rate: 1, x: -300, y: -40 },
    { name: 'out', rate: 2, x: 100, y: 20 },
  ],
  arcs: [
    ...path('in > q > out'),
    { from: 'q', to: 'in', kind: 'inhibitor', multiplicity: 2, via: [{ x: 0, y: -200 }] },
  ],
});
const { text, notices } = written('pnml', model);
const root = parseXml(text);

it('moves the whole drawing to positive positions', () => {
  const points = descendants(root, 'position').map((each) => ['x', 'y'].map((axis) => Number(attribute(each, axis))));
  expect(Math.min(...points.flat())).toBeGreaterThan(0);
  expect(points.map(([x, y]) => [x - points[0][0], y - points[0][1]])).toEqual([
    [0, 0],
    [-200, 0],
    [200, 60],
    [-100, -200],
  ]);
});

it('marks an inhibitor arc both as GreatSPN reads it and as pm4py does', () => {
  const marks = descendants(root, 'arc').map((arc) => [
    attribute(childOf(arc, 'type'), 'value'),
    childOf(arc, 'arctype', 'text')?.text ?? '',
  ]);
  expect(marks).toEqual([
    ['', ''],
    ['', ''],
    ['inhibitor', 'inhibitor'],
  ]);
  expectClose(reopened('pnml', model).value('steady(#q)'), 4 / 7);
});

it('says what other tools will read differently', () => {
  expect(notices.join('\n')).toMatch(/ProM would take a rate for a mean/);
  expect(notices.join('\n')).toMatch(/no standard for inhibitor arcs/);
  expect(notices.join('\n')).toMatch(/pm4py blocks at one token.*"q"/);
});
