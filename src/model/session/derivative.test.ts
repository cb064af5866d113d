import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  chainFile,
  expectClose,
  modelOf,
  named,
  queue,
  randomChains,
  resultOf,
  ring,
  sessionOf,
  solveAll,
} from '../../testing/models';
import { ringQueues } from '../../testing/oracles';
import { ProblemList } from '../base/problem';
import { ExactSolver } from '../exact/solver';
import { parse } from '../expression/parse';
import { elasticities } from '../studies/elasticities';
import { exactModelOf } from './exact';

const component = (λ, μ, more = {}) =>
  chainFile(
    'ctmc',
    [
      ['Up', 'Down', 'λ', 'fail'],
      ['Down', 'Up', 'μ'],
    ],
    { parameters: named({ λ, μ, ...more }), rewards: named({ up: 'in(Up)' }) },
  );

function expectSlope(file, measure, expected) {
  const result = resultOf(file, measure);
  expectClose(result.value, expected, 1e-6);
  expect(result.accurate).toBe(true);
}

it.each([
  [0.1, 0.5],
  [1e-9, 2],
  [1e-13, 1e3],
  [50, 1e-6],
])('keeps its digits for a component with λ = %d and μ = %d', (λ, μ) => {
  const [s, t] = [λ + μ, 1 / (λ + μ)];
  const file = component(λ, μ, { t });
  expectSlope(file, 'derivative(steady(up), λ)', -μ / s ** 2);
  expectSlope(file, 'derivative(steady(4*up + 1), μ)', (4 * λ) / s ** 2);
  expectSlope(file, 'derivative(at(up, t), t)', -λ / Math.E);
  expectSlope(file, 'derivative(1 - reach(!up, t), λ)', -t * Math.exp(-λ * t));
  expectSlope(file, 'derivative(accumulated(up, t), t)', μ / s + λ / s / Math.E);
  expectSlope(file, 'derivative(λ * timeTo(!up)^2, λ)', -1 / λ ** 2);
});

it('follows a parameter through others, and to the edge of its range', () => {
  expectSlope(component('1/mttf', 0.5, { mttf: 10 }), 'derivative(steady(up), mttf)', 2 / 144);
  expectSlope(component(0, 0.5), 'derivative(steady(up), λ)', -2);
  expectSlope(component(0.1, 0.5), 'derivative(derivative(steady(up), λ), λ)', 1 / 0.6 ** 3);
  const walk = chainFile(
    'dtmc',
    [
      ['a', 'b', 'p'],
      ['a', 'a', '1 - p'],
    ],
    { parameters: named({ p: 1 }) },
  );
  expectSlope(walk, 'derivative(timeTo(in(b)), p)', -1);
});

it('is right on a net that is solved by iteration', () => {
  const rates = [1, 2, 1.5, 3, 0.8, 2.5, 1.2];
  const [above, below] = [1e-5, -1e-5].map((step) => ringQueues(12, rates.with(0, 1 + step))[0]);
  expectSlope(ring(12, rates), 'derivative(steady(#q0), m0)', (above - below) / 2e-5);
});

it('agrees with the derivative of the formula', () => {
  let compared = 0;
  fc.assert(
    fc.property(randomChains('ctmc', ['a', 'b', 'a + c', '1/c', '1e-4 * a']), (file) => {
      const model = modelOf(file);
      const exactModel = exactModelOf(sessionOf(model));
      for (const inner of ['steady(r)', 'timeTo(in(s3, s4))', 'reach(in(s2))']) {
        const measure = `derivative(${inner}, a)`;
        const [result] = new ProblemList().attempt(() => solveAll(model, [measure])) ?? [];
        if (!result) continue;
        compared += Number(result.method !== 'exact');
        expectClose(result.value, new ExactSolver(exactModel).solve(parse(measure)).ratio.approximately(), 1e-6);
      }
    }),
    { numRuns: 100 },
  );
  expect(compared).toBeGreaterThan(50);
});

it('gives no slope where there is none', () => {
  const room = { ...queue('K', 0.5), parameters: named({ K: 3 }) };
  expect(() => resultOf(room, 'derivative(steady(#q), K)')).toThrow('"K" is a count');
  expect(resultOf(component('min(x, 1)', 2, { x: 1 }), 'derivative(steady(up), x)').accurate).toBe(false);
  expect(() => resultOf(component(1, 2), 'derivative(abs(λ - 1), λ)')).toThrow('jumps, bends');
  expect(() => resultOf(component(1, 2), 'derivative(total(up), λ)')).toThrow('not finite');
  expect(() => resultOf(component(1, 2), 'derivative(steady(up), 2)')).toThrow('should name a parameter');
  expect(() => resultOf(component(1, 2), 'derivative(steady(up), nu)')).toThrow('"nu", which is not a parameter');
  const loose = chainFile(
    'dtmc',
    [
      ['a', 'b', 'p'],
      ['a', 'a', 0.7],
    ],
    { parameters: named({ p: 0.3 }) },
  );
  expect(() => resultOf(loose, 'derivative(timeTo(in(b)), p)')).toThrow('no longer sum to 1');
});

