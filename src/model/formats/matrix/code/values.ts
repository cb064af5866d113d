/** The values that code computes with. A number keeps its formula, so that fractions stay exact and variables stay parameters. */
import { LIMITS } from '../../../base/limits';
import { counted } from '../../../base/numbers';
import { applyFunction, OPERATIONS } from '../../../expression/compile';
import { spell } from '../../../expression/tokenize';
import { NotUnderstood } from './parser';

export interface Scalar {
  /** In our own language. */
  text: string;
  /** How tightly the text binds: 0 for a sum, 1 for a product, 2 for a power, and 3 if it never needs brackets. */
  binding: number;
  /** NaN if it depends on a name that has no value. */
  value: number;
}

/** A number, a vector or a matrix. A vector is held as one row. */
export interface Grid {
  type: 'grid';
  rank: 0 | 1 | 2;
  rows: Scalar[][];
  rowNames?: string[];
  columnNames?: string[];
  /** A Python list, on which + and * are not arithmetic, or a NumPy array that can hold only whole numbers. */
  storage?: 'list' | 'integers';
}

export type Value = Grid | { type: 'texts'; items: string[] };

const LONGEST_FORMULA = 5_000;
const BINDINGS: Record<string, number> = { '+': 0, '-': 0, '*': 1, '/': 1, '^': 2 };

export const number = (value: number): Scalar => ({ text: String(value), binding: value < 0 ? 1 : 3, value });
export const symbol = (name: string, value: number): Scalar => ({ text: spell(name), binding: 3, value });
export const ZERO = number(0);

const within = ({ text, binding }: Scalar, least: number): string => (binding < least ? `(${text})` : text);

export function negative(operand: Scalar): Scalar {
  if (operand.text === String(operand.value)) return number(0 - operand.value);
  return { text: `-${within(operand, operand.text.startsWith('-') ? 3 : 1)}`, binding: 1, value: -operand.value };
}

export function combined(a: Scalar, operator: string, b: Scalar): Scalar {
  const binding = BINDINGS[operator];
  if (b.text === (binding === 0 ? '0' : '1')) return a;
  if (a.text === '0' && binding === 0) return operator === '+' ? b : negative(b);
  if (operator === '*' && (a.text === '1' || b.text === '0')) return b;
  if (a.text === '0' && binding === 1 && b.value !== 0) return a;
  const right = within(b, b.text.startsWith('-') ? 3 : binding + 1);
  const text = `${within(a, operator === '^' ? 3 : binding)}${binding === 0 ? ` ${operator} ` : operator}${right}`;
  if (text.length > LONGEST_FORMULA) throw new NotUnderstood('a formula is too long');
  return { text, binding, value: OPERATIONS[operator as keyof typeof OPERATIONS](a.value, b.value) };
}

export const applied = (name: string, { text, value }: Scalar): Scalar => ({
  text: `${name}(${text})`,
  binding: 3,
  value: applyFunction(name, value),
});

export const sumOf = (terms: Scalar[]): Scalar => terms.reduce((sum, term) => combined(sum, '+', term), ZERO);

export const single = (scalar: Scalar): Grid => ({ type: 'grid', rank: 0, rows: [[scalar]] });
export const vector = (entries: Scalar[]): Grid => ({ type: 'grid', rank: 1, rows: [entries] });
export const widthOf = ({ rows }: Grid): number => rows[0]?.length ?? 0;
export const sizeOf = (grid: Grid): number => grid.rows.length * widthOf(grid);

export function matrix(rows: Scalar[][]): Grid {
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged < 0) return { type: 'grid', rank: 2, rows };
  throw new NotUnderstood(
    `row 1 has ${counted(rows[0].length, 'entry', 'entries')} and row ${ragged + 1} has ${rows[ragged].length}, so the matrix is not square`,
  );
}

export function checkSize(entries: number): void {
  if (!(entries <= LIMITS.denseStates ** 2))
    throw new NotUnderstood(`a matrix can have at most ${LIMITS.denseStates} rows`);
}

export function filled(height: number, width: number, entry: (row: number, column: number) => Scalar): Grid {
  checkSize(height * Math.max(1, width));
  return matrix(Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => entry(i, j))));
}

export function transposed(grid: Grid): Grid {
  const { rows, rowNames, columnNames } = grid;
  return { ...filled(widthOf(grid), rows.length, (i, j) => rows[j][i]), rowNames: columnNames, columnNames: rowNames };
}

export const mapped = (grid: Grid, change: (entry: Scalar) => Scalar): Grid => ({
  ...grid,
  rows: grid.rows.map((row) => row.map(change)),
});

/** The entries in the order in which R and MATLAB store them. */
export const byColumns = (grid: Grid): Scalar[] => transposed(grid).rows.flat();

export function asGrid(value: Value): Grid {
  if (value.type === 'grid') return value;
  throw new NotUnderstood(`the text "${value.items[0]}" stands where a number should be`);
}

export function wholeNumbers(value: Value): number[] {
  const numbers = asGrid(value).rows.flatMap((row) => row.map((entry) => entry.value));
  if (numbers.every(Number.isInteger)) return numbers;
  throw new NotUnderstood('a size or an index is not a known whole number');
}

export const namesIn = (value: Value): string[] =>
  value.type === 'texts' ? value.items : value.rows.flat().map((entry) => String(entry.value));

/**
 * Combines two values entry by entry. A single row or column is repeated to fit, as in MATLAB and NumPy.
 * @param recycles a vector is instead repeated down the columns, as in R.
 */
export function elementwise(a: Grid, operator: string, b: Grid, recycles: boolean): Grid {
  const [height, width] = [Math.max(a.rows.length, b.rows.length), Math.max(widthOf(a), widthOf(b))];
  const larger = a.rank >= b.rank ? a : b;
  const [left, right] = [a, b].map((grid) => {
    const isRecycled = recycles && grid.rank === 1 && larger.rank === 2;
    const fits = isRecycled
      ? widthOf(grid) === larger.rows.length && width === widthOf(larger)
      : [1, height].includes(grid.rows.length) && [1, width].includes(widthOf(grid));
    if (!fits) throw new NotUnderstood(`the two sides of "${operator}" differ in size`);
    return isRecycled ? transposed(grid) : grid;
  });
  const entry = (grid: Grid, i: number, j: number): Scalar => grid.rows[i % grid.rows.length][j % widthOf(grid)];
  const { rows } = filled(height, width, (i, j) => combined(entry(left, i, j), operator, entry(right, i, j)));
  return { ...larger, rows, storage: undefined };
}
