import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, MARKOV_EXAMPLES, modelOf, queue, randomChains, sessionOf, solveAll } from '../../../testing/models';
import { WRITERS } from '../writers';

const write = (format, file) => WRITERS[format].write(sessionOf(modelOf(file)));
const measuresOf = (...values) => values.map((value, i) => ({ name: `it's "${i}" 100%\\n`, value }));

const MEASURES = measuresOf(
  'steady(r) / (1 + at(r, 3))^-2',
  'accumulated(r + rate(first), 2) - average(r, 4) + average(r, 0)',
  'total(r)',
  'timeTo(in(s3, s4))',
  'reach(in(s2)) + 2*reach(in(s3), 2)',
  'a < b && !(c == 1) ? max(a, sqrt(c)) : -b',
);
const FILES = [
  ...MARKOV_EXAMPLES.map((name) => JSON.parse(readFileSync(`examples/${name}`, 'utf8'))),
  ...['ctmc', 'dtmc']
    .flatMap((kind) => fc.sample(randomChains(kind, ['a', 'b', '1/c']), 6))
    .map((file) => ({ ...file, measures: MEASURES })),
];

const PROGRAMS = {
  octave: ['model.m', 'octave-cli', '--eval', '1'],
  numpy: ['model.py', process.env.PYTHON ?? 'python3', '-c', 'import scipy'],
  r: ['model.R', 'Rscript', '-e', 'library(Matrix)'],
};

// Each runs only where its program is installed.
describe.each(Object.entries(PROGRAMS))('a script for %s', (format, [name, program, ...trial]) => {
  it.skipIf(spawnSync(program, trial).status !== 0)(
    'prints the steady state and the measures',
    { timeout: 120_000 },
    ({ onTestFinished }) => {
      const folder = mkdtempSync(join(tmpdir(), 'sojourn-script-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      for (const file of FILES) {
        const { text, notices } = write(format, file);
        writeFileSync(join(folder, name), text);
        const { stdout, stderr } = spawnSync(program, [join(folder, name)], { encoding: 'utf8' });
        const printed = [...stdout.matchAll(/(?<!Warning) = ([^=\n]*)$/gm)].flatMap(([, values]) =>
          values.match(/-?inf|[-\d.e+]+/gi),
        );
        const model = modelOf(file);
        const scripted = model.measures.filter(({ name, value }) => !notices.join().includes(`"${name || value}"`));
        const expected = [
          ...analyse(model).analysis.longRun().vector,
          ...solveAll(
            model,
            scripted.map(({ value }) => value),
          ).map(({ value }) => value),
        ];
        expect(printed, stderr + text).toHaveLength(expected.length);
        expected.forEach((value, i) => {
          const number = Number(printed[i].replace(/inf/i, 'Infinity'));
          expect(
            number === value || Math.abs(number - value) < 1e-7 * Math.abs(value) + 1e-10,
            `${number} for ${value}\n${text}`,
          ).toBe(true);
        });
      }
    },
  );
});

it('keeps names in comments and strings, and says what it leaves out', () => {
  const file = {
    ...queue(1, 2),
    title: 'one\nquit',
    measures: [{ name: "x');quit;%", value: 'steady(#q)' }, { value: 'peak(#q, 1)' }],
  };
  const { text, notices } = write('octave', file);
  expect(text).toContain('% one quit\n');
  expect(text).toContain("'x'');quit;%'");
  expect(text).toContain('Q = [\n  -2,  2\n   1, -1\n];');
  expect(notices.join()).toContain('leaves out "peak(#q, 1)"');
  expect(text).toContain('Sojourn has 0.666666666667');
  expect(text).not.toContain('Warning');
  expect(write('numpy', queue(2, 1e-9)).text).toContain('print("Warning"');
  expect(() => write('numpy', queue(500, 1))).toThrow('up to 500 states');
});