it('gives the elasticity of each parameter that a measure uses', () => {
  const session = sessionOf(modelOf(component(1, 3, { unused: 5 })));
  const found = [...elasticities(session, { type: 'measure', id: '', name: '', value: 'steady(up)' })];
  expect(found.map(({ parameter, elasticity }) => [parameter, Number(elasticity.toFixed(8))])).toEqual([
    ['λ', -0.25],
    ['μ', 0.25],
  ]);
});

it('is right where a mean is a whole number, and at a rate of 0 with a long horizon', () => {
  expectSlope({ ...queue(100, 'ρ'), parameters: named({ ρ: 0.5 }) }, 'derivative(steady(#q), ρ)', 4);
  expectSlope({ ...queue(300, 'ρ'), parameters: named({ ρ: 1 }) }, 'derivative(steady(#q), ρ)', (300 * 302) / 12);
  expectSlope(component(0, 1), 'derivative(reach(!up, 1e9), λ)', 1e9);
});

const flip = (rate, x) => component(rate, 1, { x });

it('keeps the sign of a complement that is differentiated as a formula', () => {
  const file = chainFile('ctmc', [['up', 'down', '1 + c']], { parameters: named({ c: 1e-12 }) });
  expectSlope(file, 'derivative(1 - reach(in(down), 2), c)', -2 * Math.exp(-2));
  expectSlope(file, 'derivative(3 * (1 - at(in(up), 2)), c)', 6 * Math.exp(-2));
});

it.each([
  ['1 + x - floor(x)', 64.5, 1.5, 1],
  ['1 + ceil(x) - x', 1024.25, 1.75, -1],
  ['1 + 1e6 * x - floor(1e6 * x)', 0.5000005, 1.5, 1e6],
  ['x > 1.000001 ? 1 : x', 1, 1, 1],
  ['x + 0 * floor(x)', 3, 3, 1],
])('differentiates the rate %s at x = %d on the piece that holds x', (rate, x, value, slope) => {
  expectSlope(flip(rate, x), 'derivative(steady(up), x)', -slope / (1 + value) ** 2);
});

it('finds the steps in a reward, in a reward behind it, and in a time', () => {
  const file = { ...queue(200, 1), parameters: named({ x: 100.5 }), rewards: named({ over: '#q - x' }) };
  for (const reward of ['#q >= x', 'over >= 0'])
    expect(resultOf(file, `derivative(steady(${reward}), x)`)).toMatchObject({ value: 0, accurate: true });
  expectSlope(flip(1, 64.5), 'derivative(reach(!up, x - floor(x)), x)', Math.exp(-0.5));
});

it('gives no slope at a step, or where a rate of 0 changes the classes', () => {
  expect(() => resultOf(flip('1 + x - floor(x)', 64), 'derivative(steady(up), x)')).toThrow('jumps');
  const arcs = (leak) => [
    ['up', 'down', 1],
    ['down', 'up', 1],
    ['up', 'dead', leak],
  ];
  for (const leak of ['1 - c', '(1 - c)^2']) {
    const file = chainFile('ctmc', arcs(leak), { parameters: named({ c: 1 }) });
    expect(() => resultOf(file, 'derivative(steady(in(up)), c)')).toThrow('jumps');
    expect(() => resultOf(file, 'derivative(1 / timeTo(in(dead)), c)')).toThrow('jumps');
  }
});

it('calls a slope 0 only where the measure is flat, and not where a parameter is too small to show', () => {
  const components = Array.from({ length: 12 }, (_, i) => ({ name: `e${i}`, failureProbability: i === 0 ? 'q' : 0.1 }));
  const tree = {
    kind: 'faultTree',
    parameters: named({ q: 1e-15 }),
    components,
    gates: [{ name: 'top', kind: 'or', inputs: components.map(({ name }) => name) }],
  };
  expect(resultOf(tree, 'derivative(steady(!up), q)').accurate).toBe(false);
  expect(resultOf(tree, 'derivative(steady(#e1), q)')).toMatchObject({ value: 0, accurate: true });
  const atPeak = { ...queue(100, 0.5), parameters: named({ x: 1 }) };
  expect(resultOf(atPeak, 'derivative(steady(#q * x * exp(-x)), x)')).toMatchObject({ value: 0, accurate: true });
});

it.each([1e-10, 1e-13, 1e-17])('keeps its digits where terms cancel in a rate, at p = %d', (p) => {
  const slopes = { '1 - exp(-p)': 1, '1 - (1 - p)^8': 8 };
  for (const [λ, slope] of Object.entries(slopes)) {
    expectSlope(component(λ, 1, { p }), 'derivative(steady(!up), p)', slope);
    const square = resultOf(component(1, 1, { p }), `derivative((${λ})^2, p)`);
    if (square.accurate) expectClose(square.value, 2 * slope ** 2 * p, 1e-6);
    else expect(square.error).toBeGreaterThan(Math.abs(square.value - 2 * slope ** 2 * p));
  }
});

it('sees a bend at 0 that is far narrower than its steps', () => {
  // The flow is λμ / (λ + μ), with the slope 1 at λ = 0.
  for (const μ of [1e-12, 1e-20]) expectSlope(component(0, μ), 'derivative(steady(rate(fail) + λ), λ)', 2);
});
