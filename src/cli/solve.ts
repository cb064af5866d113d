import { describe, newId } from '../model/document/elements';
import { nodesOfType, type Measure } from '../model/document/model';
import type { Scope } from '../model/expression/scope';
import type { Analysis } from '../model/measures/analysis';
import { MeasureSet } from '../model/measures/measureSet';
import type { Result } from '../model/measures/result';
import { steadyReport } from '../model/measures/steadyReport';
import { summaryPhrases } from '../model/measures/summaryText';
import { ModelError, ProblemList } from '../model/problem';
import { formatError, formatNumber } from '../model/text/numbers';
import { openModel, type ModelOptions } from './input';
import { aligned, print, printable, printJson, table } from './terminal';

const MOST_STATES_LISTED = 30;

const numbers = (values: number[]): string[] => aligned(values.map(formatNumber));

/** What `solve` shows for a model that has no measures. */
function printLongRun(scope: Scope, analysis: Analysis): void {
  const problems = new ProblemList();
  const report = steadyReport(scope, analysis, MOST_STATES_LISTED, problems);
  problems.throwIfAny();
  const { model } = scope;
  const section = (
    noun: string,
    heading: string,
    elements: { id: string; name: string }[],
    valueOf: (id: string) => number | undefined,
  ): string[] =>
    elements.length === 0
      ? []
      : [
          table({
            [noun]: elements.map(({ name }) => name),
            [heading]: numbers(elements.map(({ id }) => valueOf(id) ?? NaN)),
          }),
        ];
  const sections = [
    `Steady state: ${summaryPhrases(analysis.summary()).join(', ')}; by ${report.method}, relative error ${formatError(report.error)}`,
    table({
      [report.states.length < analysis.size ? 'Most probable states' : 'State']: report.states.map(
        ({ label }) => label,
      ),
      Probability: numbers(report.states.map(({ probability }) => probability)),
      Type: report.states.map(({ type }) => type),
    }),
    ...section('Place', 'Mean tokens', nodesOfType(model, 'place'), (id) => report.nodeMeans.get(id)),
    ...section('Transition', 'Throughput', nodesOfType(model, 'transition'), (id) => report.throughputs.get(id)),
    ...section('Reward', 'Mean', model.rewards, (id) => report.rewards.get(id)?.value),
  ];
  print(sections.join('\n\n'));
  if (!report.accurate)
    throw new ModelError(`The steady state did not reach the required accuracy with ${report.method}.`);
}

function printResults(measures: Measure[], results: Result[]): void {
  const named = measures.some(({ name }) => name !== '');
  print(
    table({
      ...(named && { Name: measures.map(({ name }) => name) }),
      Measure: measures.map(({ value }) => value),
      Value: numbers(results.map(({ value }) => value)),
      Error: results.map(({ error, accurate }) => formatError(error) + (accurate ? '' : ' (not accurate)')),
      Method: results.map(({ method }) => method),
    }),
  );
  results.forEach(({ note }, i) => note && print(printable(`${measures[i].value}: ${note}`)));
}

export function solve(path: string, options: ModelOptions & { measure?: string[] }): void {
  const { scope, analysis } = openModel(path, options);
  const measures =
    options.measure?.map((value): Measure => ({ type: 'measure', id: newId(), name: '', value })) ??
    scope.model.measures;
  const set = new MeasureSet(scope, analysis);
  const solvers = measures.map((measure) => set.add(measure));
  // A faulty model is refused even if no measure needs it.
  analysis();
  if (measures.length === 0 && !options.json) return printLongRun(scope, analysis());

  const results = solvers.map((solver) => solver());
  if (options.json)
    printJson({
      results: results.map((result, i) => ({
        measure: measures[i].value,
        name: measures[i].name || undefined,
        ...result,
      })),
    });
  else printResults(measures, results);
  const failed = results.findIndex(({ accurate }) => !accurate);
  if (failed < 0) return;
  const { method, error } = results[failed];
  throw new ModelError(
    `${describe(scope.model, measures[failed])} did not reach the required accuracy with ${method}: its error may be ${formatError(error)}.`,
  );
}
