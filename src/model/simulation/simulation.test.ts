import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chainFile, cycle, modelOf, path, queue, randomNets, solveAll } from '../../testing/models';
import { EFFORT } from '../../testing/setup';
import { expectNear, simulateAll } from '../../testing/simulation';
import { ModelError } from '../base/problem';

const one = (file, measure, options) => simulateAll(modelOf(file), [measure], options).results[0];
const open = (load) => queue(undefined, load);

describe('of 200 intervals', () => {
  // A right interval is outside these counts once in 200 times.
  const cases = [
    ['a transient probability', cycle(0.5, 1.5), 'at(#p0, 1)', 0.75 + 0.25 * Math.exp(-2), 1e4],
    ['a queue at 80% load', queue(200, 0.8), 'steady(#q)', 4, 1.3e5],
    ['a ratio', queue(200, 0.5), 'steady(#q) / steady(rate(out))', 2, 1e5],
  ];
  // The two long runs are left to the soak test.
  it.each(EFFORT > 1 ? cases : cases.slice(0, 1))(
    'about 190 hold the true value of %s',
    { timeout: 60_000 },
    (_, file, measure, truth, firings) => {
      const runs = Array.from({ length: 200 }, (_, seed) => one(file, measure, { seed, firings }));
      const held = runs.filter(({ low, high }) => low <= truth && truth <= high).length;
      expect(held).toBeGreaterThanOrEqual(181);
      expect(held).toBeLessThanOrEqual(197);
    },
  );
});

describe('simulation agrees with the solvers', () => {
  const withDelay = (delay) => (net) => ({
    ...net,
    transitions: net.transitions.with(0, { name: 't0', kind: 'general', delay, guard: net.transitions[0].guard }),
  });
  const inSteps = (net) => ({
    ...net,
    time: 'discrete',
    transitions: net.transitions.map(({ rate, ...rest }) =>
      rate ? { ...rest, probability: `(${rate}) / (1 + ${rate})` } : rest,
    ),
  });
  const nets = randomNets({ immediate: true });
  const MEASURES = [
    'at(#a + 2*#b, 3)',
    'accumulated(#c + rate(t0) + rate(t1), 4)',
    'reach(#d != #a, 2)',
    'steady(#a + #d + rate(t0))',
  ];

  it.each([
    ['GSPNs', nets],
    ['nets with a fixed delay', nets.map(withDelay('deterministic(0.7)'))],
    ['nets with a uniform delay', nets.map(withDelay('uniform(0.5, 1)'))],
    ['discrete-time nets', nets.map(inSteps)],
  ])('on random %s', { timeout: 60_000 * EFFORT }, (_, family) => {
    let compared = 0;
    for (const file of fc.sample(family, { numRuns: 8 * EFFORT, seed: 7 })) {
      let solved;
      try {
        solved = solveAll(modelOf(file), MEASURES);
      } catch (error) {
        expect(error).toBeInstanceOf(ModelError);
        expect(error.message).toMatch(/timeless trap/);
        continue;
      }
      const { results } = simulateAll(modelOf(file), MEASURES, { firings: 3e5 });
      results.forEach((result, i) => {
        if (!result.accurate || !solved[i].accurate) return;
        const { error } = solved[i];
        expectNear({ ...result, low: result.low - error, high: result.high + error }, solved[i].value);
        compared++;
      });
    }
    expect(compared).toBeGreaterThan(15);
  });
});

it('repeats a run from its seed, and makes another from another', () => {
  const [a, b, c] = [5, 5, 6].map((seed) => one(open(0.5), 'steady(#q)', { seed, precision: 0.05 }));
  expect(a).toEqual(b);
  expect(a.value).not.toBe(c.value);
  expectNear(a, 1);
});

it('says what ended a run', () => {
  const ending = (options) => simulateAll(modelOf(open(0.5)), ['steady(#q)'], options).ending;
  expect([ending({ precision: 0.1 }), ending({ firings: 1e4 })]).toEqual(['precision', 'firings']);
});

it('uses replications where chance decides the long run early on', () => {
  const arcs = [
    ['start', 'a', 1],
    ['start', 'c', 3],
    ['a', 'b', 1],
    ['b', 'a', 1],
    ['c', 'd', 1],
    ['d', 'c', 1],
  ];
  const result = one(chainFile('ctmc', arcs), 'steady(in(a))', { precision: 0.05 });
  expect(result.method).toBe('replications');
  expectNear(result, 1 / 8);
});

