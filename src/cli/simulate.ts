import { estimatesOf } from '../api/estimates';
import { formatEstimate } from '../model/base/numbers';
import { ModelError } from '../model/base/problem';
import { longRunMeasures } from '../model/measures/longRunMeasures';
import { endingText } from '../model/simulation/ending';
import type { Interval } from '../model/simulation/interval';
import type { Goal } from '../model/simulation/simulation';
import { measuresOf, openModel, type ModelOptions } from './input';
import { aligned, print, printable, printJson, table } from './terminal';

export async function simulate(
  path: string,
  options: ModelOptions & Goal & { measure?: string[]; seed: number },
): Promise<void> {
  const session = await openModel(path, options);
  const { model } = session;
  const asked = measuresOf(model, options.measure);
  const measures = asked.length > 0 ? asked : measuresOf(model, longRunMeasures(model));
  const { results: found, ending: endedBy, firings } = estimatesOf(session, measures, options);
  const fault = found.find((each) => typeof each === 'string');
  const ending = endingText(endedBy, options, firings);
  if (fault !== undefined) throw new ModelError(endedBy === 'verdict' ? fault : `${fault} ${ending}`);
  const results = found as Interval[];

  if (options.json)
    return printJson({
      results: results.map((result, i) => ({
        measure: measures[i].value,
        name: measures[i].name || undefined,
        ...result,
        settled: undefined,
      })),
      approximation: model.approximation,
      endedBy,
      firings,
      seed: options.seed,
    });
  const column = (key: 'value' | 'low' | 'high'): string[] =>
    aligned(results.map((result) => formatEstimate(result[key], result)));
  print(
    table({
      ...(measures.some(({ name }) => name !== '') && { Name: measures.map(({ name }) => name) }),
      Measure: measures.map(({ value }) => value),
      Estimate: column('value'),
      '95% from': column('low'),
      to: column('high'),
      Method: results.map(({ method }) => method),
    }),
  );
  results.forEach(({ note }, i) => note && print(printable(`${measures[i].value}: ${note}`)));
  print(`${ending} Seed ${options.seed}.`);
}
