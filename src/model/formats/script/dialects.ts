import { oneLine } from '../../base/notation';
import type { Arithmetic } from '../../expression/interpret';

/** How a numerical language says what a script needs. Vectors are rows, and `states` count from 0. */
export interface Dialect {
  head: string[];
  comment(text: string): string;
  assign(name: string, value: string): string;
  vector(values: number[]): string;
  matrix(name: string, rows: number[][]): string[];
  indices(states: number[]): string;
  zeros(like: string): string;
  identity(size: number): string;
  pick(vector: string, indices: string): string;
  part(matrix: string, rows: string, columns: string): string;
  /** The matrix with these rows made 0. */
  withoutRows(matrix: string, states: string): string;
  dot(a: string, b: string): string;
  /** The x for which x × matrix = right. */
  solve(right: string, matrix: string): string;
  ones(size: number): string;
  times(vector: string, matrix: string): string;
  exponential(matrix: string): string;
  power(matrix: string, steps: string): string;
  /** The block matrix [matrix, reward as a column; 0, corner]. */
  bordered(matrix: string, reward: string, corner: number): string;
  /** All but the last entry of a matrix's last column. */
  border(matrix: string): string;
  print(label: string, value: string): string;
  text(words: string): string;
  infinity: string;
  arithmetic: Arithmetic<string>;
}

/** Columns line up, as they would on paper. */
function lined(rows: number[][]): string[] {
  const widths = rows[0].map((_, j) => rows.reduce((most, row) => Math.max(most, String(row[j]).length), 0));
  return rows.map((row) => row.map((value, j) => String(value).padStart(widths[j])).join(', '));
}

export const OCTAVE: Dialect = {
  head: [],
  comment: (text) => `% ${oneLine(text)}`,
  assign: (name, value) => `${name} = ${value};`,
  vector: (values) => `[${values.join(', ')}]`,
  matrix: (name, rows) => [`${name} = [`, ...lined(rows).map((row) => `  ${row}`), '];'],
  indices: (states) => `[${states.map((state) => state + 1).join(', ')}]`,
  zeros: (like) => `zeros(size(${like}))`,
  identity: (size) => `eye(${size})`,
  pick: (vector, indices) => `${vector}(${indices})`,
  part: (matrix, rows, columns) => `${matrix}(${rows}, ${columns})`,
  withoutRows: (matrix, states) => `diag(${states} == 0) * ${matrix}`,
  dot: (a, b) => `dot(${a}, ${b})`,
  solve: (right, matrix) => `(${right}) / (${matrix})`,
  ones: (size) => `ones(1, ${size})`,
  times: (vector, matrix) => `${vector} * ${matrix}`,
  exponential: (matrix) => `expm(${matrix})`,
  power: (matrix, steps) => `(${matrix})^(${steps})`,
  bordered: (matrix, reward, corner) => `[${matrix}, ${reward}'; 0 * ${reward}, ${corner}]`,
  border: (matrix) => `${matrix}(1:end-1, end)'`,
  print: (label, value) => `fprintf('%s = %s\\n', ${OCTAVE.text(label)}, num2str(${value}, 12));`,
  text: (words) => `'${oneLine(words).replaceAll("'", "''")}'`,
  infinity: 'Inf',
  arithmetic: {
    number: (text) => String(Number(text)),
    unary: (operator, operand) => `(${operator === '!' ? '~' : '-'}${operand})`,
    binary: (first, operator, second) => `(${first} ${operator === '!=' ? '~=' : operator} ${second()})`,
    choose: (condition, then, otherwise) => `feval(@(both) both(1 + ~${condition}), [(${then()}), (${otherwise()})])`,
    apply: (name, args) => (name === 'min' || name === 'max' ? `${name}([${args.join(', ')}])` : `${name}(${args[0]})`),
  },
};

const PYTHON_OPERATORS: Record<string, string> = { '^': '**', '&&': 'and', '||': 'or' };

