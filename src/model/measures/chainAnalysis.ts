import { absorption, type Absorption } from '../solvers/absorption';
import { reachable, stopped, type Chain } from '../solvers/chain';
import { classify, gcd, periods, type Classes } from '../solvers/classes';
import { longRun } from '../solvers/longRun';
import { toleranceFor, type Solution, type SolverOptions } from '../solvers/solution';

const STOPPED_CHAINS_KEPT = 2;

function once<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined;
  return () => (cached ??= { value: compute() }).value;
}

/** A chain with what is known about it so far. Each part is solved when first needed, and shared by all measures. */
export class ChainAnalysis {
  readonly size: number;
  /** The relative error that results must be within. */
  readonly tolerance: number;
  /** The long run, if it has been asked for. */
  solved?: Solution;
  private stoppedChains: { condition: Float64Array; analysis: ChainAnalysis }[] = [];

  constructor(
    readonly chain: Chain,
    readonly options: SolverOptions,
  ) {
    this.size = chain.rates.size;
    this.tolerance = toleranceFor(this.size);
  }

  readonly classes = once((): Classes => classify(this.chain));
  readonly periods = once((): Int32Array => periods(this.chain, this.classes()));
  readonly reached = once((): Uint8Array => reachable(this.chain.rates, this.chain.initial));
  readonly absorption = once((): Absorption => absorption(this.chain, this.classes(), this.options));
  readonly longRun = once(
    (): Solution => (this.solved = longRun(this.chain, this.classes(), this.absorption, this.options)),
  );

  /** The steps after which a DTMC's limit repeats, up to a billion. */
  cycle(): number {
    return this.periods().reduce((cycle, period) => Math.min(1e9, (cycle * period) / gcd(cycle, period)), 1);
  }

  /** Whether the chain can reach this state and then returns to it for ever. */
  lasts(state: number): boolean {
    return this.reached()[state] === 1 && this.classes().classOf[state] >= 0;
  }

  /** The same chain, which stops where a condition first holds. */
  stoppedAt(condition: Float64Array): ChainAnalysis {
    const known = this.stoppedChains.find((other) => other.condition.every((value, i) => !value === !condition[i]));
    if (known) return known.analysis;
    const analysis = new ChainAnalysis(stopped(this.chain, condition), this.options);
    this.stoppedChains = [{ condition, analysis }, ...this.stoppedChains].slice(0, STOPPED_CHAINS_KEPT);
    return analysis;
  }

  startingIn(initial: Float64Array): ChainAnalysis {
    return new ChainAnalysis({ ...this.chain, initial }, this.options);
  }
}
