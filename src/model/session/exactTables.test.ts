import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose, modelOf, randomChains, sessionOf, valueOf } from '../../testing/models';
import { EXACT_KEYS } from '../exact/tableKeys';
import { exactTables } from './exactTables';

const entriesOf = (file, tables, symbols = []) => [...exactTables(sessionOf(modelOf(file)), tables, symbols)].at(-1);

it("gives the times and the ends of the drunkard's walk", () => {
  // Grinstead and Snell, example 11.15: from 1, the visits are 3/2, 1 and 1/2, and the walk ends at 0 with 3/4.
  const names = ['s1', 's2', 's3', 's0', 's4'];
  const transitions = [1, 2, 3].flatMap((i) =>
    [-1, 1].map((step) => ({ from: `s${i}`, to: `s${i + step}`, probability: 0.5 })),
  );
  const entries = entriesOf({ kind: 'dtmc', states: names.map((name) => ({ name })), transitions }, [
    'absorption',
    'longRun',
  ]);
  expect([0, 1, 2].map((i) => entries.get(EXACT_KEYS.timeIn(i)).text)).toEqual(['3/2', '1', '1/2']);
  expect([3, 4].map((i) => entries.get(EXACT_KEYS.probability(i)).text)).toEqual(['3/4', '1/4']);
});

it.each(['ctmc', 'dtmc'])('agrees with the decimal solvers on the passage times of a random %s', (kind) => {
  let compared = 0;
  fc.assert(
    fc.property(randomChains(kind, ['1', '2', '1/3']), (file) => {
      const entries = entriesOf(file, ['passageTimes']);
      const startingIn = (start) => file.states.map(({ name }, i) => ({ name, initial: Number(i === start) }));
      for (const from of file.states.keys())
        for (const [to, { name }] of file.states.entries()) {
          if (from === to) continue;
          const expected = valueOf({ ...file, states: startingIn(from) }, `timeTo(in(${name}))`);
          const entry = entries.get(EXACT_KEYS.passageTime(from, to));
          if (expected === Infinity) expect(entry).toBeUndefined();
          else expectClose(entry.value, expected);
          compared += Number(expected < Infinity);
        }
    }),
    { numRuns: 25 },
  );
  expect(compared).toBeGreaterThan(20);
});
