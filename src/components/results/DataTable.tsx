import type { ReactNode } from 'react';
import type { Cell } from '../../model/formats/csv';
import { formatNumber } from '../../model/text/numbers';

export interface Table {
  headings: string[];
  rows: Cell[][];
  /** A colour for each row's first cell. */
  colours?: (string | undefined)[];
  /** It is a matrix with row headings, whose diagonal stands out. */
  diagonal?: boolean;
}

/** Splits a number at its decimal point, so that a column can line up on it. */
function halves(value: number): [string, string] {
  const [, whole, rest] = /^([^.e]*|.*)(.*)$/.exec(Number.isNaN(value) ? '–' : formatNumber(value)) ?? [];
  return [whole, rest];
}

export function DataTable({
  table: { headings, rows, colours, diagonal },
  label,
}: {
  table: Table;
  label: string;
}): ReactNode {
  const numeric = headings.map((_, c) => rows.some((row) => typeof row[c] === 'number'));
  const tails = headings.map((_, c) =>
    rows.reduce((most, row) => Math.max(most, typeof row[c] === 'number' ? halves(row[c])[1].length : 0), 0),
  );
  return (
    <div className="table-frame" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {headings.map((heading, c) => (
              <th key={c} className={numeric[c] ? 'number' : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {row.map((cell, c) =>
                typeof cell === 'number' ? (
                  <td key={c} className={diagonal && c === r + 1 ? 'number diagonal' : 'number'} title={String(cell)}>
                    {halves(cell)[0]}
                    <span style={{ minWidth: `${tails[c]}ch` }}>{halves(cell)[1]}</span>
                  </td>
                ) : (
                  <td key={c} title={cell}>
                    {c === 0 && colours?.[r] && <span className="swatch" style={{ background: colours[r] }} />}
                    {cell}
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
