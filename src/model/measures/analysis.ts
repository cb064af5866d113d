import { absorption, type Absorption } from '../solvers/absorption';
import { reachable, type Chain } from '../solvers/chain';
import { classify, periods, type Classes } from '../solvers/classes';
import { longRun } from '../solvers/longRun';
import { toleranceFor, type Solution, type SolverOptions } from '../solvers/solution';
import type { StateSpace } from '../statespace/stateSpace';

export interface Summary {
  states: number;
  vanishing: number;
  transient: number;
  closedClasses: number;
  absorbing: number;
  irreducible: boolean;
  /** Only for an irreducible DTMC. */
  period?: number;
}

function once<T>(compute: () => T): () => T {
  let cached: { value: T } | undefined;
  return () => (cached ??= { value: compute() }).value;
}

/** A state space with what is known about it so far. Each part is solved when first needed, and shared by all measures. */
export class Analysis {
  readonly chain: Chain;
  readonly size: number;
  /** The relative error that results must be within. */
  readonly tolerance: number;

  constructor(
    readonly space: StateSpace,
    readonly options: SolverOptions,
  ) {
    this.chain = space.chain;
    this.size = space.chain.rates.size;
    this.tolerance = toleranceFor(this.size);
  }

  readonly classes = once((): Classes => classify(this.chain));
  readonly periods = once((): Int32Array => periods(this.chain, this.classes()));
  readonly reached = once((): Uint8Array => reachable(this.chain.rates, this.chain.initial));
  readonly absorption = once((): Absorption => absorption(this.chain, this.classes(), this.options));
  readonly longRun = once((): Solution => longRun(this.chain, this.classes(), this.absorption, this.options));

  summary(): Summary {
    const { count, members, absorbing, irreducible } = this.classes();
    return {
      states: this.size,
      vanishing: this.space.vanishing,
      transient: this.size - members.length,
      closedClasses: count,
      absorbing,
      irreducible,
      period: irreducible && this.chain.stay ? this.periods()[0] : undefined,
    };
  }
}
