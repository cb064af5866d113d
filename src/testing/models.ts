import { expect } from 'vitest';
import { readModelFile } from '../model/document/file';
import { Scope } from '../model/expression/scope';
import { KINDS } from '../model/kinds/registry';
import { Analysis } from '../model/measures/analysis';
import { MeasureSet } from '../model/measures/measureSet';

export const monitor = () => {};

export const modelOf = (file) => readModelFile(JSON.stringify({ format: 'sojourn', version: 1, ...file }));

/** A chain from `[from, to, value, name]` rows. The state that is named first starts. */
export function chainFile(kind, arcs, more = {}) {
  const states = [...new Set(arcs.flatMap(([from, to]) => [from, to]))].map((name) => ({ name }));
  const transitions = arcs.map(([from, to, value, name]) => ({
    from,
    to,
    [kind === 'ctmc' ? 'rate' : 'probability']: value,
    name,
  }));
  return { kind, states, transitions, ...more };
}

/** Arcs from paths such as `p > t > q`. */
export const path = (text) => text.split(' > ').flatMap((to, i, names) => (i > 0 ? [{ from: names[i - 1], to }] : []));

export function analyse(model, { method = undefined, maxStates = 1e6 } = {}) {
  const scope = new Scope(model);
  if (scope.faults.length > 0) throw scope.faults[0];
  return {
    scope,
    analysis: new Analysis(KINDS[model.kind].generate(scope, { maxStates, monitor }), { monitor, method }),
  };
}

export function solveAll(model, expressions, options = {}) {
  const { scope, analysis } = analyse(model, options);
  const set = new MeasureSet(scope, () => analysis);
  return expressions
    .map((value, i) => set.add({ type: 'measure', id: `m${i}`, name: '', value }))
    .map((solve) => solve());
}

export const resultOf = (file, expression, options = {}) => solveAll(modelOf(file), [expression], options)[0];
export const valueOf = (file, expression, options = {}) => resultOf(file, expression, options).value;

export function expectClose(actual, expected, tolerance = 1e-10) {
  if (expected === 0 || !Number.isFinite(expected)) expect(actual).toBe(expected);
  else expect(Math.abs(actual / expected - 1), `${actual} should be ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** The result is right, says that it is, and lies within its own error estimate but for the rounding of `expected`. */
export function expectResult(result, expected, tolerance = 1e-9) {
  expectClose(result.value, expected, tolerance);
  expect(result.accurate).toBe(true);
  if (Number.isFinite(expected))
    expect(Math.abs(result.value - expected)).toBeLessThanOrEqual(result.error + 1e-13 * Math.abs(expected));
}

/** An M/M/1/K queue in the place q, with a service rate of 1. */
export const queue = (room, load) => ({
  kind: 'net',
  places: [{ name: 'q', capacity: room }],
  transitions: [
    { name: 'in', rate: load },
    { name: 'out', rate: 1 },
  ],
  arcs: path('in > q > out'),
});
