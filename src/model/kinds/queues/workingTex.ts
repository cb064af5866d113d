import { formatNumber } from '../../base/numbers';
import { texNumber } from '../../base/tex';

export const number = (value: number): string => texNumber(formatNumber(value));

/** A table with a rule under its headings. */
export const table = (headings: string[], rows: string[][]): string =>
  `\\begin{array}{c|${'c'.repeat(headings.length - 1)}} ${headings.join(' & ')} \\\\ \\hline ${rows.map((row) => row.join(' & ')).join(' \\\\ ')} \\end{array}`;
