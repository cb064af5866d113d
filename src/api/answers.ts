/** Measures with their decimals and, on request, their fractions and formulas. */
import { ModelError, orThrow } from '../model/base/problem';
import type { Measure } from '../model/document/model';
import type { ExactAnswer } from '../model/exact/answers';
import { checkedAgainst } from '../model/exact/contradiction';
import { checkMeasure } from '../model/measures/measureSet';
import type { Result } from '../model/measures/result';
import { exactSolverOf } from '../model/session/exact';
import type { Session } from '../model/session/session';

export interface Answer extends Result {
  /** The value as a fraction in lowest terms. */
  exact?: string;
  formula?: string;
}

export interface AnswerOptions {
  exact?: boolean;
  /** The parameters that stay letters in a formula. */
  symbols?: string[];
}

/** A model whose chain is out of reach still has its decimals, with a note. */
function exactSolverOrNote(session: Session, symbols: string[]): (expression: string, decimal: Result) => ExactAnswer {
  const solver = session.attempt('The model', () => exactSolverOf(session, symbols));
  return solver instanceof ModelError ? () => ({ note: `It has no exact form. ${solver.message}` }) : solver;
}

function withExact(result: Result, exact?: ExactAnswer, formula?: ExactAnswer): Answer {
  const irrational = exact?.text && !exact.rational && `Its closed form is ${exact.text}.`;
  const note = [result.note, exact?.note, irrational, formula?.note].filter(Boolean).join(' ') || undefined;
  return {
    ...checkedAgainst(result, exact),
    exact: exact?.rational ? exact.text : undefined,
    formula: formula?.text,
    note,
  };
}

/** Throws a ModelError at the first fault. A faulty model is refused even if no measure needs it. */
export function answersTo(session: Session, measures: Measure[], { exact, symbols }: AnswerOptions = {}): Answer[] {
  // A mistyped measure is reported before any time goes into the chain.
  for (const measure of measures) checkMeasure(session.scope, measure);
  session.check();
  const decimals = Array.from(session.solveEach(measures), orThrow<Result>);
  const [fractions, formulas] = [exact ? [] : undefined, symbols].map(
    (names) => names && exactSolverOrNote(session, names),
  );
  return decimals.map((decimal, i) =>
    withExact(decimal, fractions?.(measures[i].value, decimal), formulas?.(measures[i].value, decimal)),
  );
}
