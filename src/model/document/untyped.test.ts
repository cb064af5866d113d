import { expect, it } from 'vitest';
import { readModelFile, writeModelFile } from '../kinds/modelFile';
import { addArc, addNode, addParameter, setField } from './edits';
import { emptyModel } from './model';
import { describeUntyped, markUntyped, untypedValues } from './untyped';

const marksOf = (model) => untypedValues(model).map(({ element, field }) => describeUntyped(model, element, field));

it('keeps the marks in the file until the values are set', () => {
  const model = emptyModel('ctmc');
  const [from, to] = [0, 200].map((x) => addNode(model, 'state', { x, y: 0 }));
  addArc(model, to, from, '3');
  const [arc, parameter] = [addArc(model, from, to, '1'), addParameter(model, 'mu')];
  for (const id of [from, arc, parameter]) markUntyped(model, id);
  expect(marksOf(readModelFile(writeModelFile(model)))).toEqual([
    'Arc s0 → s1: its rate was never typed, and is taken as 1.',
    'Parameter "mu": its value was never typed, and is taken as 1.',
  ]);
  for (const id of [arc, parameter]) setField(model, id, 'value', '1');
  expect(writeModelFile(model)).not.toContain('untyped');
});
