import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectClose, modelOf, named, path, queue, sessionOf, solveAll } from '../../testing/models';
import { network, studied } from '../../testing/systems';
import { readModelFile, writeModelFile } from '../kinds/modelFile';

const chainOf = (model) => JSON.parse(writeModelFile(studied('convert', model, 'chain')));
const example = (name) => readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
const answers = (file, values = file.parameters) =>
  solveAll(
    modelOf({ ...file, parameters: values }),
    file.measures.map(({ value }) => value),
  ).map(({ value }) => value);

const repairman = (rate) =>
  modelOf({
    kind: 'queues',
    parameters: named({ N: 2, think: 4 }),
    stations: [
      { name: 'users', rate, servers: 'infinite', jobs: 'N' },
      { name: 'cpu', rate: 1 },
    ],
    routes: [
      { from: 'users', to: 'cpu' },
      { from: 'cpu', to: 'users' },
    ],
    measures: [{ value: 'N / steady(rate(users)) - think' }],
  });

it('keeps a parameter in the rates, so that its slider still works', () => {
  const chain = chainOf(example('tmr'));
  expect(new Set(chain.transitions.map(({ rate }) => rate))).toEqual(new Set(['λ']));
  expectClose(answers(chain, named({ λ: 0.01 }))[1], 500 / 6, 1e-8);
});

// A job finds the other at the server with probability 1/(1 + think).
it('keeps one in a throughput, and fills in one that decides the states', () => {
  const chain = chainOf(repairman('1/think'));
  expect(chain.parameters.map(({ name }) => name)).toEqual(['think']);
  expect(chain.description).toContain('"N"');
  expectClose(answers(chain, named({ think: 9 }))[0], 1.1, 1e-8);
});

it('leaves no parameter that would do nothing, where the rates are not rational', () => {
  const chain = chainOf(repairman('1/sqrt(think^2)'));
  expect(chain.parameters ?? []).toEqual([]);
  expectClose(answers(chain)[0], 1.2, 1e-8);
});

it('opens a chain too large to draw, and refuses a far larger one', () => {
  const tree = example('database-tree');
  const [reliability] = solveAll(tree, [tree.measures[0].value]);
  expectClose(answers(chainOf(tree))[0], reliability.value, 1e-6);
  const components = Array.from({ length: 24 }, (_, i) => ({ name: `c${i}`, failureRate: 1 }));
  const gates = [{ name: 'all', kind: 'series', inputs: components.map(({ name }) => name) }];
  expect(() => chainOf(modelOf({ kind: 'blocks', components, gates }))).toThrow(/up to 2,000 states/);
});

it('leaves a net no parameter that its places were made for', () => {
  const queues = example('two-classes');
  const net = studied('convert', queues, 'net');
  expect(net.parameters.map(({ name }) => name)).not.toContain('N');
  expect(net.description).toContain('"N" = 6');
  expectClose(
    solveAll(net, [net.measures[0].value])[0].value,
    solveAll(queues, [queues.measures[0].value])[0].value,
    1e-6,
  );
  expect(studied('convert', repairman('1/think'), 'net').parameters).toHaveLength(2);
});

it.each([
  [0.5, ['p']],
  [0, []],
])('keeps a routing probability of %d only if no route hangs on its value', (value, kept) => {
  const stations = [
    { name: 'a', rate: 1, jobs: 1 },
    { name: 'b', rate: 1 },
  ];
  const file = network(stations, [
    ['a', 'a', 'p'],
    ['a', 'b', '1 - p'],
    ['b', 'a'],
  ]);
  for (const kind of ['net', 'chain']) {
    const view = studied('convert', modelOf({ ...file, parameters: named({ p: value }) }), kind);
    expect(view.parameters.map(({ name }) => name)).toEqual(kept);
  }
});

it('opens a net as a CTMC with its parameters, rewards, measures and dependability settings', () => {
  const net = modelOf({
    ...queue(2, 'ρ'),
    parameters: named({ ρ: 0.5 }),
    rewards: named({ cost: '3 * #q', served: 'rate(out)' }),
    measures: ['steady(cost)', 'steady(served)', 'steady(#q == 2)', 'accumulatedCdf(served, 1, 1)'].map((value) => ({
      value,
    })),
    dependability: { up: '#q < 2' },
  });
  const chain = studied('convert', net, 'chain');
  // The distribution of a count of firings is refused by the net, and the chain would answer another question.
  expect(chain.measures).toHaveLength(3);
  // At ρ = 2 the probabilities are 1/7, 2/7 and 4/7.
  const session = sessionOf(chain).withParameters(new Map([['ρ', 2]]));
  const values = [...session.solveAll(chain.measures).values()].map(({ value }) => value);
  [30 / 7, 6 / 7, 4 / 7].forEach((expected, i) => expectClose(values[i], expected));
  expectClose(session.solve(`steady(${chain.dependability.up})`).value, 3 / 7);
});

it('opens a discrete-time net as a DTMC', () => {
  const net = modelOf({
    kind: 'net',
    time: 'discrete',
    places: [{ name: 'a', tokens: 1 }, { name: 'b' }],
    transitions: [
      { name: 'go', probability: 0.25 },
      { name: 'back', probability: 0.5 },
    ],
    arcs: path('a > go > b > back > a'),
    measures: [{ value: 'at(#b, 2)' }],
  });
  const chain = studied('convert', net, 'chain');
  expect(chain.kind).toBe('dtmc');
  expectClose(sessionOf(chain).solve(chain.measures[0].value).value, 0.75 * 0.25 + 0.25 * 0.5);
});
