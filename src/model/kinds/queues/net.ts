/** The equivalent net of a queueing network. */
import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import { isBlank } from '../../document/model';
import type { Json } from '../../document/schema';
import { bracketed } from '../../expression/conditions';
import { rewritten } from '../../expression/rewrite';
import type { EquivalentNet } from '../../measures/specializedSolver';
import { INFINITE } from '../../scope/expressionField';
import { classId, type Scope } from '../../scope/scope';
import { stageCountsOf } from '../../scope/uses';
import { NetBuilder } from '../net/netBuilder';
import { MAX_IN_LINE, objectionToNet } from './netLimits';
import { addDelay, addLine, allOf, product, tokens, type DelayPlaces } from './netParts';
import { boundsOf, keepsOrder, leftOver, servicesAt, type Network, type Route } from './network';

const OUT = -1;
const IMMEDIATE = { kind: 'immediate' };

/** A station as places. The maps are by class. */
interface Room {
  /** Where a job comes in. */
  entries: Map<number, string>;
  line: string[][];
  /** Where services that are not exponential take place. */
  services: Map<number, DelayPlaces>;
  /** The places of the jobs that have been served and are blocked. */
  blocked: Map<number, string[]>;
}

/** The jobs that are blocked on one way into a station. */
interface Blocking {
  from: number;
  jobClass: number;
  route: Route;
  /** Where such a job stands first, and from where it moves on. */
  entry: string;
  head: string;
}

class QueuesNet {
  private readonly net: NetBuilder;
  private readonly bounds: number[];
  private readonly rooms: Room[];
  private readonly blockings: Blocking[];

  constructor(
    private readonly scope: Scope,
    private readonly network: Network,
  ) {
    this.net = new NetBuilder(scope);
    this.bounds = boundsOf(network);
    this.rooms = network.queues.map((_, i) => this.addRoom(i));
    this.blockings = network.queues.flatMap((_, i) => this.addBlocked(i));
  }

  build(): EquivalentNet {
    const { net } = this;
    const { queues, classes } = this.network;
    queues.forEach(({ station: { id } }, i) => {
      net.counts.set(id, this.count(i));
      classes.forEach((_, c) => net.counts.set(classId(id, c), tokens(this.placesOf(i, c))));
      this.addArrivals(i);
      if (this.rooms[i].services.size > 0) this.addGeneralServices(i);
      else this.addExponentialServices(i);
    });
    for (const { route, head } of this.blockings)
      net.transition(`unblock_${head}`, { ...IMMEDIATE, guard: this.hasRoom(route.to) }, [head], [this.entryOf(route)]);
    // Which classes meet, and how they share a station, turns on these numbers.
    const counts = queues.flatMap(({ station, jobs }) => [
      station.servers,
      station.capacity,
      ...jobs.map(({ text }) => text),
    ]);
    const isPlain =
      classes.length === 1 && this.blockings.length === 0 && this.rooms.every(({ services }) => services.size === 0);
    return net.build(
      {},
      [...(isPlain ? [] : counts), ...stageCountsOf(this.scope.model)],
      queues.flatMap(({ zeros }) => zeros),
    );
  }

  private refuse(i: number, predicate: string): never {
    const { station } = this.network.queues[i];
    throw new ModelError({ element: station.id, message: `${describe(this.scope.model, station)} ${predicate}.` });
  }

  private isLimited(i: number): boolean {
    const { capacity } = this.network.queues[i].station;
    return !isBlank(capacity) && !INFINITE.test(capacity);
  }

  private blocks(from: number, to: number): boolean {
    return to !== from && to !== OUT && this.isLimited(to) && this.network.queues[to].station.whenFull === 'block';
  }

  /** A station that is one place keeps its capacity there. Any other needs guards. */
  private isOnePlace(i: number): boolean {
    const { queues, visitors } = this.network;
    return (
      visitors[i].length <= 1 &&
      visitors[i].every((c) => !queues[i].rates[c].general && !queues[i].routes[c].some(({ to }) => this.blocks(i, to)))
    );
  }

  private nameOf(i: number, c: number): string {
    const { queues, classes, visitors } = this.network;
    return visitors[i].length > 1 ? `${queues[i].station.name}_${classes[c]}` : queues[i].station.name;
  }

  private suffix(c: number): string {
    const { classes } = this.network;
    return classes.length > 1 ? `_${classes[c]}` : '';
  }

  private servers(i: number): string {
    const { servers, station } = this.network.queues[i];
    return servers === Infinity ? 'infinite' : station.servers || '1';
  }

