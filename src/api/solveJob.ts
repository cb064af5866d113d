import { orThrow, ProblemList } from '../model/base/problem';
import { resultsKey } from '../model/document/resultsKey';
import type { SolvableModel } from '../model/kinds/common/compiledModel';
import { Analysis } from '../model/measures/analysis';
import { checkMeasure } from '../model/measures/measureSet';
import type { Result } from '../model/measures/result';
import { fullnessNotes } from '../model/reports/fullness';
import { SLOW_VIEWS } from '../model/reports/registry';
import { specializedReport, specializedSummary } from '../model/reports/specializedReport';
import { steadyReport } from '../model/reports/steadyReport';
import { ChainCache } from '../model/session/chainCache';
import { loadModulesForDecimals } from '../model/session/modules';
import { Session } from '../model/session/session';
import type { Progress } from '../model/solvers/core/solution';
import type { Job, Parts, Update } from './protocol';
import { loadView, viewContextOf, type View } from './views';

const FIRST_ROWS = 500;
const MAX_PROBLEMS = 200;
const PROGRESS_EVERY_MS = 100;

/** Ends a job whose chain or view is too large to be solved until the user asks for it. */
class Deferred extends Error {}

type Send = (update: Update) => void;

/** Solves one job after another, and keeps what the next one can use again. */
export class JobRunner {
  private readonly cache = new ChainCache();
  /** The summary, the steady state and the measures of the latest model, which a change of view does not solve again. */
  private answers?: { key: string; update: Update };
  private send: Send = () => {};
  private reportedAt = 0;

  async run(job: Job, send: Send): Promise<void> {
    const { model, maxStates, method, deferAbove } = job;
    const [modules, solveView] = await Promise.all([loadModulesForDecimals(model), job.view && loadView(job.view)]);
    const limit = deferAbove?.chain ?? Infinity;
    const sizeGuard = (states: number): void => {
      if (states > limit) throw new Deferred();
    };
    const monitor = (progress: Progress): void => this.report(progress);
    const options = { maxStates, method, monitor, sizeGuard: limit < Infinity ? sizeGuard : undefined };
    this.send = send;
    try {
      await this.answer(new Session(model, modules, options, this.cache), job, solveView);
    } catch (error) {
      if (!(error instanceof Deferred)) throw error;
      send({ done: true, deferred: true });
    }
  }

  private async answer(
    session: Session<SolvableModel>,
    { view, request, deferAbove, maxStates, method }: Job,
    solveView?: View,
  ): Promise<void> {
    const { send } = this;
    const { model, scope } = session;
    const problems = new ProblemList();
    const started = (this.reportedAt = performance.now());
    const elapsed = (): number => performance.now() - started;
    const update = (more: Update): Update => ({ ...more, problems: problems.all.slice(0, MAX_PROBLEMS) });
    const attempt = <T>(subject: string, step: () => T): T | undefined =>
      problems.attempt(() => orThrow(session.attempt(subject, step)));

    for (const fault of scope.faults) problems.add(fault.problems[0]);
    const compiled = attempt('The model', () => session.compiled());
    const chain =
      compiled && !compiled.solver ? attempt('The states', () => session.unbounded() ?? session.analysis()) : undefined;
    const solve = (text: string): Result => session.solve(text);
    for (const measure of model.measures) problems.attempt(() => checkMeasure(scope, measure));
    if (compiled?.solver) {
      const { solver } = compiled;
      const steady = attempt('The model', () => specializedReport(solver, model, solve));
      if (steady) steady.notes = fullnessNotes(model, solve);
      const measures = session.solveAll(model.measures, problems);
      const parts = { summary: specializedSummary(solver), ...(steady && { steady }), measures };
      return send(update({ parts, elapsed: elapsed(), done: true }));
    }
    if (!chain) return send(update({ done: true }));
    if (!(chain instanceof Analysis)) {
      const [{ longRunReport }, { viewOf }] = await Promise.all([
        import('../model/unbounded/longRunReport'),
        import('../model/unbounded/views'),
      ]);
      const longRun = attempt('The steady state', () => longRunReport(chain));
      send(update({ parts: { ...longRun, measures: session.solveAll(model.measures, problems) }, elapsed: elapsed() }));
      const context = { scope, measureSet: () => session.measureSet(), request, problems };
      const parts =
        view && solveView && attempt('This view', () => ({ [view]: viewOf(chain, view, solveView, context) }));
      return send(update({ parts, done: true }));
    }
    const analysis = chain;

    const key = `${maxStates} ${method} ${resultsKey(model)}`;
    if (this.answers?.key !== key) {
      const parts: Partial<Parts> = { summary: analysis.summary() };
      if (elapsed() > PROGRESS_EVERY_MS) send(update({ parts }));
      const steady = attempt('The steady state', () => steadyReport(scope, analysis, FIRST_ROWS, problems));
      if (steady) parts.steady = { ...steady, notes: fullnessNotes(model, solve) };
      if (elapsed() > PROGRESS_EVERY_MS) send(update({ parts }));
      const measures = session.solveAll(model.measures, problems);
      this.answers = { key, update: update({ parts: { ...parts, measures }, elapsed: elapsed() }) };
    }
    this.answers.update.problems?.forEach((problem) => problems.add(problem));
    send(this.answers.update);

    const solvable = view && this.answers.update.parts?.steady;
    if (solvable && analysis.size > (deferAbove?.view ?? Infinity) && SLOW_VIEWS.includes(view)) throw new Deferred();
    const parts =
      solvable && attempt('This view', () => ({ [view]: solveView?.(viewContextOf(session, request, problems)) }));
    send(update({ parts, done: true }));
  }

  private report(progress: Progress): void {
    if (performance.now() - this.reportedAt < PROGRESS_EVERY_MS) return;
    this.reportedAt = performance.now();
    this.send({ progress });
  }
}
