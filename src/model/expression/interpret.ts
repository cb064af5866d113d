import { FUNCTION_NAMES } from './compile';
import type { Expression, Operator, Reference } from './syntax';

/** A meaning for the language other than floats: exact values, slopes, or the text of another language. */
export interface Arithmetic<T> {
  number(text: string): T;
  unary(operator: '-' | '!', operand: T): T;
  /** The second operand, and the branches of a choice, are evaluated only if they are asked for. */
  binary(first: T, operator: Operator, second: () => T): T;
  choose(condition: T, then: () => T, otherwise: () => T): T;
  apply(name: string, args: T[]): T;
}

/** Evaluates an expression that a Scope has accepted. `resolve` gives meaning to names, and to calls that solve the model. */
export function interpret<T>(
  expression: Expression,
  arithmetic: Arithmetic<T>,
  resolve: (reference: Reference) => T,
): T {
  const part = (child: Expression): T => interpret(child, arithmetic, resolve);
  switch (expression.type) {
    case 'number':
      return arithmetic.number(expression.text ?? String(expression.value));
    case 'unary':
      return arithmetic.unary(expression.operator, part(expression.operand));
    case 'operation':
      return expression.rest.reduce(
        (value, { operator, operand }) => arithmetic.binary(value, operator, () => part(operand)),
        part(expression.first),
      );
    case 'conditional':
      return arithmetic.choose(
        part(expression.condition),
        () => part(expression.then),
        () => part(expression.otherwise),
      );
    default:
      return expression.type === 'call' && FUNCTION_NAMES.includes(expression.name)
        ? arithmetic.apply(expression.name, expression.args.map(part))
        : resolve(expression);
  }
}
