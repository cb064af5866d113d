/** The places of a net, and the stations of a network, as queues. */
import { listed } from '../base/notation';
import { elementOf } from '../document/elements';
import { isBlank, nodesOfType, type Arc, type Place, type Station, type Transition } from '../document/model';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { INFINITE } from '../scope/expressionField';
import type { Facts } from './facts';
import { phrase, type Phrase } from './phrase';
import { withServers, type Queue } from './queue';

const orOne = (quantity: string): string => bracketed(quantity.trim() || '1');
const tokensIn = (nodes: { name: string }[]): string => nodes.map(({ name }) => `#${spell(name)}`).join(' + ');
const namesOf = (nodes: { name: string }[]): string => listed(nodes.map(({ name }) => name));

const startsEmpty = (facts: Facts, { tokens }: Place): boolean => isBlank(tokens) || facts.constant(tokens) === 0;
const inputsOf = ({ model }: Facts, id: string): Arc[] => model.arcs.filter(({ to }) => to === id);
const outputsOf = ({ model }: Facts, id: string): Arc[] =>
  model.arcs.filter(({ from, inhibitor }) => from === id && !inhibitor);

interface Crossing {
  transition: Transition;
  /** The number of tokens that one firing moves, as an expression. */
  tokens: string;
}

/**
 * The transitions that add tokens to a set of places (direction 1) or remove them (−1). A token that a firing takes and
 * puts back has not left. There is no list if the number of tokens depends on the marking.
 */
function crossings(facts: Facts, places: Place[], direction: 1 | -1): Crossing[] | undefined {
  const inside = new Set(places.map(({ id }) => id));
  const found: Crossing[] = [];
  for (const transition of nodesOfType(facts.model, 'transition')) {
    const put = outputsOf(facts, transition.id).filter(({ to }) => inside.has(to));
    const taken = inputsOf(facts, transition.id).filter(({ from, inhibitor }) => inside.has(from) && !inhibitor);
    const [gains, losses] = (direction > 0 ? [put, taken] : [taken, put]).map((arcs) =>
      arcs.map((arc) => orOne(arc.value)),
    );
    if (gains.length === 0) continue;
    const text = [gains.join(' + '), ...losses].join(' - ');
    const change = facts.constant(text);
    if (change === undefined) return undefined;
    if (change > 0) found.push({ transition, tokens: /\p{L}/u.test(text) ? bracketed(text) : String(change) });
  }
  return found;
}

/** The flow of tokens through a set of places. In the long run as many leave as enter, so either side can be counted. */
export function flowThrough(facts: Facts, places: Place[]): Phrase | undefined {
  const entering = crossings(facts, places, 1);
  const all = entering ?? crossings(facts, places, -1);
  if (!all?.length) return undefined;
  const terms = all.map(
    ({ transition, tokens }) => `${tokens === '1' ? '' : `${tokens}*`}rate(${spell(transition.name)})`,
  );
  const names = namesOf(all.map(({ transition }) => transition));
  return phrase(terms.join(' + '), `the flow of tokens that ${entering ? 'enter' : 'leave'} by ${names}`);
}

/** The loss of a place that is fed by one Poisson stream, which stops while there is no room. */
function lossAt(facts: Facts, place: Place): Phrase | undefined {
  const [source, ...others] = crossings(facts, [place], 1) ?? [];
  if (!source || others.length > 0 || facts.isDiscrete) return undefined;
  const { id, name, timing, servers, rate } = source.transition;
  const needsJobs = inputsOf(facts, id).some(
    ({ from, inhibitor }) => !inhibitor && startsEmpty(facts, elementOf(facts.model, from) as Place),
  );
  if (timing !== 'timed' || orOne(servers) !== '1' || needsJobs || !facts.constant(rate)) return undefined;
  return phrase(`1 - steady(rate(${spell(name)})) / ${bracketed(rate)}`, `an arrival finds ${name} disabled`);
}

