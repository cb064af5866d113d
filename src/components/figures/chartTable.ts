/** A chart's numbers as a table. */
import { roundStep } from '../../model/base/numbers';
import type { ChartSpec } from './chartSpec';
import type { Table } from './DataTable';

export function tableOf(spec: ChartSpec): Table {
  if (spec.type === 'bars')
    return { headings: [spec.xLabel, spec.yLabel], rows: spec.bars.map(({ label, value }) => [label, value]) };
  if (spec.type === 'histogram')
    return {
      headings: ['From', 'Below', spec.yLabel],
      rows: spec.shares.map((share, i) => [spec.edges[i], spec.edges[i + 1], share]),
    };
  if (spec.type === 'heat')
    return {
      headings: [spec.xLabel, spec.yLabel, spec.zLabel],
      rows: spec.y.flatMap((y, j) => spec.x.map((x, i) => [x, y, spec.z[j][i]])),
    };
  return {
    headings: [spec.xLabel, ...spec.lines.map(({ label }) => label)],
    rows: spec.x.map((x, i) => [x, ...spec.lines.map(({ values }) => values[i])]),
  };
}

/** A chart with about a dozen of its points, at round values, for reading as a table. */
export function thinned(spec: ChartSpec): ChartSpec {
  if (spec.type !== 'lines' || spec.x.length <= 32) return spec;
  const [first, last] = [spec.x[0], spec.x[spec.x.length - 1]];
  const step = roundStep((last - first) / 12, false);
  const kept = [...spec.x.keys()].filter(
    (i) => spec.x[i] === last || Math.abs(spec.x[i] / step - Math.round(spec.x[i] / step)) < 1e-3,
  );
  return {
    ...spec,
    x: kept.map((i) => spec.x[i]),
    lines: spec.lines.map((line) => ({ ...line, values: kept.map((i) => line.values[i]) })),
  };
}
