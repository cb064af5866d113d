/** How each kind moves without a state space: quickly for the simulator, and a firing at a time for the token game. */
import type { KindName } from '../document/model';
import type { Scope } from '../expression/scope';
import type { Motion } from '../simulation/motion';
import { chainMotion } from './chain/motion';
import { chainPlayer } from './chain/player';
import { netMotion } from './net/motion';
import { netPlayer } from './net/player';
import type { Player } from './player';

const CHAIN = { motion: chainMotion, player: chainPlayer };
const MOTIONS: Record<KindName, typeof CHAIN> = {
  ctmc: CHAIN,
  dtmc: CHAIN,
  net: { motion: netMotion, player: netPlayer },
};

/** Both check the model, and throw a ModelError with every problem that they find. */
export const motionOf = (scope: Scope): Motion => MOTIONS[scope.model.kind].motion(scope);
export const playerOf = (scope: Scope): Player => MOTIONS[scope.model.kind].player(scope);
