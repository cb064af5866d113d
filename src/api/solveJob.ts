import { meaningOf } from '../model/document/resultsKey';
import { isSystem } from '../model/document/model';
import { dynamicsOf } from '../model/scope/chainKey';
import { Scope } from '../model/scope/scope';
import { directOf } from '../model/measures/specializedSolver';
import type { WithClocks } from '../model/kinds/net/space';
import { spaceOf } from '../model/kinds/spaces';
import { Analysis } from '../model/measures/analysis';
import { SLOW_VIEWS, VIEWS, type Views } from '../model/reports/registry';
import { MeasureSet, type Differentiate } from '../model/measures/measureSet';
import { UndefinedError, type Result } from '../model/measures/result';
import { steadyReport } from '../model/reports/steadyReport';
import { isOutOfMemory, ModelError, outOfMemory, ProblemList } from '../model/base/problem';
import { ClockError } from '../model/solvers/mrgp/process';
import { SolverError, type Progress } from '../model/solvers/core/solution';
import type { ReachabilityGraph } from '../model/statespace/graph';
import type { Job, Parts, Update } from './protocol';

const FIRST_ROWS = 500;
const MOST_PROBLEMS = 200;
const PROGRESS_EVERY_MS = 100;

class Held extends Error {}

/** Solves one job after another, and keeps what the next one can use again. */
export class JobRunner {
  /** Set once a model needs them. */
  differentiate?: Differentiate;
  withClocks?: WithClocks;
  systems?: typeof import('./systemJob');
  readonly views: Partial<Views> = { ...VIEWS };
  private send: (update: Update) => void = () => {};
  private reportedAt = 0;
  private statesFound = 0;
  private chain?: { key: string; analysis: Analysis };
  private answers?: { key: string; update: Update };
  /** What a chain with other rates can start from. */
  private earlier: { graph?: ReachabilityGraph; steady?: Float64Array } = {};

  run(job: Job, send: (update: Update) => void): void {
    this.send = send;
    try {
      this.answer(job);
    } catch (error) {
      if (!(error instanceof Held)) throw error;
      send({ done: true, held: true });
    }
  }

  private answer(job: Job): void {
    const { send } = this;
    const problems = new ProblemList();
    const started = (this.reportedAt = performance.now());
    const update = (more: Update): Update => ({ ...more, problems: problems.all.slice(0, MOST_PROBLEMS) });
    const attempt = <T>(what: string, step: () => T): T | undefined => problems.attempt(() => this.worded(what, step));

    const scope = new Scope(job.model);
    for (const fault of scope.faults) problems.add(fault.problems[0]);
    const systems = isSystem(job.model) ? this.systems : undefined;
    const analysis = systems ? undefined : attempt('The states', () => this.analysisOf(scope, job));
    const chain = (): Analysis => analysis ?? this.analysisOf(scope, job);
    const set = new MeasureSet(scope, chain, this.differentiate);
    const solvers = job.model.measures.map((measure) => ({
      id: measure.id,
      solve: problems.attempt(() => set.add(measure)),
    }));
    const measured = (): Map<string, Result> => {
      const measures = new Map<string, Result>();
      for (const { id, solve } of solvers) if (solve) attempt('A measure', () => measures.set(id, solve()));
      return measures;
    };
    const direct = systems && attempt('The model', () => directOf(scope));
    if (systems && direct) {
      const steady = attempt('The model', () => systems.shownBy(direct, scope, chain));
      const parts = { summary: systems.summaryOf(direct), ...(steady && { steady }), measures: measured() };
      return send(update({ parts, elapsed: performance.now() - started, done: true }));
    }
    if (!analysis) return send(update({ done: true }));

    const key = meaningOf(job.model);
    if (this.answers?.key !== key) {
      const parts: Partial<Parts> = { summary: analysis.summary() };
      if (performance.now() - started > PROGRESS_EVERY_MS) send(update({ parts }));
      const steady = attempt('The steady state', () => steadyReport(scope, analysis, FIRST_ROWS, problems));
      if (steady) parts.steady = steady;
      if (steady?.accurate) this.earlier.steady = analysis.longRun().vector;
      if (performance.now() - started > PROGRESS_EVERY_MS) send(update({ parts }));
      const measures = measured();
      this.answers = { key, update: update({ parts: { ...parts, measures }, elapsed: performance.now() - started }) };
    }
    this.answers.update.problems?.forEach((problem) => problems.add(problem));
    send(this.answers.update);

    const { view, request, hold } = job;
    const solvable = view && this.answers.update.parts?.steady;
    if (solvable && analysis.size > (hold?.view ?? Infinity) && SLOW_VIEWS.includes(view)) throw new Held();
    const parts =
      solvable && attempt('This view', () => ({ [view]: this.views[view]?.({ scope, analysis, request, problems }) }));
    send(update({ parts, done: true }));
  }

  private analysisOf(scope: Scope, { maxStates, method, hold }: Job): Analysis {
    const holdAbove = hold?.chain ?? Infinity;
    const key = `${maxStates} ${method} ${dynamicsOf(scope.model)}`;
    if (this.chain?.key === key) return this.chain.analysis;
    // The old chain goes first, to make room.
    this.chain = this.answers = undefined;
    this.statesFound = 0;
    const takeEarlier = (): ReachabilityGraph | undefined => {
      const { graph } = this.earlier;
      if (holdAbove === Infinity) this.earlier.graph = undefined;
      return graph;
    };
    const monitor = (progress: Progress): void => this.report(progress);
    const watchful = (progress: Progress): void => {
      if ((progress.count ?? 0) > holdAbove) throw new Held();
      monitor(progress);
    };
    const space = spaceOf(scope, { maxStates, monitor: watchful, takeEarlier }, this.withClocks);
    this.earlier.graph = space.graph?.explored;
    this.statesFound = space.size + space.vanishing;
    if (this.statesFound > holdAbove) throw new Held();
    // A method that is chosen by name is there to be watched, so it starts from nothing.
    const analysis = new Analysis(space, { monitor, method, guess: method ? undefined : this.earlier.steady });
    this.chain = { key, analysis };
    return analysis;
  }

  private report(progress: Progress): void {
    this.statesFound = progress.count ?? this.statesFound;
    if (performance.now() - this.reportedAt < PROGRESS_EVERY_MS) return;
    this.reportedAt = performance.now();
    this.send({ progress });
  }

  /** Turns a solver's refusal, or a lack of memory, into a problem. */
  private worded<T>(what: string, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (error instanceof SolverError || error instanceof UndefinedError)
        throw new ModelError({
          message: `${what} cannot be solved: ${error.message}.`,
          simulable: error instanceof ClockError,
        });
      if (!isOutOfMemory(error)) throw error;
      throw new ModelError(outOfMemory(this.statesFound));
    }
  }
}
