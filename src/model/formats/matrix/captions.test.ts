/** What stands beside a matrix, or happens to it later, must either be worked in or stop the import. */
import { expect, it } from 'vitest';
import { opened } from '../../../testing/files';
import { expectClose } from '../../../testing/models';

// Its rows and its columns both sum to 1, so no sum shows a transposition.
const BOTH_WAYS = ',A,B,C\nA,.1,.2,.7\nB,.6,.3,.1\nC,.3,.5,.2';
const GENERATOR = String.raw`\begin{pmatrix} -2 & 2 \\ 3 & -3 \end{pmatrix}`;
const tabular = (caption, rows = String.raw`up & -2 & 2 \\ down & 3 & -3`) =>
  String.raw`\begin{table}\begin{tabular}{l|cc} & up & down \\ ${rows}\end{tabular}\caption{${caption}}\end{table}`;

it.each([
  ['Mean time to transition (hours),,\n,up,down\nup,,100\ndown,2,', /holds times/],
  ['MTTF,up,down\nup,,100\ndown,2,', /holds times/],
  ['Mean times in hours\nfrom,to,value\nup,down,100\ndown,up,2', /holds times/],
  ['from,to,rate (per 1000 h)\nup,down,2\ndown,up,30', /"rate \(per 1000 h\)" may change/],
  ['per 1000 h,up,down\nup,-2,2\ndown,3,-3', /may change/],
  [`Columns: today; rows: tomorrow,,,\n${BOTH_WAYS}`, /transposed/],
  [`${BOTH_WAYS}\nThe columns are the current state,,,`, /transposed/],
  [tabular('Rates per 1000 hours'), /per 1000 hours/],
  [tabular(String.raw`Rates ($\times 10^{-3}$)`), /may change/],
  [tabular('Mean holding times', String.raw`up & 0 & 100 \\ down & 2 & 0`), /holds times/],
  [`$P - I = ${GENERATOR}$`, /"P - I ="/],
  [`$Q/60 = ${GENERATOR}$`, /"Q\/60 ="/],
  [String.raw`\begin{align} Q &= ${GENERATOR} \\ &\quad + R \end{align}`, /\+ R/],
  ['import numpy as np\nQ = np.array([[-2,2],[3,-3]])\nrow = Q[0]\nrow *= 2', /Line 4/],
  ['P = [[.9,.1],[.4,.6]]\nA = P.copy()\nA[1][0] = 0\nA[1][1] = 1', /Line 3/],
  ['x <- c("A","B","A")\nP <- prop.table(table(x, x), 1)', /does not run "(prop\.)?table"/],
])('refuses %j', (text, message) => expect(() => opened(text)).toThrow(message));

it.each([
  [String.raw`$Q^T = \begin{pmatrix} -3&2&1\\1&-3&2\\2&1&-3 \end{pmatrix}$`, 1],
  [String.raw`Let $\mathbf{Q}^{\top} = \begin{pmatrix} -3&2&1\\1&-3&2\\2&1&-3 \end{pmatrix}$`, 1],
  [String.raw`\begin{align*} Q &= \frac{1}{60} \\ &\quad ${GENERATOR} \end{align*}`, 2 / 60],
  [String.raw`\begin{align*} Q &= ${GENERATOR} \\ &\quad \times 10^{-3} \end{align*}`, 2e-3],
  [String.raw`\begin{align*} a &= 5 \\ Q_{n-1} &= ${GENERATOR} \\ b &= 7 \end{align*}`, 2],
  [tabular('The generator, from which the mean time to failure follows'), 2],
  ['Find the mean time to failure,,\n,up,down\nup,-2,2\ndown,3,-3', 2],
  ['Rows sum to 0; the rows are today,,\n,up,down\nup,-2,2\ndown,3,-3', 2],
  ['Q = diag([2 2], 1) + diag([3 3], -1);\nQ = Q - diag(sum(Q, 2));', 2],
  ['import numpy as np\nQ = np.diag([2, 2], k=1) + np.diag([3, 3], -1)\nQ = Q - np.diag(Q.sum(axis=1))', 2],
  ['import numpy as np\nQ = np.array([[-2.,2],[3,-3]])\nA = Q.copy()\nA[0,1] = 0', 2],
  ['Number of observed transitions,,\n,A,B,C\nA,0,3,1\nB,9,0,4\nC,3,8,0', 0.75],
])('reads the arc from the first state to the second in %j', (text, expected) => {
  const { model, value } = opened(text);
  const arc = model.arcs.find(({ from, to }) => from === model.nodes[0].id && to === model.nodes[1].id);
  expectClose(value(arc.value), expected);
});

it.each([
  [String.raw`$P^2 = \begin{pmatrix} .85&.15\\.6&.4 \end{pmatrix}$`, /several steps/],
  ['0 0.6 0.4\n0.3 0 0.6\n0.5 0.5 0', /row of "2" sums to 0.9/],
  ['sun\nsun\nrain\n\nsun\nrain\nrain\nsun', /before line 5/],
])('says what is doubtful in %j', (text, notice) => expect(opened(text).notes).toMatch(notice));
