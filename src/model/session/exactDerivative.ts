import { AlgebraError } from '../algebra/ring';
import { hasGeneralDelays } from '../document/model';
import { presentValue, ROUNDING_OF_EXPONENTIALS } from '../exact/presentValue';
import { Discontinuity, ExactSolver } from '../exact/solver';
import { directOf, markovScope } from '../measures/specializedSolver';
import { builtIn } from '../transform/fixedParameters';
import { spaceOf } from '../kinds/spaces';
import { LIMITS } from '../base/limits';
import type { Slope } from '../measures/measureSet';
import { UndefinedError, unlessTooSmall, type Result } from '../measures/result';
import { ProblemList } from '../base/problem';
import { EPSILON } from '../solvers/core/solution';
import type { StateSpace } from '../statespace/stateSpace';

const MOST_EXACT_STATES = 64;

/** A kind with a solver of its own may have a huge chain, so the search for it stops early. */
function spaceFor({ scope, analysis, parameter }: Slope): StateSpace | undefined {
  if (!directOf(scope)) return analysis().space;
  return new ProblemList().attempt(() =>
    builtIn(scope).includes(parameter) ? undefined : spaceOf(scope, { maxStates: LIMITS.exactMarkings, monitor() {} }),
  );
}

/** The derivative of a small model's measure as that of its formula. Nothing if it has none, or its terms cancel. */
export function exactDerivative(question: Slope, tolerance: number): Result | undefined {
  const { scope, call } = question;
  const space = hasGeneralDelays(scope.model) ? undefined : spaceFor(question);
  if (!space || space.size > MOST_EXACT_STATES) return undefined;
  try {
    const solver = new ExactSolver(markovScope(scope), space, { rounding: true });
    const form = solver.solve(directOf(scope)?.equivalent().expression(call) ?? call);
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
