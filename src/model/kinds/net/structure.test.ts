import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyse, modelOf, path } from '../../../testing/models';
import { readModelFile } from '../modelFile';
import { minimalInvariants } from './invariants';

const findingsOf = (model) =>
  Object.fromEntries(
    analyse(model)
      .analysis.space.structure()
      .map(({ title, rows }) => [title, rows.map(({ text }) => text).sort()]),
  );

it('finds the two tasks and the two cycles of the fork-join net', () => {
  const findings = findingsOf(readModelFile(readFileSync('examples/fork-join.sojourn.json', 'utf8')));
  expect(findings['P-invariants']).toEqual([
    'p1 + p2 + p3 + p4 + p5 + p6 + p9 = 1',
    'p1 + p2 + p7 + p8 + p5 + p6 + p9 = 1',
  ]);
  expect(findings['T-invariants']).toEqual([
    'newdata + start + par1 + par2 + sync + ok + I/O',
    'start + par1 + par2 + sync + fail + check',
  ]);
  expect(findings['Place bounds']).toContain('p2 ≤ 1');
});

it('gives a deadlock its shortest way, and names what never fires', () => {
  const model = modelOf({
    kind: 'net',
    places: [{ name: 'a', tokens: 1 }, ...['b', 'c', 'end', 'none'].map((name) => ({ name }))],
    transitions: ['long1', 'long2', 'long3', 'cut', 'idle'].map((name) => ({ name, rate: 1 })),
    arcs: ['a > long1 > b > long2 > c > long3 > end', 'b > cut > end', 'none > idle'].flatMap(path),
  });
  expect(findingsOf(model)).toMatchObject({ Deadlocks: ['{end} after long1, cut'], 'Never fire': ['idle'] });
});

it('finds an invariant within the support of every solution that a search finds, and none within another', () => {
  const within = (a, b) => a.every((weight, i) => weight === 0 || b[i] > 0);
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 2, maxLength: 2 }), {
        minLength: 5,
        maxLength: 5,
      }),
      (matrix) => {
        const solves = (weights) =>
          [0, 1].every((column) => weights.reduce((sum, weight, i) => sum + weight * matrix[i][column], 0) === 0);
        const found = minimalInvariants(matrix);
        expect(found.filter((a, i) => !solves(a) || found.some((b, j) => i !== j && within(b, a)))).toEqual([]);
        for (let code = 1; code < 4 ** 5; code++) {
          const weights = matrix.map((_, i) => (code >> (2 * i)) & 3);
          if (solves(weights)) expect(found.some((invariant) => within(invariant, weights))).toBe(true);
        }
      },
    ),
  );
});
