import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { answersTo } from '../api/answers';
import { readModelFile } from '../model/kinds/modelFile';
import { KINDS } from '../model/kinds/registry';
import { adHocMeasure } from '../model/scope/expressionField';
import { loadModules } from '../model/session/modules';
import { Session } from '../model/session/session';

export const monitor = () => {};

/** The file names of the examples that are Markov chains, or nets that give one. */
export const MARKOV_EXAMPLES = readdirSync('examples').filter(
  (name) => !readFileSync(`examples/${name}`, 'utf8').match(/"(general|blocks|faultTree|graph|queues)"/),
);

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

/** Parameters or rewards from an object. */
export const named = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));

/** Arcs from paths such as `p > t > q`. */
export const path = (text) => text.split(' > ').flatMap((to, i, names) => (i > 0 ? [{ from: names[i - 1], to }] : []));

const MODULES = Object.fromEntries(
  await Promise.all(Object.keys(KINDS).map(async (kind) => [kind, await loadModules({ kind })])),
);

/** The same session that users get. The code of every kind is loaded ahead, so that tests need not wait for it. */
export const sessionOf = (model, { method = undefined, maxStates = 1e6 } = {}) =>
  new Session(model, MODULES[model.kind], { maxStates, method, monitor });

export function analyse(model, options = {}) {
  const session = sessionOf(model, options);
  session.scope.throwIfFaulty();
  return { scope: session.scope, analysis: session.analysis() };
}

export const solveAll = (model, expressions, options = {}) =>
  answersTo(sessionOf(model, options), expressions.map(adHocMeasure));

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

/** Small bounded nets with every kind of arc, guard and server, and rates that depend on the marking. */
export function randomNets({ immediate = false } = {}) {
  const names = ['a', 'b', 'c', 'd'];
  const place = fc.constantFrom(...names);
  const of = (...texts) => fc.tuple(fc.constantFrom(...texts), place).map(([text, p]) => text.replaceAll('#', `#${p}`));
  const count = of('1', '1', '1', '2', 'k', '#', 'min(#, 1)', '0');
  const arcs = (most) => fc.array(fc.tuple(place, count), { maxLength: most });
  const transition = fc.record({
    immediate: immediate ? fc.constantFrom(false, false, true) : fc.constant(false),
    speed: of('1', '0.3', 'r', '1 + #', '# / 2', 'r * 2^-#', '# > 1 ? r : 0.5'),
    servers: of('1', '1', 'k', 'infinite', '#'),
    priority: fc.constantFrom(1, 2),
    guard: of('1', '1', '1', '# < 3', '!# || r > 1'),
    inputs: arcs(2),
    outputs: arcs(2),
    inhibitors: arcs(1),
  });
  const many = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
  return fc
    .tuple(
      many(fc.constantFrom(0, 1, 'k')),
      many(fc.integer({ min: 2, max: 4 })),
      fc.array(transition, { minLength: 3, maxLength: 7 }),
    )
    .map(([tokens, capacities, transitions]) => ({
      kind: 'net',
      parameters: named({ k: 2, r: 1.5 }),
      places: names.map((name, p) => ({ name, tokens: tokens[p], capacity: capacities[p] })),
      transitions: transitions.map(({ immediate, speed, servers, priority, guard }, t) => ({
        name: `t${t}`,
        guard,
        ...(immediate ? { kind: 'immediate', weight: speed, priority } : { rate: speed, servers }),
      })),
      arcs: transitions.flatMap(({ inputs, outputs, inhibitors }, t) => [
        ...inputs.map(([from, multiplicity]) => ({ from, to: `t${t}`, multiplicity })),
        ...outputs.map(([to, multiplicity]) => ({ from: `t${t}`, to, multiplicity })),
        ...inhibitors.map(([from, multiplicity]) => ({ from, to: `t${t}`, multiplicity, kind: 'inhibitor' })),
      ]),
    }));
}

/** Jobs that go round a ring of single servers q0, q1, …, whose rates are the parameters m0, m1, …. */
export function ring(jobs, rates) {
  return {
    kind: 'net',
    parameters: rates.map((value, i) => ({ name: `m${i}`, value })),
    places: rates.map((_, i) => ({ name: `q${i}`, tokens: i === 0 ? jobs : 0 })),
    transitions: rates.map((_, i) => ({ name: `t${i}`, rate: `m${i}` })),
    arcs: rates.flatMap((_, i) => path(`q${i} > t${i} > q${(i + 1) % rates.length}`)),
  };
}

/** Small chains whose arcs are drawn from some texts. With `acyclic`, arcs lead only to later states. */
export function randomChains(kind, texts, { acyclic = false } = {}) {
  const size = 5;
  const state = fc.integer({ min: 0, max: size - 1 });
  return fc.array(fc.tuple(state, state, fc.constantFrom(...texts)), { minLength: 2, maxLength: 10 }).map((drawn) => {
    const arcs = drawn.map(([a, b, text]) => (acyclic ? [Math.min(a, b), Math.max(a, b), text] : [a, b, text]));
    const sumFrom = (from) => arcs.flatMap(([a, , text]) => (a === from ? text : [])).join(' + ');
    return {
      kind,
      parameters: named({ a: 0.3, b: 1.7, c: 2.9 }),
      states: Array.from({ length: size }, (_, i) => ({ name: `s${i}`, initial: [0.75, 0.25][i] ?? 0 })),
      transitions: arcs.map(([from, to, text], i) => ({
        from: `s${from}`,
        to: `s${to}`,
        name: i === 0 ? 'first' : undefined,
        ...(kind === 'ctmc' ? { rate: text } : { probability: `(${text}) / (${sumFrom(from)})` }),
      })),
      rewards: named({ r: 'in(s0) + 2*in(s1) + b*in(s2)' }),
    };
  });
}

/** An M/G/1/K queue in the place q, beside any other parts of a net. */
export const generalQueue = (room, load, delay, { places = [], transitions = [], arcs = [] } = {}) => ({
  kind: 'net',
  places: [{ name: 'q', capacity: room }, ...places],
  transitions: [{ name: 'in', rate: load }, { name: 'out', kind: 'general', delay }, ...transitions],
  arcs: [...path('in > q > out'), ...arcs],
});

/** A token that goes round the places p0, p1, … and leaves each after a delay, or at a rate. */
export const cycle = (...stays) => ({
  kind: 'net',
  places: stays.map((_, i) => ({ name: `p${i}`, tokens: Number(i === 0) })),
  transitions: stays.map((stay, i) => ({
    name: `t${i}`,
    ...(typeof stay === 'number' ? { rate: stay } : { kind: 'general', delay: stay }),
  })),
  arcs: stays.flatMap((_, i) => path(`p${i} > t${i} > p${(i + 1) % stays.length}`)),
});
