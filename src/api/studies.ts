/** Work beside the main solution. Each study yields all that it has so far, as often as it has more. */
import { LIMITS } from '../model/base/limits';
import { formatCount } from '../model/base/numbers';
import { ModelError, ProblemList } from '../model/base/problem';
import type { DerivationOptions } from '../model/derivation/context';
import { derivation, type Derivation } from '../model/derivation/derivation';
import { nameOf } from '../model/document/elements';
import type { Model, Sweep } from '../model/document/model';
import type { ExactAnswer } from '../model/exact/answers';
import type { ExactEntry } from '../model/exact/tableKeys';
import { scriptPages } from '../model/formats/sharpe/pages';
import { Interpreter, lineOf } from '../model/formats/sharpe/run';
import { parseScript } from '../model/formats/sharpe/script';
import { laidOut } from '../model/kinds/layout';
import { describeAccuracy } from '../model/measures/accuracy';
import type { Result } from '../model/measures/result';
import { provideFor, type Needs } from '../model/questions/reading';
import { curves, type Curves } from '../model/reports/curves';
import type { ChainUntil, ReportData, ReportRequest } from '../model/reports/reportData';
import { steadyReport, type SteadyReport } from '../model/reports/steadyReport';
import { exactModelOf, exactSolverOf } from '../model/session/exact';
import { exactTables, type ExactTable } from '../model/session/exactTables';
import type { Session } from '../model/session/session';
import { simulationReports, type Request, type SimulationReport } from '../model/simulation/report';
import type { Method } from '../model/solvers/core/solution';
import { elasticities, type Elasticity } from '../model/studies/elasticities';
import { axesOf, sweep, type Axis, type Point } from '../model/studies/sweep';
import { asChain } from '../model/transform/asChain';
import { netOf } from '../model/transform/fixedParameters';
import { viewContextOf } from './views';
import { truncationUntil } from '../model/unbounded/views';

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
  derivation: Derivation | string;
}

export interface Report {
  /** A chain or a net has the first, and any other kind the second. */
  chain?: ChainReport;
  kindReports: ReportData[];
  measures: Map<string, Result>;
  exact: Map<string, ExactAnswer>;
  sweeps: Swept[];
  problems: string[];
}

export interface ScriptRun {
  lines: string[];
  chains: string[];
  /** The methods and the error of a run that has ended, as a sentence. */
  accuracy?: string;
  fault?: string;
}

/** The same session, which refuses a large net before it has been explored. @param purpose completes "too large for …". */
function forSmallModels(session: Session, purpose: string): Session {
  return session.withOptions({
    sizeGuard(markings) {
      if (markings > LIMITS.exactMarkings)
        throw new ModelError(
          `With more than ${formatCount(LIMITS.exactMarkings)} markings, the net is too large for ${purpose}.`,
        );
    },
  });
}

function* exactly(
  session: Session,
  decimals: Map<string, Result>,
  symbols: string[],
): Generator<Map<string, ExactAnswer>> {
  const answer = exactSolverOf(session, symbols);
  const answers = new Map<string, ExactAnswer>();
  for (const { id, value } of session.model.measures) {
    const decimal = decimals.get(id);
    yield decimal ? answers.set(id, answer(value, decimal)) : answers;
  }
}

function* swept(session: Session, wanted: Sweep): Generator<Swept> {
  const { model } = session;
  const axes = axesOf(wanted.axes.map(({ parameter, values }) => ({ parameter: nameOf(model, parameter), values })));
  const measures = wanted.measures.flatMap((id) => model.measures.find((measure) => measure.id === id) ?? []);
  const points: Point[] = [];
  for (const point of sweep(session, axes, measures)) {
    points.push(point);
    yield { sweep: wanted, axes, points };
  }
}

/** Nothing for a kind that has no such reports. */
function reportOf(session: Session, request: ReportRequest): ReportData | undefined {
  function chainUntil(horizon?: number): ChainUntil {
    const net = session.onUnboundedNet()?.unbounded();
    return net ? truncationUntil(net, horizon) : { analysis: session.analysis(), horizon, leak: 0 };
  }
  const context = {
    ...request,
    chainUntil,
    solve: (text: string) => session.solve(text),
  };
  return session.compiled().reports?.build(context);
}

