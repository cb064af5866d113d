import type { Expression, Operator, Reference } from '../../expression/syntax';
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
  return call(name as 'min' | 'max' | 'floor' | 'ceil', args);
}

/** One of our expressions, which a Scope has accepted, in the PRISM language. */
export function translate(
  expression: Expression,
  resolve: (reference: Exclude<Reference, { type: 'call' }>) => Term,
): Term {
  const part = (child: Expression): Term => translate(child, resolve);
  switch (expression.type) {
    case 'number':
      return literal(expression.value);
    case 'unary':
      return (expression.operator === '-' ? negative : not)(part(expression.operand));
    case 'operation':
      return expression.rest.reduce(
        (term, { operator, operand }) => operate(term, operator, part(operand)),
        part(expression.first),
      );
    case 'conditional':
      return choice(part(expression.condition), part(expression.then), part(expression.otherwise));
    case 'call':
      return apply(expression.name, expression.args.map(part));
    default:
      return resolve(expression);
  }
}
