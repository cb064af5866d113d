/**
 * Random models of every kind for the differential test. Each comes with conditions and rewards that fit it, and uses
 * the parameters a and b, which are rates, and p, which is a probability.
 */
import fc from 'fast-check';
import { named, path, randomChains, randomNets } from '../models';
import { network, randomGraphs, randomHierarchies, randomStandby } from '../systems';

const any = fc.constantFrom;

/** In the first two no rate is 0 and no two are equal. The others lie where solvers have to take care. */
export const PARAMETERS = any(
  { a: 0.3, b: 1.7, p: 0.23 },
  { a: 2.1, b: 0.9, p: 0.61 },
  { a: 1, b: 1, p: 1, special: true },
  { a: 0, b: 2, p: 0, special: true },
  { a: 1e-9, b: 1.3, p: 1e-15, rare: true },
  { a: 1e-4, b: 20, p: 0.999, rare: true },
);

export const withParameters = (file, { a, b, p }) => ({
  ...file,
  parameters: [...named({ a, b, p }), ...(file.parameters ?? []).filter(({ name }) => !'abp'.includes(name))],
});

const sample = (files, conditions, rewards, more = {}) => files.map((file) => ({ file, conditions, rewards, ...more }));

const STATES = ['in(s0)', 'in(s2)', 'in(s3, s4)', '!in(s1)'];
const RATES = ['a', 'b', '2', 'a + b', 'p * b', '(1 - p) * b', '1 / c', 'floor(3 * b) + a'];
const CHAIN_REWARDS = ['r', 'rate(first)', 'in(s1) - 2 * in(s0)'];

const PLACES = ['#a > 0', '#b == 0', '#c + #d > 1', '#a > #b'];
const NET_REWARDS = ['#a', 'rate(t0)', '#b - #c', 'p * rate(t1) + #d'];
const nets = (immediate) =>
  randomNets({ immediate }).map((file) => ({
    ...file,
    places: file.places.map((place) => ({ ...place, capacity: Math.min(2, place.capacity) })),
    transitions: file.transitions.map((each, t) => {
      const field = each.kind === 'immediate' ? 'weight' : 'rate';
      return { ...each, [field]: `${['a', 'b', '1', '(1 - p)'][t % 4]} * (${each[field]})` };
    }),
  }));
const discreteNets = nets(true).map((file) => ({
  ...file,
  time: 'discrete',
  transitions: file.transitions.map(({ rate, ...each }, t) =>
    rate ? { ...each, servers: 1, probability: ['p', 0.5, 1][t % 3] } : each,
  ),
}));

const STAGES = ['erlang(2, b)', 'erlang(2, 3 + p)', 'exponential(b)'];
const OTHER_DELAYS = [
  'deterministic(1/b)',
  'uniform(0.5, 1 + p)',
  'weibull(2, 1/b)',
  'lognormal(0, 0.5)',
  'hypoexponential(b, 3)',
  'hyperexponential(0.4, b, 0.6, 3)',
];

/** A queue whose server has a general delay. It may break down, for a while or for good. */
const queuesWith = (delays) =>
  fc.tuple(any(...delays), any(1, 3), any(0, 'p'), any(0, 2)).map(([delay, capacity, failure, repair]) => ({
    kind: 'net',
    places: [{ name: 'q', capacity }, { name: 'ok', tokens: 1 }, { name: 'down' }],
    transitions: [
      { name: 'arrive', rate: 'a' },
      { name: 'serve', kind: 'general', delay, guard: '#ok' },
      { name: 'fail', rate: failure },
      { name: 'repair', rate: repair },
    ],
    arcs: [...path('arrive > q > serve'), ...path('ok > fail > down > repair > ok')],
  }));
const QUEUE = [
  ['#q > 0', '#q == 0', '#down', '#q > 1'],
  ['#q', 'rate(serve)', '#q - #down'],
];

