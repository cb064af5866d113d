import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, randomChains, sessionOf, solveAll } from '../../testing/models';
import { EXACT_KEYS } from '../exact/tableKeys';
import { exactTables } from '../session/exactTables';
import { jumpChain, uniformizedChain } from '../transform/discreteChains';
import { absorptionView } from './absorption';
import { structureView } from './structure';

const contextOf = (file) => ({ analysis: sessionOf(modelOf(file)).analysis(), request: {} });
const exactly = (file, table, key) => [...exactTables(sessionOf(modelOf(file)), [table], [])].at(-1).get(key).text;
const arcsOf = (text) => text.split(', ').map((arc) => arc.split(' '));

it('gives a fair game i(N − i) steps and the chance i/N from every start', () => {
  const file = chainFile(
    'dtmc',
    [1, 2, 3].flatMap((i) => [-1, 1].map((step) => [`${i}`, `${i + step}`, '1/2'])),
  );
  const { starts, classes } = absorptionView(contextOf(file));
  const win = classes.find(({ label }) => label === '4').closedClass;
  expect(starts.map(({ label }) => label)).toEqual(['1', '2', '3']);
  for (const { label, state, time, endsIn } of starts) {
    expectClose(time, label * (4 - label));
    expectClose(endsIn[win], label / 4);
    expect(exactly(file, 'absorption', EXACT_KEYS.fromState(state))).toBe(String(label * (4 - label)));
    expect(exactly(file, 'absorption', EXACT_KEYS.fromState(state, win))).toBe(['1/4', '1/2', '3/4'][label - 1]);
  }
});

it('solves each closed class, also one that the start never leads to', () => {
  const file = chainFile('ctmc', arcsOf('a b 1, b a 3, c d 1, d e 2, e c 4'));
  const { stationary, findings } = structureView(contextOf(file));
  const expected = { a: 3 / 4, b: 1 / 4, c: 4 / 7, d: 2 / 7, e: 1 / 7 };
  expect(stationary).toHaveLength(5);
  for (const { label, probability } of stationary) expectClose(probability, expected[label]);
  expect(exactly(file, 'structure', EXACT_KEYS.withinClass(3))).toBe('2/7');
  expect(findings.at(-1).remark).toMatch(/class of [ab] is reversible/);
  expect(findings.at(-1).remark).toMatch(/class of [cde] is not reversible/);
});

it.each([
  ['a b 1, b c 2, c a 3, b a 6, c b 0.5, a c 2', 'is reversible'],
  ['a b 1, b c 2, c a 3, b a 6, c b 0.5, a c 2.0001', 'is not reversible: a cycle'],
])("applies Kolmogorov's criterion to %s", (arcs, verdict) => {
  expect(structureView(contextOf(chainFile('ctmc', arcsOf(arcs)))).findings.at(-1).remark).toContain(verdict);
});

it('keeps the long run when uniformizing, and the number of visits in the jump chain', () => {
  fc.assert(
    fc.property(randomChains('ctmc', ['1', '2a', 'b + c', '1/3', '0']), (file) => {
      const model = modelOf(file);
      const agree = (chain, measures) => {
        const expected = solveAll(model, measures);
        solveAll(chain, measures).forEach(({ value }, i) => expectClose(value, expected[i].value));
      };
      agree(uniformizedChain(model), ['steady(in(s0))', 'steady(in(s3))']);
      agree(jumpChain(model), ['visits(in(s1))', 'until(!in(s2), in(s4))']);
    }),
  );
});
