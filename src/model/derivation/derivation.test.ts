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

const pair = modelOf(
  chainFile(
    'ctmc',
    [
      ['2', '1', '2*λ'],
      ['1', '2', 'μ'],
      ['1', '0', 'λ'],
    ],
    { parameters: named({ λ: 0.1, μ: 2 }) },
  ),
);

it('solves the balance equations of the processor by substitution', () => {
  const text = step(example('processor'), 'fractions', 'Balance equations');
  for (const multiple of ['{17}{30}', '{1}{2}', '{23}{75}', '{23}{90}'])
    expect(text).toContain(String.raw`= \frac${multiple}\,\pi_{\text{busy}} `);
  expect(text).toContain(String.raw`\pi_{\text{busy}} = \frac{450}{1183}`);
});

it('takes a queue by local balance, from the empty state', () => {
  const text = step(modelOf(queue(3, 0.5)), 'fractions', 'Balance equations');
  expect(text).toContain(
    String.raw`\frac{1}{2}\,\pi_{2} = \pi_{3} \quad\Rightarrow\quad \pi_{3} = \frac{1}{8}\,\pi_{0}`,
  );
  expect(text).toContain(String.raw`\pi_{0} = \frac{8}{15}`);
});

it('writes the first-step equations of a walk and of the repairable pair', () => {
  const walk = chainFile('dtmc', [
    ['a', 'w', 0.4],
    ['a', 'b', 0.6],
    ['b', 'a', 0.4],
    ['b', 'b', 0.1],
    ['b', 'x', 0.5],
  ]);
  const text = step(modelOf(walk), 'decimals', 'Absorption');
  expect(text).toContain(String.raw`m_{b} = 1 + 0.4\,m_{a} + 0.1\,m_{b}`);
  expect(text).toMatch(/ending in "w"[^]*b_\{a\} = 0\.4 \+ 0\.6\\,b_\{b\}|ending in "x"[^]*b_\{a\} = 0\.6\\,b_\{b\}/);
  expect(step(pair, 'formulas', 'Absorption')).toContain(
    String.raw`= \frac{1}{\lambda + \mu} + \frac{\mu}{\lambda + \mu}\,m_{\text{2}}`,
  );
});

it('gives the Laplace transform and the reliability of the repairable pair', () => {
  expect(step(pair, 'formulas', "Kolmogorov's equations")).toContain(
    String.raw`\frac{2\,\lambda^{2}}{s\,(s^{2} + (3\,\lambda + \mu)\,s + 2\,\lambda^{2})}`,
  );
  const text = step(pair, 'decimals', "Kolmogorov's equations");
  expect(text).toContain(String.raw`\frac{0.02}{s^{3} + 2.3\,s^{2} + 0.02\,s}`);
  const slow = (2.3 - Math.sqrt(2.3 ** 2 - 0.08)) / 2;
  expect(text.slice(text.indexOf('R(t)'))).toContain(`e^{-${slow.toPrecision(6)}\\,t}`);
});

it('splits a reward between states and transitions, and follows it over time', () => {
  const file = chainFile(
    'ctmc',
    [
      ['a', 'b', 1],
      ['b', 'a', 3],
    ],
    { rewards: named({ c: '2*in(b) + 10*rate(fail)' }) },
  );
  file.transitions[0].name = 'fail';
  const text = step(modelOf(file), 'decimals', 'Rewards');
  expect(text).toMatch(/\\rho_\{\\text\{c\}\} = .* 0 & 2 /);
  expect(text).toMatch(/\\xi_\{\\text\{c\}\} = .* a & 0 & 10 \\\\ b & 0 & 0 /);
  // The probability of a is 3/4 + e^(−4t)/4.
  expect(text).toContain(String.raw`= 8 + 2\,e^{-4\,t}`);
  expect(text).toContain(String.raw`= 0.5 + 8\,t - 0.5\,e^{-4\,t}`);
});

it('gives every entry of the power of a matrix of two states', () => {
  const weather = chainFile('dtmc', [
    ['a', 'b', 0.2],
    ['a', 'a', 0.8],
    ['b', 'a', 0.3],
    ['b', 'b', 0.7],
  ]);
  expect(step(modelOf(weather), 'decimals', 'Powers of P')).toContain(String.raw`p_{b,a}(n) = 0.6 - 0.6\,(0.5)^{n}`);
});
