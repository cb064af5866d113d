import { useMemo, type ReactNode } from 'react';
import { paletteColour } from '../../model/drawing/marks';
import type { Plot } from '../../model/reports/view';
import type { ChartSpec } from './chartSpec';
import { Figure } from './Figure';
import { CurveCredentials } from './ResultValue';

interface Props {
  /** A chart, or why there is none. */
  plot: Plot | string;
  title: string;
  name: string;
  xLabel: string;
  steps: boolean;
  tight?: boolean;
  stale: boolean;
  children: ReactNode;
}

export function PlotFigure({ plot, title, name, xLabel, steps, tight, stale, children }: Props): ReactNode {
  const spec = useMemo((): ChartSpec | undefined => {
    if (typeof plot === 'string') return undefined;
    const lines = plot.lines.map((line, i) => ({
      ...line,
      colour: paletteColour(i),
      dash: i > 0 ? ('dash' as const) : undefined,
    }));
    return { type: 'lines', title, xLabel, yLabel: lines[0].label, x: plot.x, lines, steps, tight };
  }, [plot, title, xLabel, steps, tight]);
  if (spec && typeof plot !== 'string') {
    return (
      <Figure spec={spec} name={name} stale={stale} footer={<CurveCredentials curves={plot} />}>
        {children}
      </Figure>
    );
  }
  return (
    <figure className="figure" aria-label={title}>
      <div className="figure-bar">{children}</div>
      <p className="placeholder">{String(plot)}</p>
    </figure>
  );
}
