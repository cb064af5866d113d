import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectResult, modelOf, resultOf, solveAll, valueOf } from '../../../testing/models';
import { byChain, network, randomClosed, reportOf, studied } from '../../../testing/systems';
import { readModelFile, writeModelFile } from '../modelFile';

const single = (fields) => network([{ name: 'q', ...fields }]);
const LOOP = [
  ['a', 'b'],
  ['b', 'a'],
];

/** A capacity that is all but never reached makes the chain finite. */
const capped = (file, capacity) => ({ ...file, stations: file.stations.map((station) => ({ ...station, capacity })) });

function expectAsChain(file, measures, finite = file) {
  const [own, chain] = [solveAll(modelOf(file), measures), byChain(finite, measures)];
  own.forEach(({ value }, i) => expectClose(value, chain[i].value, finite === file ? 1e-8 : 1e-6));
  return own[0].method;
}

describe('the product form agrees with the Markov chain', () => {
  const WHOLE = ['steady(#s0)', 'steady(rate(s1))', 'steady(#s2 == 1)', 'steady(#s1^2 - 0.0123*#s0)'];
  const BY_CLASS = [...WHOLE, 'steady(#"s0.A")', 'steady(#"s1.B")', 'steady(rate("s2.B"))'];

  it('on random closed networks', () =>
    fc.assert(
      fc.property(randomClosed([''], 6), (file) => void expect(expectAsChain(file, WHOLE)).toBe('product form')),
      { numRuns: 30 },
    ));

  it('on random closed networks of two classes, in every order of service', () => {
    const methods = [];
    fc.assert(
      fc.property(randomClosed(['A', 'B'], 2), (file) => void methods.push(expectAsChain(file, BY_CLASS))),
      { numRuns: 80 },
    );
    expect(methods.filter((method) => method === 'product form').length).toBeGreaterThan(25);
  });

  it('or is not used, where several servers take the latest jobs at different rates', () => {
    const stations = [
      { name: 'a', rate: [1, 5], servers: 2, discipline: 'lcfs', jobs: [2, 2] },
      { name: 'b', rate: 2 },
    ];
    expect(expectAsChain(network(stations, LOOP, ['A', 'B']), ['steady(#"a.A")'])).not.toBe('product form');
  });

  it('on random open networks with feedback', () => {
    const station = fc.record({
      rate: fc.constantFrom(4, 6),
      servers: fc.constantFrom(1, 3, 'infinite'),
      arrivalRate: fc.constantFrom(0.1, 0.4),
    });
    const chance = fc.constantFrom(0, 0.2, 0.3);
    fc.assert(
      fc.property(station, station, chance, chance, chance, (a, b, p, q, r) => {
        const file = network(
          [
            { name: 'a', ...a },
            { name: 'b', ...b },
          ],
          [
            ['a', 'b', p],
            ['b', 'a', q],
            ['a', 'a', r],
          ],
        );
        const measures = ['steady(#a)', 'steady(rate(b))', 'steady(#a * #b)', 'steady(#a + #b > 2)'];
        expect(expectAsChain(file, measures, capped(file, 25))).toBe('product form');
      }),
      { numRuns: 15 },
    );
  });

  it.each([1, 2, 'infinite'])('on an open and a closed class that share %s servers', (servers) => {
    const file = network(
      [
        { name: 'a', rate: [5, 2], servers, discipline: 'ps', arrivalRate: [1, 0] },
        { name: 'b', rate: [8, 1.5], discipline: 'ps', jobs: [0, 3] },
      ],
      [
        ['a', 'b', [0.5, 1]],
        ['b', 'a', [0.2, 1]],
      ],
      ['A', 'B'],
    );
    const measures = ['steady(#"a.A")', 'steady(#"a.B")', 'steady(rate("b.B"))', 'steady(#a == 2)', 'steady(#b)'];
    expect(expectAsChain(file, measures, capped(file, 28))).toBe('product form');
  });
});

it("gives 200 servers Erlang's probability of waiting", () => {
  let blocked = 1;
  for (let m = 1; m <= 200; m++) blocked = (190 * blocked) / (m + 190 * blocked);
  const waits = blocked / (1 - 0.95 * (1 - blocked));
  const file = single({ rate: 1, servers: 200, arrivalRate: 190 });
  expectResult(resultOf(file, 'steady(#q >= 200)'), waits);
  expectResult(resultOf(file, 'steady(#q)'), 190 + 19 * waits);
  expectResult(
    resultOf(single({ rate: 1, servers: 200, capacity: 200, arrivalRate: 190 }), 'steady(#q == 200)'),
    blocked,
  );
});

