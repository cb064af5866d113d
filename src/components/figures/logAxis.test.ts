import { expect, it } from 'vitest';
import { canBeLogarithmic, logAxis } from './logAxis';
import { printStyle } from './printStyles';

const chart = (values, more = {}) => ({ type: 'lines', lines: [{ values }], ...more });

it('offers a logarithmic axis where no value is negative and some are positive', () => {
  expect(canBeLogarithmic(chart([0, NaN, 1e-9]))).toBe(true);
  expect(canBeLogarithmic(chart([-1, 2]))).toBe(false);
  expect(canBeLogarithmic(chart([0, 0]))).toBe(false);
  expect(canBeLogarithmic(chart([0, 1], { levels: ['up', 'down'] }))).toBe(false);
});

it.each([
  [0.2, 0.9],
  [0.03, 1],
  [1e-9, 1],
  [1e-300, 1e5],
])('has a few ticks between %s and %s', (low, high) => {
  const inside = logAxis([high, 0, NaN, low]).tickvals.filter((tick) => tick >= low && tick <= high);
  expect(inside.length).toBeGreaterThan(2);
  expect(inside.length).toBeLessThan(12);
});

it('tells 40 curves apart in black and white', () => {
  const styles = Array.from({ length: 40 }, (_, i) => JSON.stringify(printStyle(i, 40, false, 'linear')));
  expect(new Set(styles).size).toBe(40);
});
