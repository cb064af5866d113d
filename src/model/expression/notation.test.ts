import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, named, sessionOf, valueOf } from '../../testing/models';
import { convertUnit } from '../assist/timeUnits';
import { displayExpression } from '../base/notation';
import { rename } from '../document/edits';
import { fragmentOf } from '../document/fragment';
import { writeAs } from '../formats/writers';
import { exactSolverOf } from '../session/exact';
import { rateOf } from './meanTime';

const VALUES = { λ: 2, mu: 5, p: 0.25, mu_1: 7, gamma: 3 };
const fileWith = (rate = '1') =>
  chainFile(
    'ctmc',
    [
      ['a', 'b', rate],
      ['b', 'a', '1'],
    ],
    { parameters: named(VALUES) },
  );

it.each([
  ['3λ', 6],
  ['2 mu', 10],
  ['2mu', 10],
  ['mu(1 - p)', 3.75],
  ['gamma(1 - p)^2', 27 / 16],
  ['(1 - p)(1 + p)', 15 / 16],
  ['2λ^2', 8],
  ['p^2(1 - p)', 3 / 64],
  ['λ^2 mu', 20],
  ['-2λ + 3λ/2', -1],
  ['(1/2)λ', 1],
  ['2exp(0)', 2],
  ['2e-1', 0.2],
  ['5%', 0.05],
  ['2,5 %', 0.025],
  ['1 - 12.5%', 0.875],
  ['λ = 2', 1],
  ['lambda + \\lambda + μ + µ', 14],
  ['μ₁ + μ1 + \\mu_1', 21],
  ['2\\lambda\\mu', 20],
  ['2steady(in(a))', 1],
])('reads %s as %d', (text, value) => expectClose(valueOf(fileWith(), text), value));

it.each([
  ['1/2λ', '1/2λ could mean (1/2)*λ or 1/(2*λ)'],
  ['1/2 λ', '(1/2)*λ or 1/(2*λ)'],
  ['λ/mu(1 - p)', 'is ambiguous'],
  ['p^2λ', 'p^2*λ or p^(2*λ)'],
  ['2^-λ p', 'is ambiguous'],
  ['10 % mu', 'where an operator should be'],
  ['steady(in(a) or in(b))', 'Write ||'],
  ['stedy(in(a))', 'Did you mean "steady"'],
])('refuses %s', (text, message) => expect(() => valueOf(fileWith(), text)).toThrow(message));

it('keeps two spellings apart if the model defines both', () => {
  expect(valueOf({ ...fileWith(), parameters: named({ lambda: 1, λ: 10 }) }, 'lambda + 2λ')).toBe(21);
});

it('takes the first word of a delay for its distribution', () => {
  const file = {
    kind: 'blocks',
    parameters: named({ exponential: 4, λ: 0.5 }),
    components: [{ name: 'c', lifetime: 'exponential(2lambda)' }],
  };
  expectClose(valueOf(file, 'timeTo(!up)'), 1);
});

it('reads back what the drawing prints', () => {
  const atom = fc.constantFrom('2', '0.5', '3', 'λ', 'lambda', 'mu', 'mu_1', 'p', '(1 - p)');
  const text = fc
    .tuple(atom, fc.array(fc.tuple(fc.constantFrom('*', '*', ' * ', '/', ' + ', '^'), atom), { maxLength: 3 }))
    .map((parts) => parts.flat(2).join(''))
    .filter((written) => !/\^.*\^/.test(written));
  fc.assert(
    fc.property(text, (written) => {
      expect(valueOf(fileWith(), displayExpression(written))).toBe(valueOf(fileWith(), written));
    }),
    { numRuns: 400 },
  );
});

it('holds in formulas, derivatives, exports, copies and renamings', () => {
  const model = modelOf(fileWith('2lambda + μ(1 - p)'));
  const session = sessionOf(model);
  // The rate r is 31/4, and the first state has the probability 1/(1 + r).
  expect(exactSolverOf(session, [])('2lambda steady(in(a))', session.solve('4steady(in(a))')).text).toBe('16/35');
  expectClose(session.solve('derivative(steady(in(a)), lambda)').value, -2 / 8.75 ** 2, 1e-6);
  expect(writeAs('prism', session).text).toMatch(/2 ?\* ?lambda \+ mu ?\* ?\(1 - p\)/);
  const copy = fragmentOf(model, new Set(model.nodes.map(({ id }) => id)));
  expect(copy.parameters.map(({ name }) => name)).toEqual(['λ', 'mu', 'p']);
  for (const [i, name] of ['e1', 'repair'].entries()) rename(model, model.parameters[i].id, name);
  expect(model.arcs[0].value).toBe('2*e1 + repair*(1 - p)');
  expect(rateOf('3λ')).toBe('1/(3λ)');
});

it.each([
  ['h', 'rate', '10/h', '10'],
  ['min', 'rate', '10/h', '1/6'],
  ['hours', 'rate', '2 per day', '1/12'],
  ['h', 'rate', '4 min', '15'],
  ['h', 'rate', '1/30 min', '2'],
  ['h', 'either', '1/(30 min)', '2'],
  ['h', 'time', '1/30 min', undefined],
  ['h', 'time', '4 min', '1/15'],
  ['h', 'time', '10/h', '0.1'],
  ['h', 'either', '2 years', '17520'],
  ['s', 'either', '0.5/ms', '500'],
  ['', 'rate', '3/day', '3'],
  ['cycles', 'rate', '3/day', undefined],
  ['h', 'rate', '3/mu', undefined],
])('in a model in %s, the %s %s becomes %s', (timeUnit, dimension, typed, text) => {
  expect(convertUnit(modelOf({ ...fileWith(), timeUnit }), dimension, typed)?.text).toBe(text);
});

it('leaves a unit alone that the model defines as a parameter', () => {
  expect(
    convertUnit(modelOf({ ...fileWith(), timeUnit: 'min', parameters: named({ h: 2 }) }), 'rate', '10/h'),
  ).toBeUndefined();
});
