import { ModelError } from '../../base/problem';
import type { Arithmetic } from '../../expression/interpret';
import type { Operator } from '../../expression/syntax';
import { arithmetic, asDouble, call, choice, compare, literal, logic, negative, not, type Term } from './terms';

const E = literal(Math.E);

function operate(a: Term, operator: Operator, b: Term): Term {
  switch (operator) {
    case '&&':
      return logic('&', [a, b]);
    case '||':
      return logic('|', [a, b]);
    // A power of two ints is an int, which cannot be a fraction or large.
    case '^':
      return call('pow', [asDouble(a), b]);
    case '+':
    case '-':
    case '*':
    case '/':
      return arithmetic(a, operator, b);
    default:
      return compare(a, operator === '==' ? '=' : operator, b);
  }
}

function apply(name: string, args: Term[]): Term {
  const [x] = args;
  if (name === 'abs') return call('max', [x, negative(x)]);
  if (name === 'exp') return call('pow', [E, x]);
  if (name === 'log') return call('log', [x, E]);
  if (name === 'sqrt') return call('pow', [x, literal(0.5)]);
  if (name === 'cos' || name === 'sin' || name === 'atan')
    throw new ModelError(`PRISM has no ${name}(). Write its value as a number.`);
  return call(name as 'min' | 'max' | 'floor' | 'ceil', args);
}

/** Our language in PRISM's. */
export const TRANSLATION: Arithmetic<Term> = {
  number: (text) => literal(Number(text)),
  unary: (operator, operand) => (operator === '-' ? negative : not)(operand),
  binary: (first, operator, second) => operate(first, operator, second()),
  choose: (condition, then, otherwise) => choice(condition, then(), otherwise()),
  apply,
};
