/**
 * Arithmetic with many digits, for the few expressions that floating point gets wrong. In floating point,
 * 1 - exp(-1e-12) has four right digits and 1 - 0.7 - 0.3 is 6e-17, which as a rate would add an arc to the chain.
 */
import Decimal from 'decimal.js-light';
import type { Expression } from './syntax';

/** The second precision is used if the first leaves fewer than `DIGITS_KEPT`. What cancels beyond it is 0. */
const PRECISIONS = [40, 100].map((precision) => Decimal.clone({ precision }));
const DIGITS_KEPT = 18;
/** A number with this many digits is taken to have been rounded, as 0.3333333333333333 has. */
const DIGITS_OF_ROUNDED = 15;
/** Parameters that are defined through more parameters than this keep their floating-point values. */
const DEEPEST_DEFINITION = 20;

export interface Operands {
  /** The floating-point value of a part that is not arithmetic. */
  valueOf(part: Expression): number;
  definitionOf(parameter: string): Expression | undefined;
}

type Operation = Extract<Expression, { type: 'operation' }>;

const FUNCTIONS = new Map<string, (args: Decimal[]) => Decimal>([
  ['abs', ([x]) => x.abs()],
  ['exp', ([x]) => x.exp()],
  ['log', ([x]) => x.ln()],
  ['sqrt', ([x]) => x.sqrt()],
  ['min', (args) => args.reduce((a, b) => (a.lt(b) ? a : b))],
  ['max', (args) => args.reduce((a, b) => (a.gt(b) ? a : b))],
]);

/** One evaluation at one precision. Comparisons, rounding and choices inside it are decided as the compiled expression decides them. */
class Evaluation {
  hasLostDigits = false;
  /** The numbers that it has met and that look rounded. */
  readonly rounded = new Set<number>();
  private readonly parameters = new Map<string, Decimal>();

  /** @param moved a number that is taken a few roundings larger than it is. */
  constructor(
    private readonly Precise: typeof Decimal,
    private readonly operands: Operands,
    private readonly moved?: number,
  ) {}

  of(part: Expression, depth = 0): Decimal {
    if (part.type === 'operation' && '+-*/^'.includes(part.rest[0].operator)) return this.operation(part, depth);
    if (part.type === 'unary' && part.operator === '-') return this.of(part.operand, depth).neg();
    if (part.type === 'conditional')
      return this.of(this.operands.valueOf(part.condition) ? part.then : part.otherwise, depth);
    const apply = part.type === 'call' && FUNCTIONS.get(part.name);
    if (apply) {
      const value = apply(part.args.map((argument) => this.of(argument, depth)));
      return part.name === 'log' ? this.remainder(value, 0) : value;
    }
    const definition = part.type === 'name' && depth < DEEPEST_DEFINITION && this.operands.definitionOf(part.name);
    if (!definition) return this.number(this.operands.valueOf(part));
    if (!this.parameters.has(part.name)) this.parameters.set(part.name, this.of(definition, depth + 1));
    return this.parameters.get(part.name) as Decimal;
  }

  private number(value: number): Decimal {
    const decimal = new this.Precise(value);
    if (decimal.precision(false) >= DIGITS_OF_ROUNDED && !decimal.isInteger()) this.rounded.add(value);
    return value === this.moved ? decimal.plus(decimal.times(4 * Number.EPSILON)) : decimal;
  }

  private operation({ first, rest }: Operation, depth: number): Decimal {
    let value = this.of(first, depth);
    let exponent = -Infinity;
    for (const { operator, operand } of rest) {
      const other = this.of(operand, depth);
      if (operator === '*') value = value.times(other);
      else if (operator === '/') value = value.div(other);
      else if (operator === '^') value = value.pow(other);
      else {
        exponent = Math.max(exponent, ...[value, other].map((term) => (term.isZero() ? -Infinity : term.exponent())));
        value = operator === '+' ? value.plus(other) : value.minus(other);
      }
    }
    return exponent === -Infinity ? value : this.remainder(value, exponent);
  }

  /** What is left of numbers of the size 10^exponent, or 0 if too few of its digits are right. */
  private remainder(value: Decimal, exponent: number): Decimal {
    if (!value.isZero() && value.exponent() >= exponent - this.Precise.precision + DIGITS_KEPT) return value;
    this.hasLostDigits = true;
    return new this.Precise(0);
  }
}

function evaluate(expression: Expression, operands: Operands, mayBeRounding: boolean, level = 0): number {
  const precision = PRECISIONS[level];
  const evaluation = new Evaluation(precision, operands);
  const value = evaluation.of(expression);
  if (evaluation.hasLostDigits && level + 1 < PRECISIONS.length)
    return evaluate(expression, operands, mayBeRounding, level + 1);
  let uncertainty = 0;
  for (const moved of mayBeRounding ? evaluation.rounded : []) {
    uncertainty += new Evaluation(precision, operands, moved).of(expression).minus(value).abs().toNumber();
    if (value.abs().lte(uncertainty)) return 0;
  }
  return value.toNumber();
}

/**
 * Returns nothing if a part of the expression is infinite or undefined.
 * @param mayBeRounding makes the value 0 if the rounding of the numbers in the expression accounts for it.
 */
export function preciseValue(expression: Expression, operands: Operands, mayBeRounding: boolean): number | undefined {
  try {
    return evaluate(expression, operands, mayBeRounding);
  } catch (error) {
    if ((error as Error).message.startsWith('[DecimalError]')) return undefined;
    throw error;
  }
}
