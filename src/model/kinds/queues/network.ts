/** A queueing network in numbers, checked. */
import { LIMITS } from '../../base/limits';
import { listed, quoted } from '../../base/notation';
import { plainNumber } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import { nodesOfType, type Arc, type Station } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { ExpressionField, INFINITE, PROBABILITY, type Rule } from '../../scope/expressionField';
import { classId, type Scope } from '../../scope/scope';
import { StationFields, type Given, type Rate } from './stationFields';

export interface Route extends Given {
  to: number;
  /** The class that the job has there. */
  becomes: number;
}

export interface Queue {
  station: Station;
  servers: number;
  capacity: number;
  /** These are by class. */
  rates: Rate[];
  arrivals: Rate[];
  jobs: Given[];
  routes: Route[][];
  /** The probability that is left over. */
  leaves: number[];
  /** The arrival rates and the probabilities, that of leaving among them, which are 0. */
  zeros: string[];
}

export interface Network {
  /** One blank name, if it has no classes. */
  classes: string[];
  queues: Queue[];
  /** For each station, the classes that can get to it. */
  visitors: number[][];
  /** For each class, its routing chain: the classes that are joined to it by switches, itself among them. */
  chains: number[][];
}

const wholeFrom = (least: number, more = ''): Rule => ({
  allows: (value) => Number.isInteger(value) && value >= least && value <= LIMITS.tokens,
  wanted: `a whole number, ${least} or more${more}`,
});
const MAX_STATIONS = 500;
const CHECKED_JOBS = 1000;

export const leftOver = (routes: Given[]): string => ['1', ...routes.map(({ text }) => bracketed(text))].join(' - ');

export function networkOf(scope: Scope): Network {
  const { model } = scope;
  const stations = nodesOfType(model, 'station');
  const classes = model.classes ?? [''];
  if (stations.length === 0) throw new ModelError('The network has no stations yet.');
  if (stations.length * classes.length > MAX_STATIONS)
    throw new ModelError(`The stations times the classes are more than ${MAX_STATIONS}, which is the limit.`);
  if (new Set(classes).size < classes.length) throw new ModelError('Each class needs a name of its own.');
  const ofClasses = new Set(stations.flatMap(({ name }) => model.classes?.map((own) => `${name}.${own}`) ?? []));
  const twin = stations.find(({ name }) => ofClasses.has(name));
  if (twin)
    throw new ModelError({
      element: twin.id,
      message: `${describe(model, twin)} has the name of a class at another station.`,
    });
  const fields = new StationFields(scope, classes);
  const { problems } = fields;
  function classAfter(arc: Arc): number | undefined {
    if (!arc.becomes) return undefined;
    if (classes.includes(arc.becomes)) return classes.indexOf(arc.becomes);
    const known = model.classes ? `Its classes are ${listed(classes.map(quoted), 8)}.` : 'Name the classes first.';
    problems.add({
      element: arc.id,
      message: `${describe(model, arc)}: its jobs become ${quoted(arc.becomes)}, but the network has no such class. ${known}`,
    });
    return undefined;
  }
  const bound = (station: Station, field: 'servers' | 'capacity', noun: string, ifBlank: number): number =>
    INFINITE.test(station[field])
      ? Infinity
      : (problems.attempt(() =>
          scope.constant(new ExpressionField(model, station, field, noun), wholeFrom(1, ', or "infinite"'), ifBlank),
        ) ?? NaN);

  const index = new Map(stations.map(({ id }, i) => [id, i]));
  const queues = stations.map((station): Queue => {
    const out = model.arcs
      .filter(({ from }) => from === station.id)
      .map((arc) => ({
        to: index.get(arc.to) as number,
        becomes: classAfter(arc),
        chances: fields.constants(arc, 'value', 'probability', PROBABILITY, 1),
      }));
    const routes = classes.map((_, c) =>
      out.map(({ to, chances, becomes = c }) => ({ ...chances[c], to, becomes })).filter(({ value }) => value !== 0),
    );
    const sums = routes.map((own) => own.reduce((sum, { value }) => sum + value, 0));
    // Only decimals that were typed, such as thirds, can miss 1 by more than the arithmetic does.
    const slacks = routes.map((own) => (own.length > 1 && own.every(({ text }) => Number(text) > 0) ? 1e-9 : 1e-14));
    const [jobs, capacity] = [
      fields.constants(station, 'jobs', 'number of jobs', wholeFrom(0), 0),
      bound(station, 'capacity', 'capacity', Infinity),
    ];
    const complain = (cause: string): void =>
      problems.add({ element: station.id, message: `${describe(model, station)}: ${cause}.` });
    sums.forEach(
      (sum, c) =>
        sum > 1 + slacks[c] &&
        complain(
          `the probabilities of its routes${classes[c] && ` for ${quoted(classes[c])}`} sum to ${plainNumber(sum)}, more than 1`,
        ),
    );
    if (jobs.reduce((sum, { value }) => sum + value, 0) > capacity)
      complain(`it starts with more jobs than its capacity of ${capacity}`);
    const arrivals = fields.arrivals(station);
    const leaves = sums.map((sum, c) => (sum > 1 - slacks[c] ? 0 : 1 - sum));
    const rests = routes.map((own, c) => ({ text: leftOver(own), value: leaves[c] }));
    return {
      station,
      servers: bound(station, 'servers', 'number of servers', 1),
      capacity,
      rates: fields.services(station),
      arrivals,
      jobs,
      routes,
      leaves,
      zeros: [...arrivals, ...out.flatMap(({ chances }) => chances), ...rests].flatMap(({ text, value }) =>
        value === 0 ? text : [],
      ),
    };
  });
  problems.throwIfAny();
  const network = connected(classes, queues);
  // A rate that depends on the number of jobs throws an error where it has no value, whichever solver is to follow.
  boundsOf(network).forEach((most, i) => {
    for (const c of network.visitors[i])
      for (let jobs = 2; queues[i].rates[c].withJobs && jobs <= Math.min(most, CHECKED_JOBS); jobs++)
        queues[i].rates[c].withJobs?.(jobs);
  });
  return network;
}

