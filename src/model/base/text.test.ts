import { expect, it } from 'vitest';
import { displayExpression } from './notation';
import { formatError, formatNumber } from './numbers';

it.each([
  [650 / 3, '216.667'],
  [0.99999994, '0.99999994'],
  [0.9999996, '0.9999996'],
  [1 - 2 ** -53, '≈ 1'],
  [1, '1'],
  [6.10623397855e-5, '6.10623e-5'],
  [1234567, '1234567'],
  [1.8e18, '1.8e18'],
  [-0.5, '-0.5'],
  [-0, '0'],
  [Infinity, '∞'],
])('shows %s as %s', (value, text) => expect(formatNumber(value)).toBe(text));

it('rounds an error up', () => expect([1.1e-9, 9.5e-7, 0.02].map(formatError)).toEqual(['2e-9', '1e-6', '0.02']));

it.each([
  ['lambda_1', 'λ₁'],
  ['2*mu', '2μ'],
  ['1/2*mu', '1/2·μ'],
  ['2*e1', '2·e1'],
  ['p1 <= lambdas', 'p1 ≤ lambdas'],
  ['1e-3', '1e-3'],
])('prints %s as %s', (text, shown) => expect(displayExpression(text)).toBe(shown));
