/** A matrix as MATLAB, NumPy or LaTeX has it. Its entries may be formulas. */
import { asEvaluator, compile } from '../../expression/compile';
import { parsed } from '../../expression/conditions';
import { ExpressionError } from '../../expression/syntax';
import { ModelError } from '../../problem';
import { listed, quoted } from '../../text/notation';
import { counted } from '../../text/numbers';
import { numbered, type Amount, type ChainDraft } from '../chainDraft';
import { amountOf } from './numbers';

interface Written {
  name: string;
  rows: string[][];
  /** What is done to it, before and after. */
  around: string;
}

const LATEX = /\\begin\{([pbBv]?matrix|[pb]?smallmatrix|array)\*?\}(?:\{[lcr| ]*\})?/;
const MOST_MATRICES = 1000;

function fromLatex(cell: string): string {
  let text = cell
    .replace(/\\(left|right|hline|[,;! ])|[$~]/g, '')
    .replace(/\{,\}/g, '.')
    .replace(/\\(cdot|times)/g, '*')
    .replace(/\\%/g, '%');
  text = text
    .replace(/_\{(\w+)\}/g, '_$1')
    .replace(/\\[dt]?frac\s*(\d)\s*(\d)/g, '$1/$2')
    .replace(/\^\{([^{}]*)\}/g, '^($1)');
  const part = (inside: string): string =>
    /^\\?[\w.]+$/.test(inside) && !/^\d+[a-z]/i.test(inside) ? inside : `(${inside})`;
  for (let round = 0; round < 5; round++)
    text = text.replace(
      /\\(?:[dts]|nice)?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}/g,
      (_, top, bottom) => `${part(top)}/${part(bottom)}`,
    );
  // Factors stand side by side.
  return text
    .replace(/\\/g, ' ')
    .trim()
    .replace(
      /(?<=[\p{L}\p{N})])\s+(?=[\p{L}\p{N}(])|(?<=\))(?=[\p{L}(])|(?<=(?<![\p{L}_\d])[\d.]{1,20})(?=\(|(?!e[-+]?\d)\p{L})/gu,
      '*',
    );
}

function inLatex(text: string): Written | undefined {
  const source = text.replace(/(?<!\\)%.*/g, '');
  const opening = LATEX.exec(source);
  if (!opening) return undefined;
  const [start, end] = [opening.index + opening[0].length, source.indexOf('\\end{', opening.index)];
  if (end < 0) throw new ModelError(`The matrix has no \\end{${opening[1]}}.`);
  const rows = source
    .slice(start, end)
    .split(/\\\\(?:\[[^\]]{0,20}\])?|\\cr\b/)
    .filter((row) => row.replace('\\hline', '').trim() !== '');
  const before =
    source
      .slice(Math.max(0, opening.index - 60), opening.index)
      .split(/[=$]|\\\[|\\begin\{\w+\*?\}/)
      .pop() ?? '';
  const after = /^\\end\{[^}]*\}\s*(?:\\right.)?\s*(\^\S*)?/.exec(source.slice(end))?.[1] ?? '';
  return {
    name: '',
    rows: rows.map((row) => row.split('&').map(fromLatex)),
    around: (before.replace(/\\left./, '') + after).trim(),
  };
}

/** At commas or, as MATLAB does, at spaces that stand between two operands. */
function cellsOf(row: string): string[] {
  const cells = [''];
  let depth = 0;
  const pieces = row.trim().match(/\s+|[(),]|[^\s(),]+/g) ?? [];
  pieces.forEach((piece, i) => {
    depth += Number(piece === '(') - Number(piece === ')');
    const [before, next] = [pieces[i - 1] ?? '', pieces[i + 1] ?? ''];
    const parts =
      /^\s/.test(piece) &&
      !/[-+−*/^,]$/.test(before) &&
      !/^[*/^,]/.test(next) &&
      !(/^[-+−]$/.test(next) && /^\s/.test(pieces[i + 2] ?? ''));
    if (depth === 0 && (piece === ',' || parts)) cells.push('');
    else cells[cells.length - 1] += piece;
  });
  return cells.map((cell) => cell.trim().replaceAll('**', '^')).filter(Boolean);
}

