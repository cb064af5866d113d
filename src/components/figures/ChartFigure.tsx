import { Table2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton';
import { lazyComponent } from '../controls/lazyComponent';
import { Chart } from './Chart';
import { ChartExportMenu } from './ChartExportMenu';
import { tableOf, thinned } from './chartTable';
import type { FigureProps } from './Figure';
import { canBeLogarithmic } from './logAxis';
import './chartFigure.css';

const DataTable = lazyComponent(async () => (await import('./DataTable')).DataTable);

/** A chart with its table and its exports. */
export function ChartFigure({
  spec: given,
  name,
  stale,
  incomplete,
  table,
  numbers,
  children,
  footer,
}: FigureProps): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const [choice, setChoice] = useState<boolean>();
  const allowsLog = useMemo(() => canBeLogarithmic(given), [given]);
  const logY = allowsLog && (choice ?? given.logY ?? false);
  const spec = useMemo(() => ({ ...given, logY }), [given, logY]);
  const showsChart = !asTable || table !== undefined;
  return (
    <figure className="figure" aria-label={spec.title}>
      <div className="figure-bar">
        {children}
        <div className="spacer" />
        <button
          type="button"
          className="icon-button log-axis"
          aria-label="Logarithmic axis"
          title={
            allowsLog
              ? 'Logarithmic axis'
              : 'A logarithmic axis needs a curve or bars with values above 0 and none below'
          }
          aria-pressed={logY}
          disabled={!allowsLog || !showsChart}
          onClick={() => setChoice(!logY)}
        >
          log
        </button>
        {!table && (
          <IconButton
            icon={Table2}
            label="Show as a table"
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          />
        )}
        <ChartExportMenu spec={spec} name={name} numbers={table ?? numbers} disabled={stale || incomplete} />
      </div>
      <div className={stale ? 'figure-body stale' : 'figure-body'}>
        {showsChart ? (
          <Chart spec={spec} />
        ) : (
          <DataTable table={numbers ?? tableOf(thinned(spec))} label={spec.title} />
        )}
        {table && <DataTable table={table} label={spec.title} />}
      </div>
      {footer && <div className={asTable || table ? 'figure-foot' : 'figure-foot over'}>{footer}</div>}
    </figure>
  );
}
