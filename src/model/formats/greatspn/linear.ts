/** Expressions as linear functions of the marking, which is all that the guards and measures of GreatSPN's solver take. */
import { ModelError } from '../../base/problem';
import { applyFunction, OPERATIONS } from '../../expression/compile';
import type { Arithmetic } from '../../expression/interpret';
import type { Operator } from '../../expression/syntax';

/** Whole coefficients, by the number of the place. */
export type Coefficients = Map<number, number>;

export interface Comparison {
  places: Coefficients;
  operator: '<=' | '>=' | '==' | '!=';
  bound: number;
}

/** It has no negation, since that can always be moved into the comparisons. */
export type Condition = Comparison | { join: '&&' | '||'; parts: Condition[] };

/** A constant, plus multiples of the tokens in places (by their numbers) and of conditions (which count as 1 or 0). */
export interface Linear {
  constant: number;
  terms: Map<number | Condition, number>;
}

export const ALWAYS: Condition = { join: '&&', parts: [] };
export const NEVER: Condition = { join: '||', parts: [] };

/** Longer expressions are of no use to a reader, and rewards that are built on rewards could double at each step. */
const MAX_COMPARISONS = 200;

export function inexpressible(): never {
  throw new ModelError("GreatSPN's solver cannot evaluate the expression.");
}

const sizeOf = (condition: Condition): number =>
  'join' in condition ? condition.parts.reduce((sum, part) => sum + sizeOf(part), 0) : 1;

export function joined(join: '&&' | '||', given: Condition[]): Condition {
  const [neutral, decisive] = join === '&&' ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (given.includes(decisive)) return decisive;
  const parts = given.flatMap((part) => ('join' in part && part.join === join ? part.parts : part));
  if (parts.length < 2) return parts.at(0) ?? neutral;
  return sizeOf({ join, parts }) > MAX_COMPARISONS ? inexpressible() : { join, parts };
}

/** Σ coefficient · tokens, compared with any number. The first coefficient of the result is positive. */
export function compared(places: Coefficients, operator: Comparison['operator'], bound: number): Condition {
  const coefficients = [...places.values()];
  if (coefficients.length === 0) return OPERATIONS[operator](0, bound) ? ALWAYS : NEVER;
  if (coefficients[0] < 0) {
    const mirrored = operator === '<=' ? '>=' : operator === '>=' ? '<=' : operator;
    return compared(new Map([...places].map(([place, each]) => [place, -each])), mirrored, 0 - bound);
  }
  const isPositive = coefficients.every((each) => each > 0);
  if (operator === '>=') return isPositive && bound <= 0 ? ALWAYS : { places, operator, bound: Math.ceil(bound) };
  if ((isPositive && bound < 0) || (operator !== '<=' && !Number.isInteger(bound)))
    return operator === '!=' ? ALWAYS : NEVER;
  if (isPositive && bound === 0 && operator === '!=') return { places, operator: '>=', bound: 1 };
  return { places, operator, bound: Math.floor(bound) };
}

export const tokensAre = (place: number, operator: Comparison['operator'], bound: number): Condition =>
  compared(new Map([[place, 1]]), operator, bound);

export function negated(condition: Condition): Condition {
  if ('join' in condition) return joined(condition.join === '&&' ? '||' : '&&', condition.parts.map(negated));
  const { places, operator, bound } = condition;
  if (operator === '<=') return compared(places, '>=', bound + 1);
  return operator === '>='
    ? compared(places, '<=', bound - 1)
    : compared(places, operator === '==' ? '!=' : '==', bound);
}

export const constant = (value: number): Linear =>
  Number.isFinite(value) ? { constant: value, terms: new Map() } : inexpressible();

export const term = (part: number | Condition): Linear =>
  part === ALWAYS || part === NEVER ? constant(Number(part === ALWAYS)) : { constant: 0, terms: new Map([[part, 1]]) };

export const valueOf = (linear: Linear): number => (linear.terms.size === 0 ? linear.constant : inexpressible());

/** Σ factor · linear. */
export function combined(parts: [number, Linear][]): Linear {
  const sum = constant(parts.reduce((total, [factor, linear]) => total + factor * linear.constant, 0));
  for (const [factor, { terms }] of parts)
    for (const [part, each] of terms) sum.terms.set(part, (sum.terms.get(part) ?? 0) + factor * each);
  for (const [part, each] of sum.terms) if (each === 0) sum.terms.delete(part);
  return sum;
}

