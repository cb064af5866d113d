/** Cuts text into rows of cells, at whatever separator it uses. */
import Papa from 'papaparse';
import { linesOf } from '../common/reading';
import { isNumber } from './common/numbers';

export interface Row {
  line: number;
  /** Trimmed, and without the blanks at the end. */
  cells: string[];
  /** With those blanks. */
  span: number;
  /** The line as it was typed, if only spaces part its cells. */
  spaced?: string;
}

const SAMPLE = 200;

/** A comment, or a rule across a table. */
const isDecoration = (line: string): boolean =>
  /^\s*(#|%|\/\/)(\s|$)/.test(line) || (line.includes('---') && !/[^\s|:=+-]/.test(line));

/** Nothing stands for spaces. */
function separatorOf(lines: string[]): string | undefined {
  const bare = lines.map((line) => line.slice(0, 2000).replace(/"[^"]*"/g, (cell) => (/\d/.test(cell) ? '0' : 'x')));
  // A single line with no number in it can be a record of states.
  const used = bare.filter((line) => line.trim() !== '');
  const data = used.filter((line) => used.length === 1 || /\d/.test(line)).slice(-SAMPLE);
  const most = (test: (line: string) => boolean): boolean => 2 * data.filter(test).length > data.length;
  const partsCells = (mark: string): boolean =>
    data.some((line) => line.split(mark).filter((cell) => cell.trim() !== '').length > 1);
  const strong = ['\t', ';', '|'].find((mark) => most((line) => line.includes(mark)) && partsCells(mark));
  if (strong) return strong;
  const hasDecimalCommas = (line: string): boolean =>
    /\S\s+\S/.test(line) &&
    line.split(/\s+/).every((cell) => !cell.includes(',') || (/\d,\d/.test(cell) && isNumber(cell)));
  return most((line) => line.includes(',') && !hasDecimalCommas(line)) ? ',' : undefined;
}

export function rowsOf(text: string): Row[] {
  const lines = linesOf(text).map((line) => (isDecoration(line) ? '' : line));
  const stated = /^"?sep=(.)"?$/i.exec(lines[0])?.[1];
  if (stated) lines[0] = '';
  const delimiter = stated ?? separatorOf(lines);
  const table = delimiter
    ? Papa.parse<string[]>(lines.map((line) => line.replace(/([,;]) +"/g, '$1"')).join('\n'), {
        delimiter,
        newline: '\n',
      }).data
    : lines.map((line) =>
        (
          line
            .trimEnd()
            .replace(/;$/, '')
            .match(/"[^"]*"|\S+/g) ?? []
        ).map((cell) => cell.replace(/^"(.*)"$/, '$1')),
      );
  let line = 1;
  return table.flatMap((raw) => {
    // An apostrophe keeps a spreadsheet from running a name as a formula.
    const cells = raw.map((cell) => cell.trim().replace(/^'(?=[=+\-@])/, ''));
    const row = {
      line,
      span: cells.length,
      cells: cells.slice(0, cells.findLastIndex(Boolean) + 1),
      spaced: delimiter ? undefined : lines[line - 1],
    };
    line += raw.join('').split('\n').length;
    return row.cells.length > 0 ? [row] : [];
  });
}
