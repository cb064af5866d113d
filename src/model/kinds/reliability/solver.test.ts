import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, expectResult, modelOf, named, resultOf, solveAll, valueOf } from '../../../testing/models';
import {
  bruteForce,
  byChain,
  CHANCES,
  isDown,
  partsOf,
  randomGraphs,
  randomHierarchies,
  RATES,
  REPAIRS,
  reportOf,
  studied,
  subsetsOf,
} from '../../../testing/systems';
import { readModelFile, writeModelFile } from '../modelFile';
import { dualOf } from './dual';

const BLOCKS = ['series', 'parallel', 'kOfN'];
const COHERENT = ['and', 'or', 'kOfN', 'inhibit'];
const coherent = (failing, size) => [
  ['block diagrams', randomHierarchies('blocks', BLOCKS, failing, size)],
  ['fault trees', randomHierarchies('faultTree', COHERENT, failing, size)],
  ['graphs', randomGraphs(failing, size && size + 1)],
];
const negated = (failing, size) => [
  'trees with NOT and XOR',
  randomHierarchies('faultTree', [...COHERENT, 'not', 'xor'], failing, size),
];
const forAll = (files, check, numRuns = 40) => fc.assert(fc.property(files, check), { numRuns });

/** Components A, B, … under one gate. */
function under(kind, gate, ...parts) {
  const components = parts.map((part, i) => ({ name: 'ABCDEF'[i] ?? `c${i}`, ...part }));
  return {
    kind,
    components,
    gates: [{ name: 'all', inputs: components.map(({ name }) => name), ...gate }],
    top: 'all',
  };
}
const times = (count, part) => new Array(count).fill(part);
const TMR = under('blocks', { kind: 'kOfN', k: 2 }, ...times(3, { failureRate: 0.001 }));
const PAIR = {
  ...under('blocks', { kind: 'parallel' }, ...times(2, { failureRate: 'λ', repairRate: 'μ' })),
  parameters: named({ λ: 0.1, μ: 2 }),
};

describe.each([...coherent(CHANCES), negated(CHANCES)])('random %s', (_, files) => {
  it('are as likely to be up and down as a sum over all cases says, however small that is', () =>
    forAll(files, (file) => {
      const [down, up] = solveAll(modelOf(file), ['steady(!up)', 'steady(up)']);
      expectResult(
        down,
        bruteForce(file, (failed) => isDown(file, failed)),
      );
      expectResult(
        up,
        bruteForce(file, (failed) => !isDown(file, failed)),
      );
    }));

  it('are saved and read back whole', () =>
    forAll(
      files,
      (file) => {
        const text = writeModelFile(modelOf(file));
        expect(JSON.parse(text)).toMatchObject({ kind: file.kind });
        expect(writeModelFile(readModelFile(text))).toBe(text);
        expectClose(
          solveAll(readModelFile(text), ['steady(!up)'])[0].value,
          bruteForce(file, (failed) => isDown(file, failed)),
        );
      },
      10,
    ));

  it('go down when clicked components say so', () =>
    forAll(fc.tuple(files, fc.subarray(['c0', 'c1', 'c2', 'c3'])), ([file, names]) => {
      const model = modelOf(file);
      const failed = names.map((name) => [...model.nodes, ...model.arcs].find((each) => each.name === name).id);
      const { verdict } = studied('kindReport', model, { name: 'faultInjection', failed });
      expect(verdict === 'The system is down.').toBe(isDown(file, new Set(names)));
    }));
});

describe.each(coherent(CHANCES))('random coherent %s', (_, files) => {
  function minimal(file, dual) {
    const names = partsOf(file).map(({ name }) => name);
    const does = (set) => isDown(file, new Set(names.filter((name) => set.includes(name) !== dual))) !== dual;
    return subsetsOf(names).filter((set) => does(set) && !set.some((one) => does(set.filter((each) => each !== one))));
  }
  const plain = (sets) => sets.map((set) => set.toSorted().join()).sort();

  it('have the minimal cut and path sets that a search of all sets finds', () =>
    forAll(files, (file) =>
      reportOf(file, 'sets').findings.forEach(({ rows }, dual) =>
        expect(plain(rows.map(({ text }) => text.slice(1, -1).split(', ')))).toEqual(plain(minimal(file, dual === 1))),
      ),
    ));

  it('have the importances of their definitions', () =>
    forAll(
      files,
      (file) => {
        const cuts = minimal(file, false);
        const down = bruteForce(file, (failed) => isDown(file, failed));
        for (const [name, , birnbaum, fussellVesely] of reportOf(file, 'importance').rows) {
          const isCritical = (failed) =>
            isDown(file, new Set([...failed, name])) &&
            !isDown(file, new Set([...failed].filter((each) => each !== name)));
          expectClose(birnbaum, bruteForce(file, isCritical), 1e-9);
          const own = cuts.filter((cut) => cut.includes(name));
          expectClose(
            fussellVesely,
            bruteForce(file, (failed) => own.some((cut) => cut.every((each) => failed.has(each)))) / down,
          );
        }
      },
      25,
    ));
});

