import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import katex from 'katex';
import { expect, it } from 'vitest';
import { chainFile, expectClose, MARKOV_EXAMPLES, modelOf, named, path, queue, sessionOf } from '../../testing/models';
import { texName, texText } from '../base/tex';
import { readModelFile } from '../kinds/modelFile';
import { symbolsOf } from '../scope/symbols';
import { exactModelOf } from '../session/exact';
import { convergence } from './convergence';
import { derivation } from './derivation';
import { stepsAsLatex } from './step';

const example = (name) => readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
const typeset = (tex) => katex.renderToString(tex, { strict: false, maxExpand: Infinity, output: 'mathml' });

function worked(model, style = 'decimals', only = undefined, power = 2) {
  const symbols = symbolsOf(model).usual.map(({ name }) => name);
  return derivation(exactModelOf(sessionOf(model)), { style, symbols, power }, only).steps;
}

const step = (...args) => stepsAsLatex(worked(...args));

it.each(MARKOV_EXAMPLES.filter((name) => !/^(client|slotted)/.test(name)))(
  'typesets every step of %s in every style',
  (name) => {
    for (const style of ['decimals', 'fractions', 'formulas']) {
      for (const { title, blocks } of worked(example(name.split('.')[0]), style)) {
        expect(blocks.length, `${title} in ${style}: ${blocks[0].text}`).toBeGreaterThan(1);
        for (const { equations = [] } of blocks) for (const { tex } of equations) typeset(tex);
      }
    }
  },
);

it('follows the lecture on machine repair', () => {
  const model = example('machine-repair');
  expect(
    step(model, 'decimals', 'Powers of P', 1024).match(/0\.0797\d* & 0\.428\d* & 0\.283\d* & 0\.1645\d* & 0\.043\d*/g),
  ).toHaveLength(6);
  const eigen = step(model, 'decimals', 'Eigenvalues');
  expect(eigen).toContain(String.raw`1, \quad 0.727, \quad 0.3157, \quad -0.2724, \quad 0.1098`);
  expect(eigen).toMatch(/v = .* 0\.1457\d* & 0\.783\d*[^]*\\frac\{v\}\{1\.82[78]/);
  expect(step(model, 'decimals', 'Linear system')).toContain('-0.95 & 0.93 & 0 & 0.02 & 1');
});

it('follows the lecture on fork and join', () => {
  const model = example('fork-join');
  expect(step(model, 'decimals', 'Rates between markings')).toContain(String.raw`40 \times \frac{95}{100} = 38`);
  expect(step(model, 'decimals', 'Generator matrix')).toContain('0 & 0 & -60 & 0 & 57 & 3');
  expect(step(model, 'fractions', 'Linear system')).toContain(String.raw`\pi_{1} = \frac{95}{539} \approx 0.176252`);
  expect(step(model, 'decimals', 'Tokens and throughputs')).toMatch(
    /par1.* = 40\\,\\pi_\{2\} \+ 40\\,\\pi_\{4\} = .* = 6\.86456/,
  );
});

it("gives the fundamental matrix of the gambler's ruin", () => {
  const arcs = [1, 2, 3].flatMap((i) => [
    [`${i}`, `${i - 1}`, 0.5],
    [`${i}`, `${i + 1}`, 0.5],
  ]);
  const text = step(modelOf(chainFile('dtmc', arcs)), 'decimals', 'Absorption');
  expect(text).toMatch(/N = .*1\.5 & 1 & 0\.5 .*1 & 2 & 1 .*0\.5 & 1 & 1\.5/);
  expect(text).toMatch(/B = .*0\.75 & 0\.25 .*0\.5 & 0\.5 .*0\.25 & 0\.75/);
});

it('writes the other chains and the closed form of one component', () => {
  const model = example('one-component');
  expect(step(model, 'formulas', 'Balance equations')).toContain(
    String.raw`\lambda\,\pi_{\text{Up}} = \mu\,\pi_{\text{Down}}`,
  );
  expect(step(model, 'decimals', "Kolmogorov's equations")).toContain(String.raw`0.833333 + 0.166667\,e^{-0.6\,t}`);
  expect(step(model, 'decimals', 'Uniformized chain')).toMatch(/0\.8 & 0\.2 .* 1 & 0 /);
  expect(step(model, 'decimals', 'Embedded chain')).toContain(String.raw`h_{\text{Up}} = 10`);
});

it('sums a loop of immediate firings', () => {
  const net = {
    kind: 'net',
    places: [{ name: 'p', tokens: 1 }, { name: 'v' }, { name: 'x' }, { name: 'y' }],
    transitions: [
      { name: 'go', rate: 6 },
      ...Object.entries({ again: 7, left: 2, right: 1 }).map(([name, weight]) => ({ name, weight, kind: 'immediate' })),
    ],
    arcs: ['p > go > v > again > v', 'v > left > x', 'v > right > y'].flatMap(path),
  };
  expect(step(modelOf(net), 'fractions', 'Rates between markings')).toContain(String.raw`6 \times \frac{2}{3} = 4`);
});

it('shrinks the error of the power method by the second eigenvalue, and has SOR at 1 be Gauss-Seidel', () => {
  const [{ blocks }] = worked(example('machine-repair'), 'decimals', 'Iterative methods');
  const { power, gaussSeidel, sor } = convergence(blocks[1], 1);
  expectClose(power[41] / power[40], 0.727, 1e-4);
  expect(sor).toEqual(gaussSeidel);
  expect(gaussSeidel.at(-1)).toBeLessThan(1e-14);
});

it('works in decimals where fractions cannot, and refuses a large model', () => {
  const model = modelOf(
    chainFile(
      'ctmc',
      [
        ['a', 'b', 'x'],
        ['b', 'a', 1],
      ],
      { parameters: named({ x: 'sqrt(2)' }) },
    ),
  );
  expect(step(model, 'decimals', 'Linear system')).toContain('= 0.414214');
  expect(() => worked(model, 'fractions')).toThrow('sqrt(2) is not rational');
  expect(() => worked(modelOf(queue(30, 1)))).toThrow('up to 30 states');
});

it('keeps any name as text', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...'\\{}$&#%_^~<|·λ状é a1\n', '\\href', '\u0301', '😀', 'ς')), (parts) => {
      const name = parts.join('');
      for (const tex of [texText(name), texName(name)])
        expect(typeset(`x_{${tex}} + 1`)).toMatch(/<mo>\+<\/mo><mn>1<\/mn><\/mrow><annotation/);
    }),
    { numRuns: 500 },
  ));