  private addRoom(i: number): Room {
    const { net, network } = this;
    const [queue, visitors, bound] = [network.queues[i], network.visitors[i], this.bounds[i]];
    const capacity = this.isLimited(i) && this.isOnePlace(i) ? queue.station.capacity : '';
    const entries = new Map(
      (visitors.length > 0 ? visitors : [0]).map((c) => [
        c,
        net.place(this.nameOf(i, c), { tokens: queue.jobs[c].text, capacity }),
      ]),
    );
    const isOrdered = keepsOrder(queue, visitors, bound);
    if (isOrdered && bound > MAX_IN_LINE)
      this.refuse(
        i,
        `keeps its classes in order, which a net can follow for up to ${MAX_IN_LINE} jobs. Give it a capacity, or share its processor`,
      );
    const isGeneral = servicesAt(network, i).some(({ general }) => general);
    return {
      entries,
      line: addLine(net, [...entries.values()], isOrdered ? bound : 0),
      services: new Map(
        isGeneral ? visitors.map((c) => [c, addDelay(net, `${this.nameOf(i, c)}_service`, queue.rates[c])]) : [],
      ),
      blocked: new Map(),
    };
  }

  /** The jobs that wait for room at a station. The first to be blocked is the first to move on. */
  private addBlocked(to: number): Blocking[] {
    const { queues, visitors } = this.network;
    const ways = queues.flatMap(({ routes }, from) =>
      visitors[from].flatMap((jobClass) =>
        routes[jobClass].flatMap((route) =>
          route.to === to && this.blocks(from, to) ? { from, jobClass, route } : [],
        ),
      ),
    );
    const entries = ways.map(({ from, jobClass }) => this.net.place(`${this.nameOf(from, jobClass)}_blocked`));
    const most = [...new Set(ways.map(({ from }) => from))].reduce(
      (sum, from) => sum + Math.min(queues[from].servers, this.bounds[from]),
      0,
    );
    if (ways.length > 1 && most > MAX_IN_LINE)
      this.refuse(
        to,
        `blocks jobs that come by several routes, whose order a net can follow for up to ${MAX_IN_LINE} jobs`,
      );
    const line = addLine(this.net, entries, ways.length > 1 && most > 1 ? most : 0);
    return ways.map((way, k) => {
      const { blocked } = this.rooms[way.from];
      blocked.set(way.jobClass, [...(blocked.get(way.jobClass) ?? []), entries[k], ...line.map((places) => places[k])]);
      return { ...way, entry: entries[k], head: line[0]?.[k] ?? entries[k] };
    });
  }

  private placesOf(i: number, c: number): string[] {
    const { entries, line, services, blocked } = this.rooms[i];
    const k = [...entries.keys()].indexOf(c);
    if (k < 0) return [];
    return [
      entries.get(c) as string,
      ...line.map((places) => places[k]),
      ...(services.get(c)?.all ?? []),
      ...(blocked.get(c) ?? []),
    ];
  }

  private count(i: number): string {
    return tokens([...this.rooms[i].entries.keys()].flatMap((c) => this.placesOf(i, c)));
  }

  private hasRoom(i: number): string | undefined {
    return this.isLimited(i) ? `${this.count(i)} < ${bracketed(this.network.queues[i].station.capacity)}` : undefined;
  }

  /** What a transition into a station needs, beside the capacity of a place. */
  private guardInto(i: number): string | undefined {
    return this.isOnePlace(i) ? undefined : this.hasRoom(i);
  }

  private entryOf({ to, becomes }: Route): string {
    return this.rooms[to].entries.get(becomes) as string;
  }

  private addArrivals(i: number): void {
    const { net } = this;
    const { station, arrivals } = this.network.queues[i];
    for (const [c, entry] of this.rooms[i].entries) {
      const [name, guard] = [`arrive_${station.name}${this.suffix(c)}`, this.guardInto(i)];
      if (arrivals[c].value === 0) continue;
      if (!arrivals[c].general) {
        net.transition(name, { rate: arrivals[c].text, guard }, [], [entry]);
        continue;
      }
      // The next arrival is on its way whether or not this one gets in.
      const { start, done, connect } = addDelay(net, name, arrivals[c], '1');
      connect();
      net.transition(`${name}_in`, { ...IMMEDIATE, guard }, [done], [start, entry]);
      if (this.isLimited(i))
        net.transition(`${name}_lost`, { ...IMMEDIATE, guard: `!(${this.hasRoom(i)})` }, [done], [start]);
    }
  }

  /** The rate of one server, in the terms of the net. */
  private rateOf(i: number, c: number): string {
    return rewritten(this.network.queues[i].rates[c].text, ({ type }) =>
      type === 'tokens' ? this.count(i) : undefined,
    );
  }

