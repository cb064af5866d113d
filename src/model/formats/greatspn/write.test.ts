import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { opened, written } from '../../../testing/files';
import { expectClose, generalQueue, MARKOV_EXAMPLES, modelOf, named, path, queue } from '../../../testing/models';
import { isDiscrete } from '../../document/model';
import { readModelFile } from '../../kinds/modelFile';
import { attribute, descendants, parseXml } from '../common/xml';

/** Holds a project to the forms that GreatSPN's default solver evaluates. It takes any other for 0 or 1, or stops. */
function expectEvaluated(text) {
  const root = parseXml(text);
  const types = new Map(
    descendants(root, 'constant').map((each) => [attribute(each, 'name'), attribute(each, 'consttype')]),
  );
  const forms = (tag, key) =>
    descendants(root, tag)
      .map((each) => attribute(each, key))
      .filter(Boolean);
  const literals = (texts, type) => texts.filter((each) => types.get(each) !== type);
  const expectAll = (texts, pattern) => expect(texts.filter((each) => !pattern.test(each))).toEqual([]);
  expectAll(
    literals([...forms('transition', 'delay'), ...forms('transition', 'weight')], 'REAL'),
    /^\d+\.\d+(e[-+]\d+)?$/,
  );
  expectAll(literals([...forms('place', 'marking'), ...forms('arc', 'mult')], 'INTEGER'), /^\d+$/);
  expectAll([...forms('transition', 'nservers'), ...forms('transition', 'priority')], /^([1-9]\d*|Infinite)$/);
  expect(forms('transition', 'guard')).toEqual([]);
  const arcs = descendants(root, 'arc').map((arc) => ['tail', 'head', 'kind'].map((key) => attribute(arc, key)).join());
  expect(new Set(arcs).size).toBe(arcs.length);
  const comparisons = /#\w+ ([<>]=?|[=!]=) #?\w+/g;
  for (const index of forms('formula', 'expr'))
    expectAll(
      index.replace(comparisons, 'c').split(/ [-+] /),
      /^((\d+(\.[1-9]\d*)?|factor\w*) )?(E\{#\w+\}|P\{([c!() ]|&&)+\})$/,
    );
}

function exported(file) {
  const { text, notices } = written('greatSpn', modelOf(file));
  return { ...opened(text), text, notes: notices.join('\n') };
}

/** Up to three jobs arrive in q at the rate 1, and are served at the rate 2. */
const station = ({ arrive = {}, serve = {}, place = { capacity: 3 }, arcs = [], measures = [] } = {}) => ({
  kind: 'net',
  parameters: named({ mean: 0.5, k: 2 }),
  places: [{ name: 'q', ...place }],
  transitions: [
    { name: 'arrive', rate: 1, ...arrive },
    { name: 'serve', rate: 2, ...serve },
  ],
  arcs: [...path('arrive > q > serve'), ...arcs],
  measures: measures.map((value) => ({ value })),
});

/** The mean of a birth–death chain, from each birth rate divided by the death rate that undoes it. */
function meanOf(...ratios) {
  const weights = ratios.reduce((list, ratio) => [...list, list.at(-1) * ratio], [1]);
  return weights.reduce((sum, weight, n) => sum + n * weight, 0) / weights.reduce((sum, weight) => sum + weight);
}

describe("a net for GreatSPN's default solver", () => {
  const inhibitor = (multiplicity) => ({ from: 'q', to: 'arrive', kind: 'inhibitor', multiplicity });

  it.each([
    ['a capacity', {}, meanOf(1 / 2, 1 / 2, 1 / 2)],
    ['a rate that is a formula', { serve: { rate: '2/mean' } }, meanOf(1 / 4, 1 / 4, 1 / 4)],
    ['a parameter for its servers', { serve: { servers: 'k' } }, meanOf(1 / 2, 1 / 4, 1 / 4)],
    ['a rate in proportion to the tokens', { serve: { rate: 'k*#q' } }, meanOf(1 / 2, 1 / 4, 1 / 6)],
    ['any rate that depends on the marking', { arrive: { rate: '1/(1 + #q)' } }, meanOf(1 / 2, 1 / 4, 1 / 6)],
    ['a formula for its marking', { place: { capacity: 3, tokens: 'k + 1' } }, meanOf(1 / 2, 1 / 2, 1 / 2)],
    ['a formula for an inhibitor', { place: {}, arcs: [inhibitor('2*k')] }, meanOf(1 / 2, 1 / 2, 1 / 2, 1 / 2)],
    ['parallel inhibitors', { arcs: [inhibitor(2), inhibitor(5)] }, meanOf(1 / 2, 1 / 2)],
    ['a guard from above', { arrive: { guard: '#q < k' } }, meanOf(1 / 2, 1 / 2)],
    ['a guard from below', { serve: { guard: '#q >= k', servers: 'infinite' } }, 1 + meanOf(1 / 4, 1 / 6)],
    ['a guard with alternatives', { arrive: { guard: '#q == 0 || #q == 1' } }, meanOf(1 / 2, 1 / 2)],
    // Each job that arrives is followed by another before the next flush with the probability 1/3.
    [
      'an arc that flushes',
      { arcs: [{ from: 'q', to: 'serve', multiplicity: 'max(#q - 1, 0)' }] },
      1 / 3 + 1 / 9 + 1 / 27,
    ],
  ])('keeps the steady state with %s', (_, changes, mean) => {
    const { text, value } = exported(station(changes));
    expectEvaluated(text);
    expectClose(value('steady(#q)'), mean);
  });

  it('keeps the name of a parameter where the solver takes it, and otherwise says that it is fixed', () => {
    const { text, notes } = exported(station({ arrive: { rate: 'mean' }, serve: { servers: 'k' } }));
    expect(text).toContain('delay="mean"');
    expect(notes).toMatch(/To change "k", export the model again/);
  });

  /** A token chooses between two stays with the mean 1. */
  const choice = (first, second) => ({
    kind: 'net',
    parameters: named({ p: 0.25, k: 2 }),
    places: [{ name: 'start', tokens: 1 }, { name: 'a' }, { name: 'b' }],
    transitions: [
      { name: 'toA', kind: 'immediate', ...first },
      { name: 'toB', kind: 'immediate', ...second },
      { name: 'fromA', rate: 1 },
      { name: 'fromB', rate: 1 },
    ],
    arcs: [...path('start > toA > a > fromA > start'), ...path('start > toB > b > fromB > start')],
  });

  it.each([
    [{ weight: 'p' }, { weight: '1 - p' }, 0.25],
    [{ priority: 'k + 1' }, { priority: 'k' }, 1],
    [{ priority: 0 }, { priority: 500 }, 0],
  ])('chooses between %j and %j as the model does', (first, second, share) => {
    const { text, value } = exported(choice(first, second));
    expectEvaluated(text);
    expectClose(value('steady(#a)'), share);
  });

  it('waits before a vanishing first marking, but not when Sojourn opens it again', () => {
    const { text, notes, value } = exported(choice({}, {}));
    expect(notes).toMatch(/first waits for the fast transition "begin"/);
    expectClose(value('at(#a, 0)'), 0.5);
    const asSolved = opened(text.replaceAll(' sojourn-wait="true"', ''));
    expect(asSolved.value('at(#start, 0)')).toBe(1);
    expectClose(asSolved.value('steady(#a)'), 0.5);
  });

  it('has only such forms for the examples', () => {
    const models = MARKOV_EXAMPLES.filter((name) => !/^client|tandem/.test(name))
      .map((name) => readModelFile(readFileSync(`examples/${name}`, 'utf8')))
      .filter((model) => !isDiscrete(model));
    expect(models.length).toBeGreaterThan(5);
    for (const model of models) expectEvaluated(written('greatSpn', model).text);
  });
});

describe("a measure for GreatSPN's default solver", () => {
  // With 0 to 3 jobs, the probabilities are 8, 4, 2 and 1 fifteenths.
  it.each([
    ['steady(#q)', 11 / 15],
    ['steady(3*#q + 1)', 1 + 33 / 15],
    ['1 - steady(#q == 0 || #q == 3)', 6 / 15],
    ['steady(min(#q, 2))', 10 / 15],
    ['steady(rate(serve))', 14 / 15],
    ['steady(rate(arrive))', 14 / 15],
    ['0.05*steady(#q > k)', 0.05 / 15],
    ['-steady(#q)', -11 / 15],
  ])('is a sum of P and E for %s', (measure, expected) => {
    const { text, model, value } = exported(station({ measures: [measure] }));
    expectEvaluated(text);
    expectClose(value(model.measures[0].value), expected);
  });

  it('splits a comparison of a sum of places into cases', () => {
    // Two independent places are each marked for a third of the time.
    const { text, model, value } = exported({
      kind: 'net',
      places: ['a', 'b'].map((name) => ({ name, capacity: 1 })),
      transitions: ['a', 'b'].flatMap((name) => [
        { name: `${name}In`, rate: 1 },
        { name: `${name}Out`, rate: 2 },
      ]),
      arcs: [...path('aIn > a > aOut'), ...path('bIn > b > bOut')],
      measures: [{ value: 'steady(#a + #b == 1)' }],
    });
    expectEvaluated(text);
    expectClose(value(model.measures[0].value), 4 / 9);
  });

  it.each(['steady(#q) / steady(rate(serve))', 'steady(#q^2)', 'at(#q, 1)', '1e-8*steady(#q)'])(
    'is left out with a note for %s',
    (measure) => {
      const { model, notes } = exported(station({ measures: [measure] }));
      expect(model.measures).toEqual([]);
      expect(notes).toMatch(/cannot compute are left out/);
    },
  );
});

describe("a net that GreatSPN's default solver cannot solve", () => {
  const withSlowSwitch = {
    kind: 'net',
    places: [
      { name: 'q', capacity: 1 },
      { name: 'on', capacity: 1 },
    ],
    transitions: [
      { name: 'in', rate: 1 },
      { name: 'out', rate: 1 },
      { name: 'up', rate: 1e-9 },
      { name: 'down', rate: 3e-9 },
    ],
    arcs: [...path('in > q > out'), ...path('up > on > down')],
  };
  const loop = {
    kind: 'net',
    places: [{ name: 'a', tokens: 1 }, { name: 'b' }, { name: 'c' }],
    transitions: [...['on', 'back', 'leave'].map((name) => ({ name, kind: 'immediate' })), { name: 'again', rate: 1 }],
    arcs: [...path('a > on > b > back > a'), ...path('b > leave > c > again > a')],
  };

  it.each([
    ['a general delay', generalQueue(2, 1, 'deterministic(1)'), /no general delays/],
    ['a dead marking', station({ serve: { rate: 0 } }), /never leaves/],
    ['many tokens', queue(255, 1), /stops at 255 tokens/],
    ['no bound', station({ place: {} }), /infinitely many/],
    ['a loop of immediate transitions', loop, /loop of immediate transitions/],
    ['rare jumps between groups of markings', withSlowSwitch, /very rare firings/],
    ['too many cases', station({ place: { capacity: 253 }, serve: { rate: 'sqrt(#q)' } }), /too many cases/],
  ])('has a warning of %s, in the notes and in the file', (_, file, warning) => {
    const { text, notes } = exported(file);
    expect(notes).toMatch(warning);
    expect(text).toMatch(warning);
  });

  it('is the only one with a warning', () =>
    expect(exported(station({ arrive: { rate: 1e-9 } })).text).toContain('<formula language="ALL"/>'));
});
