import { reachable, type Chain } from '../solvers/core/chain';
import { classify, gcd, periods, type Classes } from '../solvers/core/classes';
import { toleranceFor, type Solution, type SolverOptions } from '../solvers/core/solution';
import { isMrgp, markovChain, memoryless, stoppedProcess, type Process } from '../solvers/mrgp/process';
import { absorption, type Absorption } from '../solvers/stationary/absorption';
import { longRun } from '../solvers/stationary/longRun';
import { transient } from '../solvers/transient/transient';
import type { Observable, TransientSolution } from '../solvers/transient/transientSeries';

const STOPPED_CHAINS_KEPT = 2;
const MRGP_TOLERANCE = { longRun: 1e-7, transient: 1e-4 };

function once<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined;
  return () => (cached ??= { value: compute() }).value;
}

/** A Markov chain or an MRGP, and what is known about it so far. Each part is solved when first needed, and shared by all measures. */
export class ChainAnalysis {
  readonly size: number;
  /** The relative error that results must be within. */
  readonly tolerance: number;
  /** The same for results over time. */
  readonly transientTolerance: number;
  readonly discrete: boolean;
  readonly regenerative: boolean;
  /** The long run, if it has been asked for. */
  solved?: Solution;
  private stoppedChains: { condition: Float64Array; analysis: ChainAnalysis }[] = [];

  constructor(
    readonly process: Process,
    readonly options: SolverOptions,
  ) {
    this.size = process.initial.length;
    this.regenerative = isMrgp(process);
    this.discrete = !isMrgp(process) && process.stay !== undefined;
    this.tolerance = this.regenerative ? MRGP_TOLERANCE.longRun : toleranceFor(this.size);
    this.transientTolerance = this.regenerative ? MRGP_TOLERANCE.transient : this.tolerance;
  }

  /** For what only a Markov chain can answer. Throws a GeneralDelayError for an MRGP. */
  get chain(): Chain {
    return markovChain(this.process);
  }

  /** A Markov chain with the same arcs between states, and rates of about the same size. For a Markov chain it is the chain itself. */
  readonly skeletonChain = once((): Chain => (isMrgp(this.process) ? memoryless(this.process) : this.process));
  readonly classes = once((): Classes => classify(this.skeletonChain()));
  readonly periods = once((): Int32Array => periods(this.skeletonChain(), this.classes()));
  readonly reached = once((): Uint8Array => reachable(this.skeletonChain().rates, this.process.initial));
  readonly absorption = once((): Absorption => {
    const { process, options } = this;
    return isMrgp(process)
      ? process.solvers.absorption(process, this.classes(), options)
      : absorption(process, this.classes(), options);
  });
  readonly longRun = once((): Solution => {
    const rest = [this.classes(), this.absorption, this.options] as const;
    return (this.solved = isMrgp(this.process)
      ? this.process.solvers.longRun(this.process, ...rest)
      : longRun(this.process, ...rest));
  });

  transient(times: number[], observables: Observable[]): TransientSolution {
    const rest = [times, observables, this.options] as const;
    return isMrgp(this.process)
      ? this.process.solvers.transient(this.process, ...rest)
      : transient(this.process, ...rest);
  }

  /** The steps after which a DTMC's limit repeats, up to a billion. */
  cycle(): number {
    return this.periods().reduce((cycle, period) => Math.min(1e9, (cycle * period) / gcd(cycle, period)), 1);
  }

  /** Whether the chain can reach this state and then returns to it for ever. */
  isRecurrentAndReachable(state: number): boolean {
    return this.reached()[state] === 1 && this.classes().classOf[state] >= 0;
  }

  /** The same chain, which stops where a condition first holds. */
  stoppedAt(condition: Float64Array): ChainAnalysis {
    const known = this.stoppedChains.find((other) => other.condition.every((value, i) => !value === !condition[i]));
    if (known) return known.analysis;
    const analysis = new ChainAnalysis(stoppedProcess(this.process, condition), this.options);
    this.stoppedChains = [{ condition, analysis }, ...this.stoppedChains].slice(0, STOPPED_CHAINS_KEPT);
    return analysis;
  }

  startingIn(initial: Float64Array): ChainAnalysis {
    return new ChainAnalysis({ ...this.chain, initial }, this.options);
  }
}
