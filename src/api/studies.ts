/** Work beside the main solution. Each study yields all that it has so far, as often as it has more. */
import { nameOf } from '../model/document/elements';
import type { Model, Sweep } from '../model/document/model';
import { withPositions } from '../model/drawing/layout';
import { isDrawable } from '../model/drawing/scene';
import { exactAnswers, type ExactAnswer } from '../model/exact/answers';
import { Scope } from '../model/scope/scope';
import { scriptPages } from '../model/formats/sharpe/pages';
import { Interpreter, lineOf } from '../model/formats/sharpe/run';
import { parseScript } from '../model/formats/sharpe/script';
import { asChain } from '../model/transform/asChain';
import { directOf, markovScope, simulatedScope, simulatedText } from '../model/measures/specializedSolver';
import { netOf } from '../model/transform/fixedParameters';
import { generate } from '../model/kinds/generate';
import { LOGIC_SHEETS } from '../model/kinds/reliability/reports';
import { LogicSolver } from '../model/kinds/reliability/solver';
import { QUEUE_SHEETS } from '../model/kinds/queues/reports';
import type { QueueSolver } from '../model/kinds/queues/solver';
import { solverFor, type Sheet, type SheetRequest } from '../model/reports/reportData';
import { LIMITS } from '../model/base/limits';
import { Analysis } from '../model/measures/analysis';
import { MeasureSet } from '../model/measures/measureSet';
import type { Result } from '../model/measures/result';
import { steadyReport, type SteadyReport } from '../model/reports/steadyReport';
import { curves, type Curves } from '../model/reports/curves';
import { ModelError, ProblemList } from '../model/base/problem';
import { differentiate } from '../model/session/derivative';
import { elasticities, type Elasticity } from '../model/studies/elasticities';
import { simulationReports, type Request, type SimulationReport } from '../model/simulation/report';
import type { Method, Progress } from '../model/solvers/core/solution';
import { axesOf, sweep, type Axis, type Point } from '../model/studies/sweep';
import { formatCount } from '../model/base/numbers';
import type { SheetOptions } from '../model/derivation/context';
import { working, type Working } from '../model/derivation/derivation';

export interface Subject {
  model: Model;
  maxStates: number;
  method?: Method;
}

export interface Swept {
  sweep: Sweep;
  axes: Axis[];
  points: Point[];
}

export interface ChainReport {
  states: number;
  steady: SteadyReport;
  curves: Curves;
  /** Or why there is none. */
  working: Working | string;
}

export interface Report {
  /** A chain or a net has the first, and any other kind the second. */
  chain?: ChainReport;
  sheets: Sheet[];
  measures: Map<string, Result>;
  exact: Map<string, ExactAnswer>;
  sweeps: Swept[];
  problems: string[];
}

export interface ScriptRun {
  lines: string[];
  chains: string[];
  fault?: string;
}

const monitor = (): void => {};

/** @param small what it is for, if a large net is to be refused before it has been explored. */
function opened({ model, maxStates, method }: Subject, small?: string): { scope: Scope; analysis: Analysis } {
  const scope = new Scope(model);
  const watch = ({ count = 0 }: Progress): void => {
    if (small && count > LIMITS.exactMarkings)
      throw new ModelError(
        `With more than ${formatCount(LIMITS.exactMarkings)} markings, the net is too large for ${small}.`,
      );
  };
  const space = generate(scope, { maxStates, monitor: watch });
  return { scope: markovScope(scope), analysis: new Analysis(space, { monitor, method }) };
}

/** The same for work that may have no need of the chain. */
function lazily(subject: Subject): { scope: Scope; analysis: () => Analysis } {
  let analysis: Analysis | undefined;
  return { scope: new Scope(subject.model), analysis: () => (analysis ??= opened(subject).analysis) };
}

function measured(scope: Scope, analysis: () => Analysis, problems: ProblemList): Map<string, Result> {
  const set = new MeasureSet(scope, analysis, differentiate);
  const solvers = scope.model.measures.map(
    (measure) => [measure.id, problems.attempt(() => set.add(measure))] as const,
  );
  const results = new Map<string, Result>();
  for (const [id, solve] of solvers) if (solve) problems.attempt(() => results.set(id, solve()));
  return results;
}

function* exactly(
  scope: Scope,
  analysis: Analysis,
  results: Map<string, Result>,
  symbols: string[],
): Generator<Map<string, ExactAnswer>> {
  const answer = exactAnswers(scope, analysis.space, symbols);
  const answers = new Map<string, ExactAnswer>();
  for (const { id, value } of scope.model.measures) {
    const result = results.get(id);
    yield result ? answers.set(id, answer(value, result)) : answers;
  }
}

function* swept({ model, maxStates, method }: Subject, wanted: Sweep): Generator<Swept> {
  const axes = axesOf(wanted.axes.map(({ parameter, values }) => ({ parameter: nameOf(model, parameter), values })));
  const measures = wanted.measures.flatMap((id) => model.measures.find((measure) => measure.id === id) ?? []);
  const points: Point[] = [];
  for (const point of sweep(model, axes, measures, { maxStates, method, monitor })) {
    points.push(point);
    yield { sweep: wanted, axes, points };
  }
}

