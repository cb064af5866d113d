import { expect, it } from 'vitest';
import { analyse, chainFile, expectClose, modelOf } from '../../testing/models';
import { curves } from './curves';

function curvesOf(file, request = {}) {
  const { scope, analysis } = analyse(modelOf(file));
  return curves({ scope, analysis, request });
}

it.each([1e-6, 1, 1e9])('ends the chart soon after a chain with rates of %s has settled', (rate) => {
  const relaxations =
    2 *
    rate *
    curvesOf(
      chainFile('ctmc', [
        ['a', 'b', rate],
        ['b', 'a', rate],
      ]),
    ).times.at(-1);
  expect(relaxations).toBeGreaterThan(Math.log(100));
  expect(relaxations).toBeLessThan(2 * Math.log(100));
});

it('waits for the slow leak of a stiff chain', () => {
  const { states } = curvesOf(
    chainFile('ctmc', [
      ['two', 'one', 2e-6],
      ['one', 'two', 10],
      ['one', 'failed', 1e-6],
    ]),
  );
  expect(states[2].values.at(-1)).toBeGreaterThan(0.99);
  expect(states[2].values[20]).toBeLessThan(0.7);
});

it('follows a reward of both signs', () => {
  const {
    times,
    rewards: [gain],
  } = curvesOf(chainFile('ctmc', [['a', 'b', 1]], { rewards: [{ name: 'gain', states: { a: 3, b: -1 } }] }), {
    horizon: 1,
  });
  times.forEach((t, i) => {
    expectClose(gain.values[i], 4 * Math.exp(-t) - 1);
    expectClose(gain.accumulated[i], 4 * (1 - Math.exp(-t)) - t);
  });
});
