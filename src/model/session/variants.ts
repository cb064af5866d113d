import type { Model } from '../document/model';
import { dynamicsOf } from '../scope/chainKey';
import { Scope } from '../scope/scope';
import { generate } from '../kinds/generate';
import type { SolverOptions } from '../solvers/core/solution';
import { Analysis } from '../measures/analysis';

export interface Variant {
  scope: Scope;
  analysis: () => Analysis;
}

/** One model at other values of its parameters. Each variant uses what it can of the one before: the chain, its graph or its solution. */
export class Variants {
  private latest?: { key: string; analysis: Analysis };

  constructor(
    private readonly model: Model,
    private readonly options: SolverOptions & { maxStates: number },
    private readonly first?: Analysis,
  ) {}

  /** Throws a ModelError if a parameter then has no value. @param values by the name of the parameter. */
  at(values: Map<string, number>): Variant {
    const parameters = this.model.parameters.map((parameter) =>
      values.has(parameter.name) ? { ...parameter, value: String(values.get(parameter.name)) } : parameter,
    );
    const scope = new Scope({ ...this.model, parameters });
    scope.throwIfFaulty();
    let analysis: Analysis | undefined;
    return { scope, analysis: () => (analysis ??= this.analyse(scope)) };
  }

  private analyse(scope: Scope): Analysis {
    const key = dynamicsOf(scope.model);
    if (this.latest?.key === key) return this.latest.analysis;
    const before = this.latest?.analysis ?? this.first;
    const space = generate(scope, {
      ...this.options,
      takeEarlier: () => before?.space.graph?.explored,
    });
    const guess = !this.options.method && before?.solved?.error !== Infinity ? before?.solved?.vector : undefined;
    this.latest = { key, analysis: new Analysis(space, { ...this.options, guess }) };
    return this.latest.analysis;
  }
}
