import { expect, it } from 'vitest';
import { opened, TRA } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { sideFilesOf } from './beside';

// The steady state is 4/7, 2/7, 1/7.
it('takes labels, variables and rewards from the files beside it', () => {
  const { model, value } = opened(
    TRA,
    {},
    {
      'm.lab': '0="init" 1="deadlock" 2="busy"\n1: 0 2\n2: 2',
      'm.sta': '(n,full)\n0:(0,false)\n1:(1,false)\n2:(2,true)',
      'm.srew': '# Reward structure "cost"\n3 1\n2 14',
    },
  );
  expect(model.nodes.map(({ name }) => name)).toEqual(['(0,false)', '(1,false)', '(2,true)']);
  for (const [measure, expected] of Object.entries({
    'steady(busy)': 3 / 7,
    'steady(n)': 4 / 7,
    'steady(cost)': 2,
    'at(n, 0)': 1,
    'steady(rate(go))': 2 / 7,
  }))
    expectClose(value(measure), expected);
});

it('reads the form by rows, and tells a slow CTMC by its row sums', () => {
  const { model, value } = opened('3 4\n0 0.5:1\n1 1:0 0.5:2\n2 1:1');
  expect(model.kind).toBe('ctmc');
  expectClose(value('steady(in("0"))'), 4 / 7);
});

it('offers the other reading of rows that sum to 1', () => {
  const { model, offer } = opened('2 2\n0 1 1\n1 0 1');
  expect([model.kind, opened('2 2\n0 1 1\n1 0 1', offer.choices).model.kind]).toEqual(['dtmc', 'ctmc']);
});

it.each([
  ['2 2 3\n0 0 1 1\n1 0 0 0.5\n1 0 1 0.5', /MDP/],
  [TRA.replace('2 1 1\n', ''), /announces 4 transitions, but has 3/],
  [TRA.replace('2 1 1', '2 3 1'), /Line 6.*0 to 2/],
  [TRA.replace('3 4', '999999999 4'), /up to 200,000/],
])('refuses %j', (text, message) => expect(() => opened(text)).toThrow(message));

it('finds numbered reward files, unless they have a chain of their own', () =>
  expect(sideFilesOf('a.tra', ['a.tra', 'a.lab', 'a1.srew', 'a2.srew', 'a2.tra', 'ab.lab', 'a1.lab'])).toEqual([
    'a.lab',
    'a1.srew',
  ]));
