import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chainFile, expectClose, expectResult, modelOf, path, queue, resultOf, solveAll } from '../../testing/models';
import { exactStationary, exactTimesBeforeLast, fileOf, irreducibleChains } from '../../testing/oracles';
import { METHODS } from '../solvers/core/solution';

const component = chainFile('ctmc', [
  ['up', 'down', 0.1, 'fail'],
  ['down', 'up', 0.5],
]);
const erlang = chainFile('ctmc', [
  ['a', 'b', 2],
  ['b', 'c', 2],
  ['c', 'd', 2],
]);
const duplex = chainFile('ctmc', [
  ['two', 'one', 0.02],
  ['one', 'two', 1],
  ['one', 'none', 0.01],
]);
const ruin = chainFile('dtmc', [
  ['1', '0', 0.6],
  ['1', '2', 0.4],
  ['2', '1', 0.6],
  ['2', '3', 0.4],
]);
const cycle = chainFile('dtmc', [
  ['a', 'b', 1],
  ['b', 'c', 1],
  ['c', 'a', 1],
]);
const clusters = chainFile('ctmc', [
  ['a', 'b', 1],
  ['b', 'a', 1],
  ['c', 'd', 1],
  ['d', 'c', 1],
  ['b', 'c', 1e-13],
  ['c', 'b', 3e-13],
]);

const PROBLEMS = [
  ['the availability of one component', component, 'steady(in(up))', 5 / 6],
  ['its unavailability at a time', component, 'at(in(down), 3)', (1 - Math.exp(-1.8)) / 6],
  ['its failures up to a time', component, 'accumulated(rate(fail), 20)', 0.1 * (100 / 6 + (1 - Math.exp(-12)) / 3.6)],
  ['its interval availability', component, 'average(in(up), 4)', 5 / 6 + (1 - Math.exp(-2.4)) / 14.4],
  ['its reliability', component, '1 - reach(in(down), 30)', Math.exp(-3)],
  ['an Erlang distribution', erlang, 'reach(in(d), 1)', 1 - 5 * Math.exp(-2)],
  ['the peak of its middle stage', erlang, 'peak(in(b), 4)', Math.exp(-1)],
  ['its hazard rate', erlang, 'hazard(in(d), 1)', 4 / 5],
  ['a reward on it', erlang, 'totalCdf(3 * in(a, c), 6)', 1 - 5 * Math.exp(-4)],
  ['the MTTF of a duplex', duplex, 'timeTo(in(none))', 1.03 / 2e-4],
  ["the gambler's win", ruin, 'reach(in(3))', 0.5 / 2.375],
  ["the gambler's rounds", ruin, 'total(in(1, 2))', 1.4 / 0.76],
  ['a periodic chain', cycle, 'steady(in(a))', 1 / 3],
  ['its phase', cycle, 'at(in(b), 1000)', 1],
  ['two clusters that are barely linked', clusters, 'steady(in(a))', 3 / 8],
  ['a loss probability of 1e-30', queue(30, 0.1), 'steady(#q == 30)', 9e-31],
];

describe.each([undefined, ...METHODS])('the method %s', (method) => {
  it.each(PROBLEMS)('solves %s', (_, file, measure, expected) =>
    expectResult(resultOf(file, measure, { method }), expected, 1e-8),
  );
});

it.each(METHODS)('%s is used when it is asked for', (method) => {
  expect(resultOf(component, 'steady(in(up)) + at(in(up), 1)', { method }).method.split(', ')).toContain(method);
});

