import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  expectClose,
  expectResult,
  modelOf,
  named,
  resultOf,
  sessionOf,
  solveAll,
  valueOf,
} from '../../../testing/models';
import { EFFORT } from '../../../testing/setup';
import { simulateAll } from '../../../testing/simulation';
import { byChain, CHANCES, randomStandby, RATES, REPAIRS, reportOf } from '../../../testing/systems';
import { writeAs } from '../../formats/writers';
import { exactSolverOf } from '../../session/exact';
import { readModelFile, writeModelFile } from '../modelFile';
import { dualOf } from './dual';

const { exp } = Math;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const product = (numbers) => numbers.reduce((a, b) => a * b, 1);
const poisson = (mean, k) => exp(-mean) * product(range(k).map((i) => mean / (i + 1)));

/** Components c0, c1, … under one gate. */
function under(gate, ...parts) {
  const components = parts.map((part, i) => ({ name: `c${i}`, ...part }));
  const gates = [{ name: 'g', kind: 'standby', inputs: components.map(({ name }) => name), ...gate }];
  return { kind: 'blocks', components, gates, top: 'g' };
}
const under2 = (file, gate, ...components) => ({
  ...file,
  components: [...file.components, ...components],
  gates: [...file.gates, { name: 'all', ...gate }],
  top: 'all',
});
const WARM = under({ coverage: 0.9 }, { failureRate: 2 }, { failureRate: 3, idleRate: 0.5 });
const warmPair = (t) => exp(-2 * t) + ((0.9 * 2) / (2.5 - 3)) * (exp(-3 * t) - exp(-2.5 * t));

