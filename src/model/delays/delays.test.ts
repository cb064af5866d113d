import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cycle, expectClose, generalQueue, modelOf, solveAll, valueOf } from '../../testing/models';
import { expectNear, simulateAll } from '../../testing/simulation';
import { readModelFile, writeModelFile } from '../kinds/modelFile';
import { expandDelays } from '../kinds/net/expandDelays';
import { netTokenGame } from '../kinds/net/tokenGame';
import { Scope } from '../scope/scope';

const example = (name) => readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
const valueIn = (model, measure) => solveAll(model, [measure])[0].value;

it.each([
  ['uniform(1, 3)', 2, 1.5, 0.25],
  ['erlang(2, 4)', 0.5, 0.5, 1 - 3 * Math.exp(-2)],
  ['hypoexponential(1, 2)', 1.5, 1, 1 - 2 * Math.exp(-1) + Math.exp(-2)],
  ['hyperexponential(0.5, 1, 0.5, 2)', 0.75, 1, 1 - (Math.exp(-1) + Math.exp(-2)) / 2],
  ['weibull(2, 3)', 1.5 * Math.sqrt(Math.PI), 3, 1 - Math.exp(-1)],
  ['lognormal(1, 0.5)', Math.exp(1.125), Math.E, 0.5],
])('%s has its mean and its distribution, solved and drawn', (delay, mean, time, share) => {
  const [model, measures] = [modelOf(cycle(delay, 1)), ['timeTo(#p1)', `reach(#p1, ${time})`]];
  const { results } = simulateAll(model, measures, { precision: 0.02 });
  solveAll(model, measures).forEach(({ value }, i) => {
    expectClose(value, [mean, share][i], [1e-9, 1e-4][i]);
    expectNear(results[i], [mean, share][i]);
  });
});

it.each([
  ['determinstic(1)', /"t0".*deterministic/],
  ['deterministic(0)', /"t0".*above 0/],
  ['uniform(2, 1)', /"t0".*least time first/],
  ['erlang(1.5, 1)', /"t0".*whole number/],
  ['weibull(2)', /"t0".*weibull\(shape, scale\)/],
  ['hyperexponential(0.5, 1, 0.4, 2)', /"t0".*sum to 0.9/],
  ['deterministic(#p0)', /"t0"/],
])('refuses the delay %s', (delay, message) => expect(() => valueOf(cycle(delay, 1), 'steady(#p0)')).toThrow(message));

describe('stages in place of a delay', () => {
  it.each([
    ['deterministic(2)', 4, 'erlang(4, 2)'],
    ['erlang(3, 2)', 3, 'erlang(3, 2)'],
  ])('turn %s into %d stages', (delay, count, same) => {
    const expanded = expandDelays(modelOf(generalQueue(5, 0.4, delay)), count);
    expect(expanded.approximation).toMatch(`${count} exponential stages`);
    expectClose(valueIn(expanded, 'steady(#q)'), valueOf(generalQueue(5, 0.4, same), 'steady(#q)'), 1e-9);
  });

  it.each([
    ['uniform(0, 2)', 1, 4 / 3],
    ['lognormal(-0.5, 1)', 1, Math.E],
  ])('keep two moments of %s, as Pollaczek and Khinchine see them', (delay, mean, square) => {
    const load = 0.3 * mean;
    expectClose(
      valueIn(expandDelays(modelOf(generalQueue(120, 0.3, delay)), 5), 'steady(#q)'),
      load + (0.09 * square) / (2 * (1 - load)),
      1e-8,
    );
  });

  it('start again after an interruption, unless the clock resumes', () => {
    const busy = (name) =>
      valueIn(expandDelays(example(name), 4), 'steady(#ordinary && !#urgent) / steady(rate(serveO))');
    expectClose(busy('priority-resume'), 1.5);
    // The time until four stages at the rate 4/1.5 pass with no arrival at the rate 0.3.
    expectClose(busy('priority-restart'), ((1 + (0.3 * 1.5) / 4) ** 4 - 1) / 0.3);
  });
});

it.each(['priority-resume', 'slotted', 'rejuvenation'])('%s is saved as it was read', (name) => {
  const file = JSON.parse(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
  expect(JSON.parse(writeModelFile(example(name)))).toMatchObject({
    transitions: file.transitions,
    ...(file.time && { time: file.time }),
  });
});

it('the token game waits out fixed delays', () => {
  const rules = netTokenGame(new Scope(modelOf(cycle('deterministic(1)', 'deterministic(2.5)'))));
  const visits = [rules.start(() => 0.5)];
  while (visits.length < 5) visits.push(rules.next(visits.at(-1), () => 0.5));
  expect(visits.map(({ time }) => time)).toEqual([0, 1, 3.5, 4.5, 7]);
});