/** A queue with no capacity and a load below a third. Its server may pause, and its jobs may give up or come in pairs. */
const unboundedQueues = fc
  .tuple(any({ rate: 'b + 1' }, { rate: 'b + 1', servers: 2 }, { rate: 'b + 1 + p * #q' }), any(1, 1, 2), any(0, 'p'))
  .map(([service, batch, failure]) => ({
    kind: 'net',
    places: [{ name: 'q' }, { name: 'ok', tokens: 1 }, { name: 'down' }],
    transitions: [
      { name: 'arrive', rate: `a / (1 + a) / ${3 * batch ** 2}` },
      { name: 'serve', ...service, guard: '#ok' },
      { name: 'fail', rate: failure },
      { name: 'repair', rate: 4 },
    ],
    arcs: [
      { from: 'arrive', to: 'q', multiplicity: batch },
      ...path('q > serve'),
      ...path('ok > fail > down > repair > ok'),
    ],
  }));

const FAILING = any(
  { failureRate: 'a' },
  { failureRate: 'b' },
  { failureRate: 'a', repairRate: 'b' },
  { failureRate: 0.5, repairRate: 2 },
  { failureProbability: 'p' },
  { failureProbability: 0.1 },
);
const COMPONENTS = [
  ['!up', 'up', '!#c0', '!#c0 && !#c1'],
  ['#c0 + #c1', '2 * up - #c2'],
];
const withLifetime = (files) =>
  fc.tuple(files, any(...STAGES, ...OTHER_DELAYS)).map(([file, lifetime]) => ({
    ...file,
    components: file.components.with(0, { name: 'c0', lifetime }),
  }));

/** Two or three stations, with routes that may leave the classes no way of overtaking each other. */
function networks(isOpen) {
  const pair = (item) => fc.tuple(item, item);
  const station = fc.record({
    rate: fc.oneof(any('b', 2, 'a + 1'), pair(any('b', 1, 3))),
    servers: any(1, 1, 1, 2, 'infinite'),
    discipline: any('fcfs', 'fcfs', 'lcfs', 'lcfs', 'ps'),
    capacity: isOpen ? any(1, 2) : any(undefined, undefined, undefined, 3),
    onward: pair(any(1, 1, 0.5, 'p')),
    other: pair(fc.nat(2)),
  });
  return fc
    .tuple(fc.array(station, { minLength: 2, maxLength: 3 }), pair(any(1, 1, 2)), fc.nat(1))
    .map(([stations, [x, y], startOfY]) =>
      network(
        stations.map(({ rate, servers, discipline, capacity }, i) => ({
          ...{ name: `s${i}`, rate, servers, discipline, capacity },
          ...(isOpen ? { arrivalRate: i === 0 ? ['a', 0.5] : 0 } : { jobs: [i === 0 ? x : 0, i === startOfY ? y : 0] }),
        })),
        stations.flatMap(({ onward, other }, i) => [
          ...(isOpen && i === stations.length - 1 ? [] : [[`s${i}`, `s${(i + 1) % stations.length}`, onward]]),
          [`s${i}`, `s${other[0] % stations.length}`, [`1 - ${onward[0]}`, 0]],
          [`s${i}`, `s${other[1] % stations.length}`, [0, `1 - ${onward[1]}`]],
        ]),
        ['x', 'y'],
      ),
    );
}
export const CLOSED_NETWORKS = networks(false);
const STATIONS = [
  ['#s0 == 0', '#s1 > 1', '#"s0.x" > 0'],
  ['#s0', '#"s1.y"', 'rate("s0.x")', 'rate(s1)'],
];

const TIMES = [
  ...STAGES,
  'hyperexponential(0.4, b + 1, 0.6, 5)',
  'hypoexponential(b + 1, 6)',
  'deterministic(0.5)',
  'uniform(0.1, 1 / b)',
];
const VISITS = [
  'waitCdf(s0, T)',
  '(1 - responseCdf(s0, T))',
  '(1 - waitCdf(s0, 0.2))',
  'responseQuantile(s0, 0.63)',
  'steady(R)',
  'steady(C)',
];

