import { interpret, type Arithmetic } from '../expression/interpret';
import type { Expression } from '../expression/syntax';
import { inOrderOfUse, namesIn } from './definitions';
import type { Scope } from './scope';

/** How an expression depends on `rate(…)`: not at all, as a sum of amounts for each firing, or in some other way. */
export const [NO_FIRINGS, PER_FIRING, NOT_PER_FIRING] = [0, 1, 2];

const unlessAny = (...degrees: number[]): number => (degrees.some(Boolean) ? NOT_PER_FIRING : NO_FIRINGS);
const DEGREES: Arithmetic<number> = {
  number: () => NO_FIRINGS,
  unary: (operator, operand) => (operator === '-' ? operand : unlessAny(operand)),
  binary(first, operator, second) {
    if (operator === '+' || operator === '-') return Math.max(first, second());
    if (operator === '*') return Math.min(NOT_PER_FIRING, first + second());
    return operator === '/' ? Math.max(first, unlessAny(second())) : unlessAny(first, second());
  },
  choose: (condition, then, otherwise) => Math.max(unlessAny(condition), then(), otherwise()),
  apply: (_, args) => unlessAny(...args),
};

/** For a reward that the scope has accepted. */
export function firingDegree(scope: Scope, expression: Expression): number {
  const known = new Map<string, number>();
  const degreeOf = (part: Expression): number =>
    interpret(part, DEGREES, (reference) =>
      reference.type === 'name' ? (known.get(reference.name) ?? NO_FIRINGS) : Number(reference.type === 'rate'),
    );
  for (const { element, terms } of inOrderOfUse(
    namesIn(expression).flatMap((name) => scope.definitions.get(name) ?? []),
  )) {
    const degrees = terms.map(
      (term) => degreeOf(term.expression) + Number(term.earner?.type === 'arc' || term.earner?.type === 'transition'),
    );
    known.set(
      element.name,
      Math.min(
        NOT_PER_FIRING,
        degrees.reduce((a, b) => Math.max(a, b), 0),
      ),
    );
  }
  return degreeOf(expression);
}

/** A rate so large that what a firing earns stands clear of what is earned over time. It is a power of 2, and divides exactly. */
export const PROBE_RATE = 2 ** 80;

export const ONLY_PER_FIRING = 'rate(…) can only be added up, or multiplied by an amount for each firing';
