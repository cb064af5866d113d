import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GREATSPN, opened, PIPE, PNML, SHARPE, TRA, written } from '../../testing/files';
import { EFFORT } from '../../testing/setup';
import { workbook } from '../../testing/workbook';
import { ModelError } from '../base/problem';
import { laidOut } from '../kinds/layout';
import { readModelFile, writeModelFile } from '../kinds/modelFile';
import { sceneOf } from '../kinds/scene';
import { withModelFile } from './picture/png';
import { Interpreter } from './sharpe/run';
import { parseScript } from './sharpe/script';

const queue = readModelFile(readFileSync('examples/queue.sojourn.json', 'utf8'));
const BESIDE = {
  'm.lab': '0="init" 1="up"\n0: 0 1\n2: 1',
  'm.sta': '(a,b)\n0:(0,true)\n1:(1,false)\n2:(2,true)',
  'm.srew': '3 1\n1 2.5',
};
const PIECES = [
  ...'<>/"=&;,.[](){}#$%\\-*^: \n\t09',
  'end\n',
  '1e999',
  '-1',
  '__proto__',
  'NaN',
  '</net>',
  '<page>',
  'é',
  '',
];

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.constantFrom(...PIECES), fc.nat())), {
  minLength: 1,
  maxLength: 3,
});
/** Each edit replaces a few characters by a piece, or by some from elsewhere in the text. */
const mutated = (text, changes) =>
  changes.reduce((so, [at, length, piece]) => {
    const put = typeof piece === 'string' ? piece : so.slice(piece % so.length).slice(0, 1 + (piece % 40));
    return so.slice(0, at % so.length) + put + so.slice((at % so.length) + length);
  }, text);

const read = (text) => opened(text).model;

it.each([
  ['GreatSPN', GREATSPN, read],
  ['PIPE', PIPE, read],
  ['PNML', PNML, read],
  ['our PNML', written('pnml', queue).text, read],
  ['SVG', written('svg', queue).text.replace(/<rect[^]*<\/g>/, ''), read],
  [
    'PNG',
    Buffer.from(withModelFile(readFileSync('public/icon.png'), writeModelFile(queue)))
      .toString('latin1')
      .slice(0, 1500),
    (text) => read(Buffer.from(text, 'latin1')),
  ],
  ['PRISM explicit', TRA, read],
  ...Object.entries(BESIDE).map(([name, text]) => [
    name,
    text,
    (changed) => opened(TRA, {}, { [name]: changed }).model,
  ]),
  ['CSV', 'Title;;\n;a;b;c\na;0,5;1/2;\nb;25%;0,5;0,25\nc;;;1', read],
  ['a list', 'from,to,rate\na,b,1\nb,c,2.5\nc,a,3', read],
  ['MATLAB', 'a = 2;\nQ = [-a a 0; 1 -(1 + a) a; 0 3 -3];', read],
  ['NumPy', 'P = np.array([[0.5, 0.5], [1/4, 0.75]])', read],
  [
    'R',
    's <- c("a", "b")\nP <- matrix(c(.5, .5, 1/4, 3/4), 2, byrow = TRUE, dimnames = list(s, s))\nf <- function(x) { x }\nP[1, ] <- c(0, 1)',
    read,
  ],
  [
    'Python',
    'def f(x):\n    x[0] = 1\na, b = 2, 6\nQ = np.zeros((2, 2))\nQ[0][1] = a\nQ[1, :] = [b, 0]\nif a: print(Q.T)',
    read,
  ],
  ['a MATLAB script', "%{\nx\n%}\nR = [0 2; ...\n 6 0]';\nQ = R - diag(sum(R, 2));\nif R(1, 2) > 1, k = 2; end", read],
  [
    'LaTeX with labels',
    String.raw`\[ P = \frac{1}{4} \begin{array}{c|cc} & a & b \\ \hline a & 1 & 3 \\ b & 2 & 2 \end{array}. \]`,
    read,
  ],
  [
    'a workbook',
    Buffer.from(
      workbook({
        A: [
          ['', 'a', 'b'],
          ['a', 0, 1],
          ['b', 1, 0],
        ],
      }),
    ).toString('latin1'),
    (text) => read(Buffer.from(text, 'latin1')),
  ],
  ['LaTeX', String.raw`\begin{pmatrix} -\lambda & \lambda \\ \frac{1}{2} & -0.5 \end{pmatrix}`, read],
  [
    'Matrix Market',
    '%%MatrixMarket matrix coordinate real general\n% Initial distribution: 2=1\n2 2 2\n1 2 2\n2 1 6',
    read,
  ],
  ['a SHARPE chain', SHARPE, read],
  ['a SHARPE run', SHARPE, (text) => void [...new Interpreter().run(parseScript(text))]],
])('a mutation of %s gives a model or a message', (_, text, open) => {
  let refused = 0;
  fc.assert(
    fc.property(edits, (changes) => {
      let model;
      try {
        model = open(mutated(text, changes));
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        expect(error.message).not.toMatch(/undefined(?!:| at)(?<!or undefined)|\[object/);
        return void refused++;
      }
      if (!model) return;
      const { width } = sceneOf(laidOut(readModelFile(writeModelFile(model)))).bounds;
      expect(width).toBeLessThan(Infinity);
    }),
    { numRuns: 200 * EFFORT },
  );
  expect(refused).toBeGreaterThan(0);
});