function chainReport(session: Session, options: DerivationOptions, problems: ProblemList): ChainReport {
  const analysis = session.analysis();
  const worked = session.attempt('The working', () => derivation(exactModelOf(session), options));
  return {
    states: analysis.size,
    steady: steadyReport(session.scope, analysis, LIMITS.workedStates, problems),
    curves: curves(viewContextOf(session, {}, problems)),
    derivation: worked instanceof ModelError ? worked.message : worked,
  };
}

export const STUDIES = {
  *exact(given: Session, symbols: string[]): Generator<Map<string, ExactAnswer>> {
    const session = forSmallModels(given, 'exact values');
    if (!session.compiled().exactAnswer && !session.unbounded()) session.analysis();
    yield* exactly(session, session.solveAll(session.model.measures), symbols);
  },

  *derivation(session: Session, { step, ...options }: DerivationOptions & { step: string }): Generator<Derivation> {
    const model = exactModelOf(forSmallModels(session, 'its working to be written out'));
    model.scope.throwIfFaulty();
    yield derivation(model, options, step);
  },

  exactTables: (
    session: Session,
    { tables, symbols, measures }: { tables: ExactTable[]; symbols: string[]; measures: string[] },
  ): Generator<Map<string, ExactEntry>> =>
    exactTables(forSmallModels(session, 'exact values'), tables, symbols, measures),

  sweep: swept,

  /** The answer to each reading of a question, or why it has none. */
  *readings(session: Session, readings: (Needs & { expression: string })[]): Generator<(Result | string)[]> {
    const answers: (Result | string)[] = [];
    for (const reading of readings) {
      const model = structuredClone(session.model);
      provideFor(model, reading);
      const answer = session.attempt('The question', () => session.withModel(model).solve(reading.expression));
      answers.push(answer instanceof ModelError ? answer.message : answer);
      yield answers;
    }
  },

  /** A SHARPE script has no use for the open model. */
  *script(_: Session, text: string): Generator<ScriptRun> {
    const run: ScriptRun = { lines: [], chains: [] };
    try {
      run.chains = scriptPages(text).map(({ name }) => name);
      const interpreter = new Interpreter();
      for (const output of interpreter.run(parseScript(text))) {
        run.lines.push(lineOf(output));
        yield run;
      }
      run.accuracy = describeAccuracy(interpreter.accuracy);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      run.fault = error.message;
    }
    yield run;
  },

  simulation: (session: Session, request: Request): Generator<SimulationReport> =>
    simulationReports(session.compiled().simulated(), request),

  *kindReport(session: Session, request: ReportRequest): Generator<ReportData & { name: string }> {
    const kindReport = reportOf(session, request);
    if (kindReport) yield { name: request.name, ...kindReport };
  },

  /** The model as one of another kind, laid out. */
  *convert(session: Session, target: 'net' | 'chain'): Generator<Model> {
    yield laidOut(target === 'net' ? netOf(session) : asChain(session));
  },

  *sensitivity(session: Session, id: string): Generator<Elasticity[]> {
    const found: Elasticity[] = [];
    for (const measure of session.model.measures.filter((each) => each.id === id)) {
      for (const elasticity of elasticities(session, measure)) {
        found.push(elasticity);
        yield found;
      }
    }
    yield found;
  },

  *report(session: Session, options: DerivationOptions): Generator<Report> {
    const { model, scope } = session;
    scope.throwIfFaulty();
    const problems = new ProblemList();
    const names = session.compiled().reports?.printed;
    const chain = names || session.unbounded() ? undefined : chainReport(session, options, problems);
    const symbols = options.style === 'formulas' ? options.symbols : [];
    const measures = session.solveAll(model.measures, problems);
    const exact = (): Map<string, ExactAnswer>[] => [...exactly(session, measures, symbols)];
    yield {
      chain,
      // A view that the model does not have is left out.
      kindReports: (names ?? []).flatMap((name) => new ProblemList().attempt(() => reportOf(session, { name })) ?? []),
      measures,
      exact: (options.style !== 'decimals' && problems.attempt(exact)?.at(-1)) || new Map(),
      sweeps: model.sweeps.flatMap((each) => problems.attempt(() => [...swept(session, each)].at(-1)) ?? []),
      problems: problems.all.map(({ message }) => message),
    };
  },
};

export type StudyName = keyof typeof STUDIES;
export type StudyInput<Name extends StudyName> = Parameters<(typeof STUDIES)[Name]>[1];
export type StudyOutput<Name extends StudyName> =
  ReturnType<(typeof STUDIES)[Name]> extends Generator<infer T> ? T : never;
