import type { ChainReport, Report } from '../../../api/studies';
import { displayName } from '../../../model/base/notation';
import type { Model } from '../../../model/document/model';
import { VISIBLE_ERROR } from '../../../model/reports/plotting';
import { coloursOf, timeAxis, type ChartSpec } from '../../figures/chartSpec';
import { reportChart } from '../tables/charts';

function chartsOverTime(model: Model, { curves }: ChainReport): ChartSpec[] {
  const colourOf = coloursOf(model);
  const groups = { Probability: curves.states, 'Mean tokens': curves.places, 'Expected reward': curves.rewards };
  const overTime = Object.entries(groups).map(([yLabel, series]) => ({
    ...timeAxis(model),
    title: `${yLabel} over time`,
    yLabel,
    x: curves.times,
    lines: series.map(({ key, label, values }, i) => ({ label: displayName(label), values, colour: colourOf(key, i) })),
  }));
  return curves.error <= VISIBLE_ERROR ? overTime.filter(({ lines }) => lines.length > 0) : [];
}

/** The charts of a report, apart from its sweeps. One whose error would be visible is left out. */
export function chartsOf(model: Model, { chain, kindReports }: Report): ChartSpec[] {
  return [
    ...(chain ? chartsOverTime(model, chain) : []),
    ...kindReports.flatMap((report) =>
      report.type === 'curves' && report.plot.error <= VISIBLE_ERROR ? (reportChart(model, report) ?? []) : [],
    ),
  ];
}