it('ends a path at a deadlock', () => {
  const dying = { ...cycle(2, 1), arcs: path('p0 > t0 > p1 > t1') };
  const { results } = simulateAll(modelOf(dying), ['total(#p0 + #p1)', 'accumulated(#p1, 1e9)', 'timeTo(#p1 > 1)'], {
    precision: 0.02,
  });
  expectNear(results[0], 1.5);
  expectNear(results[1], 1);
  expect(results[2].value).toBe(Infinity);
});

it('reports a timeless trap', () => {
  const trap = { ...cycle(1, 1), transitions: ['t0', 't1'].map((name) => ({ name, kind: 'immediate' })) };
  expect(() => one(trap, 'at(#p0, 1)')).toThrow(/"t0" and "t1".*timeless trap/);
});

it('bounds an event that it never saw', () => {
  const { value, low, high, note } = one(open(0.1), 'reach(#q > 30, 5)', { firings: 1e5 });
  expect([value, low]).toEqual([0, 0]);
  expect(high).toBeGreaterThan(1e-6);
  expect(high).toBeLessThan(1e-3);
  expect(note).toMatch(/upper bound/);
});

it('gives no steady state for a queue that keeps growing', () =>
  expect(one(open(1.2), 'steady(#q)')).toMatch(/"q".*grow/));

it('lets a clock resume, as in the preemptive-resume priority queue', () => {
  const file = JSON.parse(readFileSync('examples/priority-resume.sojourn.json', 'utf8'));
  file.parameters.find(({ name }) => name === 'K').value = 1000;
  // T = d / (1 − ρ₁) + R / ((1 − ρ₁)(1 − ρ₁ − ρ₂)), where R is half of Σ λ E[S²].
  const residual = (0.3 * 0.5 + 0.25 * 2.25) / 2;
  expectNear(one(file, file.measures[1].value, { precision: 0.01 }), 1.5 / 0.85 + residual / (0.85 * 0.475));
});

it('fires clocks that end together in random order', () => {
  const tie = {
    kind: 'net',
    places: [{ name: 'p', tokens: 1 }, { name: 'a' }, { name: 'b' }],
    transitions: [
      { name: 'ta', kind: 'general', delay: 'deterministic(0.1 + 0.2)' },
      { name: 'tb', kind: 'general', delay: 'deterministic(0.3)' },
    ],
    arcs: [...path('p > ta > a'), ...path('p > tb > b')],
  };
  expectNear(one(tie, 'reach(#a)', { precision: 0.02 }), 0.5);
});

describe('a long run is not declared too soon', () => {
  const withSource = (file, timing) => ({
    ...file,
    places: [...file.places, { name: 'on', tokens: 1 }, { name: 'off' }],
    transitions: [
      { ...file.transitions[0], guard: '#on' },
      file.transitions[1],
      { name: 'fail', ...timing },
      { name: 'mend', rate: 1e-3 },
    ],
    arcs: [...file.arcs, ...path('on > fail > off > mend > on')],
  });

  it('while a backlog drains at a steady pace', () =>
    expectNear(
      one({ ...open(0.5), places: [{ name: 'q', tokens: 20_000 }] }, 'steady(rate(out))', { precision: 0.01 }),
      0.5,
    ));

  it('by replications that are all still filling up', () => {
    const file = queue(60, 1);
    const tossed = {
      ...file,
      places: [...file.places, { name: 'coin', tokens: 1 }, { name: 'heads' }],
      transitions: [...file.transitions, { name: 'h', rate: 1 }, { name: 't', rate: 1 }],
      arcs: [...file.arcs, ...path('coin > h > heads'), ...path('coin > t')],
    };
    const result = one(tossed, 'steady(rate(out))', { precision: 0.01 });
    expect(result.method).toBe('replications');
    expectNear(result, 60 / 61);
  });

  it('while a slow failure has yet to happen', () =>
    expect(
      one(withSource(queue(10, 0.5), { rate: 1e-8 }), 'steady(rate(out))', { precision: 0.01, firings: 5e5 }),
    ).toMatchObject({
      accurate: false,
      note: expect.stringMatching(/"fail" is often enabled but never fired/),
    }));

  it('before a delay has shown its rare long values', () =>
    expect(
      one(cycle('hyperexponential(0.999999, 1000, 0.000001, 0.000001)', 1), 'timeTo(#p1)', {
        precision: 0.01,
        firings: 2e5,
      }),
    ).toMatchObject({
      accurate: false,
      note: expect.stringMatching(/"t0" has a delay that varies/),
    }));
});
