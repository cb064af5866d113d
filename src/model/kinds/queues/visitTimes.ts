/** The distributions of the wait and of the response time of one visit, for a job that gets into a station. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { spell } from '../../expression/tokenize';
import { UndefinedError, unlessTooSmall, type Result } from '../../measures/result';
import type { VisitQuestion } from '../../measures/specializedSolver';
import { findRoot, type Sample } from '../../solvers/core/rootFinding';
import { EPSILON, joinMethods, SolverError } from '../../solvers/core/solution';
import { exponentialWait, phaseTypeTime, waitBehind, type Wait } from '../../solvers/singleQueue/phaseType';
import { meanOf, type Mixture, type TimeDistribution, type VisitPart } from '../../solvers/singleQueue/singleQueue';
import { delayOf } from './longRun';
import { boundsOf, canBeHeldUp, isOpen, servicesAt, type Network, type Place } from './network';
import type { SolvedNetwork } from './steadyMeans';
import { offeredLoad } from './traffic';

const TOLERANCE = 1e-6;
/** The probabilities of a Markov chain are asked for one number of jobs at a time, up to this many. */
const MAX_FROM_CHAIN = 4096;
const NEGLIGIBLE = 1e-30;

type Solve = (text: string) => Result;

export interface VisitTime {
  distribution: TimeDistribution;
  /** The mean time of a service, from which a search starts. */
  scale: number;
  /** The least and the longest that it can be. */
  least: number;
  most: number;
}

/** Why a station has no waiting time, if it has none. */
export function objectionToWait(network: Network, i: number): string | undefined {
  const { station, servers } = network.queues[i];
  if (!station.discipline || servers >= boundsOf(network)[i]) return undefined;
  const order = station.discipline === 'ps' ? 'shares its processor' : 'serves the latest job at once';
  return `${quoted(station.name)} ${order}, so no job waits for its service to start. Ask for the response time`;
}

/** The service of a job that gets in, which is of each class as often as the throughputs say. */
function serviceOf(
  { network }: SolvedNetwork,
  { station: i, classes }: Place,
  solve: Solve,
): { service: Mixture; error: number } {
  const { station, rates } = network.queues[i];
  const own = network.visitors[i].filter((c) => classes.includes(c));
  const flows = own.map((c) =>
    solve(`steady(rate(${spell(network.classes[c] ? `${station.name}.${network.classes[c]}` : station.name)}))`),
  );
  const total = flows.reduce((sum, { value }) => sum + value, 0);
  if (total === 0) throw new UndefinedError(`no such job comes to ${quoted(station.name)} in the long run`);
  return {
    service: own.flatMap((c, k) =>
      flows[k].value > 0 ? { share: flows[k].value / total, delay: delayOf(rates[c]) } : [],
    ),
    error: own.length > 1 ? 2 * Math.max(...flows.map(({ value, error }) => value && error / value)) : 0,
  };
}

/** The probability of each number of jobs, by the Markov chain. */
function lengthByChain(
  name: string,
  bound: number,
  solve: Solve,
): { probabilities: number[]; tail: number; error: number; method: string } {
  const count = `#${spell(name)}`;
  const beyond = (jobs: number): number => {
    if (jobs >= bound) return 0;
    const { value, error } = solve(`steady(${count} > ${jobs})`);
    return value + error;
  };
  // In an infinite chain, each step into the tail needs a longer truncation.
  let most = bound < Infinity ? Math.min(bound, 64) : 8;
  while (most < MAX_FROM_CHAIN && beyond(most) > 1e-14) most = Math.min(bound, Math.ceil(1.5 * most));
  const results = Array.from({ length: most + 1 }, (_, jobs) => solve(`steady(${count} == ${jobs})`));
  // The error of a small probability counts as probability that is left out, and that of any other as a share of all.
  const isLarge = ({ value, error }: Result): boolean => value > 1e-3 || (value > 1e-200 && error <= 1e-9 * value);
  return {
    probabilities: results.map(({ value }) => value),
    tail: results.reduce((sum, result) => sum + (isLarge(result) ? 0 : result.error), beyond(most)),
    error: Math.max(0, ...results.filter(isLarge).map(({ value, error }) => error / value)),
    method: joinMethods(results.map(({ method }) => method)),
  };
}

/**
 * The wait at exponential servers. As many jobs come in and find n others as leave n others behind, so an arrival
 * finds n with a probability in proportion to πₙ₊₁ min(n + 1, m). This holds for open, closed and finite networks.
 */
function exponentialServers(
  { network, longRun }: SolvedNetwork,
  i: number,
  rate: number,
  solve: Solve,
): { wait: Wait; method: string } {
  const { station, servers } = network.queues[i];
  const solved = longRun.at(i);
  const { probabilities, tail, error, method } = solved
    ? { ...solved, ...solved.length() }
    : lengthByChain(station.name, boundsOf(network)[i], solve);
  const flows = probabilities.slice(1).map((probability, found) => probability * Math.min(found + 1, servers));
  const total = flows.reduce((a, b) => a + b, 0);
  const found = flows.map((flow) => flow / total);
  const sum = (from: number, to?: number): number => found.slice(from, to).reduce((a, b) => a + b, 0);
  if (solved && network.visitors[i].every((c) => isOpen(network, c))) {
    const spare = servers - offeredLoad(network, i);
    return {
      method,
      wait: exponentialWait(sum(0, servers), sum(servers), rate * spare, error + (8 * EPSILON * servers) / spare),
    };
  }
  const kept = tail > 0 ? found.findLastIndex((probability) => probability > NEGLIGIBLE) + 1 : found.length;
  return {
    method,
    wait: waitBehind(
      found.slice(0, kept),
      servers,
      servers * rate,
      2 * error,
      sum(kept) + (2 * tail * servers) / total,
    ),
  };
}

