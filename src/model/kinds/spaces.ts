import type { KindName } from '../document/model';
import type { Scope } from '../expression/scope';
import type { GenerateOptions, StateSpace } from '../statespace/stateSpace';
import { chainSpace } from './chain/space';
import { netSpace, type WithClocks } from './net/space';

const SPACES: Record<KindName, typeof netSpace> = { ctmc: chainSpace, dtmc: chainSpace, net: netSpace };

/** What `generate` does, for a caller that loads the solvers for clocks only when a model has some. */
export function spaceOf(scope: Scope, options: GenerateOptions, clocks?: WithClocks): StateSpace {
  return SPACES[scope.model.kind](scope, options, clocks);
}
