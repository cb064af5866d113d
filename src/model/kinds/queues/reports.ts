import { spell } from '../../expression/tokenize';
import { rewardVector } from '../../measures/rewards';
import type { ReportContext, ReportData } from '../../reports/reportData';
import { follow } from '../../reports/view';
import { adHocField } from '../../scope/expressionField';
import type { QueueSolver } from './solver';
import { approximation } from './approximation';
import { lengths, times } from './stationCharts';
import { population } from './populationChart';
import { stations } from './stationsTable';
import { working } from './working';

const MAX_CURVES = 12;

function numbers(solver: QueueSolver, context: ReportContext): ReportData {
  const { analysis: chain, horizon, leak } = context.chainUntil(context.horizon);
  const net = solver.equivalent();
  const shown = solver.network.queues.slice(0, MAX_CURVES).map(({ station }) => station);
  const vectors = shown.map(({ name }) =>
    rewardVector(net.scope, chain, adHocField(net.scope.model, net.text(`#${spell(name)}`))),
  );
  const { allSeries, ...plot } = follow(chain, vectors, horizon);
  return {
    type: 'curves',
    yLabel: 'Mean number',
    keys: shown.map(({ id }) => id),
    plot: {
      ...plot,
      error: plot.error + leak,
      lines: shown.map(({ name }, i) => ({ label: name, values: allSeries[i].instant })),
    },
  };
}

export const QUEUE_REPORTS: Record<string, (solver: QueueSolver, context: ReportContext) => ReportData> = {
  stations,
  lengths,
  times,
  population,
  numbers,
  working,
  approximation,
};
