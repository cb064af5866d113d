/** Numbers as people and spreadsheets write them. */
import { ModelError } from '../../../base/problem';
import type { Amount } from '../../../kinds/chain/draft';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const LONGEST = 60;
/** One mark that could part thousands or decimals. */
const DOUBTFUL = /^[-+]?[1-9]\d{0,2}[.,]\d{3}%?$/;

const tidied = (cell: string): string =>
  cell
    .replace(/[−–—]/g, '-')
    .replace(/^=|(?<=\d)[ \u00a0\u202f'’](?=\d{3}\b)|\s+(?=[%/])|(?<=[-/])\s+/g, '')
    .replace(/^\((\d[\d.,]*)\)$/, '-$1');

function withMark(text: string, mark: '.' | ','): Amount | undefined {
  const grouping = mark === '.' ? /(?<=\d),(?=\d{3}\b)/g : /(?<=\d)\.(?=\d{3}\b)/g;
  const grouped = /^[-+]?[1-9]\d{0,2}[.,]/.test(text) ? text.replace(grouping, '') : text;
  if (mark === ',' && grouped.includes('.')) return undefined;
  const plain = mark === ',' ? grouped.replaceAll(',', '.') : grouped;
  const parts = plain.replace(/%$/, '').split('/');
  if (parts.length > 2 || !parts.every((part) => PLAIN.test(part))) return undefined;
  const [top, bottom = 1] = parts.map(Number);
  const value = plain.endsWith('%') ? Number((top / bottom / 100).toPrecision(15)) : top / bottom;
  if (!Number.isFinite(value)) return undefined;
  return { value, text: parts.length === 2 && !plain.endsWith('%') ? `${top}/${bottom}` : String(value) };
}

const readings = (cell: string): (Amount | undefined)[] =>
  cell.length > LONGEST ? [] : [withMark(tidied(cell), '.'), withMark(tidied(cell), ',')];

export const isNumber = (cell: string): boolean =>
  cell.length <= LONGEST && PLAIN.test(cell) ? Number.isFinite(Number(cell)) : readings(cell).some(Boolean);
/** A blank, or the dash that stands for one. */
export const isNothing = (cell: string): boolean => /^[-−–—]?$/.test(cell);

/** Reads the numbers of one table. A cell such as 1,250 is read as the others show that it should be. */
export function numberReader(cells: string[]): (cell: string, line: number) => Amount {
  const clear = cells.filter((cell) => /[.,]/.test(cell) && !DOUBTFUL.test(tidied(cell)));
  const hasCommas = clear.some((cell) => cell.includes(',') && !readings(cell)[0]);
  const hasPoints = clear.some((cell) => cell.includes('.') && !readings(cell)[1]);
  return (cell, line) => {
    if (isNothing(cell)) return { value: 0, text: '0' };
    if (!hasCommas && PLAIN.test(cell)) return { value: Number(cell), text: String(Number(cell)) };
    const [point, comma] = readings(cell);
    if (!point || !comma || point.value === comma.value) return (point ?? comma) as Amount;
    if (hasCommas !== hasPoints) return hasCommas ? comma : point;
    throw new ModelError(`Line ${line}: ${cell} could mean ${comma.text} or ${point.text}. Write one of those.`);
  };
}

export const amountOf = (text: string): Amount | undefined =>
  PLAIN.test(text) && Number.isFinite(Number(text))
    ? { value: Number(text), text: String(Number(text)) }
    : text.includes(',')
      ? undefined
      : readings(text)[0];
