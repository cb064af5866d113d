import { expect } from 'vitest';
import { Scope } from '../model/scope/scope';
import { simulatedScope, simulatedText } from '../model/measures/specializedSolver';
import { Simulation } from '../model/simulation/simulation';

/** A run that only its precision or its number of firings can end, so that it is the same on every machine. */
export function simulateAll(model, expressions, { seed = 1, precision = 0, firings = 2e7 } = {}) {
  const scope = new Scope(model);
  const simulation = new Simulation(simulatedScope(scope), seed);
  const estimates = expressions.map((text, i) =>
    simulation.add({ type: 'measure', id: `m${i}`, name: '', value: simulatedText(scope, text) }),
  );
  const run = simulation.run({ precision, firings, seconds: Infinity });
  let step = run.next();
  while (!step.done) step = run.next();
  return { results: estimates.map((estimate) => estimate()), ending: step.value };
}

/** Within twice the 95% interval, which a right estimate misses about once in 3,000 times. */
export function expectNear(result, expected) {
  expect(result, String(result)).toBeTypeOf('object');
  const { value, low, high } = result;
  const slack = 1e-9 * Math.abs(expected) + 1e-12;
  expect(expected, JSON.stringify(result)).toBeGreaterThanOrEqual(value - 2 * (value - low) - slack);
  expect(expected, JSON.stringify(result)).toBeLessThanOrEqual(value + 2 * (high - value) + slack);
}
