import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  analyse,
  chainFile,
  MARKOV_EXAMPLES,
  modelOf,
  named,
  path,
  queue,
  randomNets,
  sessionOf,
  solveAll,
} from '../../../testing/models';
import { readPrism, runPrism } from '../../../testing/prism';
import { spell } from '../../expression/tokenize';
import { readModelFile } from '../../kinds/modelFile';
import { writePrism } from './write';

const write = (model, maxStates = 1e5) => writePrism(sessionOf(model, { maxStates }));
const tabled = (file) => ({
  ...file,
  transitions: file.transitions.map((transition, t) => ({ ...transition, rewards: { table: t % 2 } })),
  rewards: [
    ...file.rewards,
    { name: 'table', [file.places ? 'places' : 'states']: { [(file.places ?? file.states)[1].name]: 3 } },
    ...named({ twice: '2*table' }),
  ],
});
const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const kanban = read('cases/scale/kanban.sojourn.json');

const MODELS = {
  'names that PRISM does not take': chainFile(
    'ctmc',
    [
      ['init', 'été 2', 'λ', 'F'],
      ['été 2', 'ete_2', '"my rate"', 'F'],
      ['ete_2', 's', 2],
      ['s', '状态', 1e-7],
      ['s', 'init', '3600*24*365*100 / 1e9'],
      ['状态', '状态', 'idle'],
    ],
    {
      title: 'Two\nlines endmodule',
      parameters: named({ λ: '2*lambda', lambda: 0.25, 'my rate': 'sqrt(λ) + exp(-1) + log(3) + abs(-2^-2)', idle: 0 }),
      rewards: named({ rate: 'rate(F)', up: 'in(init, s)', P: 'up ? 2*rate + 1 : floor(2.5) + !up', none: '0' }),
    },
  ),
  'a spread start': {
    ...chainFile('dtmc', [
      ['a', 'b', 'p', 'go'],
      ['a', 'a', '1 - p'],
      ['b', 'c', 1, 'go'],
    ]),
    states: [{ name: 'a', initial: 0.75 }, { name: 'b', initial: 0.25 }, { name: 'c' }],
    parameters: named({ p: 0.3 }),
    rewards: named({ moves: '5*rate(go)', done: 'in(c)' }),
  },
  'a vanishing start': {
    kind: 'net',
    places: [{ name: 'p', tokens: 1 }, { name: 'x' }, { name: 'y' }],
    transitions: [
      { name: 'left', kind: 'immediate', weight: 3 },
      { name: 'right', kind: 'immediate' },
      { name: 'back', rate: 2 },
    ],
    arcs: [...path('p > left > x > back > p'), ...path('p > right > y')],
    rewards: named({ turns: 'rate(left)', lost: '#y' }),
  },
  'a place that only an inhibitor bounds': {
    ...queue(undefined, 2),
    arcs: [...path('in > q > out'), { from: 'q', to: 'in', kind: 'inhibitor', multiplicity: 'K' }],
    parameters: named({ K: 4 }),
    rewards: named({ length: '#q' }),
  },
  'a place that only a guard bounds': {
    ...queue(undefined, 2),
    transitions: [
      { name: 'in', rate: 2, guard: '!full' },
      { name: 'out', rate: 1 },
    ],
    parameters: named({ K: 4 }),
    rewards: named({ full: '#q >= K', room: 'K - #q' }),
  },
  'places bounded by invariants': {
    ...kanban,
    parameters: named({ N: 1 }),
    rewards: named({ in: 'rate("in")' }),
  },
  ...Object.fromEntries(MARKOV_EXAMPLES.map((name) => [name, read(`examples/${name}`)])),
};

MODELS['a chain with a table of rewards'] = tabled(MODELS['a spread start']);
MODELS['a net with a table of rewards'] = tabled(MODELS['places bounded by invariants']);

/** Where a model has no rewards, its first state or place stands in. */
function withReward(file) {
  const first = file.places ? `#${spell(file.places[0].name)}` : `in(${spell(file.states[0].name)})`;
  return modelOf({ ...file, rewards: [...(file.rewards ?? []), ...named({ first })] });
}

function expectSame(model, solve) {
  const { analysis } = analyse(model);
  const time = model.kind === 'dtmc' ? 3 : Math.min(2, 100 / Math.max(...analysis.chain.rates.values, 1));
  const ours = solveAll(
    model,
    model.rewards.map(({ name }) => `at(${spell(name)}, ${time})`),
  );
  const theirs = solve(write(model).text, time);
  expect(theirs.states).toBe(analysis.reached().reduce((sum, reached) => sum + reached, 0));
  expect(theirs.at).toHaveLength(ours.length);
  ours.forEach(({ value }, r) => expect(Math.abs(theirs.at[r] - value)).toBeLessThan(1e-7 * (value + 0.01)));
}

const READERS = {
  'read plainly': [readPrism, 60],
  // These run only where the variable PRISM names its launcher.
  ...(process.env.PRISM && {
    'run in PRISM with -sparse': [(text, time) => runPrism(text, time, '-sparse'), 25],
    'run in PRISM with -explicit': [(text, time) => runPrism(text, time, '-explicit'), 25],
  }),
};

describe.each(Object.entries(READERS))('an export, %s, has the same states and rewards', (_, [solve, numRuns]) => {
  test.each(Object.entries(MODELS))('%s', (_, file) => expectSame(withReward(file), solve), 60_000);

  test('random nets', () => {
    const rewards = named({ tokens: '#a + 2*#b + 3*#c + 5*#d', firings: 'rate(t0) + 2*rate(t1, t2)' });
    fc.assert(
      fc.property(randomNets(), (file) => expectSame(modelOf({ ...file, rewards }), solve)),
      { numRuns, endOnFailure: true },
    );
  }, 300_000);
});

test('a net too large to explore is exported, with ranges that follow its constant', () => {
  const { text, notices } = write(modelOf({ ...kanban, parameters: named({ N: 40 }) }), 10);
  expect(notices.join()).not.toContain('bound');
  // Kanban has 4,600 states at N = 2.
  expect(readPrism(text.replace('const int N = 40;', 'const int N = 2;'), 0).states).toBe(4600);
});

test('what PRISM cannot know is said', () => {
  expect(write(modelOf(queue(undefined, 0.5))).notices.join()).toContain('No bound was found for "q"');
  expect(write(modelOf(MODELS['a place that only a guard bounds'])).notices.join()).toContain('these values');
  expect(write(modelOf(MODELS['a place that only an inhibitor bounds'])).notices).toEqual([]);
  expect(write(modelOf(MODELS['names that PRISM does not take'])).notices.join()).toContain('"λ" is lambda');
});

test('a faulty model, and a chain of markings past the limit, are refused', () => {
  expect(() => write(modelOf(chainFile('ctmc', [['a', 'b', 'mu']])))).toThrow('"mu", which is not a parameter');
  const fms = readModelFile(readFileSync('cases/scale/fms.sojourn.json', 'utf8'));
  fms.parameters.find(({ name }) => name === 'N').value = '5';
  expect(() => write(fms, 1e7)).toThrow('152,712 states are more than the limit');
});
