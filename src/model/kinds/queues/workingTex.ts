import { formatNumber } from '../../base/numbers';
import { texNumber } from '../../base/tex';
import { equations, type Block } from '../../derivation/step';

export const number = (value: number): string => texNumber(formatNumber(value));

/** A table with a rule under its headings. */
export const table = (headings: string[], rows: string[][]): string =>
  `\\begin{array}{c|${'c'.repeat(headings.length - 1)}} ${headings.join(' & ')} \\\\ \\hline ${rows.map((row) => row.join(' & ')).join(' \\\\ ')} \\end{array}`;

/** Equations that a narrow screen breaks only between their clauses. */
export const inClauses = (...lines: string[]): Block =>
  equations(
    ...lines.map((line) => {
      const parts = line.split(/(, \\qquad | \\quad\\Rightarrow\\quad )/);
      return parts.length > 1
        ? parts.map((part, k) => (k % 2 === 0 ? `{${part}}` : `${part}\\allowbreak `)).join('')
        : line;
    }),
  );
