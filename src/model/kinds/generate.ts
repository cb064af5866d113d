import type { Scope } from '../scope/scope';
import type { GenerateOptions, StateSpace } from '../statespace/stateSpace';
import { withClocks } from './net/mrgp';
import { spaceOf } from './spaces';
import './systems';

/** Checks a model and builds its state space. Throws a ModelError with every problem that it finds. */
export function generate(scope: Scope, options: GenerateOptions): StateSpace {
  return spaceOf(scope, options, withClocks);
}
