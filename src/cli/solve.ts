import { addParameter } from '../model/document/edits';
import { describe } from '../model/document/elements';
import { hasGeneralDelays, isSystem, nodesOfType, type Measure, type Model } from '../model/document/model';
import { exactAnswers, type ExactAnswer } from '../model/exact/answers';
import { checkedAgainst, CONTRADICTION } from '../model/exact/contradiction';
import type { Scope } from '../model/scope/scope';
import { directOf, markovScope, markovText } from '../model/measures/specializedSolver';
import type { Analysis } from '../model/measures/analysis';
import { MeasureSet } from '../model/measures/measureSet';
import type { Result } from '../model/measures/result';
import { steadyReport } from '../model/reports/steadyReport';
import { summaryPhrases } from '../model/reports/summaryText';
import { longRunMeasures } from '../model/assist/templates';
import { ModelError, ProblemList } from '../model/base/problem';
import { differentiate } from '../model/session/derivative';
import { formatError, formatNumber } from '../model/base/numbers';
import { measuresOf, openModel, parameterNamed, type ModelOptions } from './input';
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

type Answer = Result & { exact?: string; formula?: string };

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
    const isTaken = [...model.parameters, ...model.rewards].some((other) => other.name === name);
    if (value !== undefined && !isTaken) addParameter(model, name, value);
    const parameter = parameterNamed(model, name, `--symbolic ${list}`);
    parameter.value = value ?? parameter.value;
    return name;
  });
  return [...new Set(names)];
}

function withExact(result: Result, exact?: ExactAnswer, formula?: ExactAnswer): Answer {
  const irrational = exact?.text && !exact.rational && `Its closed form is ${exact.text}.`;
  const note = [result.note, exact?.note, irrational, formula?.note].filter(Boolean).join(' ') || undefined;
  return {
    ...checkedAgainst(result, exact),
    exact: exact?.rational ? exact.text : undefined,
    formula: formula?.text,
    note,
  };
}

/** A model whose chain is out of reach still has its decimals, with a note. */
function exactSolver(
  scope: Scope,
  analysis: () => Analysis,
  symbols: string[],
): (text: string, result: Result) => ExactAnswer {
  const problems = new ProblemList();
  const space = problems.attempt(() => analysis().space);
  if (!space) return () => ({ note: `It has no exact form. ${problems.all[0].message}` });
  const answer = exactAnswers(markovScope(scope), space, symbols);
  return (text, result) => answer(markovText(scope, text), result);
}

interface SolveOptions extends ModelOptions {
  measure?: string[];
  exact?: boolean;
  symbolic?: string;
}

export function solve(path: string, options: SolveOptions): void {
  let symbols: string[] | undefined;
  const { scope, analysis } = openModel(path, options, (model) => {
    if (options.symbolic !== undefined) symbols = symbolsOf(model, options.symbolic);
  });
  const exactly = options.exact || symbols !== undefined;
  const asked = measuresOf(scope.model, options.measure);
  const measures =
    asked.length === 0 && (exactly || isSystem(scope.model))
      ? measuresOf(scope.model, longRunMeasures(scope.model))
      : asked;
  const set = new MeasureSet(scope, analysis, differentiate);
  const solvers = measures.map((measure) => set.add(measure));
  // A faulty model is refused even if no measure needs it.
  if (!directOf(scope)) analysis();
  if (measures.length === 0 && !options.json) return printLongRun(scope, analysis());

  const [fractions, formulas] = [options.exact ? [] : undefined, symbols].map(
    (names) => names && exactSolver(scope, analysis, names),
  );
  const decimals = solvers.map((solver) => solver());
  const fractionsFound = decimals.map((result, i) => fractions?.(measures[i].value, result));
  const results = decimals.map((result, i) =>
    withExact(result, fractionsFound[i], formulas?.(measures[i].value, result)),
  );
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
  const { method, error } = results[failed];
  if (fractionsFound[failed]?.contradicts)
    throw new ModelError(`${describe(scope.model, measures[failed])} is not accurate. ${CONTRADICTION}`);
  throw new ModelError(
    `${describe(scope.model, measures[failed])} did not reach the required accuracy with ${method}: its error may be ${formatError(error)}.${hasGeneralDelays(scope.model) ? ' See sojourn simulate.' : ''}`,
  );
}
