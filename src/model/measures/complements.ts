import { mapChildren, type Expression } from '../expression/syntax';
import { COMPLEMENTED } from './calls';

/** Folds each `1 - call(…)` into the call, so that a small probability is never found as 1 minus a large one. */
export function withComplements(expression: Expression): Expression {
  if (expression.type === 'operation' && expression.first.type === 'number' && expression.first.value === 1) {
    const [{ operator, operand }, ...rest] = expression.rest;
    if (operator === '-' && operand.type === 'call' && COMPLEMENTED.has(operand.name)) {
      return mapChildren({ ...expression, first: { ...operand, complement: true }, rest }, withComplements);
    }
  }
  return mapChildren(expression, withComplements);
}
