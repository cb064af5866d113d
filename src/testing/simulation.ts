import { expect } from 'vitest';
import { estimatesOf } from '../api/estimates';
import { adHocMeasure } from '../model/scope/expressionField';
import { sessionOf } from './models';

/** A run that only its precision or its number of firings can end, so that it is the same on every machine. */
export function simulateAll(model, expressions, { seed = 1, precision = 0, firings = 2e7 } = {}) {
  const measures = expressions.map(adHocMeasure);
  return estimatesOf(sessionOf(model), measures, { seed, precision, firings, seconds: Infinity });
}

/** Within twice the 95% interval, which a right estimate misses about once in 3,000 times. */
export function expectNear(result, expected) {
  expect(result, String(result)).toBeTypeOf('object');
  const { value, low, high } = result;
  const slack = 1e-9 * Math.abs(expected) + 1e-12;
  expect(expected, JSON.stringify(result)).toBeGreaterThanOrEqual(value - 2 * (value - low) - slack);
  expect(expected, JSON.stringify(result)).toBeLessThanOrEqual(value + 2 * (high - value) + slack);
}