/** One station with no capacity, and a light load. */
const singleQueues = fc
  .tuple(
    any(
      { arrivalRate: 0.3 },
      { arrivalRate: 0.3 },
      { interarrival: 'erlang(2, 0.6)' },
      { interarrival: 'uniform(2, 4)' },
    ),
    any(
      { rate: 'b + 1' },
      { rate: 'b + 1' },
      { rate: 'b + 1 + p * #s0' },
      { service: 'erlang(2, b + 2)' },
      ...TIMES.slice(-4, -1).map((service) => ({ service })),
    ),
    any(1, 1, 2),
  )
  .map(([arrivals, service, servers]) => network([{ name: 's0', ...arrivals, ...service, servers }]));

/** Three jobs in a ring. They may change their class, meet a full station, or be served in stages or at a rate that depends on the load. */
const rings = fc
  .tuple(
    any({ rate: 'b' }, { rate: ['b', 2] }, { rate: 'b + #s0' }, { service: 'erlang(2, b)' }, { service: TIMES.at(-4) }),
    any({}, { servers: 2 }, { discipline: 'ps' }),
    any(
      {},
      { servers: 'infinite' },
      { capacity: 1 },
      { capacity: 1, whenFull: 'block' },
      { capacity: 2, whenFull: 'block' },
    ),
    any(undefined, 'y'),
  )
  .map(([service, order, room, becomes]) => ({
    ...network(
      [
        { name: 's0', ...service, ...order, jobs: [2, 1] },
        { name: 's1', rate: 2, ...room },
      ],
      [],
      ['x', 'y'],
    ),
    routes: [
      { from: 's0', to: 's1', becomes },
      { from: 's1', to: 's0', probability: 0.5 },
      { from: 's1', to: 's0', probability: 0.5, becomes: becomes && 'x' },
    ],
  }));

export const MODELS = {
  CTMCs: sample(randomChains('ctmc', RATES), STATES, CHAIN_REWARDS),
  'acyclic CTMCs': sample(randomChains('ctmc', RATES, { acyclic: true }), STATES, CHAIN_REWARDS),
  DTMCs: sample(randomChains('dtmc', ['a', 'b', '1', 'p', '1 - p']), STATES, CHAIN_REWARDS),
  'timed nets': sample(nets(false), PLACES, NET_REWARDS),
  GSPNs: sample(nets(true), PLACES, NET_REWARDS),
  'discrete-time nets': sample(discreteNets, PLACES, NET_REWARDS),
  'nets with Erlang delays': sample(queuesWith(STAGES), ...QUEUE, { hasStages: true }),
  'nets with other delays': sample(queuesWith(OTHER_DELAYS), ...QUEUE),
  'unbounded nets': sample(unboundedQueues, ...QUEUE, { isUnbounded: true }),
  'block diagrams': sample(randomHierarchies('blocks', ['series', 'parallel', 'kOfN'], FAILING, 4), ...COMPONENTS),
  'fault trees': sample(
    randomHierarchies('faultTree', ['and', 'or', 'and', 'or', 'kOfN', 'not', 'xor', 'pand'], FAILING, 4),
    ...COMPONENTS,
  ),
  'fault trees with a lifetime': sample(
    withLifetime(randomHierarchies('faultTree', ['and', 'or'], FAILING, 3)),
    ...COMPONENTS,
  ),
  'standby groups': sample(
    randomStandby(FAILING, { idleRates: ['a / 4', 0.2], coverages: ['p', 0.9], copies: [undefined, 2] }).filter(
      ({ components }) => components.reduce((sum, { copies = 1 }) => sum + copies, 0) <= 5,
    ),
    ['!up', 'up', '!#outer', '!#c0', '#c1 < 2', '#c0 && !#outer'],
    ['#c0 + #c1', '2 * up - #c1'],
  ),
  'reliability graphs': sample(randomGraphs(FAILING, 5), ...COMPONENTS),
  'closed networks': sample(CLOSED_NETWORKS, ...STATIONS),
  'single queues': sample(singleQueues, ['#s0 == 0', '#s0 > 1'], ['#s0', 'max(#s0 - 1, 0)', 'rate(s0)'], {
    isUnbounded: true,
    forms: VISITS,
  }),
  'rings with switching and blocking': sample(rings, ...STATIONS, { forms: [...VISITS, 'at(C, T)', 'steady(R)'] }),
  'open networks': sample(networks(true), ...STATIONS),
};
