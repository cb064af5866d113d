/** The functions with which R, MATLAB and Python build a matrix. Each refuses an argument that it does not know. */
import { quoted } from '../../../base/notation';
import { NotUnderstood, type Argument, type Node } from './parser';
import type { Language } from './source';
import {
  applied,
  asGrid,
  byColumns,
  checkSize,
  elementwise,
  filled,
  mapped,
  matrix,
  namesIn,
  number,
  single,
  sizeOf,
  sumOf,
  transposed,
  vector,
  wholeNumbers,
  widthOf,
  ZERO,
  type Grid,
  type Scalar,
  type Value,
} from './values';

export interface Call {
  name: string;
  args: Argument[];
  evaluate(node: Node): Value;
}

type Builtin = (call: Call) => Value;

/** The arguments by the names of the parameters. As in R, a name may be cut short, and those without one fill the rest in order. */
function bound<const Name extends string>({ name, args }: Call, ...names: Name[]): Partial<Record<Name, Node>> {
  const found: Partial<Record<Name, Node>> = {};
  for (const argument of [...args.filter((each) => each.name), ...args.filter((each) => !each.name)]) {
    const parameter = names.find((each) => !found[each] && each.startsWith(argument.name ?? ''));
    if (!parameter)
      throw new NotUnderstood(
        `Sojourn does not understand the ${argument.name ? `argument ${quoted(argument.name)}` : 'last argument'} of ${quoted(name)}`,
      );
    found[parameter] = argument.value;
  }
  return found;
}

function gridOf(call: Call, node: Node | undefined): Grid {
  if (!node) throw new NotUnderstood(`${quoted(call.name)} lacks an argument`);
  return asGrid(call.evaluate(node));
}

const only = (call: Call): Grid => gridOf(call, bound(call, 'x').x);
const wholeOf = (call: Call, node: Node | undefined): number | undefined =>
  node && wholeNumbers(call.evaluate(node))[0];
const allGrids = (call: Call): Grid[] => call.args.map(({ value }) => gridOf(call, value));

/** Names change no entry, so those that cannot be worked out are left out. */
export function namesOf(evaluate: Call['evaluate'], node: Node | undefined): string[] | undefined {
  try {
    return node && namesIn(evaluate(node));
  } catch (error) {
    if (error instanceof NotUnderstood) return undefined;
    throw error;
  }
}

/** R's `list(rows, columns)`. */
export function dimensionNames(
  evaluate: Call['evaluate'],
  node: Node | undefined,
): Pick<Grid, 'rowNames' | 'columnNames'> {
  const isList = node?.type === 'call' && node.target.type === 'name' && node.target.text === 'list';
  const [rowNames, columnNames] = isList ? node.args.map(({ value }) => namesOf(evaluate, value)) : [];
  return { rowNames, columnNames };
}

export function shaped(entries: Scalar[], height: number, width: number, byRows: boolean): Grid {
  if (entries.length !== 1 && entries.length !== height * width)
    throw new NotUnderstood(`${entries.length} numbers do not fill a matrix of ${height} rows and ${width} columns`);
  return filled(height, width, (i, j) => entries[(byRows ? i * width + j : j * height + i) % entries.length]);
}

function constant(call: Call, entry: (row: number, column: number) => number, isSquare: boolean): Grid {
  const { shape, columns } = bound(
    { ...call, args: call.args.filter(({ name }) => name !== 'dtype') },
    'shape',
    'columns',
  );
  const [height, width = isSquare ? height : undefined] = [shape, columns].flatMap((node) =>
    node ? wholeNumbers(call.evaluate(node)) : [],
  );
  if (height === undefined) throw new NotUnderstood(`${quoted(call.name)} lacks a size`);
  const entries = [0, 1].map(number);
  const grid = filled(width === undefined ? 1 : height, width ?? height, (i, j) => entries[entry(i, j)]);
  return {
    ...grid,
    rank: width === undefined ? 1 : 2,
    storage: storageOf(call.args.find(({ name }) => name === 'dtype')?.value),
  };
}

const storageOf = (type: Node | undefined): Grid['storage'] =>
  /"u?int|bool/.test(JSON.stringify(type) ?? '') ? 'integers' : undefined;

/** @param offset is how far above the main diagonal the entries lie. */
function diagonal(grid: Grid, offset = 0): Grid {
  const entries = grid.rows.flat();
  if (grid.rows.length > 1 && widthOf(grid) > 1)
    throw new NotUnderstood('Sojourn does not take the diagonal of a matrix');
  const size = entries.length + Math.abs(offset);
  return filled(size, size, (i, j) => (j - i === offset ? entries[Math.min(i, j)] : ZERO));
}

function offsetDiagonal(call: Call): Grid {
  const { v, k } = bound(call, 'v', 'k');
  return diagonal(gridOf(call, v), wholeOf(call, k));
}

