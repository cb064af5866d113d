import { ModelError, orThrow, ProblemList, UnboundedError } from '../base/problem';
import type { Measure, Model } from '../document/model';
import { definedNames, plainText } from '../document/plainNotation';
import type { CompiledModel, Compiler, SolvableModel } from '../kinds/common/compiledModel';
import type { Analysis } from '../measures/analysis';
import { MeasureSet, type DerivedQuestion, type MeasureContext } from '../measures/measureSet';
import type { Result } from '../measures/result';
import type { EquivalentNet, SpecializedSolver } from '../measures/specializedSolver';
import { adHocMeasure } from '../scope/expressionField';
import { Scope } from '../scope/scope';
import type { UnboundedNet } from '../unbounded/unboundedNet';
import { ChainCache, type ChainOptions } from './chainCache';
import { asModelError } from './faults';

/** The code that a session calls. `loadModules` loads it, since the page starts without it. */
export interface SessionModules<Compiled extends SolvableModel> {
  compile: Compiler<Compiled>;
  answerDerived(session: Session<Compiled>, question: DerivedQuestion): Result;
  /** It is loaded for nets. */
  UnboundedNet?: typeof UnboundedNet;
}

/**
 * The one road from a model to its answers. The command line, the workers, the exports and the library all take it.
 * A session builds each thing when it is first needed, and keeps it. Its model never changes.
 *
 * A `Session<SolvableModel>` gives decimals only. The page's solver starts with one, because it needs far less code.
 */
export class Session<Compiled extends SolvableModel = CompiledModel> implements MeasureContext {
  readonly scope: Scope;
  readonly model: Model;
  private compiledModel?: Compiled;
  private chainAnalysis?: Analysis;
  private infinite?: { fault: UnboundedError; net: UnboundedNet };

  /** @param cache may come from a session on an earlier version of the model. */
  constructor(
    model: Model,
    private readonly modules: SessionModules<Compiled>,
    readonly options: ChainOptions,
    private readonly cache = new ChainCache(),
  ) {
    this.scope = new Scope(model);
    this.model = this.scope.model;
  }

  compiled(): Compiled {
    return (this.compiledModel ??= this.modules.compile(this.scope));
  }

  specializedSolver(): SpecializedSolver | undefined {
    return this.compiled().solver;
  }

  /** The model itself if it is a chain or a net, and otherwise its equivalent net. The states of `analysis` are this model's. */
  markovModel(): EquivalentNet {
    const itself: EquivalentNet = { scope: this.scope, shaping: [], text: (text) => text, expression: (same) => same };
    const net = this.specializedSolver()?.equivalent() ?? itself;
    return { ...net, text: (text) => net.text(plainText(text, 'value', definedNames(this.model))) };
  }

  /** The model's chain, with all that has been solved on it. Throws an UnboundedError if it is infinite. */
  analysis(): Analysis {
    if (this.chainAnalysis) return this.chainAnalysis;
    if (this.infinite) throw this.infinite.fault;
    const analysis = this.options.truncation ?? this.cache.analysisOf(this.scope, this.compiled(), this.options);
    return (this.chainAnalysis = this.options.restarted?.(analysis, this.markovModel().scope) ?? analysis);
  }

  /** What solves a net with infinitely many markings. Any other model has none. */
  unbounded(): UnboundedNet | undefined {
    const { UnboundedNet } = this.modules;
    if (!UnboundedNet || this.infinite || this.specializedSolver()) return this.infinite?.net;
    try {
      this.analysis();
    } catch (fault) {
      if (!(fault instanceof UnboundedError)) throw fault;
      this.infinite = { fault, net: new UnboundedNet(this, fault.place) };
    }
    return this.infinite?.net;
  }

  /** Throws a ModelError if the model has a fault. It builds the chain, unless the kind can answer without one. */
  check(): void {
    this.scope.throwIfFaulty();
    if (!this.specializedSolver() && !this.unbounded()) this.analysis();
  }

  get hasOtherStart(): boolean {
    return this.options.restarted !== undefined;
  }

  answerDerived(question: DerivedQuestion): Result {
    return this.modules.answerDerived(this, question);
  }

  measureSet(): MeasureSet {
    return new MeasureSet(this);
  }

  /** Solves the measures in turn. They share their calls to the solvers, and the fault of one does not stop the others. */
  *solveEach(measures: Measure[]): Generator<Result | ModelError> {
    const set = this.measureSet();
    for (const solve of measures.map((measure) => this.attempt('A measure', () => set.add(measure))))
      yield solve instanceof ModelError ? solve : this.attempt('A measure', solve);
  }

  /** The results by the id of each measure. One that has no result adds its problems to the list. */
  solveAll(measures: Measure[], problems = new ProblemList()): Map<string, Result> {
    const results = [...this.solveEach(measures)].map((outcome) => problems.attempt(() => orThrow(outcome)));
    return new Map(results.flatMap((result, i) => (result ? [[measures[i].id, result]] : [])));
  }

  /** Solves one expression, or throws a ModelError. */
  solve(expression: string): Result {
    const [outcome] = this.solveEach([adHocMeasure(expression)]);
    return orThrow(outcome);
  }

  /**
   * Runs a step, and returns a fault of the model, a solver's refusal or a lack of memory as a ModelError.
   * @param subject names what the step solves, at the start of a sentence.
   */
  attempt<T>(subject: string, step: () => T): T | ModelError {
    try {
      return step();
    } catch (error) {
      const fault = asModelError(error, subject, this.cache.statesFound);
      if (fault instanceof ModelError) return fault;
      throw fault;
    }
  }

  /** A session on another model of the same kind. It uses the chain, the graph or the last solution again where they still hold. */
  withModel(model: Model): Session<Compiled> {
    return new Session(model, this.modules, { ...this.options, truncation: undefined }, this.cache);
  }

  /** A session on this model at other values of its parameters, which are given by name. Throws a ModelError if a parameter then has no value. */
  withParameters(values: ReadonlyMap<string, number>): Session<Compiled> {
    const parameters = this.model.parameters.map((parameter) =>
      values.has(parameter.name) ? { ...parameter, value: String(values.get(parameter.name)) } : parameter,
    );
    const session = this.withModel({ ...this.model, parameters });
    session.scope.throwIfFaulty();
    return session;
  }

  /** Its cache starts as a copy of this one, so work on it leaves this session's chain in place. */
  withOptions(options: Partial<ChainOptions>): Session<Compiled> {
    return new Session(this.model, this.modules, { ...this.options, ...options }, this.cache.fork());
  }
}
