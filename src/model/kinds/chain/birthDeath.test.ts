import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose, solveAll } from '../../../testing/models';
import { birthDeathQueue } from '../../../testing/questions';
import { compile } from '../../expression/compile';
import { parse } from '../../expression/parse';
import { sceneOf } from '../scene';
import { birthDeath } from './birthDeath';
import { simplified } from './simplify';

it.each([
  ['min(n, 2)*mu', ['μ', '2μ', '2μ']],
  ['n*mu', ['μ', '2μ', '3μ']],
  ['n mu', ['μ', '2μ', '3μ']],
  ['2n', ['2', '4', '6']],
  ['n(n + 1)', ['2', '6', '12']],
  ['mu*(4 - n)', ['μ·3', 'μ·2', 'μ']],
  ['mu/n', ['μ', 'μ/2', 'μ/3']],
  ['1/(n + 1)', ['1/2', '1/3', '1/4']],
  ['mu + (n - 1)*theta', ['μ', 'μ + θ', 'μ + 2θ']],
  ['n < 3 ? mu : 2*nu', ['μ', 'μ', '2ν']],
  ['min(n, c)*mu', ['min(1, c)·μ', 'min(2, c)·μ', 'min(3, c)·μ']],
  ['n*', ['1·', '2·', '3·']],
])('labels the deaths at the rate %s as a textbook would', (rate, labels) => {
  const model = birthDeath('ctmc', 4, 'lambda', rate);
  const deaths = sceneOf(model).arcs.filter((_, i) => model.arcs[i].value !== 'lambda');
  expect(deaths.map(({ label }) => label.marks[1].text)).toEqual(labels);
});

const measuresOf = (model) =>
  Object.fromEntries(
    solveAll(
      model,
      model.measures.map(({ value }) => value),
    ).map(({ value }, i) => [model.measures[i].name, value]),
  );

it.each([
  ['4', '5', () => 4, () => 5, 1],
  ['4', 'min(n, 2)*5', () => 4, (n) => Math.min(n, 2) * 5, 2],
  ['4/(n + 1)', '5*min(3, n)', (n) => 4 / (n + 1), (n) => Math.min(n, 3) * 5, 3],
  ['4', '5 + (n - 1)*2', () => 4, (n) => 3 + 2 * n, undefined],
])('gives the queue with the rates %s and %s the measures of its product form', (birth, death, up, down, servers) => {
  const found = measuresOf(birthDeath('ctmc', 6, birth, death));
  const expected = birthDeathQueue(5, up, down, servers);
  expect(Object.keys(found)).toEqual([
    'Mean number',
    'Loss probability',
    ...(servers ? ['Waiting time'] : []),
    'Response time',
  ]);
  for (const [name, value] of Object.entries(found)) expectClose(value, expected[name]);
});

it('makes a fair game with two absorbing ends last i(N − i) steps', () => {
  const found = measuresOf(birthDeath('dtmc', 6, '0.5', '0.5', { absorbing: [0, 5], start: 2 }));
  expectClose(found['Absorption in 5'], 2 / 5);
  expectClose(found['Mean time to absorption'], 6);
});

it('leaves the value of an expression as it is, whatever its parameters are', () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('0', '1', '2', '0.5', 'a', 'b'),
      fc
        .tuple(tie('part'), fc.constantFrom('+', '-', '*', '/', '^', '==', '&&'), tie('part'))
        .map((parts) => parts.join('')),
      fc.tuple(tie('part'), tie('part'), tie('part')).map(([a, b, c]) => `(${a} ? -${b} : min(${c}, 2))`),
    ),
    part: fc.tuple(tie('expression'), fc.boolean()).map(([text, bracketed]) => (bracketed ? `(${text})` : text)),
  }));
  const valueOf = (text) => compile(parse(text), ({ name }) => (name === 'a' ? 1.7 : 0.3));
  fc.assert(
    fc.property(expression, (text) => {
      const value = valueOf(text);
      fc.pre(Math.abs(value) < 1e6);
      expect(valueOf(simplified(text))).toBeCloseTo(value, 6);
    }),
    { numRuns: 2000 },
  );
});
