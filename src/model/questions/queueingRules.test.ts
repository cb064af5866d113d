import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chainFile, expectClose, modelOf, named, path } from '../../testing/models';
import { ask, birthDeathQueue, read } from '../../testing/questions';
import { birthDeath } from '../kinds/chain/birthDeath';
import { Facts } from './facts';
import { offerFor } from './offer';

const chain = (room, servers, lambda, mu, nameOf = () => undefined) =>
  modelOf(
    chainFile(
      'ctmc',
      Array.from({ length: room }, (_, n) => [
        [`${n}`, `${n + 1}`, lambda, nameOf(2 * n)],
        [`${n + 1}`, `${n}`, Math.min(n + 1, servers) * mu, nameOf(2 * n + 1)],
      ]).flat(),
    ),
  );

const arcs = (...paths) => paths.flatMap(path);
const net = (room, servers, lambda, mu) =>
  modelOf({
    kind: 'net',
    places: [{ name: 'queue', capacity: room }],
    transitions: [
      { name: 'arrive', rate: lambda },
      { name: 'serve', rate: mu, servers },
    ],
    arcs: arcs('arrive > queue > serve'),
  });

const station = (room, servers, lambda, mu) =>
  modelOf({ kind: 'queues', stations: [{ name: 'bank', rate: mu, servers, capacity: room, arrivalRate: lambda }] });

it('gives an M/M/c/K queue its measures as a chain, a net and a station, however the arcs are named', () => {
  const names = fc.array(fc.constantFrom(undefined, 'arrive', 'serve', 'x'), { minLength: 12, maxLength: 12 });
  const rate = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 3 }),
      rate,
      rate,
      names,
      (c, spare, lambda, mu, given) => {
        const room = c + spare;
        const expected = birthDeathQueue(
          room,
          () => lambda,
          (n) => Math.min(n, c) * mu,
          c,
        );
        for (const model of [
          chain(room, c, lambda, mu, (i) => given[i]),
          net(room, c, lambda, mu),
          station(room, c, lambda, mu),
        ])
          for (const [question, value] of Object.entries(expected)) expectClose(ask(model, question), value, 1e-7);
      },
    ),
    { numRuns: 12 },
  );
});

it('lights every arrival arc and no departure, when only one of them has a name', () => {
  const model = chain(5, 2, 4, 5, (i) => (i === 0 ? 'arrive' : undefined));
  const [{ elements }] = read(model, 'response time');
  expect(model.arcs.map(({ id }) => elements.includes(id))).toEqual(model.arcs.map((_, i) => i % 2 === 0));
});

it('counts each job of a batch', () => {
  // Pairs arrive at an empty server. The first job stays for one service and the second for two.
  const model = modelOf(
    chainFile('ctmc', [
      ['0', '2', 1],
      ['2', '1', 4],
      ['1', '0', 4],
    ]),
  );
  expectClose(ask(model, 'response time'), 1.5 / 4);
});

it('adds the service to the wait where a net keeps them in two places', () => {
  const model = modelOf({
    kind: 'net',
    places: [{ name: 'line', capacity: 3 }, { name: 'busy' }, { name: 'idle', tokens: 2 }],
    transitions: [
      { name: 'arrive', rate: 4 },
      { name: 'start', kind: 'immediate' },
      { name: 'serve', rate: 5, servers: 'infinite' },
    ],
    arcs: arcs('arrive > line > start > busy > serve > idle > start'),
  });
  const expected = birthDeathQueue(
    5,
    () => 4,
    (n) => Math.min(n, 2) * 5,
    2,
  );
  expectClose(ask(model, 'waiting time'), expected['Waiting time']);
  expectClose(ask(model, 'response time at line'), expected['Response time']);
});

it('does not take a token that is put back for one that has left', () => {
  const model = modelOf({
    kind: 'net',
    places: [{ name: 'queue', capacity: 1 }],
    transitions: named({ arrive: 1, look: 7, serve: 4 }).map(({ name, value }) => ({ name, rate: value })),
    arcs: arcs('arrive > queue > look > queue > serve'),
  });
  expectClose(ask(model, 'response time'), 1 / 4);
});

it('gives no waiting time where the rates do not show the servers, and no response time in discrete time', () => {
  const impatient = modelOf(
    chainFile('ctmc', [
      ['0', '1', 1],
      ['1', '2', 1],
      ['2', '1', 2.5],
      ['1', '0', 2],
    ]),
  );
  expect(offerFor(new Facts(impatient), 'waiting time')).toMatchObject({ readings: [], remark: /in service/ });
  expect(read(birthDeath('ctmc', 4, 'lambda', 'mu + (n - 1)*theta'), 'waiting time')).toEqual([]);
  const slotted = modelOf(
    chainFile('dtmc', [
      ['0', '1', 1],
      ['1', '0', 0.5],
      ['1', '1', 0.5],
    ]),
  );
  expect(offerFor(new Facts(slotted), 'response time')).toMatchObject({ readings: [], remark: /same step/ });
});
