import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  analyse,
  chainFile,
  modelOf,
  named,
  queue,
  randomChains,
  randomNets,
  sessionOf,
  solveAll,
} from '../../testing/models';
import { ProblemList } from '../base/problem';
import { readModelFile } from '../kinds/modelFile';
import { exactSolverOf } from '../session/exact';

function answer(model, measure, symbols = []) {
  return exactSolverOf(sessionOf(model), symbols)(measure, solveAll(model, [measure])[0]);
}

const example = (name) => readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
const withValues = (model, values) => ({
  ...model,
  parameters: model.parameters.map((parameter) => ({
    ...parameter,
    value: String(values[parameter.name] ?? parameter.value),
  })),
});
const inFloats = (model, text) => new ProblemList().attempt(() => solveAll(model, [text])[0].value);

/** The fraction agrees with the floats, and so does the formula at other values. Returns how many were compared. */
function expectAgreement(model, measures, elsewhere) {
  const finite = measures.filter((measure) => Number.isFinite(inFloats(model, measure)));
  for (const measure of finite) {
    for (const values of [{}, elsewhere]) {
      const { text, note, contradicts } = answer(model, measure, Object.keys(values));
      expect(text, `${measure}: ${note}`).toBeDefined();
      expect(contradicts).toBeUndefined();
      const [ours, floats] = [text, measure].map((each) => inFloats(withValues(model, values), each));
      expect(Math.abs(ours - floats), `${measure} = ${text}`).toBeLessThan(1e-8 * (1 + Math.abs(floats)));
    }
  }
  return finite.length;
}

describe('fractions, formulas and floats agree', () => {
  const RATES = ['a', 'b', '2*a', 'a + c', '1/c', '0.25'];
  const UNTIMED = [
    'steady(r + rate(first))',
    'total(r)',
    'reach(in(s3))',
    'timeTo(in(s3, s4))',
    'frequency(in(s2))',
    'visits(in(s1, s2))',
    'sojourn(in(s1, s2))',
  ];
  const IN_TIME = [
    'at(r, 3)',
    'accumulated(r + rate(first), 3)',
    'average(r, 2)',
    'reach(in(s3), 2)',
    'hazard(in(s4), 1)',
  ];
  const check = (files, measures, numRuns, elsewhere = { a: 0.83, b: 1.21, c: 3.7 }) => {
    let compared = 0;
    fc.assert(
      fc.property(files, (file) => void (compared += expectAgreement(modelOf(file), measures, elsewhere))),
      { numRuns },
    );
    expect(compared).toBeGreaterThan((numRuns * measures.length) / 3);
  };

  it('on CTMCs', () => check(randomChains('ctmc', RATES), UNTIMED, 60));
  it('on DTMCs', () => check(randomChains('dtmc', RATES), [...UNTIMED, ...IN_TIME], 30));
  it('on acyclic CTMCs over time, repeated rates included', () =>
    check(
      randomChains('ctmc', RATES, { acyclic: true }),
      [...IN_TIME, 'totalCdf(r, 1.5)', 'sojournCdf(in(s1, s2), 1)'],
      60,
    ));
  it('on nets', () => {
    const small = randomNets({ immediate: true })
      .map((file) => JSON.parse(JSON.stringify(file).replaceAll('r > 1', '0')))
      .filter((file) => new ProblemList().attempt(() => analyse(modelOf(file)).analysis.size < 20));
    check(small, ['steady(#a + 2*#b)', 'steady(rate(t0, t1) + 3*rate(t2))', 'reach(#c > 1)', 'timeTo(#a == 2)'], 80, {
      r: 0.83,
    });
  });
});

it.each([
  ['processor', 'steady(in(busy))', [], '450/1183'],
  ['processor', 'at(in(busy), 4)', [], '1509/4000'],
  ['fork-join', 'steady(rate(fail))', [], '185/539'],
  ['one-component', 'steady(up)', ['λ', 'μ'], 'μ/(λ + μ)'],
  ['one-component', 'at(up, 2)', ['λ', 'μ'], 'μ/(λ + μ) + λ*exp(-2*(λ + μ))/(λ + μ)'],
  ['one-component', 'derivative(steady(up), λ)', [], '-25/18'],
  ['one-component', 'at(up, 0) * sqrt(9/4)', [], '3/2'],
  ['two-components', 'steady(in(both))', ['MTTF1', 'MTTR1'], '20*MTTF1/(23*(MTTF1 + MTTR1))'],
])('%s: %s in %j is %s', (name, measure, symbols, text) =>
  expect(answer(example(name), measure, symbols).text).toBe(text),
);