const rowSums = (grid: Grid): Grid => vector(grid.rows.map(sumOf));

/** A chain object of a toolbox: its matrix, with the names of its states. */
function withStates(call: Call, grid: Grid, states: Node | undefined): Grid {
  const names = namesOf(call.evaluate, states);
  return { ...grid, rowNames: grid.rowNames ?? names, columnNames: grid.columnNames ?? names };
}

function stacked(call: Call): Grid {
  const grids = allGrids(call);
  const width = Math.max(...grids.map(widthOf));
  const rows = grids.flatMap((grid) => (grid.rank === 0 ? [Array<Scalar>(width).fill(grid.rows[0][0])] : grid.rows));
  const names = call.args.flatMap(({ name }) => name ?? []);
  return { ...matrix(rows), rowNames: names.length === rows.length ? names : undefined };
}

const COMMON: Record<string, Builtin> = Object.fromEntries(
  ['exp', 'sqrt', 'log', 'abs'].map((name): [string, Builtin] => [
    name,
    (call) => mapped(only(call), (entry) => applied(name, entry)),
  ]),
);

const R: Record<string, Builtin> = {
  ...COMMON,
  c(call) {
    const values = call.args.map(({ value }) => call.evaluate(value));
    if (values.some(({ type }) => type === 'texts')) return { type: 'texts', items: values.flatMap(namesIn) };
    checkSize(values.reduce((sum, value) => sum + sizeOf(asGrid(value)), 0));
    return vector(values.flatMap((value) => byColumns(asGrid(value))));
  },
  rep(call) {
    const { x, times } = bound(call, 'x', 'times');
    const [entries, counts] = [byColumns(gridOf(call, x)), wholeNumbers(gridOf(call, times))];
    if (counts.length > 1) throw new NotUnderstood('Sojourn repeats a vector only as a whole');
    return vector(filled(counts[0], entries.length, (_, j) => entries[j]).rows.flat());
  },
  matrix(call) {
    const { data, nrow, ncol, byrow, dimnames } = bound(call, 'data', 'nrow', 'ncol', 'byrow', 'dimnames');
    const isBlank = !data || (data.type === 'name' && data.text === 'NA');
    const entries = isBlank ? [{ ...ZERO, text: 'NA', value: NaN }] : byColumns(gridOf(call, data));
    const [height, width] = [wholeOf(call, nrow), wholeOf(call, ncol)];
    const rows = height ?? Math.ceil(entries.length / (width ?? 1));
    const grid = shaped(entries, rows, width ?? Math.ceil(entries.length / rows), Boolean(wholeOf(call, byrow)));
    return { ...grid, ...dimensionNames(call.evaluate, dimnames) };
  },
  array(call) {
    const { data, dim, dimnames } = bound(call, 'data', 'dim', 'dimnames');
    const [height, width, depth] = wholeNumbers(gridOf(call, dim));
    if (width === undefined || depth !== undefined) throw new NotUnderstood('the array does not have two dimensions');
    return {
      ...shaped(byColumns(gridOf(call, data)), height, width, false),
      ...dimensionNames(call.evaluate, dimnames),
    };
  },
  rbind: stacked,
  cbind: (call) => transposed(stacked({ ...call, evaluate: (node) => asColumns(asGrid(call.evaluate(node))) })),
  t: (call) => asColumns(only(call)),
  'as.matrix': only,
  'as.character': (call) => ({ type: 'texts', items: namesIn(only(call)) }),
  diag(call) {
    const grid = only(call);
    return grid.rank === 0 ? constant(call, (i, j) => Number(i === j), true) : diagonal(grid);
  },
  sum: (call) => single(sumOf(allGrids(call).flatMap(byColumns))),
  rowSums: (call) => rowSums(only(call)),
  length: (call) => single(number(namesIn(call.evaluate(bound(call, 'x').x ?? { type: 'all' })).length)),
  nrow: (call) => single(number(only(call).rows.length)),
  ncol: (call) => single(number(widthOf(only(call)))),
  rownames: (call) => ({ type: 'texts', items: only(call).rowNames ?? [] }),
  colnames: (call) => ({ type: 'texts', items: only(call).columnNames ?? [] }),
  /** The classes `markovchain` and `ctmc` of the markovchain package. */
  new(call) {
    const { transitionMatrix, generator, states, byrow } = bound(
      call,
      'Class',
      'states',
      'byrow',
      'transitionMatrix',
      'generator',
      'name',
    );
    const grid = withStates(call, gridOf(call, transitionMatrix ?? generator), states);
    return wholeOf(call, byrow) === 0 ? transposed(grid) : grid;
  },
};

/** A vector of R has no direction, so only a matrix is turned. */
const asColumns = (grid: Grid): Grid => (grid.rank === 2 ? transposed(grid) : grid);

