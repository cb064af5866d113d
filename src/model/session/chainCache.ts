import type { SolvableModel } from '../kinds/common/compiledModel';
import { Analysis } from '../measures/analysis';
import { chainKey } from '../scope/chainKey';
import type { Scope } from '../scope/scope';
import type { SolverOptions } from '../solvers/core/solution';
import type { ReachabilityGraph } from '../statespace/graph';

export interface ChainOptions extends Omit<SolverOptions, 'guess'> {
  maxStates: number;
  /** The parameters at whose present values stages were fitted to a delay. The model no longer follows them. */
  fittedParameters?: string[];
  /** Gives the same chain another start, for `from`. */
  restarted?: (analysis: Analysis, scope: Scope) => Analysis;
  /** Stands for the chain of an unbounded net. */
  truncation?: Analysis;
  /** Hears the number of states found so far, and may throw to give up the search. */
  sizeGuard?: (states: number) => void;
}

/**
 * Keeps what the chain of one model leaves for the next. The whole analysis is used again if the chain is the same.
 * If only rates differ, the reachability graph is used again, and iterations start from the last steady state.
 */
export class ChainCache {
  /** How many states the latest search has found, for the message if memory runs out. */
  statesFound = 0;
  private latest?: { key: string; analysis: Analysis };
  private graph?: ReachabilityGraph;
  private steadyState?: Float64Array;

  analysisOf(scope: Scope, model: SolvableModel, { maxStates, sizeGuard, ...options }: ChainOptions): Analysis {
    const key = `${maxStates} ${options.method} ${chainKey(scope.model)}`;
    if (this.latest?.key === key) return this.latest.analysis;
    this.steadyState = this.lastSteadyState();
    // The old chain is released first, to make room for the new one.
    this.latest = undefined;
    this.statesFound = 0;
    const space = model.stateSpace({
      maxStates,
      monitor: (progress) => {
        this.statesFound = progress.count ?? this.statesFound;
        sizeGuard?.(this.statesFound);
        options.monitor(progress);
      },
      // The cache lets go of the old graph here, so that its memory is free if the search has to build a new one.
      takeEarlier: () => {
        const { graph } = this;
        // A search that may be given up leaves the old graph for the next one.
        if (!sizeGuard) this.graph = undefined;
        return graph;
      },
    });
    this.graph = space.graph?.explored;
    this.statesFound = space.size + space.vanishing;
    sizeGuard?.(this.statesFound);
    // A user who names a method wants to see how it converges, so it gets no head start.
    const analysis = new Analysis(space, { ...options, guess: options.method ? undefined : this.steadyState });
    this.latest = { key, analysis };
    return analysis;
  }

  /** A cache that starts with the same graph and steady state, and never changes this one. */
  fork(): ChainCache {
    return Object.assign(new ChainCache(), { graph: this.graph, steadyState: this.lastSteadyState() });
  }

  private lastSteadyState(): Float64Array | undefined {
    const solved = this.latest?.analysis.solved;
    return solved && solved.error < Infinity ? solved.vector : this.steadyState;
  }
}
