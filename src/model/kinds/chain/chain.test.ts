import { expect, it } from 'vitest';
import { analyse, chainFile, expectClose, modelOf, solveAll, valueOf } from '../../../testing/models';
import { applyChanges } from '../../document/edits';

function mended(file) {
  const model = modelOf(file);
  let fix;
  try {
    analyse(model);
  } catch (error) {
    fix = error.problems[0].fix;
  }
  const copy = structuredClone(model);
  applyChanges(copy, fix.changes);
  return { label: fix.label, model: copy };
}

it.each([
  ['Add a self-loop of 0.5', [['a', 'b', 0.5]], 2 / 3],
  [
    'Make the self-loop 0.5',
    [
      ['a', 'b', 0.5],
      ['a', 'a', 0.7],
    ],
    2 / 3,
  ],
  [
    'Scale them to sum to 1',
    [
      ['a', 'b', 0.8],
      ['a', 'b', '0.3 + 0.5'],
    ],
    1 / 2,
  ],
])('mends a DTMC row with "%s"', (wanted, arcs, share) => {
  const { label, model } = mended(chainFile('dtmc', [...arcs, ['b', 'a', 1]]));
  expect(label).toBe(wanted);
  expectClose(solveAll(model, ['steady(in(a))'])[0].value, share);
});

it('mends a row with parameters so that it stays mended', () => {
  const { model } = mended(
    chainFile(
      'dtmc',
      [
        ['a', 'b', 'p - 0.1'],
        ['b', 'a', 1],
      ],
      { parameters: [{ name: 'p', value: 0.3 }] },
    ),
  );
  model.parameters[0].value = '0.6';
  expectClose(solveAll(model, ['steady(in(a))'])[0].value, 2 / 3);
});

it('scales an initial distribution to 1', () => {
  const { model } = mended({
    kind: 'ctmc',
    states: [
      { name: 'a', initial: 1 },
      { name: 'b', initial: 0.25 },
    ],
  });
  expectClose(solveAll(model, ['steady(in(a))'])[0].value, 0.8);
});

it('reports every faulty arc at once', () => {
  const problems = expect.objectContaining({
    problems: [expect.objectContaining({ field: 'value' }), expect.objectContaining({ field: 'value' })],
  });
  expect(() =>
    analyse(
      modelOf(
        chainFile('ctmc', [
          ['a', 'b', -1],
          ['b', 'a', 'x'],
        ]),
      ),
    ),
  ).toThrow(problems);
});

it('counts time in whole steps in a DTMC', () =>
  expect(() => valueOf(chainFile('dtmc', [['a', 'b', 1]]), 'at(1, 0.5)')).toThrow(/whole steps/));

it('ignores a reward in a state that is never reached', () => {
  expect(
    valueOf(
      chainFile('ctmc', [
        ['a', 'a', 1],
        ['b', 'a', 1],
      ]),
      'steady(1 / in(a))',
    ),
  ).toBe(1);
});
