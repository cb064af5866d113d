import type { Reward } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { parse } from '../expression/parse';
import type { Expression } from '../expression/syntax';
import { ExpressionField, FINITE } from '../scope/expressionField';
import { firingDegree, NO_FIRINGS, NOT_PER_FIRING, ONLY_PER_FIRING, PER_FIRING, PROBE_RATE } from '../scope/firings';
import { ANY_STATE, type Observer, type Scope } from '../scope/scope';
import type { Analysis } from './analysis';

/**
 * What an expression earns in each state, and by the firings of clocks if it counts any: see `Process`.
 * States that the chain never reaches earn nothing, whatever it says of them.
 */
export function rewardVector(
  scope: Scope,
  analysis: Analysis,
  field: ExpressionField,
  part?: Expression,
): Float64Array {
  const { space, size, regenerative } = analysis;
  let clockRate = 0;
  const observer: Observer<number> = {
    occupancy: (node) => space.occupancy(node),
    nodeOf: space.nodeOf,
    firingRate(elements) {
      const rates = space.firingRates(elements);
      return regenerative ? (state) => rates[state] + clockRate * rates[size + state] : (state) => rates[state];
    },
  };
  const evaluate = asEvaluator(scope.compile(field, observer, part));
  const degree = regenerative ? firingDegree(scope, part ?? parse(field.text)) : NO_FIRINGS;
  if (degree === NOT_PER_FIRING) throw field.error(`cannot be used with general delays, where ${ONLY_PER_FIRING}.`);
  const reached = analysis.reached();
  const vector = new Float64Array(degree === PER_FIRING ? 2 * size : size);
  for (let i = 0; i < vector.length; i++) {
    const state = i < size ? i : i - size;
    if (!reached[state]) continue;
    clockRate = i < size ? 0 : PROBE_RATE;
    vector[i] = i < size ? evaluate(state) : (evaluate(state) - vector[state]) / PROBE_RATE;
    if (!Number.isFinite(vector[i])) throw field.badValue(vector[i], FINITE, space.where(state));
  }
  return vector;
}

/** The same for a condition, which with clocks must be about the state alone. */
export function conditionVector(
  scope: Scope,
  analysis: Analysis,
  field: ExpressionField,
  part?: Expression,
): Float64Array {
  const vector = rewardVector(scope, analysis, field, part);
  if (vector.length > analysis.size)
    throw field.error('uses rate(…) in a condition, which cannot be done with general delays.');
  return vector;
}

/** A reward as the field and the expression that name it. */
export function mentionOf({ model }: Scope, reward: Reward): [ExpressionField, Expression] {
  return [new ExpressionField(model, reward, 'value', 'value'), { type: 'name', name: reward.name, start: 0, end: 0 }];
}

export function namedRewardVector(scope: Scope, analysis: Analysis, reward: Reward): Float64Array {
  return rewardVector(scope, analysis, ...mentionOf(scope, reward));
}

/** Checks the names in a reward, without a state space, and tells whether it earns by firings. */
export function countsFirings(scope: Scope, field: ExpressionField, expression: Expression): boolean {
  let found = false;
  const firingRate = (): (() => number) => {
    found = true;
    return () => 0;
  };
  scope.compile(field, { ...ANY_STATE, firingRate }, expression);
  return found;
}

/** A reward as what it gains and, if it is ever negative, what it loses. Solvers see only these, so they never subtract. */
export function gainsAndLosses(reward: Float64Array): Float64Array[] {
  if (!reward.some((value) => value < 0)) return [reward];
  return [reward.map((value) => Math.max(0, value)), reward.map((value) => Math.max(0, -value))];
}
