import type { Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import type { Sheet } from '../../../model/reports/reportData';
import { coloursOf, timeAxis, type ChartSpec } from '../../figures/chartSpec';

export function sheetChart(model: Model, sheet?: Sheet): ChartSpec | undefined {
  if (sheet?.type === 'bars') {
    const bars = sheet.bars.map(([label, value]) => ({ label, value, colour: paletteColour(0) }));
    return { type: 'bars', title: sheet.xLabel, xLabel: sheet.xLabel, yLabel: 'Probability', bars, lying: false };
  }
  if (sheet?.type !== 'curves') return undefined;
  const { yLabel, plot, keys } = sheet;
  const colourOf = coloursOf(model);
  const lines = plot.lines.map((line, i) => ({ ...line, colour: colourOf(keys?.[i], i) }));
  return { ...timeAxis(model), title: yLabel, yLabel, x: plot.x, lines, tight: yLabel.startsWith('Availability') };
}