it('gives 500 jobs at 200 servers the weights of a birth-death chain', () => {
  const weights = [1];
  for (let n = 0; n < 500; n++) weights.push((weights[n] * 0.65 * (500 - n)) / Math.min(n + 1, 200));
  const sum = (of) => weights.reduce((so, weight, n) => so + weight * of(n), 0);
  const file = network(
    [
      { name: 'a', rate: 0.65, servers: 'infinite', jobs: 500 },
      { name: 'b', rate: 1, servers: 200 },
    ],
    LOOP,
  );
  expectResult(resultOf(file, 'steady(#b)'), sum((n) => n) / sum(() => 1));
  expectResult(resultOf(file, 'steady(#b == 0)'), 1 / sum(() => 1));
});

it('tabulates M/M/1 and M/M/1/2 as the textbook does', () => {
  const row = (fields) => reportOf(single({ rate: 2, arrivalRate: 1, ...fields }), 'stations').rows[0].slice(1);
  [0.5, 1, 1, 0.5, 1].forEach((expected, i) => expectClose(row({})[i], expected));
  expect(row({})[2]).toBe(1);
  [3 / 7, 6 / 7, 4 / 7, 1 / 6, 2 / 3, 1 / 7].forEach((expected, i) => expectClose(row({ capacity: 2 })[i], expected));
  reportOf(single({ rate: 2, arrivalRate: 1 }), 'lengths').bars.forEach(([n, p]) =>
    expectClose(p, 0.5 ** (Number(n) + 1)),
  );
});

it('follows M/M/1/1 over time', () => {
  const { x, lines } = reportOf(single({ rate: 2, arrivalRate: 1, capacity: 1 }), 'numbers').plot;
  x.forEach((t, i) => expect(lines[0].values[i]).toBeCloseTo((1 - Math.exp(-3 * t)) / 3, 6));
});

it('serves a job again while the next station is full', () => {
  // With 0 or 1 jobs at b, the chain has the rates 1 up and 3 down.
  const file = network(
    [
      { name: 'a', rate: 1, jobs: 2 },
      { name: 'b', rate: 3, capacity: 1 },
    ],
    LOOP,
  );
  expectResult(resultOf(file, 'steady(#b)'), 1 / 4);
  expectResult(resultOf(file, 'steady(rate(a))'), 3 / 4);
});

it("gives classes that wait in one line at different rates Pollaczek and Khinchine's mean", () => {
  const file = network([{ name: 'q', rate: [8, 20], arrivalRate: [1, 1], capacity: 10 }], [], ['A', 'B']);
  expectClose(valueOf(file, 'steady(#q)'), 0.175 + (2 * (1 / 64 + 1 / 400)) / 0.825, 1e-5);
});

it('opens as a net and as a CTMC with the same numbers, and is saved whole', () =>
  fc.assert(
    fc.property(randomClosed(['A', 'B'], 1), (file) => {
      const model = modelOf({ ...file, measures: [{ value: 'steady(#"s1.A") / steady(rate(s0))' }] });
      const [expected, ...others] = [model, model, studied('convert', model, 'net'), studied('convert', model, 'chain')]
        .map((view, i) => (i === 0 ? view : readModelFile(writeModelFile(view))))
        .map((view) => solveAll(view, [view.measures[0].value])[0].value);
      for (const value of others) expectClose(value, expected, 1e-8);
    }),
    { numRuns: 6 },
  ));

it('gives no formula in a probability that hides a route at its present value', () => {
  const formulaAt = (p) => {
    const routes = [
      ['a', 'a', 'p'],
      ['a', 'b', '1 - p'],
      ['b', 'a'],
    ];
    const file = network(
      [
        { name: 'a', rate: 1, jobs: 1 },
        { name: 'b', rate: 1 },
      ],
      routes,
    );
    const model = modelOf({ ...file, parameters: [{ name: 'p', value: p }], measures: [{ value: 'steady(#a)' }] });
    return [...studied('exact', model, ['p']).values()][0];
  };
  expect(formulaAt(0.5).text).toBe('1/(2 - p)');
  expect(formulaAt(0).text).toBeUndefined();
  expect(formulaAt(0).note).toContain('p is 0 at the present values');
});

