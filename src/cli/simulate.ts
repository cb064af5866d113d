import { simulatedScope, simulatedText } from '../model/measures/specializedSolver';
import { longRunMeasures } from '../model/assist/templates';
import { ModelError } from '../model/base/problem';
import { endingText } from '../model/simulation/ending';
import type { Interval } from '../model/simulation/interval';
import { Simulation, type Goal } from '../model/simulation/simulation';
import { formatEstimate } from '../model/base/numbers';
import { measuresOf, openModel, type ModelOptions } from './input';
import { progress } from './progress';
import { aligned, print, printable, printJson, table } from './terminal';

export function simulate(path: string, options: ModelOptions & Goal & { measure?: string[]; seed: number }): void {
  const { scope } = openModel(path, options);
  const { model } = scope;
  const asked = measuresOf(model, options.measure);
  const measures = asked.length > 0 ? asked : measuresOf(model, longRunMeasures(model));
  const simulation = new Simulation(simulatedScope(scope), options.seed);
  const estimates = measures.map((measure) =>
    simulation.add({ ...measure, name: measure.name || measure.value, value: simulatedText(scope, measure.value) }),
  );

  const run = simulation.run(options);
  let step = run.next();
  for (; !step.done; step = run.next()) progress.monitor({ stage: 'Simulating' });
  const found = estimates.map((estimate) => estimate());
  const fault = found.find((each) => typeof each === 'string');
  const ending = endingText(step.value, options, simulation.firings);
  if (fault !== undefined) throw new ModelError(step.value === 'verdict' ? fault : `${fault} ${ending}`);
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
      endedBy: step.value,
      firings: simulation.firings,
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