describe.each([
  ...coherent(RATES, 4).map(([name, files]) => [`${name} without repair`, files]),
  ...coherent(fc.oneof(REPAIRS, REPAIRS, fc.constant({ failureProbability: 0.25 })), 4),
  negated(REPAIRS, 4),
])('random %s', (_, files) => {
  const measures = [
    'at(up, 0.7)',
    'steady(!up)',
    'average(up + 2*#c0*!#c1, 3)',
    'reach(!up, 0.5)',
    'timeTo(!up)',
    'total(up)',
    'at(#c0 - 3*#c1, 0.1)',
  ];
  it('agree with their Markov chains', () =>
    forAll(
      files,
      (file) => {
        const chain = byChain(file, measures);
        solveAll(modelOf(file), measures).forEach(({ value }, i) => expectClose(value, chain[i].value, 1e-7));
      },
      15,
    ));
});

it('gives a block diagram, its fault tree, its net and its CTMC the same numbers', () =>
  forAll(
    randomHierarchies('blocks', BLOCKS, RATES, 4),
    (file) => {
      const model = modelOf({ ...file, measures: [{ value: 'at(up, 0.4)' }] });
      const expected = bruteForce(
        file,
        (failed) => !isDown(file, failed),
        (part) => 1 - Math.exp(-0.4 * part.failureRate),
      );
      for (const view of [dualOf(model), studied('convert', model, 'net'), studied('convert', model, 'chain')]) {
        const saved = readModelFile(writeModelFile(view));
        expectClose(solveAll(saved, [saved.measures[0].value])[0].value, expected, 1e-8);
      }
      expect(writeModelFile(dualOf(dualOf(model)))).toBe(writeModelFile(model));
    },
    8,
  ));

it('gives TMR its formula, its hazard and its mean life of 5/6 that of one module', () => {
  expect(JSON.stringify(reportOf(TMR, 'formula').steps)).toContain('= 3R^{2} - 2R^{3}');
  const r = Math.exp(-0.5);
  expectResult(resultOf(TMR, 'hazard(!up, 500)'), (0.006 * (1 - r)) / (3 - 2 * r));
  expectResult(resultOf(TMR, 'timeTo(!up)'), 5000 / 6);
  const { x, lines } = reportOf(TMR, 'reliability').plot;
  x.forEach((t, i) => expectClose(lines[0].values[i], 3 * Math.exp(-t / 500) - 2 * Math.exp(-0.003 * t)));
});

it('gives a repairable pair the MTTF (3λ + μ)/2λ², in its figures, its sweeps and its derivative', () => {
  const mttf = (λ, μ) => (3 * λ + μ) / (2 * λ * λ);
  expectClose(reportOf(PAIR, 'figures').rows.find(([label]) => label === 'MTTF')[1], mttf(0.1, 2));
  expectClose(valueOf(PAIR, 'derivative(timeTo(!up), μ)'), 50, 1e-6);
  const model = modelOf({
    ...PAIR,
    parameters: [...PAIR.parameters, ...named({ price: 1 })],
    measures: [{ value: 'price * timeTo(!up)' }],
  });
  const axes = [1, 2].map((p) => ({ parameter: model.parameters[p].id, values: '1:2:1' }));
  const { points } = studied('sweep', model, { axes, measures: [model.measures[0].id] });
  expect(points).toHaveLength(4);
  for (const { at, values } of points) expectClose(values[0], (1 + at[1]) * mttf(0.1, 1 + at[0]));
});

it('gives a series of Weibull lives the life of one with a shorter scale', () => {
  const file = under('blocks', { kind: 'series' }, ...times(4, { lifetime: 'weibull(2, 100)' }));
  expectResult(resultOf(file, 'timeTo(!up)'), 25 * Math.sqrt(Math.PI));
  expectResult(resultOf(file, 'at(!up, 1e-6)'), 4e-16);
  expectResult(resultOf(file, 'hazard(!up, 10)'), 20 / 2500);
});

it('lets a priority-AND occur in only one of the orders', () => {
  const file = under('faultTree', { kind: 'pand' }, { failureRate: 1 }, { failureRate: 2 }, { failureRate: 4 });
  expectResult(resultOf(file, 'steady(!up)'), (1 / 7) * (2 / 6));
  const model = modelOf(file);
  const verdict = (...order) =>
    studied('kindReport', model, { name: 'faultInjection', failed: order.map((i) => model.nodes[i].id) }).verdict;
  expect([verdict(0, 1, 2), verdict(1, 0, 2)]).toEqual(['The system is down.', 'The system works.']);
});