/** Throws a ModelError, which offers a simulation, if there is no numerical solution. */
export function visitTimeAt(solved: SolvedNetwork, place: Place, part: VisitPart, solve: Solve): VisitTime {
  const { network, longRun } = solved;
  const i = place.station;
  const { station, servers } = network.queues[i];
  const [rates, visitors] = [servicesAt(network, i), network.visitors[i]];
  const refuse = (cause: string): never => {
    const what = part === 'wait' ? 'waiting time' : 'response time';
    throw new ModelError({
      simulable: true,
      message: `The distribution of the ${what} at ${quoted(station.name)} has no numerical solution, since ${cause}. Simulate it instead.`,
    });
  };
  const objection = objectionToWait(network, i);
  if (objection && part === 'wait') throw new UndefinedError(objection);
  if (objection) refuse('it does not serve in the order of arrival');
  const nobodyWaits = servers >= boundsOf(network)[i];
  if (!nobodyWaits || part === 'response') {
    if (rates.some(({ withJobs }) => withJobs)) refuse('its rate depends on the number of jobs');
    if (canBeHeldUp(network, i)) refuse('a full station can hold up its jobs');
  }
  const queue = longRun.lone[i] && longRun.at(i)?.queue;
  if (!nobodyWaits && !queue) {
    if (rates.some(({ general, value }) => general || value !== rates[0].value))
      refuse('its service times are not all of one exponential distribution');
    const isOneOfSeveral = visitors.some((c) => !place.classes.includes(c));
    if (isOneOfSeveral && (longRun.objection || !visitors.every((c) => isOpen(network, c))))
      refuse('its classes may find it in different states');
  }
  const { service, error } = serviceOf(solved, place, solve);
  const delays = service.map(({ delay }) => delay);
  const range = {
    scale: meanOf(service),
    least: part === 'wait' ? 0 : Math.min(...delays.map(({ least }) => least)),
    most: !nobodyWaits ? Infinity : part === 'wait' ? 0 : Math.max(...delays.map(({ most }) => most)),
  };
  if (nobodyWaits) {
    const distribution: TimeDistribution = (times, above) =>
      times.map((time) => {
        if (time >= range.most) return { value: Number(!above), error: 0, method: 'service time' };
        const value = meanOf(service, (delay) => (above ? delay.survival(time) : delay.cdf(time)));
        return { value, error: (1e-11 + error) * value, method: 'service time' };
      });
    return { ...range, distribution };
  }
  if (queue) return { ...range, distribution: queue.visit(part, service) };
  const rate = rates[0].value;
  const { wait, method } = exponentialServers(solved, i, rate, solve);
  return { ...range, distribution: phaseTypeTime(wait, part, [{ start: 1, rate, goesOn: false }], method) };
}

/** The least time at which the distribution function is at least p. */
function quantile({ distribution, scale, least, most }: VisitTime, p: number): Result {
  let method = '';
  const above = p > 0.5;
  const sample = (x: number): Sample => {
    const [found] = distribution([x], above);
    ({ method } = found);
    return { x, value: above ? 1 - p - found.value : found.value - p, error: found.error + (above ? EPSILON / 2 : 0) };
  };
  const exactly = (value: number, note?: string): Result => ({
    value,
    error: 0,
    method: method || 'classification',
    accurate: true,
    note,
  });
  if (p === 0) return exactly(0);
  if (p === 1) return exactly(most, most === Infinity ? 'No time is long enough for every job.' : undefined);
  let low = sample(least);
  if (low.value >= -low.error)
    return low.value >= low.error ? exactly(least) : { ...exactly(least), error: 1e3 * scale * low.error };
  let high = sample(least + scale);
  while (high.value <= high.error) {
    if (high.x > 1e12 * scale) throw new SolverError('the distribution is not known well enough so far out');
    [low, high] = [high.value < -high.error ? high : low, sample(2 * high.x)];
  }
  const { x, error } = findRoot(sample, low, high, 1e-11);
  return { value: x, error, method, accurate: error <= TOLERANCE * x };
}

/** Answers `waitCdf`, `responseCdf` and their quantiles. */
export function answerVisit(
  solved: SolvedNetwork,
  { field, name, subject, numbers: [number], complement, solve }: VisitQuestion,
): Result {
  const place = subject.type === 'tokens' && solved.places.get(field.guard(() => solved.scope.elementsIn(subject))[0]);
  if (!place)
    throw field.error(
      `should name a station first, as in ${name}(${spell(solved.network.queues[0].station.name)}, ${number}).`,
    );
  const time = visitTimeAt(solved, place, name.startsWith('wait') ? 'wait' : 'response', solve);
  if (name.endsWith('Quantile')) return quantile(time, number);
  if (number < time.least) return { value: Number(complement), error: 0, method: 'classification', accurate: true };
  const [found] = time.distribution([number], complement);
  const result = { ...found, accurate: found.error <= TOLERANCE * found.value || found.error < 1e-280 };
  return unlessTooSmall(result, () => number > time.least && number < time.most);
}
