import { counted } from '../model/base/numbers';
import { ModelError } from '../model/base/problem';
import { nameOf } from '../model/document/elements';
import { hasGeneralDelays } from '../model/document/model';
import { measureLabel } from '../model/document/sweepFile';
import { writeCsv } from '../model/formats/common/csv';
import { describeAccuracy, jointAccuracy } from '../model/measures/accuracy';
import type { Session } from '../model/session/session';
import { axesOf, sweep as solvePoints, type Point } from '../model/studies/sweep';
import { placeOf, sweepTable } from '../model/studies/sweepTable';
import { withStages } from '../model/transform/stages';
import { assignment, measuresOf, openModel, type ModelOptions } from './input';
import { progress } from './progress';
import { print, printable, warn } from './terminal';

const MAX_NOTES = 20;

export async function sweep(
  path: string,
  { stages, ...options }: ModelOptions & { vary?: string[]; measure?: string[] },
): Promise<void> {
  const session = await openModel(path, options);
  const { model } = session;
  // The stages are fitted anew at each point, since a delay may depend on what is varied.
  const expand = (atPoint: Session): Session => (stages === undefined ? atPoint : withStages(atPoint, stages));
  if (stages !== undefined && hasGeneralDelays(model))
    warn(`Note: This is an approximation. Up to ${counted(stages, 'exponential stage')} stand for each general delay.`);
  const saved = options.vary ? undefined : model.sweeps.at(0);
  const varied =
    saved?.axes.map(({ parameter, values }) => ({ parameter: nameOf(model, parameter), values })) ??
    options.vary
      ?.map((text) => assignment(model, '--vary', text))
      .map(([{ name }, values]) => ({ parameter: name, values }));
  if (!varied || varied.length > 2) throw new ModelError('Say what to vary, once or twice, as in --vary N=1:10.');
  const chosen = model.measures.filter(({ id }) => saved?.measures.includes(id));
  const measures = !options.measure && chosen.length > 0 ? chosen : measuresOf(model, options.measure);
  if (measures.length === 0) throw new ModelError('The model has no measures. Give one with --measure.');

  const axes = axesOf(varied);
  const total = axes.reduce((count, { values }) => count * values.length, 1);
  const points: Point[] = [];
  const monitor = (): void => progress.monitor({ stage: 'Sweeping', fraction: points.length / total });
  for (const point of solvePoints(session.withOptions({ monitor }), axes, measures, expand)) {
    points.push(point);
    monitor();
  }

  const faults = points.flatMap((point) =>
    [...new Set(point.values)].flatMap((value) =>
      typeof value === 'string' ? `At ${placeOf(axes, point)}: ${value}` : [],
    ),
  );
  if (points.every(({ values }) => values.every((value) => typeof value === 'string'))) throw new ModelError(faults[0]);
  const { headings, rows } = sweepTable(axes, measures.map(measureLabel), points);
  // A pipe wants neither the byte-order mark nor the line ends that a spreadsheet does.
  print(
    writeCsv([headings.map(printable), ...rows])
      .slice(1)
      .trimEnd()
      .replaceAll('\r', ''),
  );
  warn(`Note: ${describeAccuracy(jointAccuracy(points))}`);
  for (const fault of faults.slice(0, MAX_NOTES)) warn(`Note: ${fault}`);
  if (faults.length > MAX_NOTES) warn(`Note: ${faults.length - MAX_NOTES} more values are missing.`);
}
