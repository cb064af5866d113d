import { displayExpression, displayName } from '../../../model/base/notation';
import { plainNumber } from '../../../model/base/numbers';
import type { Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import { definitionOf } from '../../../model/kinds/registry';
import type { Shown, Subject } from '../../../model/simulation/report';
import { coloursOf, timeAxis, type ChartSpec } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import type { Numerical } from './numerical';

export function bandChart(
  model: Model,
  subject: Subject,
  { times, lines }: Shown & { type: 'curves' },
  numerical?: Numerical,
): { spec: ChartSpec; numbers: Table } {
  const axis = timeAxis(model);
  const colourOf = coloursOf(model);
  const yLabel =
    'reward' in subject
      ? `${subject.type === 'level' ? 'E[Z(t)]' : 'E[Y(t)]'}: ${displayExpression(subject.reward)}`
      : definitionOf(model).vocabulary.meanLabel;
  const exact = lines.flatMap(({ key }) => {
    const values = numerical?.counterpart(subject, key);
    return values ? [values] : [];
  });
  const labels = lines.map(({ key, label }) => (key ? displayName(label) : 'simulated'));
  return {
    spec: {
      ...axis,
      title: `${yLabel}, simulated, with 95% bands`,
      yLabel,
      x: times,
      tight: subject.type === 'level',
      lines: lines.map(({ key, values, low, high }, i) => ({
        label: labels[i],
        values,
        band: { low, high },
        colour: colourOf(key, i),
      })),
      reference: numerical && { label: 'numerical', x: numerical.times, curves: exact },
    },
    numbers: {
      headings: [axis.xLabel, ...labels.flatMap((label) => [label, `${label} low`, `${label} high`])],
      rows: times.map((time, t) => [time, ...lines.flatMap(({ values, low, high }) => [values[t], low[t], high[t]])]),
    },
  };
}

export function histogramChart(
  { timeUnit }: Model,
  subject: Subject,
  { bins, time = 0 }: Shown & { type: 'histogram' },
): { spec: ChartSpec } {
  const { edges, shares } = bins;
  const xLabel =
    subject.type === 'passage'
      ? `Time until ${displayExpression(subject.condition)}${timeUnit && ` (${timeUnit})`}`
      : `Y(${plainNumber(time)}): accumulated ${'reward' in subject ? displayExpression(subject.reward) : ''}`;
  return {
    spec: {
      type: 'histogram',
      title: `${xLabel}, simulated`,
      xLabel,
      yLabel: 'Share of paths',
      edges,
      shares,
      colour: paletteColour(0),
    },
  };
}
