/**
 * What an expression comes to when one place holds very many tokens, n. It is worked out with polynomials in n, and each
 * comparison is decided by its leading term. That proves from which level on the expression is a polynomial.
 */
import { applyFunction, OPERATIONS } from '../expression/compile';
import { interpret, type Arithmetic } from '../expression/interpret';
import type { Expression, Operator, Reference } from '../expression/syntax';
import type { Scope } from './scope';

const MAX_DEGREE = 12;

/** The coefficients from the constant one up, or nothing for a function that is no polynomial. */
type Polynomial = number[] | undefined;

const finite = (coefficients: number[]): Polynomial =>
  coefficients.length <= MAX_DEGREE + 1 && coefficients.every(Number.isFinite) ? coefficients : undefined;

/** Leading zeros are otherwise kept, so that the length bounds the degree at other values of the parameters too. */
export const trimmed = (a: Polynomial): Polynomial =>
  a?.slice(
    0,
    1 +
      Math.max(
        0,
        a.findLastIndex((value) => value !== 0),
      ),
  );

function sum(a: Polynomial, b: Polynomial, sign = 1): Polynomial {
  return a && b && finite((a.length > b.length ? a : b).map((_, i) => (a[i] ?? 0) + sign * (b[i] ?? 0)));
}

function product(a: Polynomial, b: Polynomial): Polynomial {
  if (!a || !b) return undefined;
  const coefficients = Array<number>(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (coefficients[i + j] += x * y)));
  return finite(coefficients);
}

/** What is held fixed while the place grows. */
export interface Phase {
  tokens(place: string): number;
  firingRate(transitions: string[]): number;
}

export class Asymptotics {
  /** The levels from which a comparison keeps its outcome, among all expressions that have been looked at. */
  readonly thresholds = new Set<number>();

  constructor(
    private readonly scope: Scope,
    private readonly grows: (place: string) => boolean,
  ) {}

  of(expression: Expression, phase: Phase): Polynomial {
    const { scope } = this;
    const rewards = new Map<string, Polynomial>();
    const tokens = (id: string): Polynomial => (this.grows(id) ? [0, 1] : [phase.tokens(id)]);
    const evaluate = (part: Expression): Polynomial => interpret(part, this.arithmetic, resolve);
    function resolve(reference: Reference): Polynomial {
      if (reference.type === 'call') return undefined;
      if (reference.type === 'rate') return finite([phase.firingRate(scope.elementsIn(reference))]);
      if (reference.type !== 'name') return tokens(scope.elementsIn(reference)[0]);
      const { name } = reference;
      const parameter = scope.parameter(name);
      if (parameter !== undefined) return [parameter];
      if (!rewards.has(name)) {
        const terms = (scope.definitions.get(name)?.terms ?? []).map(({ expression, earner }) => {
          const extent = !earner
            ? [1]
            : earner.type === 'transition'
              ? [phase.firingRate([earner.id])]
              : tokens(earner.id);
          return product(extent, evaluate(expression));
        });
        rewards.set(
          name,
          terms.reduce((a, b) => sum(a, b), [0]),
        );
      }
      return rewards.get(name);
    }
    return evaluate(expression);
  }

  /** The sign that a polynomial has past its last root, which Fujiwara's bound places. */
  private sign(polynomial: Polynomial): number | undefined {
    const a = trimmed(polynomial);
    if (!a) return undefined;
    const degree = a.length - 1;
    const bounds = a.slice(0, -1).map((value, i) => Math.max(0, -value / a[degree]) ** (1 / (degree - i)));
    if (degree > 0) this.thresholds.add(Math.floor(Math.min(degree, 2) * Math.max(...bounds) * (1 + 1e-12)) + 1);
    return Math.sign(a[degree]);
  }

  private binary(a: Polynomial, operator: Operator, second: () => Polynomial): Polynomial {
    if (operator === '&&' || operator === '||') {
      const decisive = Number(operator === '||');
      const truths = [a, second()].map((side) => this.sign(side)).map((sign) => sign && Math.abs(sign));
      return truths.includes(decisive) ? [decisive] : truths.includes(undefined) ? undefined : [1 - decisive];
    }
    const b = second();
    if (operator === '+' || operator === '-') return sum(a, b, operator === '+' ? 1 : -1);
    if (operator === '*') return product(a, b);
    if (operator === '/') return b?.length === 1 ? a && finite(a.map((value) => value / b[0])) : undefined;
    if (operator === '^') {
      if (!a || b?.length !== 1) return undefined;
      if (a.length === 1) return finite([a[0] ** b[0]]);
      const isWhole = Number.isInteger(b[0]) && b[0] >= 0 && b[0] <= MAX_DEGREE;
      return isWhole ? Array<Polynomial>(b[0]).fill(a).reduce(product, [1]) : undefined;
    }
    const sign = this.sign(sum(a, b, -1));
    return sign === undefined ? undefined : [OPERATIONS[operator](sign, 0)];
  }

  private apply(name: string, args: Polynomial[]): Polynomial {
    if (name === 'min' || name === 'max')
      return args.reduce((a, b) => {
        const sign = this.sign(sum(a, b, -1));
        return sign === undefined ? undefined : sign > 0 === (name === 'max') ? a : b;
      });
    const [a] = args;
    if (a?.length === 1) return finite([applyFunction(name, a[0])]);
    return name === 'abs' ? product(a, [this.sign(a) ?? 1]) : undefined;
  }

  private readonly arithmetic: Arithmetic<Polynomial> = {
    number: (text) => [Number(text)],
    unary: (operator, operand) => this.binary([0], operator === '-' ? '-' : '==', () => operand),
    binary: (first, operator, second) => this.binary(first, operator, second),
    choose: (condition, then, otherwise) => {
      const sign = this.sign(condition);
      const branches = [then(), otherwise()];
      return sign === undefined ? undefined : branches[sign ? 0 : 1];
    },
    apply: (name, args) => this.apply(name, args),
  };
}

export const highestOf = (levels: Iterable<number>): number => [...levels].reduce((a, b) => Math.max(a, b), 0);

/** For a function of one count, such as `max(#q - 2, 0)`: a bound on its degree, and where that starts to hold. Nothing if it is no polynomial. */
export function eventualPolynomial(scope: Scope, expression: Expression): { from: number; degree: number } | undefined {
  const asymptotics = new Asymptotics(scope, () => true);
  const polynomial = asymptotics.of(expression, { tokens: () => NaN, firingRate: () => NaN });
  return polynomial && { from: highestOf(asymptotics.thresholds), degree: polynomial.length - 1 };
}