describe('on random chains with rates over twelve orders of magnitude', () => {
  const chains = irreducibleChains(12, 7);

  it('long-run shares and mean times match exact arithmetic', () => {
    fc.assert(
      fc.property(chains, (rates) => {
        const last = rates.length - 1;
        const [share, time, inFirst] = solveAll(modelOf(fileOf(rates)), [
          `steady(in(s${last}))`,
          `timeTo(in(s${last}))`,
          `sojourn(in(s0))`,
        ]);
        expectResult(share, exactStationary(rates)[last]);
        expectResult(
          time,
          exactTimesBeforeLast(rates).reduce((a, b) => a + b),
        );
        expectResult(inFirst, 1 / rates[0].reduce((a, b) => a + b));
      }),
      { numRuns: 200 },
    );
  });

  it('each method agrees with the default, or says that it is not accurate', () => {
    const tally = { agreed: 0, all: 0 };
    fc.assert(
      fc.property(chains, fc.integer({ min: -13, max: 2 }), (rates, power) => {
        const model = modelOf(fileOf(rates));
        const fastest = Math.max(...rates.flat());
        const stiff = [`at(in(s1), 1e${power})`, `accumulated(in(s0), 1e${power})`];
        const mild = [`at(in(s0), ${30 / fastest})`];
        for (const [method, measures] of [
          ['sor', ['timeTo(in(s1))']],
          ['tr-bdf2', stiff],
          ['rk4', mild],
          ['uniformization', [`at(in(s1), ${5000 / fastest})`]],
        ]) {
          const expected = solveAll(model, measures);
          solveAll(model, measures, { method }).forEach(({ value, accurate }, i) => {
            expect(expected[i].accurate).toBe(true);
            tally.all++;
            if (!accurate) return;
            tally.agreed++;
            expectClose(value, expected[i].value, 3e-8);
          });
        }
      }),
      { numRuns: 60 },
    );
    expect(tally.agreed / tally.all).toBeGreaterThan(0.9);
  });

  it('the order of the states changes nothing', () => {
    const shuffled = chains.chain((rates) =>
      fc.tuple(fc.constant(rates), fc.shuffledSubarray([...rates.keys()], { minLength: rates.length })),
    );
    const measures = [
      'steady(in(s1))',
      'at(in(s1), 1e-6)',
      'accumulated(in(s1), 100)',
      'timeTo(in(s1))',
      'reach(in(s1), 1e-9)',
      'frequency(in(s0))',
      'peak(in(s1), 1)',
    ];
    fc.assert(
      fc.property(shuffled, ([rates, order]) => {
        const expected = solveAll(modelOf(fileOf(rates)), measures);
        solveAll(modelOf(fileOf(rates, order)), measures).forEach(({ value }, i) =>
          expectClose(value, expected[i].value),
        );
      }),
      { numRuns: 40 },
    );
  });
});

describe('large stiff chains', () => {
  /** A slow component beside fast queues that do not affect it. */
  const beside = (queues, room) => ({
    kind: 'net',
    places: [{ name: 'up', tokens: 1 }, { name: 'down' }, ...queues.map((name) => ({ name, capacity: room }))],
    transitions: [
      { name: 'fail', rate: 1e-12 },
      { name: 'mend', rate: 3e-12 },
      ...queues.flatMap((name) => [
        { name: `${name}+`, rate: 500 },
        { name: `${name}-`, rate: 1000 },
      ]),
    ],
    arcs: ['up > fail > down > mend > up', ...queues.map((name) => `${name}+ > ${name} > ${name}-`)].flatMap(path),
  });

  it.each([
    ['can be factorised', beside(['a', 'b'], 39)],
    ['must be iterated', beside([...'abcdefghijk'], 1)],
  ])('are solved implicitly when they %s', (_, file) => {
    const [at, spent] = solveAll(modelOf(file), ['at(#down, 2.5e11)', 'accumulated(#down, 2.5e11)']);
    expectResult(at, (1 - Math.exp(-1)) / 4, 1e-6);
    expectResult(spent, (2.5e11 * Math.exp(-1)) / 4, 1e-6);
    expect(at.method).toBe('implicit laguerre');
  });

  it('keep the digits of a survival probability of 4e-44', () =>
    expectResult(resultOf(beside(['a'], 2999), '1 - reach(#down, 1e14)'), Math.exp(-100), 1e-6));

  it('have their traps weighed by aggregation when they are too large to eliminate', () => {
    const result = resultOf(beside([...'abcdefghijkl'], 1), 'steady(#down)');
    expectResult(result, 1 / 4, 1e-6);
    expect(result.method).toBe('sor with aggregation');
  });

  it('are refused by an explicit method, with the reason', () => {
    expect(() => resultOf(component, 'at(1, 1e15)', { method: 'rk4' })).toThrow(/too stiff/);
    expect(() => resultOf(component, 'at(1, 1e15)', { method: 'uniformization' })).toThrow(/steps of uniformization/);
  });

  it('include a DTMC that is followed to its limit for a billion steps', () => {
    const arcs = Array.from({ length: 2000 }, (_, i) => [
      [`s${i}`, 's0', 0.5],
      [`s${i}`, `s${Math.min(i + 1, 1999)}`, 0.5],
    ]).flat();
    const [at, spent] = solveAll(modelOf(chainFile('dtmc', arcs)), ['at(in(s3), 1e9)', 'accumulated(in(s0), 1e9)']);
    expectResult(at, 1 / 16);
    expectResult(spent, 0.5e9 + 0.5, 1e-12);
  });
});
