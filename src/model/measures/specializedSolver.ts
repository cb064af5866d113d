/** What a kind with a solver of its own provides. Whatever that solver cannot answer is asked of an equivalent net. */
import type { MeasureName } from '../expression/measureCalls';
import type { Call, Expression } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import type { Result } from './result';

/** A net that behaves as a model of another kind does, with the same parameters, rewards and measures. */
export interface EquivalentNet {
  scope: Scope;
  /** Expressions whose present values decided which places and transitions there are. */
  shaping: string[];
  /** An expression of the model, as the net has it. */
  text(text: string): string;
  expression(expression: Expression): Expression;
}

export interface SpecializedQuestion {
  field: ExpressionField;
  name: MeasureName | 'timeVariance';
  /** The call's first argument, and its others. */
  subject: Expression;
  numbers: number[];
  /** What is wanted is 1 minus the call. */
  complement: boolean;
}

/** A question on the time of one visit to a station, in the long run. */
export interface VisitQuestion extends Omit<SpecializedQuestion, 'name'> {
  name: string;
  /** Solves another measure of the model. */
  solve(text: string): Result;
}

export interface SpecializedSolver {
  /** Nothing for what needs the chain. */
  answer(question: SpecializedQuestion): Result | undefined;
  /** Only a kind with stations has it. */
  answerVisit?(question: VisitQuestion): Result;
  /** Puts a call to the equivalent net where that is unbounded. @param solve answers an expression of the net. */
  onUnboundedNet?(call: Call, numbers: number[], solve: (part: Expression) => Result): Result;
  /** Whether an expression is known to be only 0 or 1. */
  isCondition(field: ExpressionField, subject: Expression): boolean;
  equivalent(): EquivalentNet;
  /** Throws a ModelError if the chain is sure to be out of reach. @param asked starts a sentence: what needs the chain. */
  checkChain(asked?: string): void;
  /** For the status line. */
  phrases(): string[];
  /** What the drawing shows: a measure for each element, at a time if the long run says nothing. The contenders whose measures are highest are marked. */
  shown(): { measures: Map<string, string>; time?: number; contenders?: Map<string, string> };
}
