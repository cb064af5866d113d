/** Works out the value of an expression in R, MATLAB or Python. */
import { quoted } from '../../../base/notation';
import { callBuiltin } from './functions';
import { entriesAt } from './indexing';
import { NotUnderstood, parseStatement, type Node } from './parser';
import type { Language } from './source';
import { tokenize } from './tokens';
import {
  asGrid,
  checkSize,
  elementwise,
  filled,
  mapped,
  matrix,
  namesIn,
  negative,
  number,
  single,
  sizeOf,
  transposed,
  vector,
  wholeNumbers,
  widthOf,
  type Grid,
  type Value,
} from './values';

/** What an expression needs of the script around it. */
export interface Context {
  language: Language;
  /** A name that has no value stands for a parameter. */
  valueOf(name: string): Value;
  isDefined(name: string): boolean;
  assign(node: Node & { type: 'assignment' }): Value;
  /** Hears how many entries each step has made. */
  charge(entries: number): void;
}

const CONSTANTS: Record<string, number> = { TRUE: 1, FALSE: 0, True: 1, False: 0, true: 1, false: 0 };
const R_CONSTANTS: Record<string, number> = { T: 1, F: 0 };
const NO_NUMBER = /^(NA|NaN|nan|NULL|None|Inf|inf|end)$/;

function named(text: string, context: Context): Value {
  const constants = context.language === 'r' ? { ...CONSTANTS, ...R_CONSTANTS } : CONSTANTS;
  if (context.isDefined(text)) return context.valueOf(text);
  if (NO_NUMBER.test(text)) throw new NotUnderstood(`${quoted(text)} is not a number`);
  return Object.hasOwn(constants, text) ? single(number(constants[text])) : context.valueOf(text);
}

function list(items: Value[]): Value {
  if (items.some(({ type }) => type === 'texts')) return { type: 'texts', items: items.flatMap(namesIn) };
  const grids = items.map(asGrid);
  if (grids.every(({ rank }) => rank === 0)) return { ...vector(grids.map(({ rows }) => rows[0][0])), storage: 'list' };
  if (grids.every(({ rank }) => rank === 1))
    return { ...matrix(grids.map(({ rows }) => [...rows[0]])), storage: 'list' };
  throw new NotUnderstood('a list is neither a row nor a list of rows');
}

function blocks(rows: Value[][]): Value {
  if (rows.flat().some(({ type }) => type === 'texts')) return { type: 'texts', items: rows.flat().flatMap(namesIn) };
  checkSize(rows.flat().reduce((sum, value) => sum + sizeOf(asGrid(value)), 0));
  const lines = rows.flatMap((row) => {
    const grids = row.map(asGrid).filter((grid) => sizeOf(grid) > 0);
    if (grids.some((grid) => grid.rows.length !== grids[0].rows.length))
      throw new NotUnderstood('matrices that stand side by side differ in height');
    return grids[0]?.rows.map((_, i) => grids.flatMap((grid) => grid.rows[i])) ?? [];
  });
  return lines.length === 1 && lines[0].length === 1 ? single(lines[0][0]) : matrix(lines);
}

function range(from: Grid, to: Grid): Grid {
  const [first, last, other] = [from, to].flatMap(wholeNumbers);
  if (other !== undefined || last < first) throw new NotUnderstood('Sojourn counts only upwards, in steps of 1');
  return { ...filled(1, last - first + 1, (_, j) => number(first + j)), rank: 1 };
}

/** On Python's lists, + joins and * repeats. */
function onLists(a: Grid, operator: string, b: Grid): Grid {
  if (operator === '+' && a.rank === 1 && b.rank === 1) return { ...a, rows: [[...a.rows[0], ...b.rows[0]]] };
  const [entries, times] = a.rank === 0 ? [b, a] : [a, b];
  if (operator !== '*' || entries.rank !== 1 || times.rank !== 0)
    throw new NotUnderstood(`"${operator}" does no arithmetic on a list. Make it an array`);
  return {
    ...entries,
    rows: [filled(wholeNumbers(times)[0], widthOf(entries), (_, j) => entries.rows[0][j]).rows.flat()],
  };
}

