import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, queue, randomChains, sessionOf, solveAll } from '../../testing/models';
import { ExactSolver } from '../exact/solver';
import { parse } from '../expression/parse';
import { exactModelOf } from '../session/exact';
import { decimalFormAsTex, decimalForms, valueOfTerms } from './decimalForms';

function formOf(file, reward, summed = false) {
  const solver = new ExactSolver(exactModelOf(sessionOf(modelOf(file))));
  return decimalForms(solver.space.chain, [solver.reward(parse(reward))], summed)[0];
}

const line = (size, arcsFrom) =>
  Array.from({ length: size }, (_, i) => arcsFrom(i).map(([to, value]) => [`s${i}`, `s${to}`, value])).flat();

it('finds the eigenvalues of an M/M/1/K queue of 30 states', () => {
  const { terms } = formOf(queue(29, 0.5), '#q == 0');
  expect(terms).toHaveLength(30);
  expectClose(terms[0].factor, 0.5 / (1 - 0.5 ** 30), 1e-5);
  terms
    .slice(1)
    .forEach(({ growth }, k) => expectClose(growth, Math.SQRT2 * Math.cos(((k + 1) * Math.PI) / 30) - 1.5, 1e-5));
});

it('gives an Erlang distribution its powers of t, and a cycle its period', () => {
  const stages = formOf(
    chainFile(
      'ctmc',
      line(3, (i) => [[i + 1, 2]]),
    ),
    'in(s3)',
  );
  expect(decimalFormAsTex(stages, 't', false)).toBe(String.raw`1 - e^{-2\,t} - 2\,t\,e^{-2\,t} - 2\,t^{2}\,e^{-2\,t}`);
  const cycle = formOf(
    chainFile(
      'dtmc',
      line(3, (i) => [[(i + 1) % 3, 1]]),
    ),
    'in(s0)',
  );
  expect(decimalFormAsTex(cycle, 'n', true)).toBe(String.raw`0.333333 + 0.666667\,\cos(\tfrac{2\,n\,\pi}{3})`);
});

it('keeps the digits of an eigenvalue that is nearly 1', () => {
  const slow = chainFile('dtmc', [
    ['a', 'b', 1e-8],
    ['a', 'a', '1 - 1e-8'],
  ]);
  expect(formOf(slow, 'in(a)').terms).toMatchObject([{ factor: 1, growth: 0.99999999 }]);
});

it('withholds a sum whose terms cancel', () =>
  expect(
    formOf(
      chainFile(
        'ctmc',
        line(6, (i) => [[i + 1, `1 + ${i}/10000`]]),
      ),
      'in(s6)',
    ),
  ).toBeUndefined());

it.each(['ctmc', 'dtmc'])('agrees with the numerical solver on a random %s', (kind) =>
  fc.assert(
    fc.property(randomChains(kind, ['a', 'b', 'c', '1']), fc.boolean(), (file, summed) => {
      const { terms } = formOf(file, 'r', summed);
      for (const time of [1, 5, 11]) {
        const [{ value }] = solveAll(modelOf(file), [`${summed ? 'accumulated' : 'at'}(r, ${time})`]);
        expect(Math.abs(valueOfTerms(terms, time, kind === 'dtmc') - value)).toBeLessThan(1e-3 * (1 + value));
      }
    }),
    { numRuns: 30 },
  ),
);
