import { asEvaluator } from '../expression/compile';
import type { Expression } from '../expression/syntax';
import { FINITE, type ExpressionField } from '../scope/expressionField';
import { firingDegree, NO_FIRINGS, NOT_PER_FIRING, ONLY_PER_FIRING, PROBE_RATE } from '../scope/firings';
import { ANY_STATE, type Scope } from '../scope/scope';
import type { Reading, SimulationModel, State } from './simulationModel';

/** A reward or a condition, ready to be followed along a path. */
export interface RewardFunction extends Reading {
  /** What a firing earns, by event, in the tangible state before it. */
  jumps: Map<number, (state: State) => number>;
}

/**
 * @param use a `total` counts firings as jumps. The `level` at an instant, or a condition, needs their rates, and so
 * does a reward that is no sum of amounts for each firing. Throws a ModelError if a rate is then not known.
 */
export function rewardFunctionOf(
  scope: Scope,
  simulationModel: SimulationModel,
  field: ExpressionField,
  expression: Expression,
  use: 'total' | 'level',
): RewardFunction {
  scope.compile(field, ANY_STATE, expression);
  const degree = firingDegree(scope, expression);
  const byRates = degree === NOT_PER_FIRING || (use === 'level' && degree !== NO_FIRINGS);
  const [slots, counted] = [new Set<number>(), new Set<number>()];
  const noted = (reading: Reading): Reading['read'] => {
    for (const slot of reading.slots) slots.add(slot);
    return reading.read;
  };
  let firing = -1;
  const compiled = scope.compile<State>(
    field,
    {
      occupancy: (node) => noted(simulationModel.occupancy(node)),
      firingRate(ids) {
        const events = [
          ...new Set(ids.flatMap((id) => simulationModel.eventsOf?.(id) ?? simulationModel.events.indexOf(id))),
        ];
        if (!byRates) {
          for (const event of events) counted.add(event);
          return () => (events.includes(firing) ? PROBE_RATE : 0);
        }
        const rates = events.map((event) => {
          const rate = simulationModel.rate(event);
          if (rate) return noted(rate);
          throw field.error(
            `needs the rate at one instant of a transition that is not exponential. In a simulation ${ONLY_PER_FIRING}, over a span of time.`,
          );
        });
        return (state) => rates.reduce((sum, rate) => sum + rate(state), 0);
      },
    },
    expression,
  );
  const evaluate = asEvaluator(compiled);
  const read = (state: State): number => {
    const value = evaluate(state);
    if (!Number.isFinite(value)) throw field.badValue(value, FINITE, simulationModel.where(state));
    return value;
  };
  const amountOf = (event: number): ((state: State) => number) => {
    let known: number | undefined;
    return (state) => {
      if (known !== undefined) return known;
      const without = read(state);
      firing = event;
      const amount = (read(state) - without) / PROBE_RATE;
      firing = -1;
      if (slots.size === 0) known = amount;
      return amount;
    };
  };
  return { slots: [...slots], read, jumps: new Map([...counted].map((event) => [event, amountOf(event)])) };
}

/** What a reward has earned, and how a condition has behaved, on one path, since that was last cleared. */
export class RewardAccumulator {
  value = 0;
  /** What was earned up to `since`. */
  earned = 0;
  since = 0;
  /** As a condition: how often it has started to hold, and when it first and last did. */
  entries = 0;
  first = Infinity;
  entered = -Infinity;
  /** Its stays that have ended, their whole length, and those of them that took at most `short`. */
  stays = 0;
  stayTime = 0;
  shortStays = 0;
  stale = false;

  constructor(
    readonly rewardFunction: RewardFunction,
    private readonly short = 0,
  ) {}

  total(time: number): number {
    return this.earned + this.value * (time - this.since);
  }

  show(value: number, time: number): void {
    if (value === this.value) return;
    this.earned = this.total(time);
    this.since = time;
    if (this.value === 0) {
      this.entries++;
      this.entered = time;
      if (time < this.first) this.first = time;
    } else if (value === 0) {
      this.stays++;
      this.stayTime += time - this.entered;
      if (time - this.entered <= this.short * (1 + 1e-9)) this.shortStays++;
    }
    this.value = value;
  }

  /** Makes `time` the new 0. */
  clear(time: number): void {
    this.earned = this.since = this.entries = this.stays = this.stayTime = this.shortStays = 0;
    this.entered -= time;
    this.first = this.value === 0 ? Infinity : 0;
  }
}