const MATLAB: Record<string, Builtin> = {
  ...COMMON,
  zeros: (call) => constant(call, () => 0, true),
  ones: (call) => constant(call, () => 1, true),
  eye: (call) => constant(call, (i, j) => Number(i === j), true),
  sparse: only,
  full: only,
  sym: only,
  transpose: (call) => transposed(only(call)),
  diag: offsetDiagonal,
  sum(call) {
    const { x, dimension } = bound(call, 'x', 'dimension');
    const grid = gridOf(call, x);
    const alongRows = (wholeOf(call, dimension) ?? (grid.rows.length === 1 ? 2 : 1)) === 2;
    return alongRows ? transposed(rowSums(grid)) : rowSums(transposed(grid));
  },
  reshape(call) {
    const [grid, ...sizes] = allGrids(call);
    const [height, width] = sizes.flatMap(wholeNumbers);
    return shaped(byColumns(grid), height, width, false);
  },
  dtmc(call) {
    const { P, option, StateNames } = bound(call, 'P', 'option', 'StateNames');
    if (option && namesOf(call.evaluate, option)?.[0].toLowerCase() !== 'statenames') bound(call, 'P');
    return withStates(call, gridOf(call, P), StateNames);
  },
};

function array(call: Call): Grid {
  const { object, dtype } = bound(call, 'object', 'dtype');
  const grid = gridOf(call, object);
  const entries = grid.rows.flat();
  const areWhole = entries.every(({ text }) => /^-?\d+$/.test(text));
  if (storageOf(dtype) && !areWhole) throw new NotUnderstood('an array of integers would cut its entries short');
  return { ...mapped(grid, (entry) => entry), storage: dtype ? storageOf(dtype) : areWhole ? 'integers' : undefined };
}

function fraction(call: Call): Grid {
  const { numerator, denominator } = bound(call, 'numerator', 'denominator');
  return elementwise(gridOf(call, numerator), '/', denominator ? gridOf(call, denominator) : single(number(1)), false);
}

const PYTHON: Record<string, Builtin> = {
  ...COMMON,
  ...Object.fromEntries(['array', 'asarray', 'matrix', 'mat', 'asmatrix', 'tensor'].map((name) => [name, array])),
  Matrix: (call) => ({ ...array(call), storage: undefined }),
  copy: array,
  astype: array,
  float: only,
  Fraction: fraction,
  Rational: fraction,
  S: fraction,
  zeros: (call) => constant(call, () => 0, call.args.length > 1 && !call.args[1].name),
  ones: (call) => constant(call, () => 1, false),
  eye: (call) => constant(call, (i, j) => Number(i === j), true),
  identity: (call) => constant(call, (i, j) => Number(i === j), true),
  transpose: (call) => asColumns(only(call)),
  diag: offsetDiagonal,
  len(call) {
    const value = call.evaluate(bound(call, 'x').x ?? { type: 'all' });
    return single(number(value.type === 'grid' && value.rank === 2 ? value.rows.length : namesIn(value).length));
  },
  sum(call) {
    const { a, axis, keepdims } = bound(call, 'a', 'axis', 'keepdims');
    const grid = gridOf(call, a);
    if (!axis && grid.rank < 2) return single(sumOf(grid.rows[0]));
    if (wholeOf(call, axis) !== 1) throw new NotUnderstood('Sojourn adds up a matrix only along its rows');
    return wholeOf(call, keepdims) ? transposed(rowSums(grid)) : rowSums(grid);
  },
  reshape(call) {
    const { a, height, width } = bound(call, 'a', 'height', 'width');
    const entries = gridOf(call, a).rows.flat();
    const sizes = [height, width].flatMap((node) => (node ? wholeNumbers(call.evaluate(node)) : []));
    const [rows, columns] = sizes.map((size, i) => (size < 0 ? entries.length / sizes[1 - i] : size));
    return shaped(entries, rows, columns, true);
  },
  DataFrame(call) {
    const { data, index, columns } = bound(call, 'data', 'index', 'columns');
    const [rowNames, columnNames] = [index, columns].map((node) => namesOf(call.evaluate, node));
    return { ...gridOf(call, data), storage: undefined, rowNames, columnNames };
  },
  MarkovChain(call) {
    const { P, state_values: states } = bound(call, 'P', 'state_values');
    return withStates(call, gridOf(call, P), states);
  },
};

const BUILTINS: Record<Language, Record<string, Builtin>> = { r: R, matlab: MATLAB, python: PYTHON, braces: {} };

export function callBuiltin(language: Language, call: Call): Value {
  if (Object.hasOwn(BUILTINS[language], call.name)) return BUILTINS[language][call.name](call);
  throw new NotUnderstood(`Sojourn does not run ${quoted(call.name)}`);
}
