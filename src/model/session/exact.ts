/** A session's answers as fractions and formulas. */
import { AlgebraError } from '../algebra/ring';
import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { definedNames, plainText } from '../document/plainNotation';
import { exactAnswers, type ExactAnswer } from '../exact/answers';
import type { ExactModel } from '../exact/space';
import type { Call, Expression } from '../expression/syntax';
import { UndefinedError, type Result } from '../measures/result';
import { adHocField } from '../scope/expressionField';
import { SolverError } from '../solvers/core/solution';
import { finiteForm } from '../unbounded/finiteForm';
import { parametersBehind } from './builtInParameters';
import { onChangedChain } from './changedChain';
import type { Session } from './session';

/** The session and the measure that a call comes down to, if it asks about another chain. */
function changedFor(session: Session, call: Call): { session: Session; measure: Expression } | undefined {
  const changed = onChangedChain(session, adHocField(session.model, ''), call, (same) => same);
  const unbounded = !changed && session.unbounded();
  if (!unbounded) return changed;
  const form = finiteForm(unbounded, call);
  if (!form) throw new AlgebraError('the net is unbounded, and this is not the long run of a birth-death process');
  return { session: session.withOptions({}).withModel(form.model), measure: form.measure };
}

/** Throws a ModelError if the model's chain cannot be built. An unbounded net has no `space`, but can answer some calls. */
export function exactModelOf(session: Session): ExactModel {
  const analysis = session.unbounded() ? undefined : session.analysis();
  return {
    scope: session.markovModel().scope,
    get space() {
      return session.analysis().space;
    },
    exactSpace: session.compiled().exactSpace,
    start: session.hasOtherStart ? analysis?.process.initial.indexOf(1) : undefined,
    changedFor(call) {
      try {
        const changed = changedFor(session, call);
        return changed && { model: exactModelOf(changed.session), measure: changed.measure };
      } catch (error) {
        throw error instanceof UndefinedError || error instanceof SolverError ? new AlgebraError(error.message) : error;
      }
    },
  };
}

/** What answers measures exactly, and what puts a measure into its terms. A kind's own formulas need no chain. */
export function exactMeasuresOf(session: Session): { model: ExactModel; text(measure: string): string } {
  const { exactAnswer: ownAnswer, exactSpace } = session.compiled();
  if (!ownAnswer) return { model: exactModelOf(session), text: session.markovModel().text };
  const model: ExactModel = {
    scope: session.scope,
    get space() {
      return session.analysis().space;
    },
    exactSpace,
    ownAnswer,
  };
  return { model, text: (measure) => plainText(measure, 'value', definedNames(session.model)) };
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
  const { model, text } = exactMeasuresOf(session);
  const shaping = model.ownAnswer ? [] : session.markovModel().shaping;
  const builtIn = parametersBehind(session.scope, shaping).find((name) => symbols.includes(name));
  if (builtIn !== undefined)
    return () => ({ note: `No formula: ${quoted(builtIn)} decides which states there are, so it cannot be a symbol.` });
  const answer = exactAnswers(model, symbols);
  return (expression, decimal) => answer(text(expression), decimal);
}
