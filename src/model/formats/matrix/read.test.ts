import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { opened } from '../../../testing/files';
import { expectClose } from '../../../testing/models';

// From dry 0.2 to wet, and from wet 0.4 to dry: dry two days in three.
describe('a matrix P', () => {
  it.each([
    ['CSV', ',dry,wet\ndry,0.8,0.2\nwet,0.4,0.6\n'],
    ['a corner heading', 'from/to,dry,wet\r\ndry,0.8,0.2\r\nwet,0.4,0.6'],
    ['column headings alone', 'dry,wet\n0.8,0.2\n0.4,0.6'],
    ['row headings alone', 'dry,0.8,0.2\nwet,0.4,0.6'],
    ['columns in another order and case', ',WET,DRY\ndry,0.2,0.8\nwet,0.6,0.4'],
    ['semicolons, a title and empty rows', '\ufeffRain, daily;;\n;;\n;dry;wet\ndry;0,8;0,2\n;;\nwet;0,4;0,6\n;;\n'],
    ['a stated separator', 'sep=|\n|dry|wet\ndry|0.8|0.2\nwet|0.4|0.6'],
    ['quoted decimal commas', '"","dry","wet"\n"dry","0,8","0,2"\n"wet","0,4","0,6"'],
    ['cells away from the corner', '\t\t\t\n\t\tdry\twet\n\tdry\t80%\t20 %\n\twet\t2/5\t6E-1'],
    ['spaces', '     dry  wet\ndry  0,8  0,2\nwet  0,4  0,6'],
    ['totals and a footnote', ',dry,wet,Sum\ndry,0.8,0.2,1\nwet,0.4,0.6,1\nTotal,1.2,0.8,2\nSource: a diary'],
    ['percentages without a sign', ',dry,wet\ndry,80,20\nwet,40,60'],
    ['a column of remarks', ',dry,wet,Remark\ndry,0.8,0.2,mostly\nwet,0.4,0.6,often'],
    ['a list with a slip of case', 'dry,dry,0.8\nDry,wet,0.2\nwet,dry,0.4\nwet,wet,0.6'],
    ['Markdown', '| | dry | wet |\n|---|---|---|\n| dry | 0.8 | 0.2 |\n| wet | 0.4 | 0.6 |'],
    ['a list', 'dry,dry,0.8\ndry,wet,0.2\nwet,dry,0.4\nwet,wet,0.6'],
    ['a list with headings', 'Probability;From;To\n0,8;dry;dry\n0,2;dry;wet\n0,4;wet;dry\n0,6;wet;wet'],
    ['UTF-16', Buffer.from('\ufeff\tdry\twet\ndry\t.8\t.2\nwet\t.4\t.6', 'utf16le')],
    ['Windows-1252', Buffer.from(';dry;mouillé\ndry;0,8;0,2\nmouillé;0,4;0,6', 'latin1')],
  ])('is read from %s', (_, file) => {
    const { model, value } = opened(file);
    expect(model.kind).toBe('dtmc');
    expectClose(value('steady(in(dry))'), 2 / 3);
    expectClose(value('at(in(dry), 1)'), 0.8);
  });

  it.each([
    '0.8,0.2\n0.4,0.6',
    'Exercise 3\n0.8 0.2\n0.4 0.6',
    ',1,2\n1,0.8,0.2\n2,0.4,0.6',
    '1,2\n0.8,0.2\n0.4,0.6',
    '1 2\n0.8 0.2\n0.4 0.6',
    '  1 2\n1 0.8 0.2\n2 0.4 0.6',
    '1,0.8,0.2\n2,0.4,0.6',
    '1 1 0.8\n1 2 0.2\n2 1 0.4\n2 2 0.6',
    '% the weather\nP = [0.8, 0.2; ...\n 0.4, 0.6];\nv = [1 0];',
    'P =\n\n    0.8000    0.2000\n    0.4000    0.6000\n',
    'import numpy as np\nP = np.array([[0.8, 0.2],\n  [2/5, 0.6]], dtype=float)  # rows',
    '     [,1] [,2]\n[1,]  0.8  0.2\n[2,]  0.4  0.6',
    '[[0.8 0.2]\n [0.4 0.6]]',
    'p = 0.2;\nP = [1 - p p; 2*p 1-2*p]',
    '{{0.8, 0.2}, {0.4, 0.6}}',
    String.raw`\[ P = \begin{pmatrix} \frac{4}{5} & \tfrac15 \\ 0{,}4 & 60\% \\ \end{pmatrix} \]`,
    String.raw`$\left( \begin{array}{cc} .8 & .2 \\[2pt] .4 & .6 \end{array} \right)$`,
    '%%MatrixMarket matrix array real general\n2 2\n0.8\n0.4\n0.2\n0.6',
  ])('with numbered states is read from %j', (text) => expectClose(opened(text).value('steady(in("1"))'), 2 / 3));

  it('has blanks for zeros, and a row of them for an absorbing state', () => {
    expectClose(opened(',a,b,c\na,,1,\nb,0.5,,0.5\nc,,,').value('timeTo(in(c))'), 4);
    expectClose(opened(',0.5,0.5\n,,1\n,1,').value('steady(in("2"))'), 0.5);
    expectClose(opened(',32,22\n32,,1\n22,0.5,0.5').value('steady(in("32"))'), 1 / 3);
  });

  it('is scaled where it was rounded, and left to its own message where it is wrong', () => {
    const rounded = opened('0.333,0.333,0.333\n1,0,0\n1,0,0');
    expectClose(rounded.value('steady(in("1"))'), 0.6);
    expect(rounded.notes).toMatch(/rounding/);
    expect(() => opened(',a,b,c\na,0.5,0.45,\nb,0.2,0.8\nc,1').value('steady(in(a))')).toThrow(/"a".*0\.95/);
  });

  it('is transposed only when that is asked for', () => {
    expect(() => opened('0.8,0.4\n0.2,0.6')).toThrow(/looks transposed/);
    expectClose(opened('0.8,0.4\n0.2,0.6', { transpose: true }).value('steady(in("1"))'), 2 / 3);
  });

  it('offers rates if it has no diagonal', () => {
    const { alternative } = opened('0 1\n1 0');
    expectClose(opened('0 1\n1 0', alternative.choices).value('at(in("1"), 0.5)'), (1 + Math.exp(-1)) / 2);
  });
});

