import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { opened, written } from '../../../testing/files';
import { expectClose, modelOf } from '../../../testing/models';
import { bruteForce, CHANCES, isDown, randomGraphs, randomHierarchies, RATES, REPAIRS } from '../../../testing/systems';
import { Interpreter } from './run';
import { parseScript } from './script';

const SEEDED = { seed: 14, numRuns: 25 };

const example = (name) => opened(readFileSync(`examples/${name}`, 'utf8')).model;

function exported(file, measures = []) {
  const { text, notices } = written('sharpe', modelOf({ ...file, measures: measures.map((value) => ({ value })) }));
  const output = [...new Interpreter().run(parseScript(text))];
  return { text, notes: notices.join('\n'), output, values: output.map(({ value }) => value) };
}

const downAt = (time) => (part) => {
  const { failureProbability, failureRate: failure, repairRate: repair = 0 } = part;
  return failureProbability ?? (failure / (failure + repair)) * (1 - Math.exp(-(failure + repair) * time));
};
const ANY = fc.oneof(CHANCES, RATES, REPAIRS);

it.each([
  ['block diagrams', randomHierarchies('blocks', ['series', 'parallel', 'kOfN'], ANY)],
  ['fault trees', randomHierarchies('faultTree', ['or', 'and', 'kOfN', 'not', 'xor', 'inhibit'], ANY)],
  ['graphs', randomGraphs(ANY)],
])('writes random %s as scripts that agree with a sum over all states', (_, files) =>
  fc.assert(
    fc.property(files, (file) => {
      const { text, output, values } = exported(file, ['at(!up, 0.7)', 'steady(!up)']);
      expect(text).not.toContain('markov');
      // A remark would mean that the ends of a graph had to be guessed.
      expect(output).toHaveLength(2);
      [0.7, Infinity].forEach((time, i) =>
        expectClose(
          values[i],
          bruteForce(file, (failed) => isDown(file, failed), downAt(time)),
        ),
      );
    }),
    SEEDED,
  ),
);

const diagram = (components, gates, kind = 'blocks') => ({
  kind,
  parameters: [{ name: 'λ', value: 2 }],
  components: components.map((part, i) => ({ name: 'abc'[i], ...part })),
  gates,
  top: gates.at(-1)?.name ?? 'a',
});
const UNIT = { failureRate: 'λ' };

it('writes the bridge, which has only probabilities', () => {
  const { text } = written('sharpe', example('bridge.sojourn.json'));
  const [{ value }] = new Interpreter().run(parseScript(text.replace('bind q 0.1', 'bind q 0.2')));
  const p = 0.8;
  expectClose(value, 2 * p ** 2 + 2 * p ** 3 - 5 * p ** 4 + 2 * p ** 5);
});

it('writes a diagram as a block, with k counting the components that work', () => {
  const gates = [{ name: 'g', kind: 'kOfN', k: 3, inputs: ['a', 'b', 'c'] }];
  const { text, values } = exported(diagram([UNIT, UNIT, UNIT], gates), [
    'timeTo(!up)',
    '1 - reach(!up, 1)',
    'at(5 * #a, 1)',
  ]);
  expect(text).toContain('block system\ncomp a exp(lambda)');
  [1 / 6, Math.exp(-6), 5 * Math.exp(-2)].forEach((expected, i) => expectClose(values[i], expected));
});

it('writes a diagram as a tree if it uses a component twice', () => {
  const gates = [{ name: 'g', kind: 'parallel', inputs: ['a', 'a'] }];
  const { text, notes, values } = exported(diagram([UNIT], gates), ['timeTo(!up)']);
  expect(text).toContain('repeat a');
  expect(notes).toMatch(/as a fault tree.*"a"/);
  expectClose(values[0], 0.5);
});

it.each([
  ['weibull(3, λ)', 1 - Math.exp(-1 / 8)],
  ['erlang(2, λ)', 1 - 3 * Math.exp(-2)],
  ['hypoexponential(2, λ)', 1 - 3 * Math.exp(-2)],
  ['hypoexponential(1, λ)', (1 - Math.exp(-1)) ** 2],
])('writes the lifetime %s', (lifetime, expected) =>
  expectClose(exported(diagram([{ lifetime }], []), ['reach(!up, 1)']).values.at(-1), expected),
);

it('adds the chain for the mean time to failure with repair', () => {
  const unit = { failureRate: 1, repairRate: 5 };
  const gates = [{ name: 'g', kind: 'parallel', inputs: ['a', 'b'] }];
  const { text, notes, values } = exported(diagram([unit, unit], gates), ['steady(up)', 'timeTo(!up)']);
  expect(text).toMatch(/block[^]*markov/);
  expect(notes).toContain('also holds a Markov chain');
  [35 / 36, (3 + 5) / 2].forEach((expected, i) => expectClose(values[i], expected));
});

it('falls back to the chain for a priority-AND, and refuses a lifetime that SHARPE lacks', () => {
  const gates = [{ name: 'g', kind: 'pand', inputs: ['a', 'b'] }];
  const { notes, values } = exported(diagram([UNIT, { failureRate: 1 }], gates, 'faultTree'), ['steady(!up)']);
  expect(notes).toContain('no priority-AND gate such as "g"');
  expectClose(values[0], 2 / 3);
  expect(() => exported(diagram([{ lifetime: 'uniform(1, 2)' }], []))).toThrow(/uniform\(1, 2\) of "a"/);
});

it('writes no negation of a negation, which SHARPE solves wrongly', () => {
  const gates = [
    { name: 'g', kind: 'not', inputs: ['a'] },
    { name: 'h', kind: 'not', inputs: ['g'] },
  ];
  const { text, values } = exported(diagram([UNIT], gates, 'faultTree'), ['timeTo(!up)']);
  expect(text).not.toMatch(/^not /m);
  expectClose(values[0], 0.5);
});

it('keeps names clear of keywords, and apart within 30 characters', () => {
  const parameters = ['chain', `${'x'.repeat(40)}1`, `${'x'.repeat(40)}2`].map((name) => ({ name, value: 1 }));
  const { text } = exported({ ...diagram([{ failureRate: 1 }], []), parameters });
  const names = [...text.matchAll(/^bind (\w+)/gm)].map(([, name]) => name.slice(0, 30));
  expect(new Set(['chain', ...names]).size).toBe(4);
  expect(written('sharpe', example('one-component.sojourn.json')).text).not.toContain('markov chain ');
});
