/** The matrices of a text in LaTeX. */
import { quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { namesUsedBy } from '../../../scope/uses';
import type { FoundMatrix, WrittenMatrix } from '../common/written';
import { contextOf } from './context';
import { formulaOf, plainTextOf, undecorated } from './formula';
import { cellsOf, gridsIn, type LatexGrid } from './grids';

const MAX_MATRICES = 100;

type Labelled = Omit<WrittenMatrix, 'parameters'>;

const isBlank = (cell: string): boolean => plainTextOf(cell) === '';
const areDistinct = (labels: string[]): boolean => new Set(labels).size === labels.length && !labels.includes('');
const areWords = (cells: string[]): boolean =>
  cells.every((cell) => /\\(text|mbox|mathrm)|^\s*(\p{L}{3,}[\p{L}\d ]*|\p{Lu}(_?\{?\d+\}?)?)\s*$/u.test(cell));
const areCounted = (labels: string[]): boolean =>
  /^[01]$/.test(labels[0]) && labels.every((label, i) => label === String(Number(labels[0]) + i));
const areHeadings = (cells: string[]): boolean =>
  areDistinct(cells.map(plainTextOf)) && (areWords(cells) || areCounted(cells.map(plainTextOf)));

/** Whether the first row and the first column hold the names of the states. */
function hasBorder(rows: string[][], { kind, options }: LatexGrid): boolean {
  const [corner, ...top] = rows[0];
  const side = rows.slice(1).map(([first]) => first);
  if (/border/.test(kind) || (/first-row/.test(options) && /first-col/.test(options))) return true;
  if (top.length < 2 || side.length < 2 || ![top, side].every((cells) => areDistinct(cells.map(plainTextOf))))
    return false;
  const areSame = top.map(plainTextOf).sort().join() === side.map(plainTextOf).sort().join();
  const isRuled = /^[^a-z]*[lcr]\s*\|/.test(options) || kind === 'blockarray';
  if (!isBlank(corner)) {
    const isEntry = /^[-\d.]|frac/.test(undecorated(corner));
    return !isEntry && ((areSame && isRuled) || (areHeadings(top) && areHeadings(side)));
  }
  const hasOtherBlanks = rows.slice(1).some((row) => row.length < rows[0].length || row.some(isBlank));
  if (!hasOtherBlanks || isRuled || areWords(top)) return true;
  if (areSame && areCounted(top.map(plainTextOf)))
    throw new ModelError(
      'The first row and column of the matrix could be headings or entries. Write a 0 in each blank entry.',
    );
  return false;
}

function withHeadings(given: string[][], grid: LatexGrid): Labelled {
  // A heading over several columns, such as "To", says nothing about one state.
  const rows = given.filter((row) => !row.some((cell) => /\\multicolumn\{([2-9]|\d\d)/.test(cell)));
  const width = Math.max(...rows.map((row) => row.length));
  const names = (cells: string[]): string[] => cells.map(plainTextOf);
  const column = (cells: string[][], at: number): string[] => cells.map((row) => row.at(at) ?? '');
  if (rows.length > 1 && hasBorder(rows, grid))
    return {
      cells: rows.slice(1).map((row) => row.slice(1)),
      columnNames: names(rows[0].slice(1)),
      rowNames: names(column(rows.slice(1), 0)),
    };
  const top = rows[0]?.slice(0, rows.length - 1) ?? [];
  const hasTop = top.length > 1 && areHeadings(top) && rows[0].slice(top.length).every(isBlank);
  const [body, columnNames] = hasTop ? [rows.slice(1), names(top)] : [rows, undefined];
  const side = width === body.length + 1 ? [0, -1].find((at) => areHeadings(column(body, at))) : undefined;
  if (side === undefined) return { cells: body, columnNames };
  return {
    cells: body.map((row) => (side === 0 ? row.slice(1) : row.slice(0, -1))),
    columnNames,
    rowNames: names(column(body, side)),
  };
}

const isMatrix = (rows: string[][]): boolean => rows.length > 1 && rows.some((row) => row.length > 1);

/** A matrix inside an array that holds nothing else but a row and a column of headings. */
function framed(source: string, frame: LatexGrid): { matrix: LatexGrid; headings: Partial<Labelled> } | undefined {
  const parts = frame.nested.map((grid) => ({ grid, rows: cellsOf(source, grid) }));
  const matrices = parts.filter(({ rows }) => isMatrix(rows));
  const edges = [frame.inside[0], ...frame.nested.flatMap(({ start, end }) => [start, end]), frame.inside[1]];
  const between = edges.flatMap((edge, i) => (i % 2 === 0 ? source.slice(edge, edges[i + 1]) : [])).join('');
  if (matrices.length !== 1 || matrices[0].grid.nested.length > 0 || /[^\s&\\()[\]{}.|]/.test(undecorated(between)))
    return undefined;
  const [columnNames, rowNames] = [true, false].map((isRow) =>
    parts
      .find(({ rows }) => !isMatrix(rows) && (rows.length === 1) === isRow)
      ?.rows.flat()
      .map(plainTextOf),
  );
  return { matrix: matrices[0].grid, headings: { columnNames, rowNames } };
}

function entryOf(cell: string, row: number): string {
  if (/^(-{0,3}|\\cdot|\.)$/.test(undecorated(cell).replace(/^\{\s*\}$/, ''))) return '0';
  try {
    return formulaOf(cell);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`Row ${row + 1} of the matrix: ${error.message}`) : error;
  }
}

function found(source: string, outer: LatexGrid): FoundMatrix[] {
  const frame = outer.nested.length > 0 ? framed(source, outer) : undefined;
  if (outer.nested.length > 0 && !frame) return outer.nested.flatMap((grid) => found(source, grid));
  const grid = frame?.matrix ?? outer;
  const rows = cellsOf(source, grid);
  if (!isMatrix(rows)) return [];
  const context = contextOf(source, outer.start, outer.end);
  function read(notices: string[]): WrittenMatrix {
    const { scale, isTransposed } = context.read(notices);
    const {
      cells: latex,
      rowNames,
      columnNames,
    } = frame ? { cells: rows, ...frame.headings } : withHeadings(rows, grid);
    const stray = rows.flat().find((cell) => /\\multirow|\\hdotsfor/.test(cell));
    if (stray) throw new ModelError(`The matrix has ${quoted(stray.trim())}, which stands for several cells.`);
    const entries = latex.map((row, i) => row.map((cell) => scale(entryOf(cell, i))));
    const cells = isTransposed ? entries[0].map((_, j) => entries.map((row) => row[j] ?? '0')) : entries;
    const symbols = new Set([...new Set(cells.flat())].flatMap(namesUsedBy));
    const parameters = [...symbols].map((name) => ({ name, value: '' }));
    return {
      cells,
      parameters,
      caption: context.caption,
      rowNames: isTransposed ? columnNames : rowNames,
      columnNames: isTransposed ? rowNames : columnNames,
    };
  }
  // A text has tables of many other things, and arrays of equations.
  return [
    {
      name: context.name,
      isByProduct: grid.kind === 'tabular' || rows.flat().some((cell) => cell.includes('=')),
      read,
    },
  ];
}

export function matricesInLatex(text: string): FoundMatrix[] {
  const source = text
    .replace(/\r\n?/g, '\n')
    .replace(/(?<!(?<!\\)\\)%.*\n?|\\begin\{comment\}[^]*?(\\end\{comment\}|$)|\\iffalse[^]*?(\\fi\b|$)/g, '');
  return gridsIn(source)
    .slice(0, 10 * MAX_MATRICES)
    .flatMap((grid) => found(source, grid))
    .slice(0, MAX_MATRICES);
}
