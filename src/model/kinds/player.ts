/** Where a model is: the tokens in each place, or 1 in the current state, by id. */
export type Position = ReadonlyMap<string, number>;

export interface Move {
  /** The transition or arc that fires. */
  element: string;
  /** A rate, a weight or a probability. */
  speed: number;
  next: Position;
}

/** Runs a model one firing at a time, with no state space. */
export interface Player {
  /** @param draw a uniform random number, for a start that is left to chance. */
  start(draw: number): Position;
  /** `immediate` moves take no time. */
  options(position: Position): { moves: Move[]; immediate: boolean };
}

/** The index that a uniform random number picks among weights. */
export function pick(weights: ArrayLike<number>, draw: number): number {
  const list = Array.from(weights);
  let rest = draw * list.reduce((a, b) => a + b, 0);
  const index = list.findIndex((weight) => (rest -= weight) < 0);
  return index < 0 ? list.findLastIndex((weight) => weight > 0) : index;
}
