/**
 * Most functions of the number of jobs, such as `max(#q - 2, 0)` or `#q > 3`, are a polynomial from some number on.
 * Their mean over an infinite tail then follows from its moments.
 */
import { interpret, type Arithmetic } from '../../expression/interpret';
import type { Expression, Operator, Reference } from '../../expression/syntax';
import type { Scope } from '../../scope/scope';

/** Its coefficients, from the constant up. */
type Polynomial = number[];

const MAX_DEGREE = 12;
const COMPARISONS: Partial<Record<Operator, number[]>> = {
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  '==': [0],
  '!=': [-1, 1],
};

class NotPolynomial extends Error {}

function refuse(): never {
  throw new NotPolynomial();
}
const plus = (a: Polynomial, b: Polynomial, sign = 1): Polynomial =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, k) => (a[k] ?? 0) + sign * (b[k] ?? 0));
const times = (a: Polynomial, b: Polynomial): Polynomial =>
  a.length + b.length - 2 > MAX_DEGREE
    ? refuse()
    : a.reduce((sum: Polynomial, factor, k) => plus(sum, [...Array<number>(k).fill(0), ...b], factor), []);
const constant = (a: Polynomial): number => (a.length === 1 ? a[0] : refuse());

class Eventually implements Arithmetic<Polynomial> {
  /** Every sign that has been asked for holds from this number on. */
  from = 0;

  number = (text: string): Polynomial => [Number(text)];

  unary(operator: '-' | '!', operand: Polynomial): Polynomial {
    return operator === '-' ? plus([], operand, -1) : [Number(this.sign(operand) === 0)];
  }

  binary(first: Polynomial, operator: Operator, second: () => Polynomial): Polynomial {
    if (operator === '&&') return [Number(this.sign(first) !== 0 && this.sign(second()) !== 0)];
    if (operator === '||') return [Number(this.sign(first) !== 0 || this.sign(second()) !== 0)];
    if (operator === '+' || operator === '-') return plus(first, second(), operator === '+' ? 1 : -1);
    if (operator === '*') return times(first, second());
    if (operator === '/') return times(first, [1 / constant(second())]);
    if (operator !== '^') return [Number(COMPARISONS[operator]?.includes(this.sign(plus(first, second(), -1))))];
    const power = constant(second());
    if (first.length === 1) return [first[0] ** power];
    if (!Number.isInteger(power) || power < 0 || power > MAX_DEGREE) refuse();
    return Array.from({ length: power }).reduce<Polynomial>((product) => times(product, first), [1]);
  }

  choose(condition: Polynomial, then: () => Polynomial, otherwise: () => Polynomial): Polynomial {
    return this.sign(condition) !== 0 ? then() : otherwise();
  }

  apply(name: string, args: Polynomial[]): Polynomial {
    if (name === 'min' || name === 'max')
      return args.reduce((a, b) => (this.sign(plus(a, b, -1)) < 0 === (name === 'min') ? a : b));
    return name === 'abs' ? plus([], args[0], this.sign(args[0])) : [Math[name as 'exp'](constant(args[0]))];
  }

  /** The sign beyond the largest root, which Cauchy's bound locates. */
  private sign(polynomial: Polynomial): number {
    if (!polynomial.every(Number.isFinite)) refuse();
    const degree = polynomial.findLastIndex((coefficient) => coefficient !== 0);
    const ratios = polynomial
      .slice(0, Math.max(0, degree))
      .map((coefficient) => Math.abs(coefficient / polynomial[degree]));
    if (degree > 0) this.from = Math.max(this.from, Math.floor(Math.max(...ratios) + (degree > 1 ? 2 : 1) + 1e-6));
    return Math.sign(polynomial[degree] ?? 0);
  }
}

/** For a function of the jobs at one station: a bound on its degree, and where that starts to hold. Nothing if it is no polynomial. */
export function eventualPolynomial(scope: Scope, expression: Expression): { from: number; degree: number } | undefined {
  const arithmetic = new Eventually();
  const rewards = new Map<string, Polynomial>();
  const valueOf = (part: Expression): Polynomial => interpret(part, arithmetic, resolve);
  function resolve(reference: Reference): Polynomial {
    if (reference.type === 'tokens') return [0, 1];
    if (reference.type !== 'name') return refuse();
    const value = scope.parameter(reference.name);
    if (value !== undefined) return [value];
    const sum =
      rewards.get(reference.name) ??
      (scope.definitions.get(reference.name) ?? refuse()).terms.reduce(
        (so: Polynomial, { expression: amount, earner }) => plus(so, times(valueOf(amount), earner ? [0, 1] : [1])),
        [0],
      );
    rewards.set(reference.name, sum);
    return sum;
  }
  try {
    const degree = valueOf(expression).length - 1;
    return { from: arithmetic.from, degree };
  } catch (error) {
    if (error instanceof NotPolynomial) return undefined;
    throw error;
  }
}
