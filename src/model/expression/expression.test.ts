import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chainFile, valueOf } from '../../testing/models';
import { compile } from './compile';
import { parse } from './parse';
import { renameIn } from './rename';
import { ExpressionError } from './syntax';
import { spell } from './tokenize';

const evaluate = (text) => compile(parse(text), () => NaN);
const flipFlop = (more, rate = 1) =>
  chainFile(
    'ctmc',
    [
      ['a', 'b', rate],
      ['b', 'a', 1],
    ],
    more,
  );

describe('arithmetic', () => {
  it.each([
    ['1 + 2 * 3', 7],
    ['2 ^ 3 ^ 2', 512],
    ['-2 ^ 2', -4],
    ['2 ^ -1', 0.5],
    ['8 / 4 / 2', 1],
    ['1 - 2 - 3', -4],
    ['!0 + 1', 2],
    ['1 || 0 && 0', 1],
    ['1 + 1 == 2', 1],
    ['0 ? 1 : 0 ? 2 : 3', 3],
    ['min(3, 1, 2) + max(4, 5)', 6],
    ['floor(-0.5) + ceil(0.5) + abs(-3)', 3],
    ['log(exp(2)) * sqrt(9)', 6],
    ['.5 + 1. + 1E1', 11.5],
    ['0,5', 0.5],
    ['0,125', 0.125],
    ['2 × 3 − 1 ≥ 5', 1],
    ['7 – 3', 4],
    ['0 && 0/0', 0],
    ['1 || 0/0', 1],
  ])('%s is %s', (text, value) => expect(evaluate(text)).toBe(value));

  it.each(['0/0 > 1', '!(0/0)', '0/0 ? 1 : 2', '0/0 || 1', 'max(0/0, 1)'])('%s stays undefined', (text) =>
    expect(evaluate(text)).toBeNaN(),
  );

  it.each([
    ['1,000', /ambiguous/],
    ['0 < 1 < 2', /chains/],
    ['1/2λ', /ambiguous/],
    ['1 & 1', /Write &&/],
    ['(1', /ends where/],
    ['in("a)', /never closed/],
    ['sqrt(1, 2)', /takes one/],
    ['1e999', /range/],
    ['1e-999', /range/],
    ['-'.repeat(500) + '1', /nested/],
    ['1+'.repeat(60_000) + '1', /too long/],
  ])('refuses fault %#', (text, message) => expect(() => evaluate(text)).toThrow(message));

  it('adds forty thousand terms without recursing', () => expect(evaluate('1+'.repeat(39_999) + '1')).toBe(40_000));

  it('reads any tree back from its text with the fewest brackets', () => {
    const operators = {
      '||': [1, (a, b) => +!!(a || b)],
      '&&': [2, (a, b) => +!!(a && b)],
      '==': [3, (a, b) => +(a === b)],
      '+': [4, (a, b) => a + b],
      '-': [4, (a, b) => a - b],
      '*': [5, (a, b) => a * b],
    };
    const wrap = (part, level) => (part.level < level ? `(${part.text})` : part.text);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.nat(9).map((value) => ({ text: String(value), value, level: 9 })),
        tie('tree').map((a) => ({ text: `-${wrap(a, 6)}`, value: -a.value, level: 6 })),
        fc
          .tuple(tie('tree'), fc.constantFrom(...Object.entries(operators)), tie('tree'))
          .map(([a, [symbol, [level, apply]], b]) => ({
            text: `${wrap(a, level)} ${symbol} ${wrap(b, level + 1)}`,
            value: apply(a.value, b.value),
            level,
          })),
      ),
    }));
    fc.assert(
      fc.property(tree, ({ text, value }) => evaluate(text) === value),
      { numRuns: 1000 },
    );
  });

  it('answers any text with a value or an ExpressionError', () => {
    const pieces = fc.constantFrom(...'1 2.5 a ( ) ( ) + - ^ ? : , # " in rate min && ! \\ 😀 \0'.split(' '));
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
        try {
          return typeof evaluate(parts.join('')) === 'number';
        } catch (error) {
          return error instanceof ExpressionError;
        }
      }),
      { numRuns: 3000 },
    );
  });
});

describe('names', () => {
  it('can spell any name', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', minLength: 1 }), (name) => parse(`#${spell(name)}`).place.name === name),
      { numRuns: 500 },
    );
  });

  it.each([
    ['a + #a + in(a) + rate(a, b) + a(1) + ab', 'name', 'z + #a + in(a) + rate(a, b) + a(1) + ab'],
    ['a + #a + # "a"', 'tokens', 'a + #z + # z'],
    ['in(b, "a") * a', 'in', 'in(b, z) * a'],
    ['rate(a) * (a + ', 'rate', 'rate(z) * (a + '],
  ])('renames in %s only as a %s', (text, namespace, renamed) =>
    expect(renameIn(text, namespace, 'a', 'z')).toBe(renamed),
  );

  it('takes a long run of parameters in any order', () => {
    const parameters = Array.from({ length: 20_000 }, (_, i) => ({
      name: `p${i}`,
      value: i === 19_999 ? 1 : `p${i + 1} + 1`,
    }));
    expect(valueOf(flipFlop({ parameters }), 'p0')).toBe(20_000);
  });

  it('evaluates rewards that are built on rewards once each', () => {
    const rewards = Array.from({ length: 101 }, (_, i) => ({
      name: `r${i}`,
      value: i === 0 ? 'in(a)' : `r${i - 1} + r${i - 1}`,
    }));
    expect(valueOf(flipFlop({ rewards }), 'steady(r100)')).toBe(2 ** 99);
  });

  it.each([
    [{ rewards: [{ name: 'r', value: 'r + 1' }] }, 'steady(r)', /circle: r → r/],
    [{ rewards: [{ name: 'r', value: '1 / in(a)' }] }, 'steady(r)', /infinite in state "b"/],
    [{ rewards: [{ name: 'r', value: 1 }] }, 'r', /Put it inside steady/],
    [{}, 'steady(a)', /Did you mean in\(a\)/],
    [{}, 'stedy(1)', /Did you mean "steady"/],
    [{}, 'steady(steady(1))', /cannot stand/],
    [{}, 'at(1)', /at\(reward, time\)/],
    [{}, 'toString', /not a parameter/],
    [{}, '1 / steady(0)', /divides by zero/],
  ])('explains the misuse %#', (more, measure, message) =>
    expect(() => valueOf(flipFlop(more), measure)).toThrow(message),
  );

  it("keeps the state out of a chain's rates", () =>
    expect(() => valueOf(flipFlop({}, 'in(a)'), '1')).toThrow(/cannot be used here/));
});

it('takes 1 less some shares that add up to 1 as exactly 0, and keeps a small term that is meant', () => {
  for (let share = 1; share < 1000; share++) expect(evaluate(`1 - ${share / 1000} - ${(1000 - share) / 1000}`)).toBe(0);
  expect(evaluate('1 - 1 + 1e-20')).toBe(1e-20);
  expect(evaluate('1 - 0.5 - 0.499999999999')).toBeCloseTo(1e-12, 15);
});