  /** The number of servers that are not stopped by a blocked job. */
  private freeServers(i: number): string {
    const blocked = [...this.rooms[i].blocked.values()].flat();
    return blocked.length > 0 ? `(${bracketed(this.servers(i))} - ${tokens(blocked)})` : bracketed(this.servers(i));
  }

  /** The share of a server that each of some jobs gets, if there can be too few. */
  private shareOf(i: number, places: string[]): string | undefined {
    return this.network.queues[i].servers < this.bounds[i]
      ? `min(1, ${this.freeServers(i)}/${tokens(places)})`
      : undefined;
  }

  /**
   * A transition for each way out of a place. One that leads to a full station is not enabled, which for an exponential
   * service is as if it were repeated. @param again is where any other service starts anew.
   */
  private addWaysOut(
    i: number,
    c: number,
    place: string,
    fieldsOf: (chance: string) => Json,
    when?: string,
    again?: string,
  ): void {
    const { net } = this;
    const { queues, visitors } = this.network;
    const { station, routes, leaves } = queues[i];
    const out = { to: OUT, becomes: c, text: leftOver(routes[c]), value: leaves[c] };
    for (const route of [...(visitors[i].includes(c) ? routes[c] : []), ...(leaves[c] > 0 ? [out] : [])]) {
      const { to, text } = route;
      const name = `${station.name}_${queues[to]?.station.name ?? 'out'}${this.suffix(c)}`;
      const add = (own: string, guard: string | undefined, gives: string[]): string =>
        net.transition(own, { ...fieldsOf(text), guard: allOf(when, guard) }, [place], gives);
      const blocking = this.blockings.find((each) => each.route === route);
      const canBeFull = to !== OUT && to !== i && !blocking && this.isLimited(to);
      const ends = [
        add(
          name,
          canBeFull ? this.guardInto(to) : undefined,
          to === OUT ? [] : [blocking?.entry ?? this.entryOf(route)],
        ),
      ];
      if (canBeFull && queues[to].station.whenFull === 'lose')
        ends.push(add(`${name}_lost`, `!(${this.hasRoom(to)})`, []));
      else if (canBeFull && again) add(`${name}_again`, `!(${this.hasRoom(to)})`, [again]);
      for (const id of [station.id, classId(station.id, c)]) net.flows.set(id, [...(net.flows.get(id) ?? []), ...ends]);
    }
  }

  private addExponentialServices(i: number): void {
    const { entries, line, blocked } = this.rooms[i];
    const { servers, station } = this.network.queues[i];
    const own = [...entries.keys()];
    const timed =
      (c: number, count: string, share?: string) =>
      (chance: string): Json => ({
        rate: product(this.rateOf(i, c), chance, share),
        servers: count === '1' ? '' : count,
      });
    line.forEach((places, j) => {
      const free = blocked.size > 0 ? this.freeServers(i) : String(servers);
      const guard = station.discipline
        ? `${tokens(line.flat())} <= ${j} + ${free}`
        : blocked.size > 0
          ? `${j} < ${free}`
          : undefined;
      if (station.discipline || j < servers)
        places.forEach((place, k) => this.addWaysOut(i, own[k], place, timed(own[k], '1'), guard));
    });
    if (line.length > 0) return;
    const share = this.shareOf(i, [...entries.values()]);
    for (const [c, place] of entries)
      this.addWaysOut(i, c, place, this.isOnePlace(i) ? timed(c, this.servers(i)) : timed(c, 'infinite', share));
  }

  private addGeneralServices(i: number): void {
    const { entries, line, services } = this.rooms[i];
    const { servers, station } = this.network.queues[i];
    const serving = [...services.values()].flatMap(({ all }) => all);
    const isShared = station.discipline === 'ps';
    const guard = !isShared && servers < this.bounds[i] ? `${tokens(serving)} < ${this.freeServers(i)}` : undefined;
    [...services].forEach(([c, { start, done, connect }], k) => {
      this.net.transition(
        `begin_${this.nameOf(i, c)}`,
        { ...IMMEDIATE, guard },
        [line[0]?.[k] ?? entries.get(c)],
        [start],
      );
      connect(isShared ? this.shareOf(i, serving) : undefined, this.rateOf(i, c));
      this.addWaysOut(i, c, done, (weight) => ({ ...IMMEDIATE, weight }), undefined, start);
    });
  }
}

/** Throws a ModelError if the network has no equivalent net. */
export function queuesNet(scope: Scope, network: Network): EquivalentNet {
  const missing = objectionToNet(network);
  if (!missing) return new QueuesNet(scope, network).build();
  throw new ModelError({
    element: missing.station.id,
    message: `${describe(scope.model, missing.station)} ${missing.cause}, which a Petri net cannot follow.`,
  });
}