describe('a cross-table', () => {
  it('keeps apart a state that is only left and one that is only entered', () => {
    const { model, value } = opened(',shop,paid\nenter,1,0\nshop,0.75,0.25');
    expect(model.nodes.map(({ name }) => name)).toEqual(['enter', 'shop', 'paid']);
    expectClose(value('timeTo(in(paid))'), 5);
  });

  it.each([
    ['names in its last column', 'dry,wet,\n0.8,0.2,dry\n0.4,0.6,wet'],
    ['names in its last column alone', '0.8,0.2,dry\n0.4,0.6,wet'],
    ['a blank first column', ',,dry,wet\n,dry,0.8,0.2\n,wet,0.4,0.6'],
  ])('is read with %s', (_, text) => expectClose(opened(text).value('steady(in(dry))'), 2 / 3));

  it.each(['>> P\n0.8 0.2\n0.4 0.6', 'Transition matrix\n0.8 0.2\n0.4 0.6', ',1.0,2.0\n1.0,0.8,0.2\n2.0,0.4,0.6'])(
    'has the states 1 and 2 in %j',
    (text) => expect(opened(text).model.nodes.map(({ name }) => name)).toEqual(['1', '2']),
  );
});

describe('observations', () => {
  it('give an estimate from a table of counts only when that is asked for, or the table says so', () => {
    const table = ',dry,wet\ndry,16,4\nwet,2,3';
    expect(() => opened(table)).toThrow(/may be counts/);
    for (const { value, notes } of [opened(table, { counts: true }), opened(`Counts${table}`)]) {
      expectClose(value('steady(in(dry))'), 2 / 3);
      expect(notes).toMatch(/estimate from 25 observed transitions/);
    }
  });

  const RUN = ['dry', 'dry', 'dry', 'wet', 'dry', 'wet', 'wet', 'dry'];
  it.each([
    ['a title', `My diary\nweather\n${RUN.join('\n')}`],
    ['slips of case', RUN.with(0, 'DRY').with(3, 'wet.').join('\n')],
    ['the times last', `Diary,\nweather,day\n${RUN.map((state, i) => `${state},${i}`).join('\n')}`],
    ['other columns', `day,rain,sky\n${RUN.map((state, i) => `${i},${i * i}.5,${state}`).join('\n')}`],
  ])('give an estimate from a run with %s', (_, text) => {
    const { model, value } = opened(text);
    expect(model.nodes).toHaveLength(2);
    expectClose(value('steady(in(dry))'), 4 / 7);
  });

  it('are put in the order of their dates if the newest is first, and refused if one is missing', () => {
    const lines = [...'abcabca'].map((state, i) => `2026-01-0${i + 1},${state}`);
    expect(opened(lines.toReversed().join('\n')).value('at(in(b), 1)')).toBe(1);
    expect(() => opened([...lines, '2026-01-08,', '2026-01-09,a'].join('\n'))).toThrow('have a gap');
  });

  it.each(['weather\na\na\na\nb\na\nb\nb\na', 'a,a,a,b,a,b,b,a', 'day,state\n1,a\n2,a\n3,a\n4,b\n5,a\n6,b\n7,b\n8,a'])(
    'give an estimate from the run %j',
    (text) => {
      // Half of the four steps from a lead to b, and two of the three steps from b lead back.
      const { value, notes } = opened(text);
      expectClose(value('steady(in(a))'), 4 / 7);
      expect(notes).toMatch(/estimate from 7 observed transitions/);
    },
  );
});

