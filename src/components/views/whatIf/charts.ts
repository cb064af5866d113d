import type { Swept } from '../../../api/studies';
import { displayName } from '../../../model/base/notation';
import { formatNumber } from '../../../model/base/numbers';
import { nameOf } from '../../../model/document/elements';
import type { Model } from '../../../model/document/model';
import { measureLabel } from '../../../model/document/sweepFile';
import { paletteColour } from '../../../model/drawing/marks';
import { placeOf } from '../../../model/studies/sweepTable';
import { readValues } from '../../../model/studies/sweepValues';
import type { ChartSpec, Line } from '../../figures/chartSpec';

const MAX_CURVES = 40;
const DASHES = [undefined, 'dash', 'dot'] as const;

export function labelsOf(model: Model, { sweep }: Swept): string[] {
  return sweep.measures
    .map((id) => model.measures.find((measure) => measure.id === id))
    .map((measure) => (measure ? measureLabel(measure) : ''));
}

/** What could not be drawn, point by point. */
export function gapsOf({ axes, points }: Swept): { at: number[]; text: string }[] {
  return points.flatMap((point) => {
    const missing = point.values.find((value) => !Number.isFinite(value));
    const why = typeof missing === 'string' ? missing : 'It is infinite.';
    return missing === undefined ? [] : { at: point.at, text: `At ${placeOf(axes, point)}: ${why}` };
  });
}

export function sweepChart(model: Model, swept: Swept): ChartSpec {
  const { sweep, axes, points } = swept;
  const [first, second] = [axes[0], axes.at(1)];
  const labels = labelsOf(model, swept);
  const [xLabel, secondLabel] = sweep.axes.map(({ parameter }) => displayName(nameOf(model, parameter)));
  const grids = labels.map(() => (second?.values ?? [0]).map(() => first.values.map(() => NaN)));
  for (const { at, values } of points)
    values.forEach((value, m) => (grids[m][at[1] ?? 0][at[0]] = Number.isFinite(value) ? Number(value) : NaN));
  const gaps = gapsOf(swept);
  if (second && sweep.heatMap) {
    const title = `${labels[0]} against ${xLabel} and ${secondLabel}`;
    const blank = gaps.filter(({ at: [i, j] }) => Number.isNaN(grids[0][j][i]));
    return {
      type: 'heat',
      title,
      xLabel,
      yLabel: secondLabel,
      zLabel: labels[0],
      x: first.values,
      y: second.values,
      z: grids[0],
      gaps: blank,
    };
  }
  const order = [...first.values.keys()].sort((a, b) => first.values[a] - first.values[b]);
  const lines = grids.flatMap((grid, m) =>
    grid.map((row, j): Line => ({
      label: [
        (!second || labels.length > 1) && labels[m],
        second && `${secondLabel} = ${formatNumber(second.values[j])}`,
      ]
        .filter(Boolean)
        .join(', '),
      values: order.map((i) => row[i]),
      colour: paletteColour(second ? j : m),
      dash: second ? DASHES[m % DASHES.length] : undefined,
    })),
  );
  const yLabel = labels.length > 1 ? 'Value' : labels[0];
  return {
    type: 'lines',
    title: `${labels.length > 1 ? 'Measures' : yLabel} against ${xLabel}`,
    xLabel,
    yLabel,
    x: order.map((i) => first.values[i]),
    lines: lines.slice(0, MAX_CURVES),
    steps: false,
    tight: true,
    dotted: true,
    logX: readValues(sweep.axes[0].values).scale === 'log',
    gaps: gaps.map(({ at: [i], text }) => ({ x: first.values[i], text })),
  };
}
