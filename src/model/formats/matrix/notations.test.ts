import fc from 'fast-check';
import { expect, it } from 'vitest';
import { opened } from '../../../testing/files';
import { EFFORT } from '../../../testing/setup';
import { workbook } from '../../../testing/workbook';
import { ModelError } from '../../base/problem';
import { evaluator } from './common/written';

const NAMES = [
  ['up', 'down', 'idle', 'lost'],
  ['A', 'B', 'C', 'D'],
  ['0', '1', '2', '3'],
  ['s1', 's2', 's3', 's4'],
];
const TITLES = ['Exercise 3', 'Transition matrix', 'The machine shop', 'Homework 2, part b', 'Weather model 2019'];
const COMMENTS = ['rows are "from"', 'was 0.3 0.7', 'P = [1 0; 0 1]', "don't change (see p. 4", 'c(1, 2) / 60'];

const transposed = (rows) => rows.map((_, j) => rows.map((row) => row[j]));
const joined = (rows, within, between, wrap = (row) => row) => rows.map((row) => wrap(row.join(within))).join(between);
const labelled = (rows, names) => (names ? [['', ...names], ...rows.map((row, i) => [names[i], ...row])] : rows);

/** Each writes a matrix whose entries must be divided by `divisor`. One that has no way to say so divides them itself. */
const NOTATIONS = {
  'a table': ({ divided, names, title, pick }) => {
    const separator = pick([',', ';', '\t', '  ']);
    const rows = labelled(divided, names).map((row) =>
      row.map((cell) => (separator === ';' ? String(cell).replace('.', ',') : cell)),
    );
    return [title, joined(rows, separator, '\n')].filter(Boolean).join(pick(['\n', '\n\n']));
  },
  'a workbook': ({ divided, names, title }) =>
    workbook({ A: [...(title ? [[title]] : []), ...labelled(divided, names)] }),
  R: ({ rows, divisor, names, title, comment, pick }) => {
    const between = `, ${comment && `# ${comment}`}\n`;
    const built = pick([
      `matrix(c(${joined(rows, ', ', between)}), nrow = ${rows.length}, byrow = TRUE)`,
      `matrix(c(${joined(transposed(rows), ', ', between)}), ncol = ${rows.length})`,
      `rbind(${joined(rows, ', ', between, (row) => `c(${row})`)})`,
      `cbind(${joined(transposed(rows), ', ', between, (row) => `c(${row})`)})`,
    ]);
    const naming = names ? `rownames(M) <- colnames(M) <- c("${names.join('", "')}")\n` : '';
    const code = `M <- ${built}${pick([' / ', '\nM <- M / '])}${divisor}\n${naming}print(M %*% M)`;
    return pick([`# ${title}\n${code}`, `## ${title}\n${comment}\n\n\`\`\`{r}\n${code}\n\`\`\`\n`]);
  },
  MATLAB: ({ rows, divisor, title, comment, pick }) => {
    const between = pick(['; ', '\n', '; ...\n', ` % ${comment}\n`]);
    const [before, after] = pick([
      ['', ` / ${divisor}`],
      [`(1/${divisor}) * `, ''],
      ['', `;\nk = ${divisor}; M = M ./ k`],
    ]);
    return `%% ${title}\nM = ${before}[${joined(rows, pick([' ', ', ']), between)}]${after};\n%{\n${comment}\n%}\ndisp(M)`;
  },
  Python: ({ rows, divisor, names, title, comment, pick }) => {
    const list = `[${joined(rows, ', ', `, ${comment && `# ${comment}`}\n  `, (row) => `[${row}]`)}]`;
    const scaled = pick([`np.array(${list}) / ${divisor}`, `np.array(${list}, dtype=float)\nM /= ${divisor}`]);
    const naming = names ? `s = ${JSON.stringify(names)}\ntable = pd.DataFrame(M, index=s, columns=s)\n` : '';
    return `"""${title}"""\nimport numpy as np\nM = ${scaled}\n${naming}print(M @ M)`;
  },
  LaTeX: ({ rows, divisor, names, title, comment, pick }) => {
    const cells = joined(labelled(rows, names), ' & ', ` \\\\ ${comment && `% ${comment}`}\n`);
    const grid = names
      ? pick([`\\bordermatrix{${cells}}`, `\\begin{array}{c|${'c'.repeat(rows.length)}} ${cells} \\end{array}`])
      : `\\begin{bmatrix} ${cells} \\end{bmatrix}`;
    const scaled = pick([`\\frac{1}{${divisor}} ${grid}`, `${grid} / ${divisor}`, `${grid} \\times ${divisor}^{-1}`]);
    return `\\section{${title}}\nWe have\n\\[ M = ${scaled}${pick(['', '.'])} \\]`;
  },
};

const drafts = fc.record({
  weights: fc.integer({ min: 2, max: 4 }).chain((size) => {
    const several = (item) => fc.array(item, { minLength: size, maxLength: size });
    return several(several(fc.nat(6)));
  }),
  kind: fc.constantFrom('ctmc', 'dtmc'),
  divisor: fc.constantFrom(20, 25, 40, 100),
  names: fc.constantFrom(undefined, ...NAMES),
  title: fc.constantFrom('', ...TITLES),
  comment: fc.constantFrom('', ...COMMENTS),
  choices: fc.infiniteStream(fc.nat(11)),
});

it.each(Object.entries(NOTATIONS))('reads a random chain in %s as itself, or refuses it', (notation, write) => {
  let [tried, refused] = [0, 0];
  fc.assert(
    fc.property(drafts, ({ weights, kind, divisor, choices, ...words }) => {
      const total = kind === 'dtmc' ? divisor : 0;
      const rows = weights.map((row, i) => row.with(i, total + row[i] - row.reduce((a, b) => a + b)));
      fc.pre(rows.some((row, i) => row[i] !== total));
      const names = notation === 'MATLAB' ? undefined : words.names?.slice(0, rows.length);
      const divided = rows.map((row) => row.map((entry) => entry / divisor));
      const pick = (options) => options[choices.next().value % options.length];
      const file = write({ ...words, rows, divided, divisor, names, pick });
      tried++;
      let model;
      try {
        ({ model } = opened(file));
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        return void refused++;
      }
      const line = (from, to, value) => `${from} ${to} ${value.toPrecision(12)}`;
      const [evaluate, stateOf] = [evaluator(model.parameters), (i) => names?.[i] ?? String(i + 1)];
      const nameOf = (id) => model.nodes.find((node) => node.id === id).name;
      expect(
        [model.kind, ...model.arcs.map((arc) => line(nameOf(arc.from), nameOf(arc.to), evaluate(String(arc.value))))],
        String(file),
      ).toEqual([
        kind,
        ...divided.flatMap((row, i) =>
          row.flatMap((value, j) => (value > 0 ? line(stateOf(i), stateOf(j), value) : [])),
        ),
      ]);
    }),
    { numRuns: 400 * EFFORT },
  );
  expect(refused).toBeLessThan(0.05 * tried);
});
