import type { ClosedForm } from '../algebra/closedForm';
import type { Ratio } from '../algebra/ratio';
import type { Call, Expression } from '../expression/syntax';
import type { Scope } from '../scope/scope';
import type { StateSpace } from '../statespace/stateSpace';
import type { ExactChain, Row } from './chain';
import type { ExactScope, Situation } from './scope';

/** One arc of a chain, or one firing in a net's reachability graph. */
export interface Jump {
  /** The id of the arc or the transition. */
  element: string;
  to: number;
  /** Its rate, its probability or, out of a vanishing marking, its weight. */
  value: Ratio;
}

/** A model's chain in exact values, with the states numbered as in its StateSpace. */
export interface ExactSpace {
  chain: ExactChain;
  situation(state: number): Situation;
  /** By state or, in a net, by marking. */
  jumps: Jump[][];
  /** For a net: where the immediate firings from a vanishing marking end, as the chance of each tangible marking. */
  outcomes?: Map<number, Row>;
}

/** Works out a state space once more in exact values. Each kind has its own. */
export type ExactSpaceBuilder = (exact: ExactScope, space: StateSpace) => ExactSpace;

/** A kind's own exact value of a call. Throws an AlgebraError if it has none. @param solve gives the value of an argument. */
export type OwnExactAnswer = (call: Call, exact: ExactScope, solve: (part: Expression) => ClosedForm) => ClosedForm;

/** A chain or a net whose states have been found, ready for exact arithmetic. */
export interface ExactModel {
  scope: Scope;
  space: StateSpace;
  exactSpace: ExactSpaceBuilder;
  /** If it is there, it answers every call, and the model has no `space`. */
  ownAnswer?: OwnExactAnswer;
  /** The state to start in, if the model's own start does not hold. */
  start?: number;
  /** The model and the measure that a call of `from`, or one with `passes`, comes down to. */
  changedFor?(call: Call): { model: ExactModel; measure: Expression } | undefined;
}

export function addTo(row: Row, column: number, amount: Ratio): void {
  const sum = row.get(column)?.plus(amount) ?? amount;
  if (sum.isZero) row.delete(column);
  else row.set(column, sum);
}
