import { describe, expect, it } from 'vitest';
import { chainFile, cycle, expectResult, named, queue, resultOf } from '../../testing/models';

const component = (fail, mend) =>
  chainFile('ctmc', [
    ['up', 'down', fail],
    ['down', 'up', mend],
  ]);
const fork = chainFile('ctmc', [
  ['s', 'a', 1],
  ['s', 'b', 3],
]);

describe('tiny probabilities', () => {
  it.each([
    ['1 - steady(in(up))', component(1e-200, 1), 1e-200],
    ['1 - at(in(up), 50)', component(1e-100, 1), 1e-100],
    ['1 - reach(in(down), 400)', component(1, 1), Math.exp(-400)],
    [
      '1 - reach(in(a))',
      chainFile('ctmc', [
        ['s', 'a', 1],
        ['s', 'b', 1e-50],
      ]),
      1e-50,
    ],
    ['1 - totalCdf(in(s), 100)', fork, Math.exp(-400)],
    ['1 - accumulatedCdf(in(down), 1, 0)', component(1e-30, 1), 1e-30],
    [
      'reach(#q == 100, 1e-1)',
      {
        ...queue(100, 10),
        transitions: [
          { name: 'in', rate: 10 },
          { name: 'out', rate: 0 },
        ],
      },
      3.98128081895685e-159,
    ],
  ])('keep their digits in %s', (measure, file, expected) => expectResult(resultOf(file, measure), expected));

  it('never round a probability up to certainty', () => {
    expect(resultOf(component(1e-200, 1), 'steady(in(up))')).toMatchObject({
      value: 1 - 2 ** -53,
      note: 'It is short of 1 by 1e-200.',
    });
    expect(resultOf(component(1, 1), 'at(in(up, down), 77)').value).toBe(1);
  });

  it('are told apart from 0 when they underflow', () => {
    expect(resultOf(queue(400, 0.1), 'steady(#q == 400)').note).toMatch(/not 0/);
    expect(resultOf(queue(400, 0.1), 'steady(#q == 401)').note).toBeUndefined();
  });

  it('are not promised where the user subtracts', () => {
    const { error, note } = resultOf(component(1e-14, 1), 'steady(1) - steady(in(up))');
    expect(error).toBeGreaterThan(1e-17);
    expect(note).toMatch(/cancel/);
  });
});

describe('what is infinite or undefined says why', () => {
  it.each([
    ['total(in(a))', Infinity, /earning for ever, as in "a"/],
    ['total(-in(b))', -Infinity, /losing for ever, as in "b"/],
    ['timeTo(in(a))', Infinity, /cannot be reached from "b"/],
    ['sojourn(in(a))', Infinity, /may never end/],
  ])('%s', (measure, value, note) =>
    expect(resultOf(fork, measure)).toMatchObject({ value, note: expect.stringMatching(note) }),
  );

  it.each([
    [fork, 'total(in(a) - in(b))', /may grow without end.* or fall/],
    [component(1, 1), 'total(in(up) - in(down))', /gains and losses balance/],
    [fork, 'timeTo(in(a)) - timeTo(in(b))', /undefined/],
    [fork, 'hazard(1, 1)', /has held by then/],
    [fork, 'sojourn(0)', /never starts/],
    [queue(400, 0.1), 'timeTo(#q == 400)', /above 1e308/],
    [queue(3, 1), 'totalCdf(rate(out) ^ 2, 1)', /can only be added up/],
  ])('refusal %#', (file, measure, message) => expect(() => resultOf(file, measure)).toThrow(message));

  it('takes the sign of an infinite total from the drift', () =>
    expect(resultOf(component(1, 1), 'total(in(up) - 2 * in(down))').value).toBe(-Infinity));
});