export const total = (parts: Linear[]): Linear => combined(parts.map((part) => [1, part]));

/** The condition that `linear operator 0` holds. A condition among its terms is split into its two cases. */
function comparedWithZero(linear: Linear, operator: Operator, cases = 1): Condition {
  const inner = [...linear.terms].find((entry): entry is [Condition, number] => typeof entry[0] !== 'number');
  if (inner) {
    if (cases > MAX_COMPARISONS) inexpressible();
    const [condition, factor] = inner;
    const terms = new Map([...linear.terms].filter(([part]) => part !== condition));
    const [then, otherwise] = [factor, 0].map((more) =>
      comparedWithZero({ constant: linear.constant + more, terms }, operator, 2 * cases),
    );
    return joined('||', [joined('&&', [condition, then]), joined('&&', [negated(condition), otherwise])]);
  }
  const places = linear.terms as Coefficients;
  if (![...places.values()].every(Number.isInteger)) inexpressible();
  const bound = 0 - linear.constant;
  if (operator === '<' || operator === '>') return negated(compared(places, operator === '<' ? '>=' : '<=', bound));
  return compared(places, operator as Comparison['operator'], bound);
}

export const conditionOf = (linear: Linear): Condition => comparedWithZero(linear, '!=');

const difference = (a: Linear, b: Linear): Linear =>
  combined([
    [1, a],
    [-1, b],
  ]);

/** The operations that commute with taking a mean. Any other needs constant operands. */
export const LINEAR: Arithmetic<Linear> = {
  number: (text) => constant(Number(text)),
  unary: (operator, operand) => (operator === '-' ? combined([[-1, operand]]) : constant(Number(!valueOf(operand)))),
  binary(a, operator, second) {
    const b = second();
    if (a.terms.size + b.terms.size === 0) return constant(OPERATIONS[operator](a.constant, b.constant));
    if (operator === '+' || operator === '-') return operator === '+' ? total([a, b]) : difference(a, b);
    if (operator === '/') return combined([[1 / valueOf(b), a]]);
    if (operator !== '*') inexpressible();
    return combined([a.terms.size === 0 ? [a.constant, b] : [valueOf(b), a]]);
  },
  choose: (condition, then, otherwise) => (valueOf(condition) ? then() : otherwise()),
  apply(name, args) {
    const values = args.map(valueOf);
    return constant(name === 'min' || name === 'max' ? Math[name](...values) : applyFunction(name, values[0]));
  },
};

/** min(n, k) for whole n ≥ 0 and k is the number of j from 1 to k with n ≥ j. */
export function capped(isAtLeast: (count: number) => Condition, cap: number): Linear {
  if (!Number.isInteger(cap) || cap < 0 || cap > MAX_COMPARISONS) inexpressible();
  return total(Array.from({ length: cap }, (_, j) => term(isAtLeast(j + 1))));
}

/** The operations on the values in one marking, which include logic. */
export const IN_A_MARKING: Arithmetic<Linear> = {
  number: LINEAR.number,
  unary: (operator, operand) =>
    operator === '!' ? term(negated(conditionOf(operand))) : LINEAR.unary(operator, operand),
  binary(a, operator, second) {
    if (operator === '&&' || operator === '||') return term(joined(operator, [a, second()].map(conditionOf)));
    if (/[<>=]/.test(operator)) return term(comparedWithZero(difference(a, second()), operator));
    return LINEAR.binary(a, operator, second);
  },
  choose(condition, then, otherwise) {
    if (condition.terms.size === 0) return LINEAR.choose(condition, then, otherwise);
    const holds = conditionOf(condition);
    return combined([
      [valueOf(then()), term(holds)],
      [valueOf(otherwise()), term(negated(holds))],
    ]);
  },
  apply(name, args) {
    const [first, cap] = args.toSorted((a, b) => b.terms.size - a.terms.size);
    const place = placeIn(first);
    return name === 'min' && args.length === 2 && place !== undefined && first.terms.get(place) === 1
      ? capped((count) => tokensAre(place, '>=', count), valueOf(cap))
      : LINEAR.apply(name, args);
  },
};

/** The place of whose tokens this is a multiple, if it is one. */
export function placeIn({ constant: offset, terms }: Linear): number | undefined {
  const [part] = terms.keys();
  return offset === 0 && terms.size === 1 && typeof part === 'number' ? part : undefined;
}
