/** How each kind moves without a state space: quickly for the simulator, and a firing at a time for the token game. */
import type { Scope } from '../expression/scope';
import type { Motion } from '../simulation/motion';
import { chainMotion } from './chain/motion';
import { chainPlayer } from './chain/player';
import { directOf } from './direct';
import { netMotion } from './net/motion';
import { netPlayer } from './net/player';
import type { Player } from './player';

/** They check the model, and throw a ModelError with every problem that they find. */
export const motionOf = (scope: Scope): Motion =>
  directOf(scope)?.motion?.() ?? (scope.model.kind === 'net' ? netMotion : chainMotion)(scope);
export const playerOf = (scope: Scope): Player => (scope.model.kind === 'net' ? netPlayer : chainPlayer)(scope);
