import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { opened, reopened, written } from '../../testing/files';
import {
  analyse,
  chainFile,
  expectClose,
  MARKOV_EXAMPLES,
  modelOf,
  queue,
  randomChains,
  randomNets,
  sessionOf,
  solveAll,
} from '../../testing/models';
import { ProblemList } from '../base/problem';
import { isDiscrete, occupiedNodes } from '../document/model';
import { spell } from '../expression/tokenize';
import { laidOut } from '../kinds/layout';
import { readModelFile, writeModelFile } from '../kinds/modelFile';
import { withModelFile } from './picture/png';
import { Interpreter } from './sharpe/run';
import { parseScript } from './sharpe/script';

const example = (name) => readModelFile(readFileSync(`examples/${name}`, 'utf8'));
const valuesOf = (model, measures) => solveAll(model, measures).map(({ value }) => value);
const expectAll = (actual, expected, tolerance = 1e-9) => {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, i) => expectClose(value, expected[i], tolerance));
};
const isSolved = (model) => new ProblemList().attempt(() => analyse(model)) !== undefined;
const sampled = (arbitrary) => fc.sample(arbitrary, { numRuns: 25, seed: 3 }).map(modelOf).filter(isSolved);
const [NETS, CHAINS, STEPPED] = [
  randomNets({ immediate: true }),
  randomChains('ctmc', ['a', 'b', '1/c']),
  randomChains('dtmc', ['a', 'b']),
].map(sampled);
const MARKOV = MARKOV_EXAMPLES.filter((name) => !name.startsWith('client')).map(example);
const ALL = readdirSync('examples')
  .filter((name) => !/^client|resume/.test(name))
  .map(example)
  .filter((model) => !sessionOf(model).specializedSolver());

/** The mean of each state or place, early and in the long run. @param count leaves out a place that only starts a chain. */
function means(model, count = Infinity) {
  const terms = occupiedNodes(model)
    .slice(0, count)
    .map(({ name, type }) => (type === 'place' ? `#${spell(name)}` : `in(${spell(name)})`));
  return valuesOf(
    model,
    terms.flatMap((term) => [
      `steady(${term})`,
      ...(model.nodes.some(({ timing }) => timing === 'general') ? [] : [`at(${term}, 1)`]),
    ]),
  );
}

/** The probabilities above 0 at a time, in order of size. */
function probabilities(model) {
  const { analysis } = analyse(model);
  const { allSeries } = analysis.transient([2], [...Array(analysis.size).keys()]);
  return allSeries
    .map(({ instant }) => instant[0])
    .filter((value) => value > 1e-9)
    .sort((a, b) => a - b);
}

