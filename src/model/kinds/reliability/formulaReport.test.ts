import fc from 'fast-check';
import katex from 'katex';
import { expect, it } from 'vitest';
import { expectClose, modelOf, sessionOf } from '../../../testing/models';
import { bruteForce, isDown, randomGraphs, reportOf } from '../../../testing/systems';
import { stepsAsLatex } from '../../derivation/step';
import { compile } from '../../expression/compile';
import { parse } from '../../expression/parse';
import { cutSetBounds } from './cutSetBounds';
import { topOf } from './hierarchy';
import { nestedFormula } from './nestedFormula';
import { structureOf } from './structure';

const textOf = (file) => stepsAsLatex(reportOf(file, 'formula').steps);
const blocks = (chances, gates) => ({
  kind: 'blocks',
  components: Object.entries(chances).map(([name, failureProbability]) => ({ name, failureProbability })),
  gates: gates.map(([name, kind, inputs, k]) => ({ name, kind, inputs: [...inputs], k })),
  top: gates.at(-1)[0],
});

it('keeps a series of parallel pairs nested, and bounds it by its cut sets', () => {
  const text = textOf(
    blocks({ A: 0.1, B: 0.1, C: 0.2 }, [
      ['p', 'parallel', 'AB'],
      ['s', 'series', 'pC'],
    ]),
  );
  expect(text).toContain(String.raw`\left(1 - \left(1 - R_{A}\right)^{2}\right) R_{C}`);
  expect(text).toContain(String.raw`(1 - P_j) = 0.208 `);
  expect(text).toContain(String.raw`\sum_j P_j = 0.21 `);
});

it('shows the binomial sum of two out of three', () =>
  expect(textOf(blocks({ A: 0.1, B: 0.1, C: 0.1 }, [['v', 'kOfN', 'ABC', 2]]))).toContain(
    String.raw`\sum_{i=2}^{3} \binom{3}{i} R^{i} \left(1 - R\right)^{3 - i}`,
  ));

it('does not nest a structure that uses a component twice', () =>
  expect(
    textOf(
      blocks({ A: 0.1, B: 0.2, C: 0.3 }, [
        ['p', 'parallel', 'AB'],
        ['q', 'parallel', 'AC'],
        ['s', 'series', 'pq'],
      ]),
    ),
  ).not.toContain('\\left('));

it.each([
  ['blocks', ['series', 'parallel', 'kOfN']],
  ['faultTree', ['and', 'or', 'kOfN']],
])('gives nested %s the reliability of a sum over all cases', (kind, rules) => {
  const gate = fc.tuple(fc.constantFrom(...rules), fc.integer({ min: 1, max: 3 }));
  const chances = { A: 0.1, B: 0.2, C: 0.3, D: 0.4, E: 0.5, F: 0.6, G: 0.7 };
  fc.assert(
    fc.property(gate, gate, gate, (...drawn) => {
      const gates = drawn.map(([rule, k], g) => [
        'pqs'[g],
        rule,
        ['ABC', 'DEF', 'pqG'][g],
        rule === 'kOfN' ? k : undefined,
      ]);
      const file = { ...blocks(chances, gates), kind };
      const { scope } = sessionOf(modelOf(file));
      const structure = structureOf(scope);
      const numbers = new Map(structure.parts.map(({ id, name }) => [id, String(1 - chances[name])]));
      const text = nestedFormula(structure, topOf(scope.model).id, numbers)
        .replace(/\\left|\\right/g, '')
        .replace(/(?<=[\d)]) (?=[\d(])/g, '*');
      expectClose(
        compile(parse(text), () => NaN),
        bruteForce(file, (failed) => !isDown(file, failed)),
      );
    }),
    { numRuns: 40 },
  );
});

it('bounds the unreliability of a random graph from above', () =>
  fc.assert(
    fc.property(randomGraphs(fc.record({ failureProbability: fc.constantFrom(0.5, 0.1, 1e-9) })), (file) => {
      const structure = structureOf(sessionOf(modelOf(file)).scope);
      const { minCut, rareEvent } = cutSetBounds(
        structure,
        structure.parts.map((part) => Number(part.failureProbability)),
      );
      expect(bruteForce(file, (failed) => isDown(file, failed))).toBeLessThanOrEqual(minCut * (1 + 1e-12));
      expect(minCut).toBeLessThanOrEqual(rareEvent * (1 + 1e-12));
      for (const { equations = [] } of reportOf(file, 'formula').steps[0].blocks)
        for (const { tex } of equations) katex.renderToString(tex, { strict: false });
    }),
    { numRuns: 20 },
  ));