describe('a standby group', () => {
  it('has an Erlang lifetime with cold spares, down to the smallest probabilities', () => {
    const file = under({ k: 3 }, ...range(30).map(() => ({ failureRate: 0.5 })));
    expectResult(resultOf(file, 'timeTo(!up)'), 28 / 1.5);
    expectResult(resultOf(file, 'timeVariance(!up)'), 28 / 1.5 ** 2);
    expectResult(resultOf(file, 'at(!up, 0.01)'), sum(range(20).map((i) => poisson(0.015, 28 + i))));
    expectResult(resultOf(file, 'at(up, 200)'), sum(range(28).map((i) => poisson(300, i))));
  });

  it('follows the closed form of a warm pair with an imperfect changeover', () => {
    expectResult(resultOf(WARM, 'at(up, 0.7)'), warmPair(0.7));
    expectResult(resultOf(WARM, 'timeTo(!up)'), 1 / 2 + (0.9 * (2 / 2.5)) / 3);
    expectResult(resultOf(WARM, 'hazard(!up, 0)'), 2 * 0.1);
    expect(resultOf(WARM, 'at(up, 0.7)').method).toBe('decision diagram, standby chain');
  });

  it('is k out of n with hot spares', () => {
    const rates = range(9).map((i) => 1 + i / 4);
    const hot = under({ k: 4 }, ...rates.map((rate) => ({ failureRate: rate, idleRate: rate })));
    const voted = under({ kind: 'kOfN', k: 4 }, ...rates.map((rate) => ({ failureRate: rate })));
    for (const measure of ['at(up, 0.4)', 'timeTo(!up)', 'at(#c8, 2)', 'steady(up)'])
      expectResult(resultOf(hot, measure), valueOf(voted, measure));
  });

  it('passes over a spare that is down from the start, with one changeover', () => {
    const file = under({ coverage: 0.9 }, { failureProbability: 0.1 }, { failureProbability: 0.2, copies: 2 });
    expectResult(resultOf(file, 'steady(up)'), 0.9 + 0.1 * 0.9 * (1 - 0.2 ** 2));
  });

  it('keeps a whole train idle', () => {
    const file = under({ inputs: ['a', 'b'] }, ...[1, 2, 3, 4].map((failureRate) => ({ failureRate })));
    file.gates.push(
      { name: 'a', kind: 'series', inputs: ['c0', 'c1'] },
      { name: 'b', kind: 'parallel', inputs: ['c2', 'c3'] },
    );
    expectResult(resultOf(file, 'timeTo(!up)'), 1 / 3 + (1 / 3 + 1 / 4 - 1 / 7));
  });

  it('is a birth-death process with repair, however stiff', () => {
    const [λ, μ] = [1e-6, 2];
    const file = under({}, { failureRate: λ, repairRate: μ, copies: 2 });
    const weights = [1, λ / μ, (λ / μ) ** 2 / 2];
    expectResult(resultOf(file, 'steady(!up)'), weights[2] / sum(weights));
    expectResult(resultOf(file, 'at(!up, 1e9)'), weights[2] / sum(weights));
    expectResult(resultOf(file, 'timeTo(!up)'), (2 * λ + μ) / λ ** 2);
  });

  it('stays down after a failed changeover until that component is repaired', () => {
    const file = under({ coverage: 0 }, { failureRate: 1, repairRate: 4 }, { failureRate: 1, repairRate: 9 });
    expectResult(resultOf(file, 'steady(up)'), 4 / 5);
  });

  it('starts the lifetime of a cold spare when it is brought in', () => {
    const file = under({ coverage: 0.8 }, { lifetime: 'uniform(1, 3)' }, { lifetime: 'deterministic(5)', copies: 2 });
    expectResult(resultOf(file, 'timeTo(!up)'), 2 + 0.8 * 5 + 0.64 * 5, 1e-6);
  });

  it('refuses two lifetimes that run at once, and simulates them', () => {
    const file = under({ k: 2 }, { lifetime: 'uniform(0, 1)', copies: 2 });
    expect(() => valueOf(file, 'timeTo(!up)')).toThrow(/standby group "g".*the copies of "c0" are not exponential/);
    expectClose(simulateAll(modelOf(file), ['timeTo(!up)'], { precision: 0.02 }).results[0].value, 1 / 3, 0.06);
  });

  it('refuses fixed lifetimes that could end at the same instant', () => {
    const file = under({ k: 2 }, { lifetime: 'deterministic(2)', copies: 3 });
    expect(() => sessionOf(modelOf(file)).markovModel()).toThrow(/"c0" has a fixed lifetime in a standby group/);
  });

  it('is solved on its own in a system of 80 components', () => {
    const groups = range(40);
    const file = {
      kind: 'faultTree',
      components: groups.flatMap((g) => WARM.components.map((part) => ({ ...part, name: `${part.name}_${g}` }))),
      gates: [
        ...groups.map((g) => ({ ...WARM.gates[0], name: `g${g}`, inputs: [`c0_${g}`, `c1_${g}`] })),
        { name: 'top', kind: 'or', inputs: groups.map((g) => `g${g}`) },
      ],
      top: 'top',
    };
    expectResult(resultOf(file, 'at(up, 0.1)'), warmPair(0.1) ** 40);
    expectResult(resultOf(file, 'at(up && #c0_3, 0.1)'), exp(-0.2) * warmPair(0.1) ** 39);
    expectResult(resultOf(file, 'at(#c0_3 + #g3, 0.1)'), exp(-0.2) + warmPair(0.1));
  });

  it('does not take a member that is used again to be independent of its group', () => {
    const file = under2(WARM, { kind: 'series', inputs: ['g', 'c0'] });
    expectResult(resultOf(file, 'at(up, 0.7)'), exp(-1.4));
    expectResult(resultOf(file, 'hazard(!up, 0.7)'), 2);
    expect(valueOf(file, 'at(#c0 && !#g, 1)')).toBe(0);
    expect(() => reportOf(file, 'importance')).toThrow(/standby group "g"/);
    expect(() => reportOf(file, 'formula')).toThrow(/standby group "g"/);
  });

  it('agrees with the chain of its equivalent net, which has every copy written out', () => {
    const files = randomStandby(fc.oneof(RATES, REPAIRS, CHANCES), {
      idleRates: [0.3],
      coverages: [0.7, 0],
      copies: [2],
    });
    const writtenOut = (file) => {
      const namesOf = (name) =>
        file.components.find((part) => part.name === name)?.copies ? [name, `${name}b`] : [name];
      return {
        ...file,
        components: file.components.flatMap((part) =>
          namesOf(part.name).map((name) => ({ ...part, name, copies: undefined })),
        ),
        gates: file.gates.map((gate) => ({ ...gate, inputs: gate.inputs.flatMap(namesOf) })),
      };
    };
    const measures = [
      'at(!up, 0.8)',
      'steady(up)',
      'at(#c0 && !#outer, 2)',
      'at(#c0, 1)',
      'accumulated(up, 3)',
      'reach(!up, 1)',
    ];
    fc.assert(
      fc.property(files, (file) => {
        const expected = byChain(writtenOut(file), measures);
        for (const results of [solveAll(modelOf(file), measures), byChain(file, measures)])
          results.forEach(({ value }, m) => expectClose(value, expected[m].value, 1e-6));
      }),
      { numRuns: 8 * EFFORT },
    );
  });

  it('lists a failed changeover among the cut sets, and counts as one component in the other views', () => {
    const file = {
      ...under2(WARM, { kind: 'series', inputs: ['g', 'v'] }, { name: 'v', failureRate: 1 }),
      dependability: { time: 1 },
    };
    expect(
      reportOf(file, 'sets')
        .findings[0].rows.map(({ text }) => text)
        .sort(),
    ).toEqual(['{c0, c1}', '{changeover in g}', '{v}']);
    const { rows } = reportOf(file, 'importance');
    expect(rows.map(([name]) => name)).toEqual(['g', 'v']);
    expectClose(rows[1][2], warmPair(1));
    expect(JSON.stringify(reportOf(file, 'formula'))).toContain('R_{g}');
  });

  it.each([
    [under({ k: 3 }, ...WARM.components), /Gate "g": its k is 3, but it must be a whole number from 1 to its 2 inputs/],
    [under({ coverage: 1.1 }, ...WARM.components), /Gate "g": its coverage is 1.1/],
    [
      under({ kind: 'parallel', coverage: 1 }, ...WARM.components),
      /"g" is parallel, so it cannot have the field "coverage"/,
    ],
    [under({}, { failureRate: 1, idleRate: -1 }), /"c0": its idle rate is -1/],
    [under({}, { failureProbability: 0.1, idleRate: 1 }), /"c0" has an idle rate, which goes only with/],
    [under({}, { failureRate: 1, copies: 2.5 }), /"c0": its number of copies is 2.5/],
    [under({}, { failureRate: 1, copies: 0 }), /"g" has no inputs, since "c0" has 0 copies/],
    [{ ...under({}, { failureRate: 1, copies: 2 }), top: 'c0' }, /"c0" has copies, so it needs a gate/],
    [
      { ...under({ kind: 'pand' }, { failureRate: 1, copies: 2 }), kind: 'faultTree' },
      /its input "c0" cannot have copies/,
    ],
    [under2(WARM, { kind: 'standby', inputs: ['g', 'c1'] }), /"c1" stands twice below the standby gate "all"/],
    [under2(WARM, { kind: 'standby', inputs: ['c1'] }), /"c1" stands below the standby gates/],
    [
      { ...under2(under({ kind: 'not' }, { failureRate: 1 }), { kind: 'standby', inputs: ['g'] }), kind: 'faultTree' },
      /"g" is a NOT, which cannot stand below the standby gate "all"/,
    ],
  ])('refuses bad input by name (%#)', (file, message) => expect(() => valueOf(file, 'steady(up)')).toThrow(message));
});