describe('a model that is written and read again', () => {
  it('is the same file from PNML, SVG and PNG', () => {
    const png = readFileSync('public/icon.png');
    for (const model of readdirSync('examples').map(example).map(laidOut)) {
      const file = writeModelFile(model);
      expect(writeModelFile(reopened('svg', model).model)).toBe(file);
      expect(writeModelFile(opened(withModelFile(png, file)).model)).toBe(file);
      const unplaced = (text) => JSON.parse(text, (key, value) => (/^[xy]$/.test(key) ? undefined : value));
      if (model.kind === 'net') expect(unplaced(writeModelFile(reopened('pnml', model).model))).toEqual(unplaced(file));
    }
    expect(() => opened(png)).toThrow(/holds no model/);
  });

  it('has the same measures from PNML, if it is a CTMC', () => {
    const measured = (model) => ({
      ...model,
      measures: [{ type: 'measure', id: 'm', name: '', value: 'accumulated(r + rate(first), 2)' }],
    });
    for (const model of [...MARKOV.filter(({ kind }) => kind === 'ctmc'), ...CHAINS.map(measured)]) {
      const [before, after] = [model, reopened('pnml', model).model].map((each) =>
        valuesOf(
          each,
          each.measures.map(({ value }) => value),
        ),
      );
      expectAll(after, before);
    }
  });

  it.each(['tmr', 'bridge', 'database-tree', 'closed-server'])('has the measures of %s, by way of its net', (name) => {
    const model = example(`${name}.sojourn.json`);
    const measured = (each) =>
      valuesOf(
        each,
        each.measures.map(({ value }) => value),
      );
    expectAll(measured(reopened('pnml', model).model), measured(model), 1e-7);
  });

  it('has the same means from GreatSPN', () => {
    for (const model of [...ALL, ...NETS, ...CHAINS].filter((each) => !isDiscrete(each))) {
      if (model.nodes.some(({ delay }) => /weibull/.test(delay)))
        expect(() => written('greatSpn', model)).toThrow(/weibull delay, which GreatSPN cannot/);
      else expectAll(means(reopened('greatSpn', model).model, occupiedNodes(model).length), means(model), 1e-7);
    }
  });

  it.each(['csv', 'market', 'explicit', 'sharpe'])('has the same probabilities from %s', (format) => {
    let compared = 0;
    for (const model of [...MARKOV, ...NETS, ...CHAINS, ...STEPPED]) {
      if (analyse(model).analysis.chain.rates.values.length === 0 || (format === 'sharpe' && isDiscrete(model)))
        continue;
      const problems = new ProblemList();
      const again = problems.attempt(() => reopened(format, model).model);
      if (again) expectAll(probabilities(again), probabilities(model));
      else expect(problems.all[0].message).toMatch(/SHARPE cannot start a chain in a state that has no arcs/);
      compared += Number(again !== undefined);
    }
    expect(compared).toBeGreaterThan(35);
  });

  it('has the same rewards from PRISM explicit', () => {
    for (const model of MARKOV) {
      const again = reopened('explicit', model).model;
      const earned = (each, rewards) =>
        valuesOf(
          each,
          rewards.map(({ name }) => `accumulated(${spell(name)}, 3)`),
        );
      expectAll(earned(again, again.rewards.slice(2, 2 + model.rewards.length)), earned(model, model.rewards));
    }
  });

  it('prints its measures as a SHARPE script', () => {
    for (const model of MARKOV.filter((each) => !isDiscrete(each))) {
      const { text, notices } = written('sharpe', model);
      const kept = model.measures.filter((measure) => text.includes(`* ${measure.value}\n`));
      expect(notices.join().includes('leaves out')).toBe(kept.length < model.measures.length);
      expectAll(
        [...new Interpreter().run(parseScript(text))].map(({ value }) => value),
        valuesOf(
          model,
          kept.map(({ value }) => value),
        ),
      );
    }
  });
});

it('heeds a marking that another tool has changed in our PNML', () => {
  const { text } = written('pnml', example('fork-join.sojourn.json'));
  const { model } = opened(text.replace(/(<initialMarking><text>)\d+/, '$19'));
  expect(model.nodes.map(({ tokens }) => tokens)).toContain('9');
});

describe('awkward names', () => {
  const names = ['=SUM(A1)', 'a_b & c', '</text>"%', '\\input{x}^^M', 'λ_1', 'ü, é; --', '__proto__', 'Ж'];
  const model = modelOf(
    chainFile(
      'ctmc',
      names.map((name, i) => [name, names[(i + 1) % names.length], i + 1]),
      { title: '^^M\\end <&>' },
    ),
  );

  it.each(['csv', 'pnml', 'svg'])('come back from %s', (format) =>
    expect(occupiedNodes(reopened(format, model).model).map(({ name }) => name)).toEqual(names),
  );

  it('are no formulas in CSV', () => expect(written('csv', model).text).not.toMatch(/(^|,)"?=/m));

  it.skipIf(spawnSync('kpsewhich', ['standalone.cls', 'phvr8t.tfm']).status !== 0)(
    'compile as TikZ',
    ({ onTestFinished }) => {
      const cwd = mkdtempSync(join(tmpdir(), 'sojourn-tikz-'));
      onTestFinished(() => rmSync(cwd, { recursive: true }));
      writeFileSync(join(cwd, 'a.tex'), written('tikz', model).text);
      const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', 'a.tex'], { cwd, encoding: 'utf8' });
      expect(status, stdout).toBe(0);
    },
  );

  it('are text in TikZ, or reported', () => {
    const { text, notices } = written('tikz', model);
    expect(text).toContain(String.raw`{a\_b \& c}`);
    expect(text).not.toMatch(/\\input|\^\^/);
    expect(notices).toEqual([expect.stringMatching(/cannot set Ж/)]);
  });
});

it('says that the PRISM language is written but not read', () =>
  expect(() => reopened('prism', modelOf(queue(2, 1)))).toThrow(/PRISM language.*\.tra/));
