export interface Span {
  start: number;
  end: number;
}

export type Operator = '||' | '&&' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '-' | '*' | '/' | '^';

export interface Name extends Span {
  name: string;
}

/** A leaf or call whose meaning depends on the model. */
export type Reference = Span &
  (
    | { type: 'name'; name: string }
    | { type: 'tokens'; place: Name }
    | { type: 'in' | 'rate'; names: Name[] }
    | {
        type: 'call';
        name: string;
        args: Expression[];
        /** It stands for 1 minus the call. */
        complement?: boolean;
        /** For `passes`, the text between its brackets. */
        inside?: string;
      }
  );

export type Call = Extract<Reference, { type: 'call' }>;

export interface Step {
  operator: Operator;
  operand: Expression;
  /** For a product that was written without a sign, as in `3λ`: where the sign would stand. */
  impliedAt?: number;
}

export type Expression =
  | Reference
  | (Span &
      (
        | { type: 'number'; value: number; /** As it was typed. */ text?: string }
        | { type: 'unary'; operator: '-' | '!'; operand: Expression }
        // A run of operators of one precedence is flat, so that a long sum is not a deep tree.
        | { type: 'operation'; first: Expression; rest: Step[] }
        | { type: 'conditional'; condition: Expression; then: Expression; otherwise: Expression }
      ));

/** A fault in an expression. The message continues a sentence that starts with what the expression is for. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
    /** Text to put in place of the span, or a parameter to define, that would mend it. */
    readonly remedy?: { replacement: string } | { parameter: string },
  ) {
    super(message);
  }
}

export function mapChildren(expression: Expression, change: (child: Expression) => Expression): Expression {
  switch (expression.type) {
    case 'call':
      return { ...expression, args: expression.args.map(change) };
    case 'unary':
      return { ...expression, operand: change(expression.operand) };
    case 'operation':
      return {
        ...expression,
        first: change(expression.first),
        rest: expression.rest.map((step) => ({ ...step, operand: change(step.operand) })),
      };
    case 'conditional':
      return {
        ...expression,
        condition: change(expression.condition),
        then: change(expression.then),
        otherwise: change(expression.otherwise),
      };
    default:
      return expression;
  }
}

export function walk(expression: Expression, visit: (part: Expression) => void): void {
  visit(expression);
  mapChildren(expression, (child) => {
    walk(child, visit);
    return child;
  });
}
