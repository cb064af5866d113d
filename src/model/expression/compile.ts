import { MEASURE_SIGNATURES } from './measureCalls';
import { preciseValue, type Operands } from './precise';
import { ExpressionError, walk, type Expression, type Operator, type Reference } from './syntax';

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

/** An operation that magnifies the rounding of its operands by more than this is worked out again with more digits. */
const MAX_MAGNIFICATION = 1000;
/** An operation keeps this many such values, for other states that give it the same operands. */
const MAX_KEPT = 100_000;
/** A term has cancelled a sum if what is left is below this share of it. */
const CANCELLED = 1e-9;

/** The share of a value that a few operations can round away. */
const ROUNDING = 8 * Number.EPSILON;

const UNARY = { '-': (a: number): number => 0 - a, '!': (a: number): number => truth(a, a, a === 0) };
const OF_ONE = new Map(
  Object.entries({
    floor: Math.floor,
    ceil: Math.ceil,
    abs: Math.abs,
    exp: Math.exp,
    log: Math.log,
    sqrt: Math.sqrt,
    cos: Math.cos,
    sin: Math.sin,
    atan: Math.atan,
  }),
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

/** Gives the value of an operation with more digits, or nothing if that cannot be done. */
type Refine<S> = (state: S, mayBeRounding?: boolean) => number | undefined;

/** Where a third or later term cancels a sum to within the rounding of the earlier ones, the sum may be 0. */
function sum<S>(terms: Evaluator<S>[], signs: number[], refine: Refine<S>): Evaluator<S> {
  return (state) => {
    let value = terms[0](state);
    let largest = Math.abs(value);
    let mayBeRounding = false;
    for (let i = 1; i < terms.length; i++) {
      const term = terms[i](state);
      value += signs[i - 1] * term;
      largest = Math.max(largest, Math.abs(term));
      if (i > 1 && term !== 0) mayBeRounding = Math.abs(value) < CANCELLED * Math.abs(term);
    }
    return largest > MAX_MAGNIFICATION * Math.abs(value) ? (refine(state, mayBeRounding) ?? value) : value;
  };
}

function power<S>([base, exponent]: Evaluator<S>[], refine: Refine<S>): Evaluator<S> {
  return (state) => {
    const times = exponent(state);
    const value = base(state) ** times;
    return Math.abs(times) > MAX_MAGNIFICATION && value > 0 && value < Infinity ? (refine(state) ?? value) : value;
  };
}

function logarithm<S>([operand]: Evaluator<S>[], refine: Refine<S>): Evaluator<S> {
  return (state) => {
    const value = Math.log(operand(state));
    return MAX_MAGNIFICATION * Math.abs(value) < 1 ? (refine(state) ?? value) : value;
  };
}

/** Sides that differ by no more than their rounding are compared with more digits, so that 3 * 0.1 is not above 0.3. */
function comparison<S>(operator: Operator, [left, right]: Evaluator<S>[], refineDifference: Refine<S>): Evaluator<S> {
  const compare = OPERATIONS[operator];
  return (state) => {
    const [a, b] = [left(state), right(state)];
    const isClose = a !== b && Math.abs(a - b) < ROUNDING * Math.abs(a);
    const difference = isClose ? refineDifference(state, true) : undefined;
    return difference === undefined ? compare(a, b) : compare(difference, 0);
  };
}

/** Whether an expression only adds and multiplies tokens and whole numbers, so that nothing in it is rounded. */
function isCount(expression: Expression): boolean {
  if (expression.type === 'number') return Number.isInteger(expression.value);
  if (expression.type !== 'operation') return expression.type === 'tokens' || expression.type === 'in';
  const { first, rest } = expression;
  return isCount(first) && rest.every(({ operator, operand }) => !'/^'.includes(operator) && isCount(operand));
}

class Compiler<S> {
  private readonly compiled = new Map<Expression, Compiled<S>>();

  constructor(
    private readonly resolve: (reference: Reference) => Compiled<S>,
    private readonly definitionOf: Operands['definitionOf'],
  ) {}

  part(expression: Expression): Compiled<S> {
    if (expression.type === 'number') return expression.value;
    const compiled = this.compiled.get(expression) ?? this.anew(expression);
    this.compiled.set(expression, compiled);
    return compiled;
  }

  private anew(expression: Exclude<Expression, { type: 'number' }>): Compiled<S> {
    switch (expression.type) {
      case 'unary':
        return apply(UNARY[expression.operator], this.part(expression.operand));
      case 'operation': {
        const operands = [expression.first, ...expression.rest.map((step) => step.operand)].map((o) => this.part(o));
        const operators = expression.rest.map((step) => step.operator);
        if (operators[0] === '^') return this.refinable(expression, operands, power);
        if (operators.length === 1 && /[<>=]/.test(operators[0]))
          return this.refinable(
            { ...expression, rest: [{ ...expression.rest[0], operator: '-' }] },
            operands,
            (...parts) => comparison(operators[0], ...parts),
          );
        if (operators[0] !== '+' && operators[0] !== '-')
          return fold(
            operands,
            operators.map((operator) => OPERATIONS[operator]),
          );
        const signs = operators.map((operator) => (operator === '-' ? -1 : 1));
        return this.refinable(expression, operands, (terms, refine) => sum(terms, signs, refine));
      }
      case 'conditional': {
        const parts = [expression.condition, expression.then, expression.otherwise].map((part) => this.part(part));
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
            args.map((argument) => this.part(argument)),
            args.slice(1).map(() => ofMany),
          );
        const ofOne = OF_ONE.get(name);
        if (!ofOne) return this.resolve(expression);
        if (args.length !== 1)
          throw new ExpressionError(`gives ${name}() ${args.length} arguments, but it takes one.`, expression);
        const operand = this.part(args[0]);
        return name === 'log' ? this.refinable(expression, [operand], logarithm) : apply(ofOne, operand);
      }
      default:
        return this.resolve(expression);
    }
  }

  /** An operation that can lose digits. */
  private refinable(
    expression: Expression,
    operands: Compiled<S>[],
    operation: (operands: Evaluator<S>[], refine: Refine<S>) => Evaluator<S>,
  ): Compiled<S> {
    let refine: Refine<S> | undefined;
    const evaluate = operation(operands.map(asEvaluator), (state, mayBeRounding) =>
      (refine ??= this.refinement(expression))(state, mayBeRounding),
    );
    return operands.every((operand) => typeof operand === 'number') ? evaluate(undefined as S) : evaluate;
  }

  /** A solver's answer has an error of its own, which more digits would not mend. */
  private refinement(expression: Expression): Refine<S> {
    const variables: Evaluator<S>[] = [];
    let hasMeasure = false;
    walk(expression, (part) => {
      hasMeasure ||= part.type === 'call' && MEASURE_SIGNATURES.has(part.name);
      const compiled = this.compiled.get(part);
      if (typeof compiled === 'function' && ['name', 'tokens', 'in', 'rate'].includes(part.type))
        variables.push(compiled);
    });
    if (hasMeasure || isCount(expression)) return () => undefined;
    const kept = new Map<string, number | undefined>();
    return (state, mayBeRounding = false) => {
      const key = variables.map((variable) => variable(state)).join();
      if (kept.has(key)) return kept.get(key);
      const valueOf = (part: Expression): number => asEvaluator(this.part(part))(state);
      const value = preciseValue(expression, { valueOf, definitionOf: this.definitionOf }, mayBeRounding);
      if (kept.size < MAX_KEPT) kept.set(key, value);
      return value;
    };
  }
}

/**
 * Turns a syntax tree into closures.
 * @param resolve gives meaning to names, and to calls that are not arithmetic.
 * @param definitionOf gives the expression of a parameter, whose digits may be needed where terms cancel.
 */
export function compile<S>(
  expression: Expression,
  resolve: (reference: Reference) => Compiled<S>,
  definitionOf: Operands['definitionOf'] = () => undefined,
): Compiled<S> {
  return new Compiler(resolve, definitionOf).part(expression);
}
