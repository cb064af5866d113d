/** How each kind moves without a state space: quickly for the simulator, and a firing at a time for the token game. */
import type { Scope } from '../scope/scope';
import type { Motion } from '../simulation/simulationModel';
import { chainMotion } from './chain/simulationModel';
import { chainPlayer } from './chain/tokenGame';
import { directOf } from '../measures/specializedSolver';
import { netMotion } from './net/simulationModel';
import { netPlayer } from './net/tokenGame';
import type { Player } from '../simulation/tokenGame';

/** They check the model, and throw a ModelError with every problem that they find. */
export const motionOf = (scope: Scope): Motion =>
  directOf(scope)?.motion?.() ?? (scope.model.kind === 'net' ? netMotion : chainMotion)(scope);
export const playerOf = (scope: Scope): Player => (scope.model.kind === 'net' ? netPlayer : chainPlayer)(scope);