function inBrackets(source: string): Written[] {
  const found: Written[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: bracket, index } of source.matchAll(/[[\]{}]/g)) {
    if (/[[{]/.test(bracket)) {
      if (depth++ === 0) start = index;
    } else if (depth > 0 && --depth === 0 && found.length < MOST_MATRICES) {
      const inside = source.slice(start + 1, index);
      const rows = /^\s*[[{]/.test(inside)
        ? inside
            .replace(/\s/g, ' ')
            .split(/[\]}]/)
            .map((row) => row.replace(/^[\s,;]*[[{]?/, ''))
        : inside.split(/[;\n]/);
      const line =
        source
          .slice(Math.max(0, start - 80), start)
          .trimEnd()
          .split(/[;\n]/)
          .pop() ?? '';
      const before = line.slice(line.lastIndexOf('=') + 1).replace(/[\w.]*(array|matrix|sparse)\s*\($/i, '');
      const after = /^[^;\n]*/.exec(source.slice(index + 1, index + 80))?.[0].replace(/^\s*(,[^)]*)?\)/, '') ?? '';
      found.push({
        name: /(\w+)\s*=/.exec(line)?.[1] ?? '',
        rows: rows.map(cellsOf).filter((row) => row.length > 0),
        around: (before + after).trim(),
      });
    }
  }
  if (depth > 0 && /^[[{\s]*[-−.\d]+[\s,/]/.test(source.slice(start, start + 200)))
    throw new ModelError('The matrix has no closing bracket, so it may have been cut short.');
  return found;
}

/** Gives the names in formulas their values: those that the text assigns or, to check sums with, arbitrary ones. */
class Symbols {
  readonly used = new Map<string, Amount>();
  private readonly assigned: Map<string, string>;

  constructor(source: string) {
    const statements = source.split(/[;\n]/).flatMap((statement) => {
      const [, name, value] = /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*=([^=[{]+)$/u.exec(statement) ?? [];
      return name ? [[name, value.trim().replaceAll('**', '^')] as const] : [];
    });
    this.assigned = new Map(statements);
  }

  amountOf(text: string, depth = 0): Amount | undefined {
    const plain = text === '' ? { value: 0, text: '0' } : amountOf(text);
    const expression = plain || depth > 20 ? undefined : parsed(text);
    if (!expression) return plain;
    try {
      const value = asEvaluator(
        compile(expression, (reference) => (reference.type === 'name' ? this.valueOf(reference.name, depth) : NaN)),
      )(undefined);
      return Number.isFinite(value) ? { value, text: amountOf(String(Number(text)))?.text ?? text } : undefined;
    } catch (error) {
      if (error instanceof ExpressionError) return undefined;
      throw error;
    }
  }

  private valueOf(name: string, depth: number): number {
    if (!this.used.has(name)) {
      this.used.set(name, { value: 0.1 / Math.log(this.used.size + 3), text: '' });
      const given = this.assigned.has(name) && this.amountOf(this.assigned.get(name) as string, depth + 1);
      if (given) this.used.set(name, given);
    }
    return this.used.get(name)?.value ?? NaN;
  }
}

/** Only a matrix and its constants are read, so code that goes on to change one of them is refused. */
function checkStatements(source: string, used: string[], notices: string[]): void {
  const [wanted, seen, others] = [new Set(used), new Set<string>(), [] as string[]];
  for (const statement of source.split(/[;\n]/).map((each) => each.trim())) {
    const [, name, how] = /^([\p{L}_][\p{L}\p{N}_]*)([^=]{0,80})=(?!=)/u.exec(statement) ?? [];
    if (name === undefined) continue;
    if (!wanted.has(name)) others.push(name);
    else if (seen.has(name) || how.trim() !== '')
      throw new ModelError(
        `${quoted(statement)} changes ${quoted(name)}, and Sojourn does not run code. Give its final value.`,
      );
    seen.add(name);
  }
  if (others.length > 0)
    notices.push(`Only the matrix was read, and not ${listed([...new Set(others)].map(quoted), 4)}.`);
}

/** Nothing if the text has no matrix in brackets. */
export function matrixInCode(text: string, notices: string[]): ChainDraft | undefined {
  const source = text
    .replace(/\r\n?/g, '\n')
    .replace(/(#|(?<![\d])%).*/g, '')
    .replace(/\.\.\. *\n/g, ' ');
  const latex = inLatex(text);
  const all = latex
    ? [latex]
    : inBrackets(source).filter(
        ({ rows }) => rows.length > 1 && rows.every((row) => !row.some((cell) => /["']/.test(cell))),
      );
  const matrix =
    all.find(({ name }) => /^[PQ]$/.test(name)) ?? all.find(({ rows }) => rows.length === rows[0]?.length) ?? all.at(0);
  if (!matrix) return undefined;
  const { name, rows, around } = matrix;
  if (around !== '')
    throw new ModelError(`The matrix has ${quoted(around)} beside it, which may change it. Give only its entries.`);
  if (all.length > 1) notices.push(`The text has several matrices, of which ${name ? quoted(name) : 'one'} was read.`);
  const ragged = rows.findIndex((row) => row.length !== rows.length);
  if (ragged >= 0 || rows.length === 0)
    throw new ModelError(
      `The matrix has ${counted(rows.length, 'row')}, but row ${ragged + 1} has ${counted(rows[ragged]?.length ?? 0, 'entry', 'entries')}, so it is not square.`,
    );
  const symbols = new Symbols(latex ? '' : source);
  const entries = rows.flatMap((row, from) =>
    row.flatMap((cell, to) => {
      const amount = symbols.amountOf(cell);
      if (!amount) throw new ModelError(`Row ${from + 1} of the matrix: ${quoted(cell)} is not a number or a formula.`);
      return amount.text === '0' ? [] : { ...amount, from, to };
    }),
  );
  const parameters = [...symbols.used].map(([symbol, amount]) => ({ name: symbol, value: amount.text }));
  if (!latex) checkStatements(source, [name, ...symbols.used.keys()], notices);
  const open = parameters.filter(({ value }) => value === '').map((parameter) => quoted(parameter.name));
  if (open.length > 0) notices.push(`Give a value to ${listed(open)}.`);
  return { states: numbered(rows.length, 1), entries, fields: { parameters } };
}
