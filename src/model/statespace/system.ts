/** Something whose states are vectors of counts and whose moves are numbered events: what the explorer explores. */
export interface System {
  readonly initial: Int32Array;
  /** Finds the events that can happen in a marking, and returns how many. The three fields below then describe them. */
  enabled(marking: Int32Array): number;
  readonly events: Int32Array;
  /** Their rates, or their weights if they are immediate. */
  readonly speeds: Float64Array;
  readonly immediate: boolean;
  /** Lists the places that an event touches with their new counts, and returns how many. The marking is left as it is. */
  fire(event: number, marking: Int32Array, places: Int32Array, tokens: Int32Array): number;
}

/** Why a system has no state space that can be solved. Its kind puts this into words. */
export type Obstacle =
  | { type: 'growing'; place: number; events: number[] }
  | { type: 'tooMany'; place: number; tokens: number }
  | { type: 'timelessTrap'; events: number[]; marking: Int32Array }
  | { type: 'tangledLoop'; events: number[]; markings: number };

export class ExplorationError extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.type);
  }
}