function binary(a: Grid, operator: string, b: Grid, language: Language): Grid {
  if (operator === ':') return range(a, b);
  const [isLeftMany, isRightMany] = [sizeOf(a) !== 1, sizeOf(b) !== 1];
  if (
    language === 'python' &&
    [a, b].every(({ storage, rank }) => storage === 'list' || rank === 0) &&
    a.rank + b.rank > 0
  )
    return onLists(a, operator, b);
  // These are products, inverses and powers of matrices in MATLAB, and may be so in Python.
  const isAlgebra =
    language !== 'r' &&
    ((operator === '*' && isLeftMany && isRightMany) ||
      (operator === '^' && (isLeftMany || isRightMany)) ||
      (operator === '/' && isRightMany && language === 'matlab'));
  if (isAlgebra || operator === '@' || operator === '%*%')
    throw new NotUnderstood(`Sojourn does not work out "${operator}" of matrices`);
  return elementwise(a, operator.replace('.', ''), b, language === 'r');
}

/** `np.linalg` and its like, as opposed to a variable. */
const isModule = (node: Node, context: Context): boolean =>
  node.type === 'name' ? !context.isDefined(node.text) : node.type === 'member' && isModule(node.target, context);

/** The variable and the indices of `P[i][j]`, `P[i, j]` or MATLAB's `P(i, j)`. */
export function indexed(node: Node & { type: 'call' | 'index' }): { target: Node; indices: Node[] } {
  const indices = node.args.map(({ value }) => value);
  const { target } = node;
  const isRow = target.type === 'index' && target.args.length === 1 && target.args[0].value.type !== 'all';
  return isRow ? { target: target.target, indices: [target.args[0].value, ...indices] } : { target, indices };
}

function called(node: Node & { type: 'call' | 'index' }, context: Context): Value {
  const { language } = context;
  const evaluate = (part: Node): Value => valueOf(part, context);
  const { target, args } = node;
  if (node.type === 'index' || (language === 'matlab' && target.type === 'name' && context.isDefined(target.text))) {
    const { target: whole, indices } = indexed(node);
    return entriesAt(asGrid(evaluate(whole)), { language, indices, evaluate });
  }
  if (target.type !== 'name' && target.type !== 'member') throw new NotUnderstood('a value is followed by a bracket');
  const name = target.type === 'member' ? target.name : target.text;
  const text = args[0]?.value;
  // NumPy also takes a matrix as a string in MATLAB's notation.
  if (language === 'python' && /^mat(rix)?$/.test(name) && text?.type === 'string' && args.length === 1)
    return valueOf(parseStatement(tokenize(`[${text.text}]`, 'matlab'), 'matlab'), { ...context, language: 'matlab' });
  const receiver = target.type === 'member' && !isModule(target.target, context) ? [{ value: target.target }] : [];
  return callBuiltin(language, { name, args: [...receiver, ...args], evaluate });
}

function computed(node: Node, context: Context): Value {
  const grid = (part: Node): Grid => asGrid(valueOf(part, context));
  switch (node.type) {
    case 'number':
      return single(number(Number(node.text)));
    case 'string':
      return { type: 'texts', items: [node.text] };
    case 'name':
      return named(node.text, context);
    case 'list':
      return list(node.items.map((item) => valueOf(item, context)));
    case 'blocks':
      return blocks(node.rows.map((row) => row.map((item) => valueOf(item, context))));
    case 'negative':
      return mapped(grid(node.operand), negative);
    case 'transpose':
      return transposed(grid(node.operand));
    case 'binary':
      return binary(grid(node.left), node.operator, grid(node.right), context.language);
    case 'assignment':
      return context.assign(node);
    case 'call':
    case 'index':
      return called(node, context);
    case 'member':
      if (node.name === 'T')
        return callBuiltin('python', { name: 'transpose', args: [{ value: node.target }], evaluate: grid });
      throw new NotUnderstood(`Sojourn does not know ${quoted(node.name)}`);
    default:
      throw new NotUnderstood('a value is missing');
  }
}

/** Throws NotUnderstood for whatever it cannot work out. */
export function valueOf(node: Node, context: Context): Value {
  const value = computed(node, context);
  if (node.type !== 'name') context.charge(value.type === 'grid' ? sizeOf(value) : value.items.length);
  return value;
}