function queueAt(facts: Facts, place: Place): Queue[] {
  const { model } = facts;
  const exits = outputsOf(facts, place.id);
  const takers = exits.map(({ to }) => elementOf(model, to) as Transition);
  // Where an immediate transition seizes a server, a job waits in this place and is served in the next.
  const seizes =
    takers.length > 0 && takers.every(({ id, timing }) => timing === 'immediate' && inputsOf(facts, id).length > 1);
  if (!seizes && takers.some(({ timing }) => timing === 'immediate')) return [];
  const next = new Set(seizes ? takers.flatMap(({ id }) => outputsOf(facts, id).map(({ to }) => to)) : []);
  const served = nodesOfType(model, 'place').filter(
    (other) => other !== place && next.has(other.id) && startsEmpty(facts, other),
  );
  const places = [place, ...served];
  const arrivals = flowThrough(facts, places);
  // The wait and the service add up only if the same jobs pass through both.
  if (!arrivals || takers.length === 0 || arrivals.text !== flowThrough(facts, [place])?.text) return [];
  const jobs = phrase(tokensIn(places), `the number of tokens in ${namesOf(places)}`);
  const queue = { name: place.name, jobs, arrivals, loss: lossAt(facts, place) };
  if (seizes) return [{ ...queue, waiting: phrase(tokensIn([place]), `in ${place.name}`) }];
  const [{ id, timing, servers, rate, guard }] = takers;
  // A rate that depends on the marking, or a second input, hides how many jobs are in service.
  const isPlain =
    takers.length === 1 &&
    inputsOf(facts, id).length === 1 &&
    orOne(exits[0].value) === '1' &&
    isBlank(guard) &&
    !facts.isDiscrete &&
    (timing === 'general' || (!INFINITE.test(servers) && facts.constant(rate) !== undefined));
  return [{ ...queue, ...(isPlain && withServers(jobs.text, timing === 'general' ? '1' : orOne(servers))) }];
}

/** @param everyPlace also takes the places that start with tokens, which mostly hold free room or idle servers. */
export function netQueues(facts: Facts, everyPlace: boolean): Queue[] {
  return nodesOfType(facts.model, 'place')
    .filter((place) => everyPlace || startsEmpty(facts, place))
    .flatMap((place) => queueAt(facts, place));
}

function stationQueue(facts: Facts, station: Station): Queue {
  const { name, servers, capacity, arrivalRate, interarrival, discipline } = station;
  const jobs = phrase(tokensIn([station]), `the number of jobs at ${name}`);
  const { waiting, busy } = INFINITE.test(servers) ? ({} as Partial<Queue>) : withServers(jobs.text, orOne(servers));
  // Only Poisson arrivals find a station full as often as it is full.
  const canLose =
    !isBlank(capacity) && !INFINITE.test(capacity) && isBlank(interarrival) && facts.constant(arrivalRate);
  return {
    name,
    jobs,
    arrivals: phrase(`rate(${spell(name)})`, 'its rate of services'),
    isPerVisit: facts.model.arcs.length > 0,
    // Under processor sharing every job is in service.
    waiting: discipline === 'ps' ? undefined : waiting,
    busy,
    loss: canLose
      ? phrase(`steady(${jobs.text} >= ${bracketed(capacity)})`, `an arrival from outside finds ${name} full`)
      : undefined,
  };
}

/** Each station, and the whole network if it has arrival rates and turns no job away. */
export function stationQueues(facts: Facts): Queue[] {
  const stations = nodesOfType(facts.model, 'station');
  const queues = stations.map((station) => stationQueue(facts, station));
  const rates = stations.flatMap(({ arrivalRate }) => (isBlank(arrivalRate) ? [] : bracketed(arrivalRate)));
  const admitsAll = stations.every(
    ({ capacity, interarrival }) => isBlank(interarrival) && (isBlank(capacity) || INFINITE.test(capacity)),
  );
  if (!admitsAll || facts.model.arcs.length === 0 || facts.model.classes || rates.length === 0) return queues;
  const jobs = phrase(tokensIn(stations), 'the number of jobs in the network');
  return [{ name: '', jobs, arrivals: phrase(rates.join(' + '), 'the rate of arrivals from outside') }, ...queues];
}
