/** A session's answers as fractions and formulas. */
import { AlgebraError } from '../algebra/ring';
import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { exactAnswers, type ExactAnswer } from '../exact/answers';
import type { ExactModel } from '../exact/space';
import { UndefinedError, type Result } from '../measures/result';
import { adHocField } from '../scope/expressionField';
import { SolverError } from '../solvers/core/solution';
import { onChangedChain } from './changedChain';
import type { Session } from './session';

/** Throws a ModelError if the model's chain cannot be built. */
export function exactModelOf(session: Session): ExactModel {
  const { space, process } = session.analysis();
  return {
    scope: session.markovModel().scope,
    space,
    exactSpace: session.compiled().exactSpace,
    start: session.hasOtherStart ? process.initial.indexOf(1) : undefined,
    changedFor(call) {
      try {
        const changed = onChangedChain(session, adHocField(session.model, ''), call, (same) => same);
        return changed && { model: exactModelOf(changed.session), measure: changed.measure };
      } catch (error) {
        throw error instanceof UndefinedError || error instanceof SolverError ? new AlgebraError(error.message) : error;
      }
    },
  };
}

/**
 * Returns what answers an expression exactly, and checks that answer against the decimal one.
 * @param symbols are the parameters that stay letters. Without any, the answers are fractions.
 */
export function exactSolverOf(
  session: Session,
  symbols: string[],
): (expression: string, decimal: Result) => ExactAnswer {
  const fitted = symbols.find((name) => session.options.fittedParameters?.includes(name));
  if (fitted)
    throw new ModelError(`The stages were fitted at one value of ${quoted(fitted)}, so it cannot be a symbol.`);
  const answer = exactAnswers(exactModelOf(session), symbols);
  return (expression, decimal) => answer(session.markovModel().text(expression), decimal);
}