describe('a component with n copies', () => {
  const withN = (gate, part, n) => ({ ...under(gate, { ...part, copies: 'n' }), parameters: named({ n, λ: 2 }) });

  it('has the mean lifetime of k out of n, also as a fault tree, from a saved file and for another n', () => {
    const model = modelOf(withN({ kind: 'kOfN', k: 3 }, { failureRate: 'λ' }, 60));
    const mean = (n) => sum(range(n - 2).map((i) => 1 / (2 * (i + 3))));
    for (const each of [model, dualOf(model), readModelFile(writeModelFile(dualOf(dualOf(model))))])
      for (const n of [3, 60])
        expectResult(
          sessionOf(each)
            .withParameters(new Map([['n', n]]))
            .solve('timeTo(!up)'),
          mean(n),
        );
  });

  it('counts the copies that work', () => {
    const file = withN({ kind: 'parallel' }, { failureProbability: 0.01 }, 500);
    expectResult(resultOf(file, 'steady(n - #c0)'), 5);
    expectResult(resultOf(file, '1 - steady(#c0 / n)'), 0.01);
    expectResult(resultOf(file, 'steady(#c0 >= n - 1)'), 0.99 ** 500 + 5 * 0.99 ** 499);
  });

  it('has a chain of n + 1 states with repair', () => {
    const file = withN({ kind: 'kOfN', k: 'n - 1' }, { failureRate: 'λ', repairRate: 7 }, 40);
    expectResult(resultOf(file, 'timeTo(!up)'), (79 * 2 + 7) / (40 * 39 * 4));
  });

  it('has a derivative in its rate, but none in n', () => {
    const file = withN({}, { failureRate: 'λ' }, 5);
    expectResult(resultOf(file, 'derivative(timeTo(!up), λ)'), -5 / 4, 1e-6);
    expect(() => valueOf(file, 'derivative(timeTo(!up), n)')).toThrow(/"n" is a count/);
    expect(valueOf(file, 'least(timeTo(!up) > 4.2, n, 1, 20)')).toBe(9);
  });

  it('has a formula in its rate, but none in n', () => {
    const session = sessionOf(modelOf(withN({}, { failureRate: 'λ' }, 3)));
    const formulaIn = (symbol) => exactSolverOf(session, [symbol])('timeTo(!up)', session.solve('timeTo(!up)'));
    expect(formulaIn('λ').text).toBe('3/λ');
    expect(formulaIn('n')).toEqual({ note: expect.stringContaining('"n" decides which states there are') });
  });

  it('is written out for SHARPE, and a standby group becomes a chain', () => {
    const scriptOf = (file) => writeAs('sharpe', sessionOf(modelOf(file)));
    expect(scriptOf(withN({ kind: 'kOfN', k: 2 }, { failureRate: 'λ' }, 3)).text).toContain('kofn g 2, 3, c0 c0 c0');
    expect(scriptOf(WARM).notices[0]).toBe('SHARPE has no standby gate such as "g".');
  });
});
