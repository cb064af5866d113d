/** Finds the matrices, arrays and tables of a text in LaTeX, and cuts them into cells. */
import { LIMITS } from '../../../base/limits';
import { ModelError } from '../../../base/problem';
import { undecorated } from './formula';

export interface LatexGrid {
  /** The name of its environment or command. */
  kind: string;
  start: number;
  end: number;
  /** Where its cells stand. */
  inside: [start: number, end: number];
  /** Its column specification, or its options. */
  options: string;
  nested: LatexGrid[];
}

const ENVIRONMENT = String.raw`(?:[pbBvV]?(?:small)?matrix|[pbBvV]?Nice(?:Matrix|Array)|(?:block)?array|tabular)\*?`;
const MARKS = String.raw`\\begin\{(${ENVIRONMENT})\}|\\end\{(${ENVIRONMENT})\}|\\(k?bordermatrix|p?matrix)\s*\{`;

export const hasLatexGrid = (text: string): boolean => new RegExp(MARKS).test(text);

/** The index after the brace that closes the one before an index. */
function afterGroup(source: string, from: number): number {
  let depth = 1;
  for (let i = from; i < source.length; i++) {
    if (source[i] === '\\') i++;
    else if (source[i] === '{') depth++;
    else if (source[i] === '}' && --depth === 0) return i + 1;
  }
  throw new ModelError('A brace of the matrix is not closed, so the text may have been cut short.');
}

/** The outermost ones, each with those inside it. */
export function gridsIn(source: string): LatexGrid[] {
  const top: LatexGrid[] = [];
  const open: LatexGrid[] = [];
  const marks = new RegExp(MARKS, 'g');
  for (let mark; (mark = marks.exec(source));) {
    const [, begun, ended, command] = mark;
    if (ended) {
      const grid = open.pop();
      if (grid) [grid.inside[1], grid.end] = [mark.index, marks.lastIndex];
      continue;
    }
    let at = marks.lastIndex;
    if (begun && /array|tabular/i.test(begun)) {
      const opening = /^\s*(\[\w\])?\s*\{/.exec(source.slice(at, at + 40));
      if (opening) at = afterGroup(source, at + opening[0].length);
    }
    if (begun && /\*|Nice/.test(begun)) at += /^\s*\[[^\]]*\]/.exec(source.slice(at, at + 200))?.[0].length ?? 0;
    const end = command ? afterGroup(source, at) : NaN;
    const grid: LatexGrid = {
      kind: begun ?? command,
      start: mark.index,
      end,
      inside: [at, end - 1],
      options: source.slice(marks.lastIndex, at),
      nested: [],
    };
    (open.at(-1)?.nested ?? top).push(grid);
    if (command) marks.lastIndex = end;
    else if (open.push(grid) > LIMITS.expressionDepth) throw new ModelError('The LaTeX is nested too deeply.');
  }
  if (open.length > 0) throw new ModelError(`The matrix has no \\end{${open[0].kind}}, so it may have been cut short.`);
  return top;
}

/** Its rows, without those that hold only a rule. */
export function cellsOf(source: string, { inside }: LatexGrid): string[][] {
  return source
    .slice(...inside)
    .replace(/\\begin\{block\}\{(?:[^{}]|\{[^{}]{0,20}\}){0,200}\}|\\end\{block\}/g, '')
    .split(/\\\\(?:\[[^\]]{0,20}\])?|\\cr(?![a-zA-Z])|\\tabularnewline/)
    .filter((row) => undecorated(row) !== '')
    .map((row) => row.split(/(?<!\\)&/));
}
