import { isOutOfMemory, ModelError, outOfMemory } from '../base/problem';
import { UndefinedError } from '../measures/result';
import { SolverError } from '../solvers/core/solution';
import { GeneralDelayError } from '../solvers/mrgp/process';

/**
 * Words a solver's refusal or a lack of memory as a ModelError. Any other error is returned as it is.
 * @param subject starts the sentence, as "The steady state" does.
 */
export function asModelError(error: unknown, subject = 'The model', statesFound = 0): unknown {
  if (error instanceof SolverError || error instanceof UndefinedError)
    return new ModelError({
      message: `${subject} cannot be solved: ${error.message}.`,
      simulable: error instanceof GeneralDelayError,
    });
  return isOutOfMemory(error) ? new ModelError(outOfMemory(statesFound)) : error;
}