function sheetOf(scope: Scope, analysis: () => Analysis, request: SheetRequest): Sheet {
  const [direct, context] = [directOf(scope), { ...request, analysis, solve: solverFor(scope, analysis) }];
  return direct instanceof LogicSolver
    ? LOGIC_SHEETS[request.name](direct, context)
    : QUEUE_SHEETS[request.name](direct as QueueSolver, context);
}

const PRINTED = {
  logic: ['figures', 'formula', 'sets', 'importance', 'reliability', 'availability'],
  queues: ['working', 'stations', 'numbers'],
};

function chainReport(scope: Scope, analysis: Analysis, options: SheetOptions, problems: ProblemList): ChainReport {
  const unworked = new ProblemList();
  return {
    states: analysis.size,
    steady: steadyReport(scope, analysis, LIMITS.workedStates, problems),
    curves: curves({ scope, analysis, request: {}, problems }),
    working: unworked.attempt(() => working(scope, analysis.space, options)) ?? unworked.all[0].message,
  };
}

export const STUDIES = {
  *exact(subject: Subject, symbols: string[]): Generator<Map<string, ExactAnswer>> {
    const { scope, analysis } = opened(subject, 'exact values');
    yield* exactly(
      scope,
      analysis,
      measured(scope, () => analysis, new ProblemList()),
      symbols,
    );
  },

  *working(subject: Subject, { step, ...options }: SheetOptions & { step: string }): Generator<Working> {
    const { scope, analysis } = opened(subject, 'its working to be written out');
    scope.throwIfFaulty();
    yield working(scope, analysis.space, options, step);
  },

  sweep: swept,

  /** A SHARPE script has no use for the open model. */
  *script(_: Subject, text: string): Generator<ScriptRun> {
    const run: ScriptRun = { lines: [], chains: [] };
    try {
      run.chains = scriptPages(text).map(({ name }) => name);
      for (const output of new Interpreter().run(parseScript(text))) {
        run.lines.push(lineOf(output));
        yield run;
      }
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      run.fault = error.message;
    }
    yield run;
  },

  simulation({ model }: Subject, { subject, ...request }: Request): Generator<SimulationReport> {
    const scope = new Scope(model);
    const inNet = {
      ...subject,
      ...('reward' in subject && { reward: simulatedText(scope, subject.reward) }),
      ...('condition' in subject && { condition: simulatedText(scope, subject.condition) }),
    };
    return simulationReports(simulatedScope(scope), { ...request, subject: inNet });
  },

  *sheet(subject: Subject, request: SheetRequest): Generator<Sheet & { name: string }> {
    const { scope, analysis } = lazily(subject);
    if (directOf(scope)) yield { name: request.name, ...sheetOf(scope, analysis, request) };
  },

  /** The model as one of another kind, laid out. */
  *view({ model, maxStates }: Subject, kind: 'net' | 'ctmc'): Generator<Model> {
    const scope = new Scope(model);
    const other = kind === 'net' ? netOf(scope) : asChain(scope, maxStates);
    yield isDrawable(other) ? withPositions(other) : other;
  },

  *sensitivity(subject: Subject, id: string): Generator<Elasticity[]> {
    const { scope, analysis } = lazily(subject);
    const found: Elasticity[] = [];
    for (const measure of subject.model.measures.filter((each) => each.id === id)) {
      for (const elasticity of elasticities(scope, analysis, measure)) {
        found.push(elasticity);
        yield found;
      }
    }
    yield found;
  },

  *report(subject: Subject, options: SheetOptions): Generator<Report> {
    const { scope, analysis } = lazily(subject);
    scope.throwIfFaulty();
    const problems = new ProblemList();
    const chain = directOf(scope) ? undefined : chainReport(scope, analysis(), options, problems);
    const names = chain ? [] : PRINTED[subject.model.kind === 'queues' ? 'queues' : 'logic'];
    const symbols = options.style === 'formulas' ? options.symbols : [];
    const measures = measured(scope, analysis, problems);
    const exact = (): Map<string, ExactAnswer>[] => [...exactly(markovScope(scope), analysis(), measures, symbols)];
    yield {
      chain,
      // A view that the model does not have is left out.
      sheets: names.flatMap((name) => new ProblemList().attempt(() => sheetOf(scope, analysis, { name })) ?? []),
      measures,
      exact: (options.style !== 'decimals' && problems.attempt(exact)?.at(-1)) || new Map(),
      sweeps: subject.model.sweeps.flatMap((each) => problems.attempt(() => [...swept(subject, each)].at(-1)) ?? []),
      problems: problems.all.map(({ message }) => message),
    };
  },
};

export type StudyName = keyof typeof STUDIES;
export type StudyInput<Name extends StudyName> = Parameters<(typeof STUDIES)[Name]>[1];
export type StudyOutput<Name extends StudyName> =
  ReturnType<(typeof STUDIES)[Name]> extends Generator<infer T> ? T : never;
