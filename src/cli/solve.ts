import { answersTo, type Answer } from '../api/answers';
import { parameterNamed } from '../api/parameters';
import { formatError, formatNumber } from '../model/base/numbers';
import { ModelError, ProblemList } from '../model/base/problem';
import { addParameter } from '../model/document/edits';
import { describe } from '../model/document/elements';
import { hasGeneralDelays, nodesOfType, type Measure, type Model } from '../model/document/model';
import { definedNames } from '../model/document/plainNotation';
import { CONTRADICTION } from '../model/exact/contradiction';
import type { Analysis } from '../model/measures/analysis';
import { longRunMeasures } from '../model/measures/longRunMeasures';
import { steadyReport } from '../model/reports/steadyReport';
import { summaryPhrases } from '../model/reports/summaryText';
import type { Scope } from '../model/scope/scope';
import { measuresOf, openModel, type ModelOptions } from './input';
import { aligned, print, printable, printJson, table } from './terminal';

const MAX_STATES_LISTED = 30;

const numbers = (values: number[]): string[] => aligned(values.map(formatNumber));

/** What `solve` shows for a model that has no measures. */
function printLongRun(scope: Scope, analysis: Analysis): void {
  const problems = new ProblemList();
  const report = steadyReport(scope, analysis, MAX_STATES_LISTED, problems);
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

function printResults(measures: Measure[], results: Answer[]): void {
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
  results.forEach(({ exact, formula, note }, i) => {
    for (const text of new Set([exact, formula])) if (text) print(printable(`${measures[i].value} = ${text}`));
    if (note) print(printable(`${measures[i].value}: ${note}`));
  });
}

/** The names in `--symbolic a,b,t=1`. One with a value is a new parameter, such as a time. */
function symbolsOf(model: Model, list: string): string[] {
  const names = list.split(',').map((item) => {
    const [name, value] = item.split('=').map((part) => part.trim());
    const isTaken = definedNames(model).find(name) !== undefined;
    if (value !== undefined && !isTaken) addParameter(model, name, value);
    const parameter = parameterNamed(model, name, `--symbolic ${list}`);
    parameter.value = value ?? parameter.value;
    return parameter.name;
  });
  return [...new Set(names)];
}

interface SolveOptions extends ModelOptions {
  measure?: string[];
  exact?: boolean;
  symbolic?: string;
}

export async function solve(path: string, options: SolveOptions): Promise<void> {
  let symbols: string[] | undefined;
  const session = await openModel(path, options, (model) => {
    if (options.symbolic !== undefined) symbols = symbolsOf(model, options.symbolic);
  });
  const { scope } = session;
  const exactly = options.exact || symbols !== undefined;
  const asked = measuresOf(scope.model, options.measure);
  const measures =
    asked.length === 0 && (exactly || session.specializedSolver() || session.unbounded())
      ? measuresOf(scope.model, longRunMeasures(scope.model))
      : asked;
  if (measures.length === 0 && !options.json) return printLongRun(scope, session.analysis());

  const results = answersTo(session, measures, { exact: options.exact, symbols });
  if (options.json)
    printJson({
      results: results.map((result, i) => ({
        measure: measures[i].value,
        name: measures[i].name || undefined,
        ...result,
      })),
      approximation: scope.model.approximation,
    });
  else printResults(measures, results);
  const failed = results.findIndex(({ accurate }) => !accurate);
  if (failed < 0) return;
  const { method, error, note } = results[failed];
  if (note?.includes(CONTRADICTION))
    throw new ModelError(`${describe(scope.model, measures[failed])} is not accurate. ${CONTRADICTION}`);
  throw new ModelError(
    `${describe(scope.model, measures[failed])} did not reach the required accuracy with ${method}: its error may be ${formatError(error)}.${hasGeneralDelays(scope.model) ? ' See sojourn simulate.' : ''}`,
  );
}
