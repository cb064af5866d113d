import type { Scope } from '../scope/scope';
import type { GenerateOptions, StateSpace } from '../statespace/stateSpace';
import { chainSpace } from './chain/space';
import { directOf, markovScope } from '../measures/specializedSolver';
import { netSpace, type WithClocks } from './net/space';

/**
 * What `generate` does, for a caller that loads the solvers for clocks only when a model has some. The space of a
 * kind with a solver of its own is that of its `markovScope`.
 */
export function spaceOf(given: Scope, options: GenerateOptions, clocks?: WithClocks): StateSpace {
  directOf(given)?.checkChain();
  const scope = markovScope(given);
  return scope.model.kind === 'net' ? netSpace(scope, options, clocks) : chainSpace(scope);
}
