import type { ReactNode } from 'react';
import { DataTable, type Table } from './DataTable';
import { downloadCsv } from './downloadCsv';
import { ExportButton } from './Figure';

interface Props {
  table: Table;
  title: string;
  /** For the name of the exported file. */
  name: string;
  stale: boolean;
  footer?: ReactNode;
  children: ReactNode;
}

/** A table on its own, with its export. */
export function TablePane({ table, title, name, stale, footer, children }: Props): ReactNode {
  return (
    <figure className="figure" aria-label={title}>
      <div className="figure-bar">
        {children}
        <div className="spacer" />
        <ExportButton
          format="CSV"
          what="table"
          disabled={stale}
          onClick={() => downloadCsv(name, [table.headings, ...table.rows])}
        />
      </div>
      <div className={stale ? 'figure-body stale' : 'figure-body'}>
        <DataTable table={table} label={title} />
      </div>
      {footer && <div className="figure-foot">{footer}</div>}
    </figure>
  );
}
