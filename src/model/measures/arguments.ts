import { plainNumber } from '../base/numbers';
import type { ModelError } from '../base/problem';
import { isDiscrete, type Model } from '../document/model';
import { MEASURE_SIGNATURES, rolesOf, type Role } from '../expression/measureCalls';
import { ExpressionError, type Call } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import { EPSILON } from '../solvers/core/solution';

/** The roles of a call's arguments. Throws an ExpressionError if it has too many or too few. */
export function formOf(call: Call): readonly Role[] {
  const forms = MEASURE_SIGNATURES.get(call.name) ?? [];
  const form = rolesOf(call);
  if (!form)
    throw new ExpressionError(
      `should call ${forms.map((names) => `${call.name}(${names.join(', ')})`).join(' or ')}.`,
      call,
    );
  return form;
}

export function checkedArgument(model: Model, field: ExpressionField, role: Role, value: number): number {
  const refuse = (wanted: string): ModelError =>
    field.error(`asks for the ${role} ${plainNumber(value)}, but ${wanted}.`);
  if (!Number.isFinite(value)) throw refuse('it must be a finite number');
  if (role === 'probability' && (value < 0 || value > 1)) throw refuse('it must be between 0 and 1');
  if (role !== 'time') return value;
  if (value < 0) throw refuse('a time must be 0 or more');
  if (!isDiscrete(model)) return value;
  if (Math.abs(value - Math.round(value)) > 4 * EPSILON * value) throw refuse('a DTMC counts time in whole steps');
  if (value > Number.MAX_SAFE_INTEGER) throw refuse('steps can be counted only up to 9e15');
  return Math.round(value);
}
