import { Download, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { carryingModel, download } from '../../store/download';
import { IconButton } from '../controls/IconButton';
import { prefetchedComponent } from '../controls/lazyComponent';
import { Chart, loadPlot } from './Chart';
import { tableOf, thinned, type ChartSpec } from './chartSpec';
import type { Table } from './DataTable';
import { downloadCsv } from './downloadCsv';

const DataTable = prefetchedComponent(async () => (await import('./DataTable')).DataTable);

interface Props {
  spec: ChartSpec;
  /** For the names of exported files. */
  name: string;
  stale: boolean;
  /** It is still being computed, or was cancelled, so it cannot be exported. */
  incomplete?: boolean;
  /** A table that stands beside the chart. Without it, the chart's own numbers can be shown in its place. */
  table?: Table;
  /** The numbers behind the chart, where they are more than it draws. */
  numbers?: Table;
  /** The controls above it, and the small print below. */
  children: ReactNode;
  footer?: ReactNode;
}

export function ExportButton({
  format,
  what,
  ...rest
}: {
  format: string;
  what: string;
  disabled?: boolean;
  onClick: () => void;
}): ReactNode {
  return (
    <button type="button" className="button quiet" aria-label={`Export ${what} as ${format}`} {...rest}>
      <Download size={13} aria-hidden />
      {format}
    </button>
  );
}

/** A chart with its table and its exports. */
export function Figure({ spec, name, stale, incomplete, table, numbers, children, footer }: Props): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const exportPng = (): void => download(carryingModel(loadPlot().then((plot) => plot.toPng(spec))), `-${name}.png`);
  const exportCsv = (): void => {
    const { headings, rows } = table ?? numbers ?? tableOf(spec);
    downloadCsv(name, [headings, ...rows]);
  };
  return (
    <figure className="figure" aria-label={spec.title}>
      <div className="figure-bar">
        {children}
        <div className="spacer" />
        {!table && (
          <IconButton
            icon={Table2}
            label="Show as a table"
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          />
        )}
        <ExportButton format="PNG" what="chart" disabled={stale || incomplete} onClick={exportPng} />
        <ExportButton format="CSV" what="table" disabled={stale || incomplete} onClick={exportCsv} />
      </div>
      <div className={stale ? 'figure-body stale' : 'figure-body'}>
        {asTable && !table ? (
          <DataTable table={numbers ?? tableOf(thinned(spec))} label={spec.title} />
        ) : (
          <Chart spec={spec} />
        )}
        {table && <DataTable table={table} label={spec.title} />}
      </div>
      {footer && <div className={asTable || table ? 'figure-foot' : 'figure-foot over'}>{footer}</div>}
    </figure>
  );
}