it('gives the Erlang distribution and the mean life of a duplex system', () => {
  const parameters = named({ λ: 0.1, μ: 2, t: 1 });
  const stages = chainFile(
    'ctmc',
    [
      ['a', 'b', 'λ'],
      ['b', 'c', 'λ'],
    ],
    { parameters },
  );
  expect(answer(modelOf(stages), 'at(in(c), t)', ['λ', 't']).text).toBe('1 - (λ*t + 1)*exp(-λ*t)');
  const duplex = chainFile(
    'ctmc',
    [
      ['2', '1', '2*λ'],
      ['1', '2', 'μ'],
      ['1', '0', 'λ'],
    ],
    { parameters },
  );
  expect(answer(modelOf(duplex), 'timeTo(in("0"))', ['λ', 'μ']).text).toBe('(3*λ + μ)/(2*λ^2)');
});

it('says why there is no fraction or no formula', () => {
  const component = example('one-component');
  expect(answer(component, 'at(up, 2)')).toMatchObject({ rational: false, note: 'It is not rational.' });
  expect(answer(modelOf(queue(6, 0.5)), 'at(#q, 2)').note).toContain('in general it is not rational');
  expect(answer(withValues(component, { λ: 'sqrt(2)' }), 'steady(up)').note).toContain(
    'parameter "λ", sqrt(2) is not rational',
  );
  expect(answer(withValues(component, { λ: 'sqrt(2)' }), 'steady(up)', ['λ']).text).toBe('1/(2*λ + 1)');
  expect(answer(component, 'min(λ, μ)', ['λ']).note).toContain('turns on the sign');
  expect(answer(example('queue'), 'steady(#queue)', ['K']).note).toContain('"K" decides which markings');
  expect(answer(withValues(example('queue'), { λ: 0 }), 'steady(#queue)', ['λ']).note).toContain('stands still');
  const loose = chainFile(
    'dtmc',
    [
      ['a', 'b', 'p'],
      ['a', 'a', 0.7],
    ],
    { parameters: named({ p: 0.3 }) },
  );
  expect(answer(modelOf(loose), 'timeTo(in(b))', ['p']).note).toContain('not always 1');
});

it('warns of a formula that fails at the present values', () => {
  const stages = chainFile(
    'ctmc',
    [
      ['a', 'b', 'x'],
      ['b', 'c', 'y'],
    ],
    { parameters: named({ x: 1, y: 1 }) },
  );
  expect(answer(modelOf(stages), 'at(in(c), 1)', ['x', 'y']).note).toContain('not at the present values');
});

it('refuses what is past its limits', () => {
  expect(answer(modelOf(queue(600, 0.5)), 'steady(#q)').note).toContain('601 states, and the limit is 500');
  expect(answer(example('processor'), 'at(in(busy), 1e9)').note).toContain('more than 2,000 steps');
  expect(answer(modelOf(queue(3, 0.5)), '(1 + 1e-9)^1e9').note).toContain('too long');
});

it('contradicts a decimal in which rounding has tipped a whole number', () => {
  const tipped = modelOf(chainFile('ctmc', [['a', 'b', 'ceil(10 * (0.1 + 0.2)) - 2']]));
  expect(answer(tipped, 'timeTo(in(b))')).toMatchObject({ text: '1', contradicts: true });
  const leaking = modelOf(chainFile('ctmc', [['a', 'b', 'ceil(3 * 0.1 * 10) - 3']]));
  expect(answer(leaking, 'timeTo(in(b))').contradicts).toBe(true);
  expect(answer(modelOf(chainFile('ctmc', [['a', 'b', 0]])), '1 / timeTo(in(b))').contradicts).toBeUndefined();
});