export const NUMPY: Dialect = {
  head: [
    'import numpy as np',
    'from scipy.linalg import expm',
    '',
    'np.set_printoptions(precision=12, linewidth=10**6, threshold=10**6)',
  ],
  // A comment that speaks of a coding would change how the file is read.
  comment: (text) => `# ${oneLine(text).replace(/coding(?=[:=])/g, 'coding ')}`,
  assign: (name, value) => `${name} = ${value}`,
  vector: (values) => `np.array([${values.join(', ')}], dtype=float)`,
  matrix: (name, rows) => [`${name} = np.array([`, ...lined(rows).map((row) => `    [${row}],`), '], dtype=float)'],
  indices: (states) => `[${states.join(', ')}]`,
  zeros: (like) => `np.zeros_like(${like})`,
  identity: (size) => `np.eye(${size})`,
  pick: (vector, indices) => `${vector}[${indices}]`,
  part: (matrix, rows, columns) => `${matrix}[np.ix_(${rows}, ${columns})]`,
  withoutRows: (matrix, states) => `np.diag(${states} == 0) @ ${matrix}`,
  dot: (a, b) => `np.dot(${a}, ${b})`,
  solve: (right, matrix) => `np.linalg.solve((${matrix}).T, ${right})`,
  ones: (size) => `np.ones(${size})`,
  times: (vector, matrix) => `${vector} @ ${matrix}`,
  exponential: (matrix) => `expm(${matrix})`,
  power: (matrix, steps) => `np.linalg.matrix_power(${matrix}, round(${steps}))`,
  bordered: (matrix, reward, corner) => `np.block([[${matrix}, ${reward}[:, None]], [0 * ${reward}, ${corner}]])`,
  border: (matrix) => `${matrix}[:-1, -1]`,
  print: (label, value) => `print(${NUMPY.text(label)}, "=", ${value})`,
  text: (words) => JSON.stringify(oneLine(words)),
  infinity: 'np.inf',
  arithmetic: {
    number: (text) => String(Number(text)),
    unary: (operator, operand) => (operator === '!' ? `float(not ${operand})` : `(-${operand})`),
    binary(first, operator, second) {
      const text = `${first} ${PYTHON_OPERATORS[operator] ?? operator} ${second()}`;
      return '+-*/^'.includes(operator) ? `(${text})` : `float(bool(${text}))`;
    },
    choose: (condition, then, otherwise) => `(${then()} if ${condition} else ${otherwise()})`,
    apply: (name, args) =>
      name === 'min' || name === 'max'
        ? `${name}([${args.join(', ')}])`
        : `np.${name === 'atan' ? 'arctan' : name}(${args[0]})`,
  },
};

/** R has no power of a matrix, and its exponential is in the Matrix package, which comes with R. */
export const R: Dialect = {
  head: [
    '',
    'matrixExp <- function(A) as.matrix(Matrix::expm(Matrix::Matrix(A, sparse = FALSE)))',
    'matrixPower <- function(A, n) {',
    '  if (n == 0) return(diag(nrow(A)))',
    '  half <- matrixPower(A, n %/% 2)',
    '  if (n %% 2 == 0) half %*% half else half %*% half %*% A',
    '}',
  ],
  comment: (text) => `# ${oneLine(text)}`,
  assign: (name, value) => `${name} <- ${value}`,
  vector: (values) => `c(${values.join(', ')})`,
  matrix: (name, rows) => [
    `${name} <- matrix(c(`,
    lined(rows)
      .map((row) => `  ${row}`)
      .join(',\n'),
    `), nrow = ${rows.length}, byrow = TRUE)`,
  ],
  indices: (states) => `c(${states.map((state) => state + 1).join(', ')})`,
  zeros: (like) => `numeric(length(${like}))`,
  identity: (size) => `diag(${size})`,
  pick: (vector, indices) => `${vector}[${indices}]`,
  part: (matrix, rows, columns) => `${matrix}[${rows}, ${columns}, drop = FALSE]`,
  withoutRows: (matrix, states) => `(${states} == 0) * ${matrix}`,
  dot: (a, b) => `sum(${a} * ${b})`,
  solve: (right, matrix) => `solve(t(${matrix}), ${right}, tol = 0)`,
  ones: (size) => `rep(1, ${size})`,
  times: (vector, matrix) => `drop(${vector} %*% ${matrix})`,
  exponential: (matrix) => `matrixExp(${matrix})`,
  power: (matrix, steps) => `matrixPower(${matrix}, round(${steps}))`,
  bordered: (matrix, reward, corner) => `rbind(cbind(${matrix}, ${reward}), c(0 * ${reward}, ${corner}))`,
  border: (matrix) => `${matrix}[-nrow(${matrix}), ncol(${matrix})]`,
  print: (label, value) => `cat(${R.text(label)}, "=", sapply(${value}, format, digits = 12), "\\n")`,
  text: (words) => JSON.stringify(oneLine(words)),
  infinity: 'Inf',
  arithmetic: {
    number: (text) => String(Number(text)),
    unary: (operator, operand) => (operator === '!' ? `as.numeric(!${operand})` : `(-${operand})`),
    binary: (first, operator, second) =>
      `${'+-*/^'.includes(operator) ? '' : 'as.numeric'}(${first} ${operator} ${second()})`,
    choose: (condition, then, otherwise) => `(if (${condition}) ${then()} else ${otherwise()})`,
    apply: (name, args) => `${name === 'ceil' ? 'ceiling' : name}(${args.join(', ')})`,
  },
};
