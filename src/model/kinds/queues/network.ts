/** A queueing network in numbers, checked. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { counted, plainNumber } from '../../base/numbers';
import { ModelError, ProblemList, type Fix } from '../../base/problem';
import { describe } from '../../document/elements';
import { nodesOfType, type Element, type Station } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { ExpressionField, INFINITE, NOT_NEGATIVE, PROBABILITY, type Rule } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';

/** A number, with the expression that it came from. */
export interface Given {
  value: number;
  text: string;
}

export interface Queue {
  station: Station;
  servers: number;
  capacity: number;
  /** These are by class. */
  rates: Given[];
  arrivals: Given[];
  jobs: Given[];
  routes: (Given & { to: number })[][];
  /** The probability that is left over. */
  leaves: number[];
  /** The arrival rates and the probabilities, that of leaving among them, which are 0. */
  zeros: string[];
}

export interface Network {
  /** One blank name, if it has no classes. */
  classes: string[];
  queues: Queue[];
}

const wholeFrom = (least: number, more = ''): Rule => ({
  allows: (value) => Number.isInteger(value) && value >= least && value <= LIMITS.tokens,
  wanted: `a whole number, ${least} or more${more}`,
});
const POSITIVE: Rule = { allows: (value) => value > 0 && value < Infinity, wanted: 'above 0' };
const MAX_STATIONS = 500;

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
  const problems = new ProblemList();

  function byClass(element: Element, field: string, noun: string, rule: Rule, ifBlank?: number): Given[] {
    const expressionField = new ExpressionField(model, element, field, noun);
    const texts = expressionField.text.split(';').map((text) => text.trim());
    const listed = expressionField.text.split(',').map((text) => text.trim());
    if (classes.length > 1 && listed.length === classes.length && !/[;("]/.test(expressionField.text)) {
      const value = listed.join('; ');
      const fix: Fix = { label: `Write ${value}`, changes: [{ type: 'set', element: element.id, field, value }] };
      problems.add(
        expressionField.error('has a comma. Write semicolons between the classes, and decimals with a point.', fix)
          .problems[0],
      );
      return classes.map(() => ({ text: expressionField.text, value: NaN }));
    }
    if (texts.length > 1 && texts.length !== classes.length)
      problems.add(
        expressionField.error(
          `has ${texts.length} values, but the network has ${counted(classes.length, 'class', 'classes')}.`,
        ).problems[0],
      );
    return classes.map((_, c) => {
      const text = texts[c] ?? texts[0];
      // Padding keeps a fault at its place in the field.
      const own =
        texts.length === 1
          ? expressionField
          : new ExpressionField(
              model,
              element,
              field,
              noun,
              expressionField.text
                .split(';')
                .map((part, i) => (i === c ? part : ' '.repeat(part.length)))
                .join(' '),
            );
      try {
        return { text: text || String(ifBlank), value: scope.constant(own, rule, ifBlank) };
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        problems.add({
          ...error.problems[0],
          ...(own !== expressionField && error.problems[0].fix?.changes[0].type === 'set' && { fix: undefined }),
        });
        return { text, value: NaN };
      }
    });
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
        chances: byClass(arc, 'value', 'probability', PROBABILITY, 1),
      }));
    const routes = classes.map((_, c) =>
      out.map(({ to, chances }) => ({ ...chances[c], to })).filter(({ value }) => value !== 0),
    );
    const sums = routes.map((own) => own.reduce((sum, { value }) => sum + value, 0));
    // Only decimals that were typed, such as thirds, can miss 1 by more than the arithmetic does.
    const slacks = routes.map((own) => (own.length > 1 && own.every(({ text }) => Number(text) > 0) ? 1e-9 : 1e-14));
    const [jobs, capacity] = [
      byClass(station, 'jobs', 'number of jobs', wholeFrom(0), 0),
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
    const arrivals = byClass(station, 'arrivalRate', 'arrival rate', NOT_NEGATIVE, 0);
    const leaves = sums.map((sum, c) => (sum > 1 - slacks[c] ? 0 : 1 - sum));
    const rests = routes.map((own, c) => ({ text: leftOver(own), value: leaves[c] }));
    return {
      station,
      servers: bound(station, 'servers', 'number of servers', 1),
      capacity,
      rates: byClass(station, 'rate', 'rate', POSITIVE),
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
  return { classes, queues };
}

export const isOpen = ({ queues }: Network, c: number): boolean => queues.some(({ arrivals }) => arrivals[c].value > 0);
export const populationOf = ({ queues }: Network, c: number): number =>
  queues.reduce((sum, { jobs }) => sum + jobs[c].value, 0);

/** The stations that jobs of a class can get to. */
export function visitedBy({ queues }: Network, c: number): number[] {
  const visited = new Set(
    [...queues.keys()].filter((i) => queues[i].arrivals[c].value > 0 || queues[i].jobs[c].value > 0),
  );
  for (const i of visited) for (const { to } of queues[i].routes[c]) visited.add(to);
  return [...visited].sort((a, b) => a - b);
}

/** For each station, the classes that can get to it. */
export function visitorsOf(network: Network): number[][] {
  const visitors = network.queues.map((): number[] => []);
  network.classes.forEach((_, c) => visitedBy(network, c).forEach((i) => visitors[i].push(c)));
  return visitors;
}

/** The most jobs of some classes that there can be. */
export const mostJobsOf = (network: Network, classes: number[]): number =>
  classes.reduce((sum, c) => sum + (isOpen(network, c) ? Infinity : populationOf(network, c)), 0);

/** The most jobs that each station can hold. */
export function boundsOf(network: Network): number[] {
  return visitorsOf(network).map((classes, i) => Math.min(network.queues[i].capacity, mostJobsOf(network, classes)));
}
