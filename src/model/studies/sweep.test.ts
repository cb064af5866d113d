import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, named, queue, sessionOf } from '../../testing/models';
import { ModelError } from '../base/problem';
import { remove, rename } from '../document/edits';
import { readModelFile, writeModelFile } from '../kinds/modelFile';
import { axesOf, sweep } from './sweep';
import { readValues, valuesOf, writeValues } from './sweepValues';

function swept(file, varied, measure) {
  const axes = axesOf(Object.entries(varied).map(([parameter, values]) => ({ parameter, values })));
  const measures = [{ type: 'measure', id: '', name: '', value: measure }];
  return [...sweep(sessionOf(modelOf(file), { maxStates: 1e5 }), axes, measures)].map(({ at, values: [value] }) => [
    ...at.map((i, k) => axes[k].values[i]),
    value,
  ]);
}

it.each([
  ['1:4', [1, 2, 3, 4]],
  ['0:0.3:0.1', [0, 0.1, 0.2, 0.3]],
  ['0.3 : -0.1 : 0.1', [0.3, 0.2, 0.1, 0, -0.1]],
  ['0,5:1,5:1/2', [0.5, 1, 1.5]],
  ['1e-3:1:LOG 4', [0.001, 0.01, 0.1, 1]],
  ['1, 2,5,', [1, 2, 5]],
  ['0,5; 2', [0.5, 2]],
])('reads %s', (text, values) => {
  expect(valuesOf(text)).toEqual(values);
  expect(valuesOf(writeValues(readValues(text)))).toEqual(values);
});

it.each([
  ['', 'missing'],
  ['1:x', '"x" is not a number'],
  ['0:1:log', 'above 0'],
  ['0:1:0', 'cannot be 0'],
  ['0:1:1e-12', 'more than 10,000'],
  ['1:1,000', 'ambiguous'],
])('refuses %j', (text, why) => expect(() => valuesOf(text)).toThrow(why));

it('answers any text with numbers or a ModelError', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...'0 1 9 . , ; : : - e log / ( x'.split(' ')), { maxLength: 9 }), (parts) => {
      let values;
      try {
        values = valuesOf(parts.join(''));
      } catch (error) {
        return error instanceof ModelError;
      }
      return values.length > 0 && values.every(Number.isFinite);
    }),
    { numRuns: 3000 },
  ));

it('sweeps a rate and a count of a queue, as its formula has it', () => {
  const points = swept(
    { ...queue('K', 'ρ'), parameters: named({ K: 1, ρ: 1 }) },
    { K: '1:3', ρ: '0:2:0.5' },
    'steady(#q == 0)',
  );
  expect(points).toHaveLength(15);
  for (const [room, load, empty] of points)
    expectClose(empty, load === 1 ? 1 / (room + 1) : (1 - load) / (1 - load ** (room + 1)));
});

it('classifies again at a rate of 0, and leaves a gap with its reason', () => {
  const file = chainFile(
    'ctmc',
    [
      ['a', 'b', 'x'],
      ['b', 'a', 1],
    ],
    { parameters: named({ x: 1 }) },
  );
  expect(swept(file, { x: '1, 0, -1, 4' }, 'timeTo(in(b))')).toEqual([
    [1, 1],
    [0, Infinity],
    [-1, expect.stringContaining('must be 0 or more')],
    [4, 0.25],
  ]);
  expect(() => swept(file, { x: '1:2' }, 'steady(in(c))')).toThrow('no such state');
});

it('keeps sweeps in the file, through renaming and removing', () => {
  const sweeps = [
    {
      vary: [
        { parameter: 'K', values: '1:3' },
        { parameter: 'ρ', values: '1, 2' },
      ],
      measures: ['steady(#q)', 3],
      chart: 'heatMap',
    },
  ];
  const measures = [{ value: 'steady(#q)' }, { name: 'm', value: '1' }, { name: 'm', value: '2' }];
  const model = modelOf({ ...queue('K', 'ρ'), parameters: named({ K: 1, ρ: 1 }), measures, sweeps });
  const saved = () => JSON.parse(writeModelFile(readModelFile(writeModelFile(model)))).sweeps;
  expect(saved()).toEqual(sweeps);
  rename(model, model.parameters[1].id, 'load');
  remove(model, [model.parameters[0].id, model.measures[1].id]);
  expect(saved()).toEqual([
    { vary: [{ parameter: 'load', values: '1, 2' }], measures: ['steady(#q)', 'm'], chart: 'heatMap' },
  ]);
  remove(model, [model.parameters[0].id]);
  expect(saved()).toBeUndefined();
  expect(() => modelOf({ ...queue(1, 1), measures, sweeps })).toThrow('"K"');
});
