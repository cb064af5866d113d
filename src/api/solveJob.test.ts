import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Arena } from '../model/solvers/wasm/arena';
import { expectClose, modelOf, named, ring } from '../testing/models';
import { ringQueues } from '../testing/oracles';
import { JobRunner } from './solveJob';

const RATES = [1, 2, 1.5, 3, 0.8, 2.5, 1.2];
const JOBS = 12;

/** One model with 18,564 states, whose ids stay while its parameters change. */
function editor(jobs = JOBS) {
  const runner = new JobRunner();
  const file = ring('N', RATES);
  const model = modelOf({
    ...file,
    parameters: [...file.parameters, ...named({ N: jobs, price: 1 })],
    rewards: named({ cost: 'price * #q0' }),
  });
  return async (values = {}, more = {}) => {
    const parameters = model.parameters.map((p) => ({ ...p, value: String(values[p.name] ?? p.value) }));
    const updates = [];
    const heard = vi.spyOn(runner, 'report');
    await runner.run({ model: { ...model, parameters }, maxStates: 1e7, request: {}, ...more }, (u) => updates.push(u));
    const stages = heard.mock.calls.map(([{ stage }]) => stage);
    heard.mockRestore();
    return {
      ...updates.at(-1),
      parts: Object.assign({}, ...updates.map(({ parts }) => parts)),
      searched: stages.includes('Finding states'),
      sweeps: stages.filter((stage) => stage === 'Solving the steady state').length,
    };
  };
}

function expectQueues({ parts: { steady } }, rates, jobs = JOBS) {
  expect(steady.accurate).toBe(true);
  const expected = ringQueues(jobs, rates);
  [...steady.nodeMeans.values()].forEach((mean, i) => expectClose(mean, expected[i], 1e-7));
}

afterEach(() => vi.restoreAllMocks());

it('keeps the graph, and needs fewer sweeps, when only a rate changes', async () => {
  const solve = editor();
  // With rates this far apart, the uniform vector that a cold start takes is far from the answer.
  const rates = [1, 20, 150, 3, 800, 2.5, 12];
  const values = Object.fromEntries(rates.map((rate, i) => [`m${i}`, rate]));
  const cold = await solve(values);
  const warm = await solve({ ...values, m0: 1.001 });
  expect([cold.searched, warm.searched]).toEqual([true, false]);
  expect(warm.sweeps).toBeLessThan(0.75 * cold.sweeps);
  expectQueues(warm, rates.with(0, 1.001));
  const larger = await solve({ N: 13 });
  expect(larger.searched).toBe(true);
  expectQueues(larger, RATES, 13);
});

it('is right from any earlier solution', async () => {
  const solve = editor();
  const rate = fc.integer({ min: -6, max: 6 }).map((power) => 4 ** power);
  await fc.assert(
    fc.asyncProperty(fc.array(rate, { minLength: 7, maxLength: 7 }), async (rates) =>
      expectQueues(await solve(Object.fromEntries(rates.map((value, i) => [`m${i}`, value]))), rates),
    ),
    { numRuns: 15 },
  );
});

it('solves nothing again for a parameter that only a reward uses', async () => {
  const solve = editor();
  await solve();
  const { searched, sweeps, parts } = await solve({ price: 3 });
  expect([searched, sweeps]).toEqual([false, 0]);
  expectClose([...parts.steady.rewards.values()][0].value, 3 * ringQueues(JOBS, RATES)[0], 1e-7);
});

it('holds a large chain and a slow view, but not a small chain or a new reward', async () => {
  const solve = editor();
  const deferAbove = { chain: 10_000, view: 10_000 };
  expect(await solve({}, { deferAbove })).toMatchObject({ deferred: true, sweeps: 0 });
  expectQueues(await solve(), RATES);
  const priced = await solve({ price: 2 }, { deferAbove, view: 'curves' });
  expect([priced.deferred, Object.keys(priced.parts)]).toEqual([true, ['summary', 'steady', 'measures']]);
  expect(await solve({ m0: 5 }, { deferAbove })).toMatchObject({ deferred: true, sweeps: 0 });
  expect((await solve({ m0: 5 })).searched).toBe(false);
  expect((await solve({ N: 3 }, { deferAbove, view: 'curves' })).parts.curves).toBeDefined();
});

it('says how far it came when memory runs out, and can go on', async () => {
  const solve = editor(30);
  const { growTo } = Arena.prototype;
  vi.spyOn(Arena.prototype, 'growTo').mockImplementation(function (bytes) {
    // The engine's own refusal, which comes at 4 GB.
    growTo.call(this, bytes > 2e7 ? 2 ** 33 : bytes);
  });
  expect((await solve()).problems[0].message).toMatch(/ran out of memory after about [\d,]{6,} states/);
  expectQueues(await solve({ N: 4 }), RATES, 4);
});

it('reads a kept chain rightly after a measure of a block diagram is edited', async () => {
  const runner = new JobRunner();
  const model = modelOf({
    kind: 'blocks',
    components: ['A', 'B'].map((name) => ({ name, failureRate: 1, repairRate: 7 })),
    gates: [{ name: 'pair', kind: 'parallel', inputs: ['A', 'B'] }],
  });
  for (const factor of [1, 2]) {
    const measures = [{ type: 'measure', id: 'm', name: '', value: `${factor} * timeTo(!up)` }];
    const updates = [];
    await runner.run({ model: { ...model, measures }, maxStates: 100, request: {} }, (update) => updates.push(update));
    expectClose(updates.at(-1).parts.measures.get('m').value, 5 * factor);
  }
});
