import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import { isBlank } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { spell } from '../../expression/tokenize';
import type { EquivalentNet } from '../../measures/specializedSolver';
import { INFINITE } from '../../scope/expressionField';
import { classId, type Scope } from '../../scope/scope';
import { NetBuilder } from '../net/netBuilder';
import { boundsOf, leftOver, visitorsOf, type Network, type Queue } from './network';

export const MAX_IN_LINE = 40;

/** A station as places. */
interface Room {
  /** Where a job of a class comes in. */
  entries: Map<number, string>;
  /** That there is room, unless a capacity of its place says so. */
  guard?: string;
  /** The places from which jobs of a class are served, each with its timing but for the rate. */
  seats: { jobClass: number; place: string; servers?: string; share?: string; guard?: string }[];
}

const tokens = (places: string[]): string =>
  places.length === 1 ? `#${spell(places[0])}` : `(${places.map((place) => `#${spell(place)}`).join(' + ') || 0})`;

/** The classes of its jobs need no order if they are all served at once, or if there is only one. */
export const keepsOrder = ({ station, servers }: Queue, visitors: number[], bound: number): boolean =>
  visitors.length > 1 && station.discipline !== 'ps' && servers < bound;

function addRoom(
  net: NetBuilder,
  scope: Scope,
  { classes }: Network,
  queue: Queue,
  visitors: number[],
  bound: number,
): Room {
  const { station, jobs } = queue;
  const { id, name, discipline } = station;
  const servers = queue.servers === Infinity ? 'infinite' : station.servers || '1';
  const limited = !isBlank(station.capacity) && !INFINITE.test(station.capacity);
  const several = visitors.length > 1;
  const own = visitors.length > 0 ? visitors : [0];
  const entries = new Map(
    own.map((c) => [
      c,
      net.place(several ? `${name}_${classes[c]}` : name, {
        tokens: jobs[c].text,
        capacity: limited && !several ? station.capacity : '',
      }),
    ]),
  );
  const isOrdered = keepsOrder(queue, visitors, bound);
  if (isOrdered && bound > MAX_IN_LINE)
    throw new ModelError({
      element: id,
      message: `${describe(scope.model, station)} keeps its classes in order, which a net can follow for up to ${MAX_IN_LINE} jobs. Give it a capacity, or share its processor.`,
    });
  // A line has a place for each class at each position. Jobs join at its end, and close up when one leaves.
  const line = Array.from({ length: isOrdered ? bound : 0 }, (_, j) =>
    own.map((c) => net.place(`${name}_${classes[c]}_${j + 1}`)),
  );
  const inLine = tokens(line.flat());
  line.forEach((places, j) =>
    places.forEach((place, k) => {
      net.transition(
        `join_${place}`,
        { kind: 'immediate', guard: `${inLine} == ${j}` },
        [entries.get(own[k]) as string],
        [place],
      );
      if (j > 0)
        net.transition(
          `advance_${place}`,
          { kind: 'immediate', priority: 1 + bound - j, guard: `!${tokens(line[j - 1])}` },
          [place],
          [line[j - 1][k]],
        );
    }),
  );
  const all = isOrdered ? inLine : tokens([...entries.values()]);
  net.counts.set(id, all);
  classes.forEach((_, c) =>
    net.counts.set(
      classId(id, c),
      tokens(
        !own.includes(c) ? [] : isOrdered ? line.map((places) => places[own.indexOf(c)]) : [entries.get(c) as string],
      ),
    ),
  );
  const seats: Room['seats'] = isOrdered
    ? line.flatMap((places, j) =>
        discipline || j < queue.servers
          ? places.map((place, k) => ({
              jobClass: own[k],
              place,
              guard: discipline && `${all} <= ${j + queue.servers}`,
            }))
          : [],
      )
    : [...entries].map(([jobClass, place]) =>
        several
          ? {
              jobClass,
              place,
              servers: 'infinite',
              share: queue.servers < bound ? `min(1, ${bracketed(servers)}/${all})` : undefined,
            }
          : { jobClass, place, servers },
      );
  return { entries, seats, guard: limited && several ? `${all} < ${bracketed(station.capacity)}` : undefined };
}

/** A transition for each way out of each station. One that leads to a full station waits, which is as if its job were served again. */
export function queuesNet(scope: Scope, network: Network): EquivalentNet {
  const { queues, classes } = network;
  const net = new NetBuilder(scope);
  const [visitors, bounds] = [visitorsOf(network), boundsOf(network)];
  const rooms = queues.map((queue, i) => addRoom(net, scope, network, queue, visitors[i], bounds[i]));
  queues.forEach(({ station, arrivals, rates, routes, leaves }, i) => {
    const suffix = (c: number): string => (classes.length > 1 ? `_${classes[c]}` : '');
    for (const [c, entry] of rooms[i].entries)
      if (arrivals[c].value > 0)
        net.transition(
          `arrive_${station.name}${suffix(c)}`,
          { rate: arrivals[c].text, guard: rooms[i].guard },
          [],
          [entry],
        );
    for (const { jobClass: c, place, servers, share, guard } of rooms[i].seats) {
      const ways = [
        ...routes[c].filter(({ to }) => rooms[to].entries.has(c)),
        ...(leaves[c] > 0 ? [{ to: -1, text: leftOver(routes[c]) }] : []),
      ];
      for (const { to, text } of ways) {
        const rate =
          [rates[c].text, text, share]
            .flatMap((factor) => (factor && factor !== '1' ? bracketed(factor) : []))
            .join('*') || '1';
        const fields = {
          rate,
          servers: servers === '1' ? '' : servers,
          guard: [guard, to !== i && rooms[to]?.guard].filter(Boolean).join(' && '),
        };
        const name = net.transition(
          `${station.name}_${queues[to]?.station.name ?? 'out'}${suffix(c)}`,
          fields,
          [place],
          to < 0 ? [] : [rooms[to].entries.get(c) as string],
        );
        for (const id of [station.id, classId(station.id, c)])
          if (!net.flows.get(id)?.push(name)) net.flows.set(id, [name]);
      }
    }
  });
  const counts = queues.flatMap(({ station, jobs }) => [
    station.servers,
    station.capacity,
    ...jobs.map(({ text }) => text),
  ]);
  // Which classes meet, and how they share a station, turns on these numbers.
  const isPlain = classes.length === 1;
  return net.build(
    {},
    isPlain ? [] : counts,
    queues.flatMap(({ zeros }) => zeros),
  );
}
