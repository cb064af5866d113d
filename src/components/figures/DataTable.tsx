import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useMemo, useRef, type ReactNode } from 'react';
import type { Cell } from '../../model/base/cell';
import { useNumberWriter } from '../../store/numberStyle';

export interface Table {
  headings: string[];
  rows: Cell[][];
  /** A colour for each row's first cell. */
  colours?: (string | undefined)[];
  /** It is a matrix with row headings, whose diagonal stands out. */
  diagonal?: boolean;
  /** Where a cell has an exact value, its key in EXACT_KEYS. */
  exactKey?: (row: number, column: number) => string | undefined;
}

/** Splits a number at its decimal point, so that a column can line up on it. A fraction or a formula is not split. */
function halves(text: string): [string, string] {
  const [, whole = text, rest = ''] = /^(-?\d+)([.e][-\d.e]*)$/.exec(text) ?? [];
  return [whole, rest];
}

/** A longer table has only the rows near the screen in the page. */
const MAX_PLAIN_ROWS = 150;
/** As in table.css. */
const ROW_HEIGHT = 27;

interface Column {
  numeric: boolean;
  /** The most characters from the decimal point on. */
  tail: number;
  widest: Cell;
}

function columnsOf(
  { headings, rows }: Table,
  textOf: (value: number, row: number, column: number) => string,
): Column[] {
  return headings.map((_, c) => {
    const column: Column = { numeric: false, tail: 0, widest: '' };
    let width = 0;
    for (const [r, { [c]: cell }] of rows.entries()) {
      const [head, tail] = typeof cell === 'number' ? halves(textOf(cell, r, c)) : [cell ?? '', ''];
      column.numeric ||= typeof cell === 'number';
      column.tail = Math.max(column.tail, tail.length);
      if (head.length > width) [width, column.widest] = [head.length, cell];
    }
    return column;
  });
}

export function DataTable({ table, label }: { table: Table; label: string }): ReactNode {
  const { headings, rows, colours, diagonal } = table;
  const write = useNumberWriter();
  const textOf = useCallback(
    (value: number, row: number, column: number) =>
      Number.isNaN(value) ? '–' : write(value, table.exactKey?.(row, column)),
    [write, table],
  );
  const columns = useMemo(() => columnsOf(table, textOf), [table, textOf]);
  const frame = useRef<HTMLDivElement>(null);
  const long = rows.length > MAX_PLAIN_ROWS;
  // eslint-disable-next-line react-hooks/incompatible-library -- the app is not built with the React compiler
  const virtualizer = useVirtualizer({
    enabled: long,
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const shown = long ? virtualizer.getVirtualIndexes() : [...rows.keys()];
  const gap = (count: number): ReactNode => long && <tr aria-hidden style={{ height: count * ROW_HEIGHT }} />;
  const cells = (row: Cell[], r: number): ReactNode =>
    row.map((cell, c) =>
      typeof cell === 'number' ? (
        <td key={c} className={diagonal && c === r + 1 ? 'number diagonal' : 'number'} title={String(cell)}>
          {halves(textOf(cell, r, c))[0]}
          <span style={{ minWidth: `${columns[c].tail}ch` }}>{halves(textOf(cell, r, c))[1]}</span>
        </td>
      ) : (
        <td key={c} title={cell}>
          {c === 0 && colours?.[r] && <span className="swatch" style={{ background: colours[r] }} />}
          {cell}
        </td>
      ),
    );
  return (
    <div ref={frame} className="table-frame" tabIndex={0}>
      <table aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {headings.map((heading, c) => (
              <th key={c} className={columns[c].numeric ? 'number' : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {gap(shown[0] ?? 0)}
          {shown.map((r) => (
            <tr key={r} aria-rowindex={r + 2}>
              {cells(rows[r], r)}
            </tr>
          ))}
          {gap(rows.length - 1 - (shown.at(-1) ?? -1))}
          {long && (
            <tr className="column-widths">
              {cells(
                columns.map(({ widest }) => widest),
                0,
              )}
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
