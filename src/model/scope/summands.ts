import type { Expression } from '../expression/syntax';
import { namesIn } from './definitions';
import type { ExpressionField } from './expressionField';
import { ANY_STATE, type Scope } from './scope';

export interface Summand {
  factor: number;
  expression: Expression;
}

const x = 20_000;

/** An expression as a sum of multiples of smaller ones, with rewards written out. The mean of a sum is the sum of the means. */
export function summandsOf(scope: Scope, field: ExpressionField, whole: Expression): Summand[] {
  let count = 0;
  const constant = (part: Expression): number | undefined => {
    const isReward = (name: string): boolean => scope.parameter(name) === undefined;
    const value = namesIn(part).some(isReward) ? undefined : scope.compile(field, ANY_STATE, part);
    return typeof value === 'number' ? value : undefined;
  };
  function split(expression: Expression, factor: number): Summand[] {
    const asItIs = [{ factor, expression }];
    if (++count > x) return asItIs;
    if (expression.type === 'unary' && expression.operator === '-') return split(expression.operand, -factor);
    const definition = expression.type === 'name' ? scope.definitions.get(expression.name) : undefined;
    if (definition?.element.type === 'reward')
      return definition.terms.flatMap(({ expression: amount, earner }) => {
        if (!earner) return split(amount, factor);
        const tokens: Expression = { type: 'tokens', place: { name: earner.name, start: 0, end: 0 }, start: 0, end: 0 };
        return split(
          { type: 'operation', first: amount, rest: [{ operator: '*', operand: tokens }], start: 0, end: 0 },
          factor,
        );
      });
    if (expression.type !== 'operation') return asItIs;
    const parts = [{ operator: '+', operand: expression.first }, ...expression.rest];
    if (/[-+]/.test(parts[1].operator))
      return parts.flatMap(({ operator, operand }) => split(operand, operator === '-' ? -factor : factor));
    const values = parts.map(({ operand }) => constant(operand));
    const varying = parts.filter((_, i) => values[i] === undefined);
    if (!/[*/]/.test(parts[1].operator) || varying.length !== 1 || varying[0].operator === '/') return asItIs;
    return split(
      varying[0].operand,
      values.reduce(
        (so: number, value, i) => (parts[i].operator === '/' ? so / (value ?? 1) : so * (value ?? 1)),
        factor,
      ),
    );
  }
  return split(whole, 1);
}
