import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './commandLine.js';
import { figure, median, print } from './report.js';

/** A CTMC with an arc wherever `rate` gives one. Its four parameters are a, b, c and d. */
function chain(size, rate) {
  const states = Array.from({ length: size }, (_, i) => ({ name: `s${i}` }));
  const transitions = states
    .flatMap((from, i) => states.map((to, j) => ({ from: from.name, to: to.name, rate: i !== j && rate(i, j) })))
    .filter((arc) => arc.rate);
  const parameters = [0.3, 1.7, 2.9, 0.11].map((value, k) => ({ name: 'abcd'[k], value }));
  return { format: 'sojourn', version: 1, kind: 'ctmc', states, transitions, parameters };
}

const scrambled = (i, j) => ((i + 3) * 7919 * (j + 11) ** 2 + i * i) % 997;
const symbol = (i, j) => `${1 + (scrambled(j, i) % 3)}*${'abcd'[scrambled(i, j) % 4]}`;
const ringed = (size) => (i, j) => [1, 3, size - 1].includes((j - i + size) % size);
const SYMBOLIC = ['--symbolic', 'a,b,c,d'];

const CASES = [
  [
    'Fractions: 50 states, every arc',
    1000,
    chain(50, (i, j) => (1 + scrambled(i, j)) / 1000),
    'steady(in(s1))',
    '--exact',
  ],
  [
    'Formula: 10 states, 30 arcs',
    2000,
    chain(10, (i, j) => ringed(10)(i, j) && symbol(i, j)),
    'steady(in(s1))',
    ...SYMBOLIC,
  ],
  ['Formula: 10 states, every arc', 2000, chain(10, symbol), 'steady(in(s1))', ...SYMBOLIC],
  [
    'The same, a fifth of the rates numbers',
    2000,
    chain(10, (i, j) => ((i + 2 * j) % 5 ? symbol(i, j) : 2)),
    'steady(in(s1))',
    ...SYMBOLIC,
  ],
  [
    'Formula in time: 10 states, 17 arcs, no cycle',
    2000,
    chain(10, (i, j) => j > i && j < i + 3 && symbol(i, j)),
    'at(in(s9), 2)',
    ...SYMBOLIC,
  ],
];

export function algebra() {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-bench-'));
  const file = join(folder, 'model.json');
  try {
    const rows = CASES.map(([what, target, model, measure, ...flags]) => {
      writeFileSync(file, JSON.stringify(model));
      const runs = [1, 2, 3].map(() => run(file, measure, flags));
      const [{ exact, formula, note }] = runs;
      if (!exact && !formula) throw new Error(`${what}: ${note}`);
      return figure(what, 1000 * median(runs.map(({ seconds }) => seconds)), 'ms', target);
    });
    print('Fractions and formulas', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
