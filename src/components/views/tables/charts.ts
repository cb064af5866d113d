import type { Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import type { ReportData } from '../../../model/reports/reportData';
import { coloursOf, timeAxis, type ChartSpec, type Line } from '../../figures/chartSpec';

export function reportChart(model: Model, report?: ReportData): ChartSpec | undefined {
  if (report?.type === 'bars') {
    const bars = report.bars.map(([label, value]) => ({ label, value, colour: paletteColour(0) }));
    return { type: 'bars', title: report.xLabel, xLabel: report.xLabel, yLabel: 'Probability', bars, lying: false };
  }
  if (report?.type === 'lines') {
    const { xLabel, yLabel, x, cursor } = report;
    const lines = report.lines.map(({ label, values, isBound }, i): Line => ({
      label,
      values,
      colour: paletteColour(i),
      dash: isBound ? 'dash' : undefined,
    }));
    return { ...timeAxis(model), ...(xLabel && { xLabel }), title: yLabel, yLabel, x, lines, cursor };
  }
  if (report?.type !== 'curves') return undefined;
  const { yLabel, plot, keys } = report;
  const colourOf = coloursOf(model);
  const lines = plot.lines.map((line, i) => ({ ...line, colour: colourOf(keys?.[i], i) }));
  return { ...timeAxis(model), title: yLabel, yLabel, x: plot.x, lines, tight: yLabel.startsWith('Availability') };
}
