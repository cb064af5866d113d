import { describe, expect, it } from 'vitest';
import { opened, TRA } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { sideFilesOf } from './companionFiles';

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
  const { model, alternative } = opened('2 2\n0 1 1\n1 0 1');
  expect([model.kind, opened('2 2\n0 1 1\n1 0 1', alternative.choices).model.kind]).toEqual(['dtmc', 'ctmc']);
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

describe('transition rewards', () => {
  const COST = '# Reward structure "cost"\n';
  const earned = (companionFiles, chain = TRA, measure = 'steady(cost)') =>
    opened(chain, {}, companionFiles).value(measure);

  // The transition from 0 to 1 fires 4/7 · 1/2 times in a unit of time, and that from 2 to 1 fires 1/7 times.
  it.each([
    ['by transitions', '3 2\n0 1 7\n2 1 21'],
    ['by rows', '3 2\n0 7:1\n1\n2 21:1'],
  ])('are added to the state rewards of their structure, %s', (_, lines) =>
    expectClose(earned({ 'm.srew': `${COST}3 1\n2 14`, 'm.trew': COST + lines }), 2 + 2 + 3),
  );

  it('go with the state rewards of the same number if they have no name', () => {
    const companionFiles = { 'm1.srew': '3 0', 'm1.trew': '3 1\n0 1 7', 'm2.srew': '3 1\n2 7', 'm2.trew': '3 0' };
    expectClose(earned(companionFiles, TRA, 'steady(reward)'), 2);
    expectClose(earned(companionFiles, TRA, 'steady(reward_2)'), 1);
  });

  it.each([
    ['CTMC', '0 0 3', 3 * 5],
    ['DTMC', '0 0 1', 5],
  ])('are earned on a self-loop of a %s', (type, line, expected) =>
    expectClose(earned({ 'm.trew': `${COST}1 1\n0 0 5` }, `# Transitions (${type})\n1 1\n${line}`), expected),
  );

  // Each state has the probability 1/2.
  const PARALLEL = '# Transitions (CTMC)\n2 3\n0 1 1 a\n0 1 2 b\n1 0 3';

  it('follow the order of parallel transitions, and are refused if that does not tell them apart', () => {
    expectClose(earned({ 'm.trew': `${COST}2 2\n0 1 10\n0 1 100` }, PARALLEL), (10 + 2 * 100) / 2);
    expectClose(earned({ 'm.trew': `${COST}2 1\n0 1 100 b` }, PARALLEL), 100);
    expect(() => earned({ 'm.trew': `${COST}2 1\n0 1 10` }, PARALLEL)).toThrow(/2 transitions lead from state 0 to 1/);
  });

  it('are read from a single file with the states and the labels', () => {
    const sections = [
      TRA,
      '# States\n(n)\n0:(0)\n1:(1)\n2:(2)',
      '# Labels\n0="init"\n2: 0',
      `${COST}# State rewards\n3 1\n2 14`,
      `${COST}# Transition rewards\n3 1\n0 1 7`,
    ].join('\n');
    expectClose(opened(sections).value('steady(cost)'), 4);
    expectClose(opened(sections).value('at(n, 0)'), 2);
    expect(() => opened(sections.replace('2: 0', '9: 0'))).toThrow(/\.lab section, line 15/);
  });
});

it('reads an export without actions, which announces more transitions than it lists', () => {
  const { value, notes } = opened(TRA.replace(' go', '').replace('3 4', '3 6'));
  expectClose(value('steady(in("0"))'), 4 / 7);
  expect(notes).toMatch(/announces 6 transitions, but has 4.*actions=false/);
});

it.each([
  [TRA.replace('3 4', '3 6'), /cut short/],
  [TRA.replace('3 4', '3 3'), /announces 3 transitions, but has 4/],
  [TRA.replace('go', 'go now'), /Line 3.*"0 1 1\/2 go now"/],
  [TRA.replace('1 0 1', '1 0 1 000'), /Line 4.*"1 0 1 000"/],
])('accounts for every line and word of %j', (text, message) => expect(() => opened(text)).toThrow(message));

it.each([
  ['m.trew', '3 1\n0 2 5', /m\.trew, line 2.*a transition of the chain/],
  ['m.trew', '3 2\n0 1 5', /m\.trew, line 1.*3 1/],
  ['m.trew', '', /m\.trew is empty/],
  ['m.srew', '3 1\n0 1 5', /m\.srew, line 2.*"0 1 5"/],
  ['m.srew', '3 2\n0 1\n0 2', /m\.srew, line 3.*no reward yet/],
  ['m.lab', '0="init" 1=up\n0: 0', /m\.lab, line 1/],
  ['m.sta', '(n)\n0:(0)\n1:(x)\n2:(2)', /m\.sta, line 3/],
])('refuses a %s that holds %j', (name, text, message) =>
  expect(() => opened(TRA, {}, { [name]: text })).toThrow(message),
);
