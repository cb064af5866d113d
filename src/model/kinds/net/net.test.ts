import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, expectClose, modelOf, path, valueOf } from '../../../testing/models';

const queue = (arrive = {}, more = {}) => ({
  kind: 'net',
  places: [{ name: 'q' }],
  transitions: [
    { name: 'arrive', rate: 1, ...arrive },
    { name: 'serve', rate: 2 },
  ],
  arcs: path('arrive > q > serve'),
  ...more,
});
const states = (file, options = {}) => analyse(modelOf(file), options).analysis.size;

describe('growth', () => {
  it('is found through immediate transitions and beside other places', () => {
    const file = {
      kind: 'net',
      places: [{ name: 'a', tokens: 1 }, { name: 'b' }, { name: 'log' }],
      transitions: [
        { name: 't', rate: 1 },
        { name: 'i', kind: 'immediate' },
      ],
      arcs: [...path('a > t > b > i > a'), ...path('i > log')],
    };
    expect(() => states(file, { maxStates: 2e8 })).toThrow(/"log" is unbounded/);
  });

  it('is found when the rate falls but never to zero', () =>
    expect(() => states(queue({ rate: '1 / (1 + #q)' }))).toThrow(/"q" is unbounded/));

  it.each([
    ['a guard', queue({ guard: '#q != 5000' })],
    ['a rate of zero', queue({ rate: '5000 - #q' })],
    ['a capacity', queue({}, { places: [{ name: 'q', capacity: 5000 }] })],
    ['a guard that is a reward', queue({ guard: 'room' }, { rewards: [{ name: 'room', value: '#q < 5000' }] })],
  ])('is not claimed when %s stops it', (_, file) => expect(states(file)).toBe(5001));

  it('is named when tokens double', () => {
    const file = {
      kind: 'net',
      places: [{ name: 'cells', tokens: 1 }],
      transitions: [{ name: 'split', rate: 1 }],
      arcs: [{ from: 'split', to: 'cells', multiplicity: '#cells' }],
    };
    expect(() => states(file)).toThrow(/"cells" grows past/);
  });
});

describe('vanishing markings', () => {
  it("resolve a gambler's ruin played in no time", () => {
    const file = {
      kind: 'net',
      places: [{ name: 'idle', tokens: 1 }, { name: 'purse' }, { name: 'playing' }],
      transitions: [
        { name: 'start', rate: 1 },
        { name: 'up', kind: 'immediate' },
        { name: 'down', kind: 'immediate' },
        { name: 'win', kind: 'immediate', priority: 2 },
        { name: 'lose', kind: 'immediate', priority: 2, guard: '#purse == 0' },
      ],
      arcs: [
        ...['idle > start > playing > up > playing > win > idle', 'playing > lose > idle', 'up > purse > down'].flatMap(
          path,
        ),
        { from: 'start', to: 'purse', multiplicity: 30 },
        { from: 'purse', to: 'win', multiplicity: 1000 },
      ],
    };
    expectClose(valueOf(file, 'steady(rate(win))'), 30 / 1000);
    expectClose(valueOf(file, 'steady(rate(up, down))'), 30 * 970);
  });

  it('are the limit of very fast timed transitions', () => {
    const place = fc.constantFrom('a', 'b', 'c', 'd');
    const move = fc.record({
      from: place,
      to: place,
      rateOrWeight: fc.integer({ min: 1, max: 9 }),
      immediate: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(move, { minLength: 2, maxLength: 7 }), (extra) => {
        // A timed ring keeps the net moving. Wherever an immediate transition starts, one leads to d, so no loop is a trap.
        const others = extra.filter(({ from }) => from !== 'd');
        const moves = [
          ...['ab', 'bc', 'cd', 'da'].map(([from, to]) => ({ from, to, rateOrWeight: 1, immediate: false })),
          ...others,
          ...others.filter(({ immediate }) => immediate).map((other) => ({ ...other, to: 'd' })),
        ];
        const file = (fast) => ({
          kind: 'net',
          places: ['a', 'b', 'c', 'd'].map((name) => ({ name, tokens: name === 'a' ? 2 : 0 })),
          transitions: moves.map(({ rateOrWeight, immediate }, i) => ({
            name: `t${i}`,
            ...(immediate && !fast
              ? { kind: 'immediate', weight: rateOrWeight }
              : { rate: immediate ? rateOrWeight * 1e12 : rateOrWeight }),
          })),
          arcs: moves.flatMap(({ from, to }, i) => path(`${from} > t${i} > ${to}`)),
        });
        for (const measure of ['at(#d, 0.7)', ...moves.map((_, i) => `steady(rate(t${i}))`)]) {
          expect(valueOf(file(false), measure)).toBeCloseTo(valueOf(file(true), measure), 7);
        }
      }),
    );
  });
});

it('adds parallel arcs before it asks whether a transition is enabled', () => {
  const file = {
    kind: 'net',
    places: [{ name: 'p', tokens: 5 }],
    transitions: [{ name: 't', rate: 1 }],
    arcs: [...path('p > t'), ...path('p > t')],
  };
  expect(valueOf(file, 'steady(#p)')).toBe(1);
});

it('reads an inhibitor arc of multiplicity 0 as absent', () => {
  const file = queue(
    { guard: '#q < 2' },
    { arcs: [...path('arrive > q > serve'), { from: 'q', to: 'arrive', kind: 'inhibitor', multiplicity: 0 }] },
  );
  expect(states(file)).toBe(3);
});
