import { expect, it } from 'vitest';
import { expectClose, modelOf, path, solveAll } from '../../testing/models';
import { fragmentOf, paste } from './fragment';
import { emptyModel } from './model';

const queue = () =>
  modelOf({
    kind: 'net',
    parameters: [
      { name: 'rho', value: 'half' },
      { name: 'half', value: 0.5 },
      { name: 'unused', value: 1 },
    ],
    places: [{ name: 'q' }],
    transitions: [
      { name: 't1', rate: 'rho', guard: '#q < 1' },
      { name: 't2', rate: 1 },
    ],
    arcs: path('t1 > q > t2'),
    rewards: [{ name: 'cost', places: { q: 6 } }],
  });
const whole = (model) => fragmentOf(model, new Set(model.nodes.map(({ id }) => id)));

it('makes a copy whose expressions are about the copy', () => {
  const model = queue();
  paste(model, whole(model), { x: 0, y: 0 });
  expect(model.nodes.map(({ name }) => name)).toEqual(['q', 't1', 't2', 'q2', 't3', 't4']);
  // Two independent queues, each busy a third of the time.
  const [both, cost] = solveAll({ ...model }, ['steady(#q * #q2)', 'steady(cost)']);
  expectClose(both.value, 1 / 9);
  expectClose(cost.value, 4);
});

it('brings along just the parameters that it needs', () => {
  const model = emptyModel('net');
  paste(model, whole(queue()), { x: 0, y: 0 });
  expect(model.parameters.map(({ name }) => name)).toEqual(['rho', 'half']);
  expect(() => paste(emptyModel('ctmc'), whole(queue()), { x: 0, y: 0 })).toThrow(/another kind/);
});