/** The network of some stations, with the classes that each can see. */
export function connected(classes: string[], queues: Queue[]): Network {
  const width = classes.length;
  const reached = new Set(
    queues.flatMap(({ arrivals, jobs }, i) =>
      classes.flatMap((_, c) => (arrivals[c].value > 0 || jobs[c].value > 0 ? i * width + c : [])),
    ),
  );
  const chains = classes.map((_, c) => [c]);
  for (const pair of reached)
    for (const { to, becomes } of queues[Math.floor(pair / width)].routes[pair % width]) {
      reached.add(to * width + becomes);
      if (chains[becomes] === chains[pair % width]) continue;
      const joined = [...chains[becomes], ...chains[pair % width]].sort((a, b) => a - b);
      for (const c of joined) chains[c] = joined;
    }
  const visitors = queues.map((_, i) => [...classes.keys()].filter((c) => reached.has(i * width + c)));
  return { classes, queues, visitors, chains };
}

/** Whether the routing chain of a class has arrivals from outside. */
export const isOpen = ({ queues, chains }: Network, c: number): boolean =>
  queues.some(({ arrivals }) => chains[c].some((own) => arrivals[own].value > 0));

/** The jobs that the routing chain of a class starts with. */
export const populationOf = ({ queues, chains }: Network, c: number): number =>
  queues.reduce((sum, { jobs }) => chains[c].reduce((so, own) => so + jobs[own].value, sum), 0);

/** The routing chains that have jobs, each once. */
export const chainsOf = (network: Network): number[][] =>
  [...new Set(network.chains)].filter(([c]) => isOpen(network, c) || populationOf(network, c) > 0);

export const closedChainsOf = (network: Network): number[][] => chainsOf(network).filter(([c]) => !isOpen(network, c));

/** The most jobs that could come to a station, were there room. */
export const mostJobsAt = (network: Network, i: number): number =>
  [...new Set(network.visitors[i].map((c) => network.chains[c]))].reduce(
    (sum, [c]) => sum + (isOpen(network, c) ? Infinity : populationOf(network, c)),
    0,
  );

/** The most jobs that each station can hold. */
export const boundsOf = (network: Network): number[] =>
  network.queues.map(({ capacity }, i) => Math.min(capacity, mostJobsAt(network, i)));

export const canBeFull = (network: Network, i: number): boolean => network.queues[i].capacity < mostJobsAt(network, i);

/** The classes of its jobs need no order if they are all served at once, or if there is only one. */
export const keepsOrder = ({ station, servers }: Queue, visitors: number[], bound: number): boolean =>
  visitors.length > 1 && station.discipline !== 'ps' && servers < bound;

/** The routes out of a station that some job can take. */
export const routesFrom = ({ queues, visitors }: Network, i: number): Route[] =>
  visitors[i].flatMap((c) => queues[i].routes[c]);

/** Whether jobs come to a station from a station. */
export const isFed = (network: Network, i: number): boolean =>
  network.queues.some((_, from) => routesFrom(network, from).some(({ to }) => to === i));

/** Whether a job that has been served can be kept at a station because the next one is full. */
export const canBeHeldUp = (network: Network, i: number): boolean =>
  routesFrom(network, i).some(
    ({ to }) => to !== i && canBeFull(network, to) && network.queues[to].station.whenFull !== 'lose',
  );

/** The rates of the classes that come to a station. */
export const servicesAt = ({ queues, visitors }: Network, i: number): Rate[] =>
  visitors[i].map((c) => queues[i].rates[c]);

export interface Place {
  station: number;
  classes: number[];
}

/** The station and the classes that each id stands for. */
export function placesOf({ queues, classes }: Network): Map<string, Place> {
  return new Map(
    queues.flatMap(({ station: { id } }, station): [string, Place][] => [
      [id, { station, classes: [...classes.keys()] }],
      ...classes.map((_, c): [string, Place] => [classId(id, c), { station, classes: [c] }]),
    ]),
  );
}

/** The stations and classes behind some ids, each pair once. */
export function pairsOf(places: Map<string, Place>, ids: string[]): [station: number, jobClass: number][] {
  const pairs = ids.flatMap((id) => {
    const { station = 0, classes = [] } = places.get(id) ?? {};
    return classes.map((c): [number, number] => [station, c]);
  });
  return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
}