it('does not scatter a repeated eigenvalue, nor round one onto the circle', () => {
  const runs = Array.from({ length: 10 }, (_, i) => [
    [`${i}`, `${Math.min(9, i + 1)}`, 0.9],
    [`${i}`, '0', 0.1],
  ]);
  expect(step(modelOf(chainFile('dtmc', runs.flat())), 'decimals', 'Eigenvalues')).toContain(
    `\\[ 1${', \\quad 0'.repeat(9)} \\]`,
  );
  const slow = chainFile('dtmc', [
    ['a', 'b', 1e-6],
    ['a', 'a', '1 - 1e-6'],
    ['b', 'a', 2e-6],
    ['b', 'b', '1 - 2e-6'],
  ]);
  expect(step(modelOf(slow), 'decimals', 'Eigenvalues')).toContain(String.raw`1, \quad 0.999997 `);
});

it('is careful with rates that are equal, or nearly', () => {
  const stages = (y) =>
    modelOf(
      chainFile(
        'ctmc',
        [
          ['a', 'b', 'x'],
          ['b', 'c', 'y'],
        ],
        { parameters: named({ x: 1, y }) },
      ),
    );
  expect(step(stages(1), 'formulas', "Kolmogorov's equations")).toContain('two rates are equal');
  expect(step(stages(2), 'formulas', "Kolmogorov's equations")).not.toContain('two rates are equal');
  expect(step(stages(1.0000001), 'decimals', "Kolmogorov's equations")).toContain(
    String.raw`\frac{10000001\,t}{10000000}`,
  );
});

it('leaves a parameter that follows from another out of the symbols', () => {
  const walk = chainFile(
    'dtmc',
    [
      ['a', 'b', 'p'],
      ['a', 'a', 'q'],
    ],
    { parameters: named({ p: 0.3, q: '1 - p' }) },
  );
  expect(step(modelOf(walk), 'formulas', 'Transition matrix')).toContain('1 - p & p');
});
