import type { Reward } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { ANY_STATE, type Observer, type Scope } from '../expression/scope';
import { FINITE, Site } from '../expression/site';
import type { Expression } from '../expression/syntax';
import type { Analysis } from './analysis';

/** What an expression earns in each state. States that the chain never reaches earn nothing, whatever it says of them. */
export function rewardVector(scope: Scope, analysis: Analysis, site: Site, expression?: Expression): Float64Array {
  const { space, size } = analysis;
  const observer: Observer<number> = {
    occupancy: (node) => space.occupancy(node),
    firingRate(elements) {
      const rates = space.firingRates(elements);
      return (state) => rates[state];
    },
  };
  const evaluate = asEvaluator(scope.compile(site, observer, expression));
  const reached = analysis.reached();
  const vector = new Float64Array(size);
  for (let state = 0; state < size; state++) {
    if (!reached[state]) continue;
    vector[state] = evaluate(state);
    if (!Number.isFinite(vector[state])) throw site.badValue(vector[state], FINITE, space.where(state));
  }
  return vector;
}

/** A reward as the site and the expression that name it. */
export function mentionOf({ model }: Scope, reward: Reward): [Site, Expression] {
  return [new Site(model, reward, 'value', 'value'), { type: 'name', name: reward.name, start: 0, end: 0 }];
}

export function namedRewardVector(scope: Scope, analysis: Analysis, reward: Reward): Float64Array {
  return rewardVector(scope, analysis, ...mentionOf(scope, reward));
}

export const FIRINGS_ARE_JUMPS =
  'A firing makes the total jump, and distributions are computed only for rewards that are earned over time.';

/** Checks the names in a reward, without a state space, and tells whether it earns by firings. */
export function countsFirings(scope: Scope, site: Site, expression: Expression): boolean {
  let found = false;
  const firingRate = (): (() => number) => {
    found = true;
    return () => 0;
  };
  scope.compile(site, { ...ANY_STATE, firingRate }, expression);
  return found;
}

/** A reward as what it gains and, if it is ever negative, what it loses. Solvers see only these, so they never subtract. */
export function gainsAndLosses(reward: Float64Array): Float64Array[] {
  if (!reward.some((value) => value < 0)) return [reward];
  return [reward.map((value) => Math.max(0, value)), reward.map((value) => Math.max(0, -value))];
}
