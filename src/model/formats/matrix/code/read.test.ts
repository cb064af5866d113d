import { describe, expect, it } from 'vitest';
import { opened } from '../../../../testing/files';
import { expectClose } from '../../../../testing/models';
import { Source } from '../../load';

/** The arcs as "from to value", with the parameters worked out. */
function arcsOf(text, choices) {
  const { model, value } = opened(text, choices);
  const nameOf = (id) => model.nodes.find((node) => node.id === id).name;
  return model.arcs.map((arc) => `${nameOf(arc.from)} ${nameOf(arc.to)} ${+value(String(arc.value)).toPrecision(12)}`);
}

// A matrix whose transpose is a chain too, so that only the order of its entries tells the two apart.
const CYCLE = ['1 1 0.5', '1 2 0.5', '2 2 0.5', '2 3 0.5', '3 1 0.5', '3 3 0.5'];
const RATES = ['1 2 2', '2 1 6'];

describe('R', () => {
  it.each([
    'P <- matrix(c(.5, 0, .5,  .5, .5, 0,  0, .5, .5), nrow = 3)',
    'P = matrix(c(1/2, 1/2, 0, # first\n 0, 1/2, 1/2,\n 1/2, 0, 1/2), 3, 3, byrow = T)',
    'P <- matrix(byrow = TRUE, nc = 3, data = c(1, 1, 0, 0, 1, 1, 1, 0, 1)) / 2',
    'P <- t(matrix(c(.5, .5, 0, 0, .5, .5, .5, 0, .5), 3))',
    'a <- c(.5, .5, 0); b <- c(0, .5, .5)\nP <- rbind(a, b, c(.5, 0, .5))',
    'P <- cbind(c(.5, 0, .5), c(.5, .5, 0), c(0, .5, .5))',
    'P <- matrix(0, 3, 3)\ndiag(P) <- 0.5\nP[1, 2] <- P[2, 3] <- 0.5\nP[3, ] <- c(.5, 0, .5)',
    'N <- rbind(c(2, 2, 0), c(0, 5, 5), c(1, 0, 1))\nP <- N / rowSums(N)',
    '> P <- matrix(c(.5, .5, 0,\n+ 0, .5, .5,\n+ .5, 0, .5), 3, byrow = TRUE)\n> P\n     [,1] [,2] [,3]\n[1,]  0.5  0.5  0.0',
    '---\ntitle: "Week 2"\n---\nLet P = (p) be:\n```{r}\nlibrary(expm)\nP <- matrix(c(.5, 0, .5, .5, .5, 0, 0, .5, .5), 3)\nfor (i in 1:5) print(P %^% i)\n```\n```{r, eval=FALSE}\nP <- 0\n```',
  ])('builds the matrix in %j', (text) => expect(arcsOf(text)).toEqual(CYCLE));

  it.each([
    's <- c("up", "down")\nQ <- matrix(c(-2, 6, 2, -6), 2, dimnames = list(s, s))',
    'Q <- matrix(c(-2, 6, 2, -6), 2)\nrownames(Q) <- colnames(Q) <- c("up", "down")',
    'Q <- rbind(up = c(-2, 2), down = c(6, -6))',
    'Q <- matrix(c(-2, 6, 2, -6), 2)\nm <- new("ctmc", states = c("up", "down"), byrow = TRUE, generator = Q)',
  ])('names the states in %j', (text) => expect(arcsOf(text)).toEqual(['up down 2', 'down up 6']));
});

describe('MATLAB', () => {
  it.each([
    'Q = [-2 2; 6 -6];\n%{\nQ = [-1 1; 1 -1];\n%}',
    'Q = [-120 120; 360 -360] / 60',
    'a = 120;\na = a / 60;\nQ = [-a, a; ...\n 6, -6]',
    'Q = [-2 2; 1 -1];\nQ(2,:) = [6 -6];',
    "Q = [-2 6; 2 -6]';",
    'R = [0 2; 6 0];\nQ = R - diag(sum(R, 2));',
    'Q = [-2 2; 6 -6];\nfor t = 1:3\n  disp(expm(Q*t))\nend',
  ])('builds the matrix in %j', (text) => expect(arcsOf(text)).toEqual(RATES));
});

describe('Python', () => {
  it.each([
    'lam, mu = 2, 6\nQ = np.array([[-lam, lam], [mu, -mu]])',
    'a = 120\na /= 60\nQ = [[-a, a], [6, -6]]',
    'Q = np.zeros((2, 2))\nQ[0, 1] = 2\nQ[1][0] = 6',
    'Q = np.array([[-2, 6], [2, -6]]).T',
    'Q = np.array([-2, 2, 6, -6]).reshape(2, 2)',
    'def main():\n    Q = np.matrix("-2 2; 6 -6")\n    print(Q)',
    JSON.stringify({ cells: [{ cell_type: 'code', source: ['Q = np.array([[-2, 2],\n', '[6, -6]])'] }] }),
  ])('builds the matrix in %j', (text) => expect(arcsOf(text)).toEqual(RATES));
});

it('keeps the variables of a matrix as parameters', () => {
  const { model, value } = opened('mttf <- 50\nlambda <- 1/mttf\nn <- 9\nQ <- rbind(c(-lambda, lambda), c(1, -1))');
  expect(model.parameters.map(({ name, value }) => `${name} = ${value}`)).toEqual(['mttf = 50', 'lambda = 1/mttf']);
  expectClose(value('timeTo(in("2"))'), 50);
});

it('offers the chains of a script by name, and not what is computed from them', () => {
  const text = 'A = [0 1; 1 0];\nQ = [-2 2; 6 -6];\nB = inv(A);\nI = eye(2);';
  expect(new Source(Buffer.from(text)).pageNames).toEqual(['Q', 'A']);
  expect(arcsOf(text, { page: 'A' })).toEqual(['1 2 1', '2 1 1']);
});

it.each([
  ['a = 2;\nif a > 1, a = 3; end\nQ = [-a a; 6 -6]', /Line 2.*changes "a"/],
  ['Q = [-2 2; 6 -6];\nfor i = 1:2\n  Q(i,:) = 2*Q(i,:);\nend', /Line 2.*changes "Q"/],
  ['Q = [-2 2; 6 -6];\nQ = expm(Q);', /Line 2.*"expm"/],
  ['Q = [-2 2; 6 -6]\n/ 60', /Line 2.*stands alone/],
  ['P = [0.5 0.5; 0.1 0.9]^2', /"\^" of matrices/],
  ['P <- matrix(c(.5, .5, .1, .9), 2, byrow = TRUE, sparse = TRUE)', /"sparse"/],
  ['P <- matrix(c(.5, .5, .1), 2, 2)', /3 numbers do not fill/],
  ['p <- runif(1)\nP <- rbind(c(p, 1 - p), c(1, 0))', /Line 1.*"runif"/],
  ['P <- rbind(c(0, 1), c(1, 0))\nf <- function() P[1, ] <<- c(1, 0)\nf()', /changes "P"/],
  ['P = np.array([[0., 1.], [1., 0.]])\nA = P\nA[0] = [0.5, 0.5]', /Line 3/],
  ['P = np.array([[0., 1.], [1., 0.]])\nnp.fill_diagonal(P, 1)', /Line 2.*changes "P"/],
  ['P = np.array([[0, 1], [1, 0]])\nP[0] = [0.5, 0.5]', /integers/],
])('refuses %j', (text, message) => expect(() => opened(text)).toThrow(message));
