import type { Random } from './simulationModel';

/** Where a model is: the tokens in each place, or 1 in the current state, by id. */
export type Occupancy = ReadonlyMap<string, number>;

export interface GameState {
  position: Occupancy;
  /** When it began, and by which firing. */
  time: number;
  via?: string;
  /** What else the future depends on, in a form that only its token game reads. */
  memory?: unknown;
}

export interface Move {
  /** The transition or arc that fires. */
  element: string;
  /** For a general transition, the time until its clock ends. */
  due?: number;
  /** Another clock ends before its own, so it cannot fire next. */
  later?: boolean;
}

/** Runs a model one firing at a time. A state of the game is never changed, so a run can be taken back. */
export interface TokenGame {
  start(random: Random): GameState;
  moves(visit: GameState): Move[];
  /** Fires what is chosen, or else by the model's own chances. Returns nothing if that cannot be done. */
  next(visit: GameState, random: Random, chosen?: string): GameState | undefined;
}
