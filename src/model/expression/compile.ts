import { ExpressionError, type Expression, type Operator, type Reference } from './syntax';

export type Evaluator<S> = (state: S) => number;
/** A number where the expression is the same in every state. */
export type Compiled<S> = number | Evaluator<S>;

export function asEvaluator<S>(compiled: Compiled<S>): Evaluator<S> {
  return typeof compiled === 'number' ? () => compiled : compiled;
}

// An undefined value stays undefined through comparisons and logic, so that 0/0 cannot pass for "false".
const truth = (a: number, b: number, holds: boolean): number => (a !== a || b !== b ? NaN : holds ? 1 : 0);

export const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<': (a, b) => truth(a, b, a < b),
  '<=': (a, b) => truth(a, b, a <= b),
  '>': (a, b) => truth(a, b, a > b),
  '>=': (a, b) => truth(a, b, a >= b),
  '==': (a, b) => truth(a, b, a === b),
  '!=': (a, b) => truth(a, b, a !== b),
  '&&': (a, b) => (a === 0 ? 0 : truth(a, b, b !== 0)),
  '||': (a, b) => (a ? 1 : truth(a, b, b !== 0)),
};

/** A term has cancelled a sum if what is left is below this share of it. */
const CANCELLED = 1e-9;

const UNARY = { '-': (a: number): number => 0 - a, '!': (a: number): number => truth(a, a, a === 0) };
const OF_ONE = new Map(
  Object.entries({ floor: Math.floor, ceil: Math.ceil, abs: Math.abs, exp: Math.exp, log: Math.log, sqrt: Math.sqrt }),
);
const OF_MANY = new Map<string, (a: number, b: number) => number>([
  ['min', Math.min],
  ['max', Math.max],
]);

export const FUNCTION_NAMES = [...OF_MANY.keys(), ...OF_ONE.keys(), 'in', 'rate'];

/** One of the functions of one value. */
export const applyFunction = (name: string, value: number): number => OF_ONE.get(name)?.(value) ?? NaN;

function apply<S>(operation: (a: number) => number, operand: Compiled<S>): Compiled<S> {
  return typeof operand === 'number' ? operation(operand) : (state) => operation(operand(state));
}

function fold<S>(operands: Compiled<S>[], operations: ((a: number, b: number) => number)[]): Compiled<S> {
  if (operands.every((operand) => typeof operand === 'number')) {
    return operands.reduce((value, operand, i) => operations[i - 1](value, operand));
  }
  const [first, ...rest] = operands.map(asEvaluator);
  return (state) => {
    let value = first(state);
    for (let i = 0; i < rest.length; i++) value = operations[i](value, rest[i](state));
    return value;
  };
}

/**
 * In floating point, 1 - 0.7 - 0.3 is 6e-17 and 1 - 0.9 - 0.1 is negative. As a rate, the first would add an arc to the
 * chain. So where a third or later term cancels the sum to within the rounding of the earlier ones, the sum is 0.
 */
function constantSum(terms: number[]): number {
  let largest = Math.abs(terms[0]);
  return terms.reduce((before, term, i) => {
    const sum = before + term;
    largest = Math.max(largest, Math.abs(term));
    const isRounding = Math.abs(sum) < Math.min(i * Number.EPSILON * largest, CANCELLED * Math.abs(term));
    return i > 1 && isRounding ? 0 : sum;
  });
}

/** Turns a syntax tree into closures. `resolve` gives meaning to names, and to calls that are not arithmetic. */
export function compile<S>(expression: Expression, resolve: (reference: Reference) => Compiled<S>): Compiled<S> {
  const part = (child: Expression): Compiled<S> => compile(child, resolve);
  switch (expression.type) {
    case 'number':
      return expression.value;
    case 'unary':
      return apply(UNARY[expression.operator], part(expression.operand));
    case 'operation': {
      const operands = [part(expression.first), ...expression.rest.map((step) => part(step.operand))];
      const operators = expression.rest.map((step) => step.operator);
      if (operators.includes('-') && operands.every((operand) => typeof operand === 'number'))
        return constantSum(operands.map((operand, i) => (operators[i - 1] === '-' ? -operand : operand)));
      return fold(
        operands,
        operators.map((operator) => OPERATIONS[operator]),
      );
    }
    case 'conditional': {
      const parts = [expression.condition, expression.then, expression.otherwise].map(part);
      if (typeof parts[0] === 'number') return Number.isNaN(parts[0]) ? NaN : parts[parts[0] ? 1 : 2];
      const [condition, then, otherwise] = parts.map(asEvaluator);
      return (state) => {
        const holds = condition(state);
        return holds ? then(state) : holds === 0 ? otherwise(state) : NaN;
      };
    }
    case 'call': {
      const { name, args } = expression;
      const ofMany = OF_MANY.get(name);
      if (ofMany)
        return fold(
          args.map(part),
          args.slice(1).map(() => ofMany),
        );
      const ofOne = OF_ONE.get(name);
      if (!ofOne) return resolve(expression);
      if (args.length !== 1)
        throw new ExpressionError(`gives ${name}() ${args.length} arguments, but it takes one.`, expression);
      return apply(ofOne, part(args[0]));
    }
    default:
      return resolve(expression);
  }
}
