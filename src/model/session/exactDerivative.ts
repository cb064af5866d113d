import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { ProblemList } from '../base/problem';
import { hasGeneralDelays } from '../document/model';
import { presentValue, ROUNDING_OF_EXPONENTIALS } from '../exact/presentValue';
import { Discontinuity, ExactSolver } from '../exact/solver';
import type { ExactModel } from '../exact/space';
import { UndefinedError, unlessTooSmall, type Result } from '../measures/result';
import { EPSILON } from '../solvers/core/solution';
import { builtInParameters } from './builtInParameters';
import type { DerivativeQuestion } from './differentiation';
import { exactModelOf } from './exact';
import type { Session } from './session';

const MAX_EXACT_STATES = 64;

/** A kind with a solver of its own may have a huge chain, so the search for it stops early. */
function smallModelOf(session: Session, parameter: string): ExactModel | undefined {
  if (session.unbounded()) return undefined;
  if (!session.specializedSolver()) return exactModelOf(session);
  const limited = session.withOptions({ maxStates: LIMITS.exactMarkings, sizeGuard: undefined });
  return new ProblemList().attempt(() =>
    builtInParameters(session).includes(parameter) ? undefined : exactModelOf(limited),
  );
}

/** The derivative of a small model's measure as that of its formula. Nothing if it has none, or its terms cancel. */
export function exactDerivative(
  session: Session,
  { call, parameter }: DerivativeQuestion,
  tolerance: number,
): Result | undefined {
  const { scope } = session;
  const model = hasGeneralDelays(scope.model) ? undefined : smallModelOf(session, parameter);
  if (!model || model.space.size > MAX_EXACT_STATES) return undefined;
  try {
    const solver = new ExactSolver(model, { rounding: true });
    const form = solver.solve(session.markovModel().expression(call));
    const { value, size } = presentValue(form, scope);
    if (!Number.isFinite(value)) return undefined;
    const error = (form.ratio ? EPSILON : ROUNDING_OF_EXPONENTIALS) * size;
    const result = { value, error, method: 'exact', accurate: error <= tolerance * Math.abs(value) };
    return result.accurate ? unlessTooSmall(result, () => form.top.length > 0) : undefined;
  } catch (error) {
    if (error instanceof Discontinuity) throw new UndefinedError(error.message);
    if (error instanceof AlgebraError) return undefined;
    throw error;
  }
}
