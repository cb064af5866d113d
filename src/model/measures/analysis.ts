import type { SolverOptions } from '../solvers/core/solution';
import type { StateSpace } from '../statespace/stateSpace';
import { ChainAnalysis } from './chainAnalysis';

export interface Summary {
  states: number;
  vanishing: number;
  transient: number;
  closedClasses: number;
  absorbing: number;
  irreducible: boolean;
  /** Only for an irreducible DTMC. */
  period?: number;
  /** Only where a general transition can fire. */
  regenerative?: true;
  /** The net has infinitely many markings, and `states` counts those that are listed. */
  unbounded?: true;
  /** For such a net, or a kind with a solver of its own, in place of the counts. */
  phrases?: string[];
}

/** The analysis of a model's own chain, whose states have names. */
export class Analysis extends ChainAnalysis {
  constructor(
    readonly space: StateSpace,
    options: SolverOptions,
    process = space.process,
  ) {
    super(process, options);
  }

  /** The analysis of a variant, with the same states. */
  changed({ space = this.space, process = this.process }: Partial<Pick<Analysis, 'space' | 'process'>>): Analysis {
    return new Analysis(space, this.options, process);
  }

  summary(): Summary {
    const { count, members, absorbing, irreducible } = this.classes();
    return {
      states: this.size,
      vanishing: this.space.vanishing,
      transient: this.size - members.length,
      closedClasses: count,
      absorbing,
      irreducible,
      period: irreducible && this.discrete ? this.periods()[0] : undefined,
      ...(this.regenerative && { regenerative: true }),
    };
  }
}
