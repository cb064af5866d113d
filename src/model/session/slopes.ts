import { applyFunction, OPERATIONS } from '../expression/compile';
import type { Arithmetic } from '../expression/interpret';
import { EPSILON } from '../solvers/core/solution';

/** A value with its derivative by one parameter, and an estimate of the derivative's absolute error. */
export interface Sloped {
  value: number;
  slope: number;
  error: number;
  /** The absolute error of the value, where terms have cancelled in it. */
  rounding?: number;
}

/** A sum whose value is below this share of its terms has lost digits that count. */
const CANCELLED = 1e-3;

export const withoutSlope = (value: number): Sloped => ({ value, slope: 0, error: 0 });

/** The chain rule. Each operand comes with the partial derivative by it, which is not looked at if it does not move. */
function chained(value: number, ...operands: [Sloped, number][]): Sloped {
  const moving = operands.filter(([{ slope, error }]) => slope !== 0 || error !== 0);
  return {
    value,
    slope: moving.reduce((sum, [{ slope }, partial]) => sum + partial * slope, 0),
    error: moving.reduce(
      (sum, [{ slope, error }, partial]) => sum + Math.abs(partial) * (error + 4 * EPSILON * Math.abs(slope)),
      0,
    ),
    rounding: operands.reduce((sum, [{ rounding }, partial]) => sum + (rounding ? Math.abs(partial) * rounding : 0), 0),
  };
}

/** Adds to the error of a slope what the rounding of the operands' values does to it. */
function withRounding(operation: (...operands: Sloped[]) => Sloped, ...operands: Sloped[]): Sloped {
  const result = operation(...operands);
  const shifts = operands.map((operand, i) => {
    if (!operand.rounding) return 0;
    const moved = operands.with(i, { ...operand, value: operand.value + operand.rounding });
    return Math.abs(operation(...moved).slope - result.slope) || 0;
  });
  return { ...result, error: shifts.reduce((a, b) => a + b, result.error) };
}

/** Something that jumps or bends where a and b meet, which leaves it without a slope if they are crossing now. */
function unlessCrossing(result: Sloped, a: Sloped, b: Sloped): Sloped {
  return a.value === b.value && a.slope !== b.slope ? { ...result, slope: NaN } : result;
}

function operate(a: Sloped, operator: keyof typeof OPERATIONS, b: Sloped): Sloped {
  const value = OPERATIONS[operator](a.value, b.value);
  if (operator === '+' || operator === '-') {
    const sum = chained(value, [a, 1], [b, operator === '+' ? 1 : -1]);
    const cancels = Math.abs(value) < CANCELLED * Math.abs(a.value);
    return cancels ? { ...sum, rounding: (sum.rounding ?? 0) + EPSILON * Math.abs(a.value) } : sum;
  }
  if (operator === '*') return chained(value, [a, b.value], [b, a.value]);
  if (operator === '/') return chained(value, [a, 1 / b.value], [b, -value / b.value]);
  if (operator === '^') return chained(value, [a, b.value * a.value ** (b.value - 1)], [b, value * Math.log(a.value)]);
  return operator === '&&' || operator === '||' ? withoutSlope(value) : unlessCrossing(withoutSlope(value), a, b);
}

const DERIVATIVES: Record<string, (x: number) => number> = {
  exp: Math.exp,
  log: (x) => 1 / x,
  sqrt: (x) => 0.5 / Math.sqrt(x),
  cos: (x) => -Math.sin(x),
  sin: Math.cos,
  atan: (x) => 1 / (1 + x * x),
};

/** A function that has a derivative. */
function smooth(name: string, x: Sloped): Sloped {
  const value = applyFunction(name, x.value);
  const result = chained(value, [x, DERIVATIVES[name](x.value)]);
  const cancels = name === 'log' && Math.abs(value) < CANCELLED;
  return cancels ? { ...result, rounding: (result.rounding ?? 0) + EPSILON } : result;
}

/** The language on values with slopes. */
export const SLOPES: Arithmetic<Sloped> = {
  number: (text) => withoutSlope(Number(text)),
  unary: (operator, operand) =>
    operator === '-' ? chained(-operand.value, [operand, -1]) : operate(operand, '==', withoutSlope(0)),
  binary: (first, operator, second) => withRounding((a, b) => operate(a, operator, b), first, second()),
  choose(condition, then, otherwise) {
    const chosen = condition.value ? then() : otherwise();
    return Number.isNaN(condition.slope) ? { ...chosen, slope: NaN } : chosen;
  },
  apply(name, args) {
    const [x] = args;
    if (name === 'min' || name === 'max')
      return args.reduce((a, b) => unlessCrossing(a.value < b.value === (name === 'min') ? a : b, a, b));
    const value = applyFunction(name, x.value);
    if (name === 'floor' || name === 'ceil') return unlessCrossing(withoutSlope(value), x, withoutSlope(value));
    if (name === 'abs') return unlessCrossing(chained(value, [x, Math.sign(x.value)]), x, withoutSlope(0));
    return withRounding((operand) => smooth(name, operand), x);
  },
};
