/** The charts of one station: the number of jobs there, and the times of a visit. */
import { formatNumber, roundUp } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { spell } from '../../expression/tokenize';
import { UndefinedError } from '../../measures/result';
import type { ReportContext, ReportData } from '../../reports/reportData';
import { joinMethods } from '../../solvers/core/solution';
import { boundsOf, type Place } from './network';
import type { QueueSolver } from './solver';
import { objectionToWait, visitTimeAt, type VisitTime } from './visitTimes';
import { methodOf } from './methodSentence';

const MAX_BARS = 60;
const POINTS = 120;
/** The share of the probability that a chart may leave out on its right. */
const LEFT_OUT = 0.003;
const VISIBLE_ERROR = 2e-3;

const stationIn = ({ network }: QueueSolver, { station }: ReportContext): number =>
  Math.max(
    0,
    network.queues.findIndex((queue) => queue.station.id === station),
  );

export function lengths(solver: QueueSolver, context: ReportContext): ReportData {
  const { solve } = context;
  const i = stationIn(solver, context);
  const { name } = solver.network.queues[i].station;
  const count = `#${spell(name)}`;
  const mean = solve(`steady(${count})`).value;
  // The mean distance from the mean stays finite in a heavy tail, where the standard deviation would be of no use.
  const reach = 7 * solve(`steady(abs(${count} - ${mean}))`).value + 3;
  const [from, to] = [
    Math.max(0, Math.floor(mean - reach)),
    Math.min(boundsOf(solver.network)[i], Math.ceil(mean + reach)),
  ];
  const width = Math.ceil((to - from + 1) / MAX_BARS);
  const bars = Array.from({ length: Math.ceil((to - from + 1) / width) }, (_, b): [string, number] => {
    const [least, most] = [from + b * width, from + (b + 1) * width - 1];
    const { value, error } = solve(`steady(${count} >= ${least} && ${count} <= ${most})`);
    return [width > 1 ? `${least}–${most}` : String(least), error < 1e-4 ? value : NaN];
  });
  return { type: 'bars', xLabel: `Jobs at ${name}`, bars, remark: methodOf(solver) };
}

function endOf({ distribution, scale, most }: VisitTime): number {
  if (most < Infinity) return roundUp(1.1 * most);
  let end = scale;
  while (end < 1e9 * scale && distribution([end, end], true)[0].value > LEFT_OUT) end *= 1.5;
  return roundUp(end);
}

export function times(solver: QueueSolver, context: ReportContext): ReportData {
  const i = stationIn(solver, context);
  const { id, name } = solver.network.queues[i].station;
  const timeOf = (part: 'wait' | 'response'): VisitTime => {
    try {
      return visitTimeAt(solver, solver.places.get(id) as Place, part, context.solve);
    } catch (error) {
      throw error instanceof UndefinedError ? new ModelError(`There is no chart, since ${error.message}.`) : error;
    }
  };
  const response = timeOf('response');
  const end = endOf(response);
  const jumps = [response.least, response.most].flatMap((time) =>
    time > 0 && time < end ? [time * (1 - 1e-9), time] : [],
  );
  const x = [...new Set([...Array.from({ length: POINTS + 1 }, (_, k) => (end * k) / POINTS), ...jumps])].sort(
    (a, b) => a - b,
  );
  const curves = [
    { label: 'Response time', points: response.distribution(x, false) },
    ...(objectionToWait(solver.network, i)
      ? []
      : [{ label: 'Waiting time', points: timeOf('wait').distribution(x, false) }]),
  ];
  const percentiles = [50, 90, 95, 99].flatMap((percent) => {
    const result = new ProblemList().attempt(() => context.solve(`responseQuantile(${spell(name)}, ${percent}/100)`));
    return result && result.error <= 1e-4 * result.value
      ? `${percent}% within ${formatNumber(Number(result.value.toPrecision(4)))}`
      : [];
  });
  return {
    type: 'lines',
    yLabel: 'P{time ≤ t}',
    x,
    lines: curves.map(({ label, points }) => ({
      label,
      values: points.map(({ value, error }) => (error <= VISIBLE_ERROR ? value : NaN)),
    })),
    remark: `${percentiles.length > 0 ? `Responses at ${name}: ${percentiles.join(', ')}. ` : ''}Method: ${joinMethods(curves[0].points.map(({ method }) => method))}.`,
  };
}
