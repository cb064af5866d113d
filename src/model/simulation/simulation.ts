import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { describe, elementOf } from '../document/elements';
import type { Element, Measure } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { isDerived, withoutPasses } from '../expression/measureCalls';
import { ExpressionError, type Call } from '../expression/syntax';
import { checkedArgument, formOf } from '../measures/arguments';
import { ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import { Estimators, VISIT_PARTS, type Estimator } from './estimators';
import type { Experiment, SimulationContext } from './experiment';
import { intervalOf, type Interval } from './interval';
import { ReachabilityProbe } from './reachabilityProbe';
import type { SimulationModel } from './simulationModel';

/** A model as the simulator takes it. That may be the equivalent net of the user's model. */
export interface SimulationInput {
  scope: Scope;
  simulationModel: SimulationModel;
  /** Translates an expression of the user's model into one of `scope`. */
  text(text: string): string;
}

export interface Goal {
  /** The half-width of every interval, as a share of its value. */
  precision: number;
  seconds: number;
  firings?: number;
}

/** What ended a run. With `verdict`, more firings could not have helped. */
export type Ending = 'precision' | 'time' | 'firings' | 'verdict';

/** Says when a run has done enough for one measure or chart. */
export interface StoppingRule {
  experiments: Experiment[];
  isMet(precision: number): boolean;
}

/** Rounds grow with the run, so that it is looked at a limited number of times, but never get long. */
const MIN_ROUND = 2 ** 15;
const LONGEST_ROUND = 2 ** 18;

/**
 * Simulates a model for some measures. The clock decides only after which round the run ends, so a seed and a number
 * of firings give the same result on every run.
 */
export class Simulation {
  readonly context: SimulationContext;
  firings = 0;
  private readonly estimators: Estimators;
  private readonly stoppingRules: StoppingRule[] = [];

  constructor(
    private readonly model: SimulationInput,
    seed: number,
  ) {
    const { scope, simulationModel } = model;
    const source = xoroshiro128plus(seed);
    let probed: { probe?: ReachabilityProbe } | undefined;
    this.context = {
      simulationModel,
      stream() {
        source.jump();
        const own = source.clone();
        return () => uniformFloat64(own);
      },
      describe: (event) => describe(scope.model, elementOf(scope.model, simulationModel.events[event]) as Element),
      probe: () => (probed ??= { probe: ReachabilityProbe.of(simulationModel) }).probe,
    };
    this.estimators = new Estimators(scope, this.context);
  }

  /**
   * Throws a ModelError if a measure is wrong or cannot be simulated. Returns what gives its estimate so far, or why
   * there is none. Add everything before the run.
   */
  add(measure: Measure): () => Interval | string {
    const { scope } = this.model;
    const field = new ExpressionField(scope.model, measure, 'value', 'expression');
    const estimators: Estimator[] = [];
    const evaluate = asEvaluator(
      scope.compile<number[]>(field, {
        measure: (call) => {
          const index = estimators.push(this.estimatorOf(field, call)) - 1;
          return (values) => values[index];
        },
      }),
    );
    const estimate = (): Interval | string => intervalOf(estimators, evaluate);
    const isMet = (precision: number): boolean => {
      const found = estimate();
      if (typeof found === 'string') return false;
      const { value, low, high, settled } = found;
      return low === high || (settled && Math.max(high - value, value - low) <= precision * Math.abs(value));
    };
    this.addStoppingRule({ experiments: estimators.map(({ experiment }) => experiment), isMet });
    return () => {
      const found = estimate();
      return typeof found === 'string' ? `${describe(scope.model, measure)} has no estimate: ${found}.` : found;
    };
  }

  addStoppingRule(rule: StoppingRule): void {
    this.stoppingRules.push(rule);
  }

  /** Stops after each round, so that the estimates can be shown. */
  *run({ precision, seconds, firings = Infinity }: Goal): Generator<void, Ending> {
    const deadline = performance.now() + 1000 * seconds;
    for (;;) {
      const unmet = this.stoppingRules.filter((rule) => !rule.isMet(precision));
      if (unmet.length === 0) return 'precision';
      const hopeful = unmet.filter(
        ({ experiments }) => experiments.length > 0 && !experiments.some(({ finished }) => finished),
      );
      const experiments = new Set(hopeful.flatMap((addStoppingRule) => addStoppingRule.experiments));
      if (experiments.size === 0) return 'verdict';
      if (this.firings >= firings) return 'firings';
      if (performance.now() >= deadline) return 'time';
      const round = Math.min(LONGEST_ROUND, Math.max(MIN_ROUND, this.firings / 4));
      for (const experiment of experiments) {
        const before = experiment.path.firings;
        experiment.advance(round / experiments.size);
        this.firings += experiment.path.firings - before;
      }
      yield;
    }
  }

  private estimatorOf(field: ExpressionField, call: Call): Estimator {
    const { scope } = this.model;
    const form = formOf(call);
    const refuse = (what: string): never => {
      throw new ExpressionError(`${what}, which a simulation cannot estimate.`, call);
    };
    if (withoutPasses(call)) refuse('calls passes()');
    if (isDerived(call) && !VISIT_PARTS.has(call.name))
      refuse(`calls ${call.name}()${call.name === 'total' ? ' with a condition' : ''}`);
    const numbers = call.args.slice(1).map((argument, i) => {
      const value = scope.compile(
        field,
        { measure: () => refuse(`takes the ${form[i + 1]} from another measure`) },
        argument,
      );
      return checkedArgument(scope.model, field, form[i + 1], value as number);
    });
    return this.estimators.of(field, call, numbers) ?? refuse(`calls ${call.name}()`);
  }
}