describe('a repairable component', () => {
  it.each([
    ['frequency(in(down))', (0.1 * 0.5) / 0.6],
    ['sojourn(in(down))', 2],
    ['sojournCdf(in(down), 3)', 1 - Math.exp(-1.5)],
    ['hazard(in(down), 100)', 0.1],
    ['timeTo(in(up))', 0],
    ['reach(in(up), 0)', 1],
    ['visits(in(up))', Infinity],
  ])('has %s', (measure, expected) => expectResult(resultOf(component(0.1, 0.5), measure), expected));
});

it('weighs the repair times of two kinds of failure by how often each happens', () => {
  const file = chainFile('ctmc', [
    ['up', 'soft', 3],
    ['up', 'hard', 1],
    ['soft', 'up', 10],
    ['hard', 'up', 0.1],
  ]);
  expectResult(resultOf(file, 'sojourn(!in(up))'), 0.75 * 0.1 + 0.25 * 10);
});

it('counts the visits before absorption, the first included', () => {
  expectResult(
    resultOf(
      chainFile('ctmc', [
        ['a', 'b', 1],
        ['b', 'a', 4],
        ['b', 'end', 1],
      ]),
      'visits(in(a))',
    ),
    5,
  );
});

it('gives a DTMC the hazard of its next step', () => {
  expectResult(
    resultOf(
      chainFile('dtmc', [
        ['a', 'a', 0.7],
        ['a', 'b', 0.3],
      ]),
      'hazard(in(b), 5)',
    ),
    0.3,
  );
});

describe('the peak', () => {
  it('is found among the swings of a ring, at any horizon', () => {
    // The first pass through s10 is the highest: a Poisson probability at its mode.
    const ring = chainFile(
      'ctmc',
      Array.from({ length: 60 }, (_, i) => [`s${i}`, `s${(i + 1) % 60}`, 1]),
    );
    for (const horizon of [11, 500, 1e12])
      expectResult(resultOf(ring, `peak(in(s10), ${horizon})`), (Math.exp(-10) * 1e10) / 3_628_800);
  });

  it('may lie at either end, and below zero', () => {
    expectResult(resultOf(component(1, 1), 'peak(in(down), 1)'), (1 - Math.exp(-2)) / 2);
    expectResult(resultOf(component(1, 1), 'peak(in(up) - 3, 1)'), -2);
  });

  it('is found late in a DTMC that swings at every step', () => {
    const p = 1e-7;
    const file = chainFile('dtmc', [
      ['a', 'b', 1 - p],
      ['b', 'a', 1 - p],
      ['a', 'd', p],
      ['b', 'c', p],
      ['c', 'd', 1 - p],
      ['d', 'c', 1 - p],
      ['c', 'end', p],
      ['d', 'end', p],
    ]);
    // Exactly one rare step among n, for an odd n, which is likeliest at n = 1/p − 1.
    expectResult(resultOf(file, 'peak(in(d), 1e9)'), (1 - p) * Math.exp((1 / p - 2) * Math.log1p(-p)));
  });
});

it('finds the one step at which cycles of 11, 13, 17 and 19 all line up, or refuses', () => {
  const lengths = [11, 13, 17, 19];
  const arcs = lengths.flatMap((length) =>
    Array.from({ length }, (_, i) => [`c${length}_${i}`, `c${length}_${(i + 1) % length}`, 1]),
  );
  const file = chainFile('dtmc', arcs);
  for (const state of file.states) state.initial = state.name.endsWith('_0') ? 0.25 : 0;
  const aligned = `in(${lengths.map((length) => `c${length}_${40_000 % length}`)})`;
  expectResult(resultOf(file, `peak(${aligned}, 50000)`), 1);
  expect(() => resultOf(file, `peak(${aligned}, 1e9)`)).toThrow(/repeats only after/);
});

it('advises a simulation by what a measure calls, and not by the names in it', () => {
  const file = { ...cycle('deterministic(1)', 2), rewards: named({ peak: '#p0' }) };
  expect(() => resultOf(file, 'accumulatedCdf(peak, 3, 1)')).toThrow(/Simulate it instead/);
  expect(() => resultOf(file, 'peak(peak, 3)')).toThrow(/^(?!.*Simulate).*cannot be solved/);
});
