import { expect, it } from 'vitest';
import { opened } from '../../../../testing/files';
import { expectClose } from '../../../../testing/models';
import { Source } from '../../load';

const tex = String.raw;
const matrix = (cells, kind = 'pmatrix') => tex`\begin{${kind}} ${cells} \end{${kind}}`;
const Q = matrix(tex`-2 & 2 \\ 6 & -6`);

it.each([
  [tex`Q = ${Q} \times 10^{-3}`, 500],
  [tex`\[ Q = ${Q} / 60. \]`, 30],
  [tex`$Q = \frac{1}{4}${Q}$`, 2],
  [tex`$$\mathbf{Q} = 10^{2} \cdot \left( ${matrix(tex`-2 & 2 \\ 6 & -6`, 'matrix')} \right)$$`, 0.005],
  [tex`Q = ${matrix(tex`-2 & 6 \\ 2 & -6`)}^{\top}`, 0.5],
  [tex`% Q = ${matrix(tex`-1 & 1 \\ 1 & -1`)}` + `\nQ = ${Q}`, 0.5],
])('works the factor or the transpose into %s', (text, stay) =>
  expectClose(opened(text).value('timeTo(in("2"))'), stay),
);

it.each([
  tex`\bordermatrix{ & a & b \cr a & .8 & .2 \cr b & .4 & .6}`,
  tex`\begin{array}{c|cc} & b & a \\ \hline a & .2 & .8 \\ b & .6 & .4 \end{array}`,
  tex`\begin{blockarray}{ccc} & a & b \\ \begin{block}{c(cc)} a & .8 & .2 \\ b & .4 & .6 \\ \end{block} \end{blockarray}`,
  tex`\begin{tabular}{l|ll} From & \text{a} & \text{b} \\ \text{a} & 0.8 & 0.2 \\ \text{b} & 0.4 & 0.6 \end{tabular}`,
  matrix(
    tex`& ${matrix('a & b', 'matrix')} \\ ${matrix(tex`a \\ b`, 'matrix')} & ${matrix(tex`.8 & .2 \\ .4 & .6`)}`,
    'matrix',
  ),
])('takes the labels of %s as names', (text) => expectClose(opened(text).value('steady(in(a))'), 2 / 3));

it('offers several matrices by name', () => {
  const text = tex`Let $P = ${matrix(tex`0 & 1 \\ 1 & 0`)}$ and \[ Q_1 = ${Q}. \]`;
  expect(new Source(Buffer.from(text)).pageNames).toEqual(['P', 'Q_1']);
  expectClose(opened(text, { page: 'Q_1' }).value('steady(in("1"))'), 0.75);
});

it('tells from its symbols that a matrix in p and q is a DTMC, and offers q = 1 - p', () => {
  const text = matrix(tex`q & p & 0 \\ q & 0 & p \\ 0 & q & p`);
  const { model, alternative } = opened(text);
  expect([model.kind, alternative.label]).toEqual(['dtmc', 'Set q = 1 - p']);
  // The walk is a birth-death chain, whose steady state is proportional to 1, p/q and (p/q)².
  const { value } = opened(text, { ...alternative.choices, values: [...alternative.choices.values, ['p', '2/3']] });
  expectClose(value('steady(in("1"))'), 1 / 7);
});

it.each([
  [tex`P = I + ${Q}`, /"I \+" beside it/],
  [tex`P = ${Q}^{2}`, /beside it/],
  [tex`2Q = ${Q}`, /beside it/],
  [matrix(tex`q & p & \cdots \\ q & 0 & p \\ \vdots & q & p`), /dots stand for entries/],
  [matrix(tex`-2 & \binom{2}{1} \\ 6 & -6`), /"\\binom"/],
  [tex`\begin{pmatrix} -2 & 2 \\ 6 & -6`, /cut short/],
  [tex`\begin{document} 0.5 0.5 \\ 1 0 \end{document}`, /no matrix/],
])('refuses %s', (text, message) => expect(() => opened(text)).toThrow(message));

it('reads a label without its colour', () => {
  const text = String.raw`\bordermatrix{ & \textcolor[rgb]{0,.6,0}{dry} & wet \cr dry & 0.8 & 0.2 \cr wet & 0.4 & 0.6}`;
  expect(opened(text).model.nodes.map(({ name }) => name)).toEqual(['dry', 'wet']);
});
