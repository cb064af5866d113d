import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Boundary } from '../controls/Boundary';
import { same } from '../controls/same';
import { useTheme } from '../controls/useTheme';
import type { ChartSpec } from './chartSpec';

type Plot = typeof import('./plot');

let loaded: Plot | undefined;

export async function loadPlot(): Promise<Plot> {
  return (loaded ??= await import('./plot'));
}

export function Chart({ spec }: { spec: ChartSpec }): ReactNode {
  return (
    <Boundary>
      <Plotted spec={spec} />
    </Boundary>
  );
}

function Plotted({ spec }: { spec: ChartSpec }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const drawn = useRef<unknown>(undefined);
  const theme = useTheme();
  const [plot, setPlot] = useState(loaded);
  const [failure, setFailure] = useState<Error>();
  useEffect(() => void loadPlot().then(setPlot, setFailure), []);
  useEffect(() => {
    const element = frame.current;
    if (!plot || !element) return;
    // An observer reports once at the start, which draws the chart.
    const observer = new ResizeObserver(() => {
      // A chart in a folded sheet has no size yet, and its legend would be placed wrongly.
      if (element.clientWidth === 0) return;
      const wanted = [spec, theme, element.clientWidth, element.clientHeight];
      if (!same(wanted, drawn.current)) plot.draw(element, spec, theme);
      drawn.current = wanted;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [plot, spec, theme]);
  useEffect(() => {
    const element = frame.current;
    return () => {
      if (element) plot?.clear(element);
      drawn.current = undefined;
    };
  }, [plot]);
  if (failure) throw failure;
  return <div ref={frame} className="chart" role="img" aria-label={`Chart: ${spec.title}`} />;
}
