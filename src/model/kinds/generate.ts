import type { Scope } from '../expression/scope';
import type { GenerateOptions, StateSpace } from '../statespace/stateSpace';
import { withClocks } from './net/clocks';
import { spaceOf } from './spaces';
import './systems';

/** Checks a model and builds its state space. Throws a ModelError with every problem that it finds. */
export function generate(scope: Scope, options: GenerateOptions): StateSpace {
  return spaceOf(scope, options, withClocks);
}