describe('a generator Q', () => {
  it.each([
    'Q = [-2 2; 6 −6];',
    '0,2\n6,0',
    '-2000;2000\n6.000,0;-6.000,0',
    '-2,000.0\t2,000\n6,000\t-6,000',
    'from,to,rate\n1,2,2\n2,1,6',
    '1 2 2\n2 1 6',
    '1 2 1\n1 2 1\n2 1 6',
    'lambda = 2; mu = 3*lambda;\nQ = [-lambda lambda\n mu -mu]',
    '%%MatrixMarket matrix coordinate real general\n% rates\n2 2 2\n1 2 2\n2 1 6',
  ])('is read from %j', (text) => {
    const { model, value } = opened(text);
    expect(model.kind).toBe('ctmc');
    expectClose(value('steady(in("1"))'), 0.75);
  });

  it('keeps its symbols, and asks for their values', () => {
    const { model, notes } = opened(
      String.raw`\begin{bmatrix} -2\lambda & 2\lambda & 0 \\ \mu_{1} & -(\lambda+\mu_1) & \lambda \\ 0 & 0 & 0\end{bmatrix}`,
    );
    expect(model.arcs.map(({ value }) => value)).toEqual(['2*lambda', 'mu_1', 'lambda']);
    expect(notes).toMatch(/Give a value to "lambda" and "mu_1"/);
  });
});

it.each([
  ['0.8,0.2\n0.4,O.6\n', /Line 2: "O.6"/],
  [',a,b\na,0.8,0.2\nb,x,0.6', /Line 3: "x"/],
  ['0.8,O.2,0\n0.4,0.6,0\n0,0,1', /Line 1: "O.2"/],
  ['0.5,0.5\n0.5,0.5\n0.5,0.5', /3 rows and 2 columns/],
  [',a,b,c\na,0.5,0.5\nb,0.5,0.5', /3 headings|"c"/],
  ['-1,000;1,000\n2,000;-2,000', /could mean/],
  ['-1 1\n2 -3', /"2" sums to -1/],
  ['1 -1\n-2 2', /is -1/],
  ['5 2\n3 4', /sums to 7/],
  ["P = [0.5 0.5; 0.1 0.9]'", /looks transposed/],
  ['Q =\n\n   1.0e+03 *\n\n   -1 1\n 2 -2', /mat2str/],
  ['Q = [-1 1; 2 -2', /cut short/],
  ['from,to,rate\na,b,0,5\nb,a,1', /Line 2 has more cells/],
  ['a,b,fast\nb,a,2\nb,c,1', /Line 1: "fast"/],
  ['Q x 10^-3\n-1 1\n2 -2', /Line 1.*may change the numbers/],
  [',a,b\na,0.5,0.5\nb,0.5,0.5\nmultiplied by 60', /Line 4.*may change the numbers/],
  [',sunny,rainny\nsunny,0.5,0.5\nrainy,0.5,0.5', /"rainny".*"rainy"/],
  [',a,b,cost\na,0.5,0.5,3\nb,0.5,0.5,4', /"cost".*may not be a state/],
  ['from,to,MTTF\nup,down,1000\ndown,up,10', /"MTTF" holds times/],
  ['from,to,rate,unit\nup,down,2,per year\ndown,up,1,per hour', /more than one unit/],
  ['to\\from,a,b,c\na,0,0,1\nb,1,0,0\nc,0,1,0', /may be transposed/],
  ['NaN,0.5,0\n2,-2.25,0.25\n0,1,-1', /Line 1: "NaN"/],
  ['Dear reader', /no format that Sojourn reads/],
])('refuses %j', (text, message) => expect(() => opened(text)).toThrow(message));

it('reads any small P or Q of plain numbers whole, however much a row may look like headings', () => {
  const grids = fc.integer({ min: 2, max: 4 }).chain((size) => {
    const several = (item) => fc.array(item, { minLength: size, maxLength: size });
    return several(several(fc.constantFrom(0, 0, 1, 1, 2, 3)));
  });
  const sum = (row) => row.reduce((a, b) => a + b);
  const FORMS = {
    Q: (row, i) => row.with(i, row[i] - sum(row)),
    P: (row, i) => (sum(row) === 0 ? row.with(i, 1) : row.map((value) => value / sum(row))),
  };
  fc.assert(
    fc.property(grids, fc.constantFrom('P', 'Q'), fc.constantFrom(',', ' ', '\t', ';'), (grid, form, separator) => {
      const rows = grid.map(FORMS[form]);
      const arcs = rows.flatMap((row, i) => row.flatMap((value, j) => (value > 0 ? `${i + 1} ${j + 1} ${value}` : [])));
      fc.pre(arcs.length > 0);
      const { model } = opened(rows.map((row) => row.join(separator)).join('\n'));
      const nameOf = (id) => model.nodes.find((node) => node.id === id).name;
      expect(model.arcs.map(({ from, to, value }) => `${nameOf(from)} ${nameOf(to)} ${value}`)).toEqual(arcs);
    }),
    { numRuns: 2000 },
  );
});

it('says that rates whose rows sum to 1 or less may be a part of P', () => {
  expect(opened('0,0.5,0\n0.5,0,0.5\n0,0.5,0').notes).toMatch(/part of a matrix of probabilities/);
});