it.each([
  [single({ rate: 1, arrivalRate: 1 }), /"q" is unstable: its utilisation would be 1,/],
  [network([{ name: 'q', rate: '1,2' }], [], ['A', 'B']), /"q".*has a comma. Write semicolons/],
  [single({ rate: 0 }), /"q".*rate.*above 0/],
  [single({ rate: 1, jobs: 3, capacity: 2 }), /"q".*more jobs than its capacity/],
  [single({ rate: '1; 2' }), /"q".*2 values, but the network has 1 class/],
  [
    network(
      [{ name: 'q', rate: 1 }],
      [
        ['q', 'q', 0.6],
        ['q', 'q', 0.6],
      ],
    ),
    /"q".*sum to 1.2/,
  ],
  [
    network(
      [
        { name: 'q', rate: 2, arrivalRate: 1 },
        { name: 'r', rate: 1, capacity: 1 },
      ],
      [['q', 'r']],
    ),
    /station "q" is transient.*jobs come at the rate 1 and leave at 0.6667/,
  ],
])('names the fault in %j', (file, message) => expect(() => valueOf(file, 'steady(#q)')).toThrow(message));

it('keeps a tiny way out, and forgives thirds that were typed as decimals', () => {
  const stations = [
    { name: 'a', rate: 1, jobs: 1 },
    { name: 'b', rate: 1 },
  ];
  expectClose(valueOf(network(stations, [LOOP[0], ['b', 'a', '1 - 2^-33']]), 'timeTo(#a + #b == 0)'), 2 ** 34, 1e-8);
  const thirds = [
    ['b', 'a', 0.3333333333],
    ['b', 'b', 0.6666666666],
  ];
  expectClose(valueOf(network(stations, [LOOP[0], ...thirds]), 'steady(#b)'), 0.75, 1e-8);
});

it('differentiates by a probability of 1 from below', () => {
  const file = network(
    [
      { name: 'a', rate: 2, arrivalRate: 1 },
      { name: 'b', rate: 4 },
    ],
    [['a', 'b', 'p']],
  );
  expectClose(valueOf({ ...file, parameters: [{ name: 'p', value: 1 }] }, 'derivative(steady(#b), p)'), 4 / 9, 1e-6);
});

it('is honest about the far tail', () => {
  const half = single({ rate: 2, arrivalRate: 1 });
  for (const count of [1000, 5000]) expect(resultOf(half, `steady(#q >= ${count})`).note).toMatch(/not 0/);
  expect(resultOf(half, 'steady(#q < 0)')).toMatchObject({ value: 0, error: 0 });
  const closed = network(
    [
      { name: 'a', rate: 10, jobs: 500 },
      { name: 'b', rate: 1 },
    ],
    LOOP,
  );
  expect(resultOf(closed, 'steady(#a == 500)').note).toMatch(/not 0/);
  expect(resultOf(closed, 'steady(#a > 500)')).toMatchObject({ value: 0, error: 0 });
  const tandem = network(
    [
      { name: 'a', rate: 2, arrivalRate: 1 },
      { name: 'b', rate: 2 },
    ],
    [LOOP[0]],
  );
  expect(resultOf(tandem, 'steady(max(1, 1e18 * (#a >= 60) * (#b > 0)))').accurate).toBe(false);
  expectResult(resultOf(single({ rate: 1, arrivalRate: 1e-200 }), 'steady(#q)'), 1e-200);
});

it('refuses at once a line with too many orders of its classes', () => {
  const file = network([{ name: 'q', rate: [2, 4], arrivalRate: [0.5, 1], capacity: 40 }], [], ['A', 'B']);
  expect(() => valueOf(file, 'steady(#q)')).toThrow(/every order of 40 jobs at "q"/);
});

it('says that a loop with arrivals has no way out, and names the measure that needs an infinite chain', () => {
  const loop = network(
    [
      { name: 'a', rate: 2, arrivalRate: 1, jobs: 5 },
      { name: 'b', rate: 2 },
    ],
    LOOP,
  );
  expect(() => valueOf(loop, 'steady(#a)')).toThrow(/"a" takes in jobs that never leave/);
  const three = network(['q', 'r', 's'].map((name) => ({ name, rate: 2, arrivalRate: 1 })));
  expect(() => valueOf(three, '1 + at(#q, 3)')).toThrow('"at(#q, 3)" needs the Markov');
});
