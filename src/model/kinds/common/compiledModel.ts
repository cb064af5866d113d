import type { Model } from '../../document/model';
import type { ExactSpaceBuilder, OwnExactAnswer } from '../../exact/space';
import type { SpecializedSolver } from '../../measures/specializedSolver';
import type { ReportContext, ReportData } from '../../reports/reportData';
import type { Scope } from '../../scope/scope';
import type { SimulationInput } from '../../simulation/simulation';
import type { GenerateOptions, StateSpace } from '../../statespace/stateSpace';

/** Like the methods of what it returns, it throws a ModelError with every problem that it finds in the model. */
export type Compiler<Compiled> = (scope: Scope) => Compiled;

/** What is needed to answer a model's measures in decimals. */
export interface SolvableModel {
  /** For a kind with a solver of its own, this is the state space of its equivalent net. */
  stateSpace(options: GenerateOptions): StateSpace;
  /** Answers what it can without a state space. */
  solver?: SpecializedSolver;
  /** Compiles the equivalent net, where that is unbounded and can be solved all the same. */
  compileUnbounded?: Compiler<CompiledModel>;
}

/** A model with all that can be done with it. */
export interface CompiledModel extends SolvableModel {
  exactSpace: ExactSpaceBuilder;
  /** Takes the place of the exact space where the chain is infinite. */
  exactAnswer?: OwnExactAnswer;
  simulated(): SimulationInput;
  /** The views of a kind with a solver of its own. */
  reports?: {
    build(context: ReportContext): ReportData;
    /** The names of those that the printable report holds. */
    printed: string[];
  };
}

/** Loads the code that compiles one kind. */
export interface KindLoaders {
  load(): Promise<Compiler<CompiledModel>>;
  /** Loads only what the decimal answers of this model need. Without it, `load` is used. */
  loadForDecimals?(model: Model): Promise<Compiler<SolvableModel>>;
}
