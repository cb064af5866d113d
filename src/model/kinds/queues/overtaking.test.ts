import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose, modelOf, resultOf, solveAll } from '../../../testing/models';
import { EFFORT } from '../../../testing/setup';
import { byChain, network } from '../../../testing/systems';

const CLASSES = ['x', 'y', 'z'];

/** Each class goes round some of the stations in an order of its own, and may have one short cut. */
const circuits = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom('fcfs', 'lcfs'), fc.constantFrom(1, 1, 1, 2)), { minLength: 3, maxLength: 3 }),
    fc.array(
      fc.record({
        round: fc.oneof(fc.constantFrom([0, 1], [0, 1, 2]), fc.shuffledSubarray([0, 1, 2], { minLength: 1 })),
        shortCut: fc.option(fc.nat(2), { freq: 2 }),
        jobs: fc.constantFrom(1, 1, 2),
        start: fc.nat(2),
      }),
      { minLength: 2, maxLength: 3 },
    ),
  )
  .filter(([, classes]) => classes.reduce((sum, { jobs }) => sum + jobs, 0) <= 4)
  .map(([stations, classes]) => {
    const only = (c, value) => classes.map((_, other) => (other === c ? value : 0));
    return network(
      stations.map(([discipline, servers], i) => ({
        ...{ name: `s${i}`, discipline, servers },
        rate: discipline === 'lcfs' && servers === 1 ? classes.map((_, c) => 1 + ((i + 2 * c) % 3)) : 1 + i,
        jobs: classes.map(({ round, start, jobs }) => (round[start % round.length] === i ? jobs : 0)),
      })),
      classes.flatMap(({ round, shortCut }, c) => [
        ...round.map((from, k) => [
          `s${from}`,
          `s${round[(k + 1) % round.length]}`,
          only(c, k === 0 && shortCut !== null ? 0.5 : 1),
        ]),
        ...(shortCut === null ? [] : [[`s${round[0]}`, `s${round[shortCut % round.length]}`, only(c, 0.5)]]),
      ]),
      CLASSES.slice(0, classes.length),
    );
  });

it(
  'uses the product form only where it agrees with the chain',
  () => {
    const measures = ['steady(#"s0.x")', 'steady(#"s1.y")', 'steady(rate("s0.y"))', 'steady(#s1 == 0)'];
    const methods = new Set();
    fc.assert(
      fc.property(circuits, (file) => {
        const results = solveAll(modelOf(file), measures);
        methods.add(results[3].method === 'product form');
        byChain(file, measures).forEach(({ value }, i) => expectClose(results[i].value, value, 1e-9));
      }),
      { numRuns: 150 * EFFORT },
    );
    expect(methods).toEqual(new Set([true, false]));
  },
  60_000 * EFFORT,
);

it.each([
  [
    'a ring of first-come stations',
    'fcfs',
    [
      ['a', 'b'],
      ['b', 'c'],
      ['c', 'a'],
    ],
  ],
  [
    'a ring of three stacks',
    'lcfs',
    [
      ['a', 'b'],
      ['b', 'c'],
      ['c', 'a'],
    ],
  ],
  [
    'a central server',
    'fcfs',
    [
      ['a', 'a', 0],
      ['a', 'b', 0.5],
      ['a', 'c', 0.5],
      ['b', 'a'],
      ['c', 'a'],
    ],
  ],
])('keeps the product form for 60 jobs of two classes in %s', (_, discipline, routes) => {
  // Every station has the same demand, so each holds a third of each class.
  const rates = routes.length === 3 ? [1, 1, 1] : [2, 1, 1];
  const stations = ['a', 'b', 'c'].map((name, i) => ({
    name,
    rate: rates[i],
    discipline,
    jobs: i === 0 ? [24, 36] : 0,
  }));
  const { value, method } = resultOf(network(stations, routes, ['x', 'y']), 'steady(#"b.x")');
  expectClose(value, 8, 1e-9);
  expect(method).toBe('product form');
});
