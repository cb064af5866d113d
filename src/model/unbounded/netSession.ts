import type { Model } from '../document/model';
import type { Analysis } from '../measures/analysis';
import type { MeasureSet } from '../measures/measureSet';
import type { Scope } from '../scope/scope';
import type { SolverOptions } from '../solvers/core/solution';
import type { UnboundedNet } from './unboundedNet';

/** What this folder needs of a Session. */
export interface NetSession {
  scope: Scope;
  model: Model;
  options: SolverOptions & { maxStates: number };
  hasOtherStart: boolean;
  analysis(): Analysis;
  unbounded(): UnboundedNet | undefined;
  measureSet(): MeasureSet;
  withModel(model: Model): NetSession;
  withOptions(options: {
    maxStates?: number;
    truncation?: Analysis;
    restarted?: undefined;
    sizeGuard?: undefined;
  }): NetSession;
}
