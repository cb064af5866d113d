import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { prefetchedComponent } from '../controls/lazyComponent';
import type { ChartSpec } from './chartSpec';
import type { Table } from './DataTable';

export interface FigureProps {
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

/** A chart with its table and its exports. Like the charts' own code, it is fetched after the canvas. */
export const Figure = prefetchedComponent(async () => (await import('./ChartFigure')).ChartFigure);
