import { expect, it } from 'vitest';
import { path, resultOf } from '../../testing/models';

const REQUESTS = {
  kind: 'net',
  places: [{ name: 'idle', tokens: 1 }, { name: 'asking' }, { name: 'busy' }],
  transitions: [
    { name: 'ask', rate: 1 },
    { name: 'grant', kind: 'immediate' },
    { name: 'done', rate: 2 },
  ],
  arcs: path('idle > ask > asking > grant > busy > done > idle'),
};

it.each([
  ['reach(#asking)', 0],
  ['1 - reach(#asking, 5)', 1],
  ['timeTo(#asking)', Infinity],
  ['frequency(#asking)', 0],
  ['visits(#asking)', 0],
])('says that %s sees no vanishing marking', (measure, value) => {
  expect(resultOf(REQUESTS, measure)).toMatchObject({
    value,
    note: expect.stringMatching(/only in vanishing.*\{asking\}/),
  });
});

it('says so of a stay, and of a net in discrete time', () => {
  expect(() => resultOf(REQUESTS, 'sojourn(#asking)')).toThrow('only in vanishing');
  const transitions = REQUESTS.transitions.map(({ rate, ...each }) => (rate ? { ...each, probability: 0.5 } : each));
  expect(resultOf({ ...REQUESTS, time: 'discrete', transitions }, 'reach(#asking)').note).toContain(
    'only in vanishing',
  );
});

it('says nothing of a condition that holds in a tangible marking too, or in none', () => {
  expect(resultOf(REQUESTS, 'timeTo(!#idle)').note).toBeUndefined();
  expect(resultOf(REQUESTS, 'timeTo(#asking > 1)').note).not.toContain('vanishing');
});
