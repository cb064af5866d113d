import { expect, it } from 'vitest';
import { chainFile, modelOf } from '../../../testing/models';
import { textWidth } from '../../drawing/marks';
import { laidOut } from '../layout';
import { sceneOf } from '../scene';

it.each(['A', 'working', 'both in repair', 'WWWWWWWWWWWWWWWW', 'waiting for the second repairer'])(
  'keeps the name %s and its number clear of the mark of the probability',
  (name) => {
    const model = laidOut(modelOf(chainFile('ctmc', [[name, 'b', 1]])));
    for (const probability of [1.23456e-7, 0.25, 0.5, 0.987654, 1]) {
      const [{ marks }] = sceneOf(model, {
        values: new Map([[model.nodes[0].id, probability]]),
        doubtful: false,
      }).nodes;
      const gauge = marks.findLast(({ type, fill }) => type === 'path' && typeof fill === 'number');
      const arcs = [...gauge.d.matchAll(/A([^ALZ]+)/g)].map(([, numbers]) => numbers.split(' ').map(Number));
      const inner = Math.min(...arcs.map(([radius]) => radius));
      for (const { text, y, size } of marks.filter(({ type }) => type === 'text'))
        expect(Math.hypot(textWidth(text, size) / 2, Math.abs(y) + 0.35 * size)).toBeLessThan(inner + 0.01);
      // The outer edge ends that share of a turn from the top.
      const [radius, , , , , x, y] = arcs[2];
      expect(x / radius).toBeCloseTo(Math.sin(2 * Math.PI * probability));
      expect(y / radius).toBeCloseTo(-Math.cos(2 * Math.PI * probability));
    }
  },
);