it('solves 250 out of 500 as the binomial distribution does', () => {
  const file = under('faultTree', { kind: 'kOfN', k: 250 }, ...times(500, { failureProbability: 0.25 }));
  let [ways, sum] = [1n, 0n];
  for (let k = 500n; k >= 250n; ways = (ways * k) / (501n - k), k--) sum += ways * 3n ** (500n - k);
  expectResult(resultOf(file, 'steady(!up)'), Number(sum) / 4 ** 500);
});

it.each([
  [{ gates: [{ name: 'all', kind: 'or', inputs: [] }] }, /Gate "all" has no inputs/],
  [
    {
      gates: [
        { name: 'all', kind: 'or', inputs: ['A', 'g'] },
        { name: 'g', kind: 'and', inputs: ['all'] },
      ],
    },
    /cycle: "all" ← "g" ← "all"/,
  ],
  [{ gates: [{ name: 'all', kind: 'not', inputs: ['A', 'A'] }] }, /"all" is a NOT gate, so it needs one input/],
  [{ gates: [{ name: 'all', kind: 'kOfN', k: 2, inputs: ['A'] }] }, /"all".*from 1 to its 1 inputs/],
  [{ gates: [{ name: 'all', kind: 'or', inputs: ['Z'] }] }, /"all".*"Z"/],
  [{ components: [{ name: 'A', failureProbability: 1.5 }] }, /"A".*1\.5/],
  [{ components: [{ name: 'A', failureProbability: 0.5, failureRate: 1 }] }, /"A" needs just one/],
  [{ components: [{ name: 'A', lifetime: 'uniform(1, 2)', repairRate: 1 }] }, /"A" has a repair rate/],
])('names the fault in %j', (change, message) => {
  const file = { ...under('faultTree', { kind: 'or' }, { failureProbability: 0.1 }), ...change };
  expect(() => valueOf(file, 'steady(up)')).toThrow(message);
});

const gateOver = (kind, ...failings) => ({
  kind: /series|parallel/.test(kind) ? 'blocks' : 'faultTree',
  components: failings.map((failing, i) => ({ name: `c${i}`, ...failing })),
  gates: [{ name: 'top', kind, inputs: failings.map((_, i) => `c${i}`) }],
});

it.each([
  ['hyperexponential(0.0005, 1, 0.9995, 1e-8)', 8760, 0.0005 - 0.9995 * Math.expm1(-8760e-8)],
  ['hypoexponential(1, 1e-9)', 1e5, (-Math.expm1(-1e-4) - 1e-9) / (1 - 1e-9)],
  ['hypoexponential(1, 2)', 1e-6, Math.expm1(-1e-6) ** 2],
  ['erlang(2, 1)', 1e-6, 0.5e-12 - 1e-18 / 3],
  ['erlang(3, 2)', 1, 1 - 5 * Math.exp(-2)],
  ['lognormal(0, 1)', Math.exp(-10), 7.619853024160527e-24],
  ['uniform(0, 1e9)', 1e-3, 1e-12],
])('keeps the digits of an early failure of %s', (lifetime, time, expected) =>
  expectResult(resultOf(gateOver('series', { lifetime }), `at(!up, ${time})`), expected),
);

it('lets fixed lifetimes of one length end together', () => {
  const same = [{ lifetime: 'deterministic(5)' }, { lifetime: 'deterministic(10 / 2)' }];
  expectClose(valueOf(gateOver('pand', ...same), 'at(!up, 6)'), 1, 1e-4);
  expect(() => valueOf(gateOver('parallel', same[0], { failureRate: 1 }), 'hazard(!up, 5)')).toThrow(/ends at that/);
  expect(valueOf(gateOver('xor', ...same), 'reach(!up, 6)')).toBe(0);
});

it('gives no hazard where 0 meets an infinite density', () => {
  const pair = gateOver('parallel', { lifetime: 'weibull(0.5, 1)' }, { lifetime: 'weibull(0.5, 1)' });
  expect(() => valueOf(pair, 'hazard(!up, 0)')).toThrow(/no finite density/);
  expectClose(valueOf(pair, 'hazard(!up, 1e-20)'), 1, 1e-8);
});

it('does not call a probability 0 because it has underflowed', () => {
  const many = gateOver('parallel', ...Array(20).fill({ failureProbability: 1e-20 }));
  expect(resultOf(many, 'steady(!up)').note).toMatch(/not 0/);
  expect(valueOf(many, 'total(!up)')).toBe(Infinity);
  expect(resultOf(gateOver('series', { failureProbability: 0 }), 'steady(!up)').error).toBe(0);
});

it('follows the drift of a reward that both gains and loses for ever', () =>
  expect(valueOf(gateOver('series', { failureRate: 1, repairRate: 9 }), 'total(up - 0.5)')).toBe(Infinity));

it('differentiates by a probability of 1 from below', () => {
  const file = gateOver('series', { failureProbability: 'p' }, { failureProbability: 0.5 });
  expectClose(valueOf({ ...file, parameters: named({ p: 1 }) }, 'derivative(steady(up), p)'), -0.5, 1e-6);
});
