import fc from 'fast-check';
import { expect, it } from 'vitest';
import { modelOf, solveAll } from '../../../testing/models';
import { EFFORT } from '../../../testing/setup';
import { expectNear, simulateAll } from '../../../testing/simulation';
import { network, randomClosed } from '../../../testing/systems';

it('agrees with the chain on random networks of two classes, with blocking', { timeout: 60_000 * EFFORT }, () =>
  fc.assert(
    fc.property(randomClosed(['A', 'B'], 2), fc.constantFrom(undefined, 2), (file, capacity) => {
      const model = modelOf({ ...file, stations: file.stations.with(1, { ...file.stations[1], capacity }) });
      const measures = ['steady(#"s1.A")', 'steady(rate("s0.B", s2))', 'at(#"s0.A", 1.5)', 'at(rate(s0), 1)'];
      const { results } = simulateAll(model, measures, { firings: 1e6 });
      solveAll(model, measures).forEach(({ value }, i) => expectNear(results[i], value));
    }),
    { numRuns: 4 * EFFORT },
  ),
);

// Pollaczek and Khinchine: every class waits λE[S²] / (2(1 − ρ)).
it('follows a line of any length in which classes have different rates', () => {
  const file = network([{ name: 'q', rate: [2, 10], arrivalRate: [1, 2] }], [], ['A', 'B']);
  const waiting = (1 / 4 + 2 / 100) / 0.3;
  const { results } = simulateAll(modelOf(file), ['steady(#"q.A")', 'steady(#"q.B")'], { firings: 2e6 });
  expectNear(results[0], waiting + 1 / 2);
  expectNear(results[1], 2 * (waiting + 1 / 10));
  expect(results[0].high - results[0].low).toBeLessThan(0.1);
});

it('averages over the orders in which jobs that never overtake can circle', () => {
  const stations = [
    { name: 'a', rate: [1, 20], jobs: 2 },
    { name: 'b', rate: [20, 1] },
  ];
  const model = modelOf(
    network(
      stations,
      [
        ['a', 'b'],
        ['b', 'a'],
      ],
      ['A', 'B'],
    ),
  );
  const [result] = simulateAll(model, ['steady(rate(a))'], { firings: 2e6 }).results;
  expectNear(result, solveAll(model, ['steady(rate(a))'])[0].value);
  expect(result.method).toContain('replications');
});

it('names a station that keeps growing', () => {
  const { results } = simulateAll(modelOf(network([{ name: 'q', rate: 1, arrivalRate: 2 }])), ['steady(#q)']);
  expect(results[0]).toMatch(/station "q" keeps growing.*no steady state/);
});
