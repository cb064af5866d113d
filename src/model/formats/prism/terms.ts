/** Expressions of the PRISM language, which unlike ours has types, and integers of 32 bits. */

export interface Term {
  text: string;
  type: 'int' | 'double' | 'bool';
  /** How tightly its outermost operator binds. */
  binding: number;
  /** The most that an int can be, of either sign. */
  size: number;
}

const BINDING = { '?': 0, '|': 1, '&': 2, '!': 3, '=': 4, '+': 5, '*': 6, negative: 7, atom: 8 };
const MAX_INT = 2 ** 31 - 1;
/** What is assumed of an int that nothing is known of. */
export const SOME_INT = 2 ** 20;

export const atom = (text: string, type: Term['type'], size = 0): Term => ({ text, type, binding: BINDING.atom, size });
export const TRUE = atom('true', 'bool');

export function literal(value: number): Term {
  if (value < 0) return negative(literal(-value));
  if (Number.isInteger(value) && value <= MAX_INT) return atom(String(value), 'int', value);
  // Our 1e999 is infinite, and PRISM reads it in the same way.
  const text = value === Infinity ? '1e999' : String(value);
  return atom(/[.e]/.test(text) ? text : `${text}.0`, 'double');
}

export const [ZERO, ONE] = [literal(0), literal(1)];

/** Its text, in brackets if it binds less tightly than this. */
const within = ({ text, binding }: Term, least: number): string => (binding < least ? `(${text})` : text);
/** Its text where a colon or an arrow follows. */
export const enclosed = (term: Term): string => within(term, BINDING['|']);

/** Its text among the summands of a command. */
export const alone = (term: Term): string => within(term, BINDING['*']);

export const asNumber = (term: Term): Term => (term.type === 'bool' ? choice(term, ONE, ZERO) : term);
const asTruth = (term: Term): Term => (term.type === 'bool' ? term : compare(term, '!=', ZERO));
export const asInt = (term: Term): Term => (term.type === 'double' ? call('round', [term]) : asNumber(term));

export function asDouble(term: Term): Term {
  if (term.type === 'double') return term;
  if (/^\d+$/.test(term.text)) return atom(`${term.text}.0`, 'double');
  return { text: `1.0 * ${within(asNumber(term), BINDING.negative)}`, type: 'double', binding: BINDING['*'], size: 0 };
}

export function negative(term: Term): Term {
  const operand = asNumber(term);
  return { ...operand, text: `-${within(operand, BINDING.atom)}`, binding: BINDING.negative };
}

export function not(term: Term): Term {
  return { text: `!${within(asTruth(term), BINDING.atom)}`, type: 'bool', binding: BINDING['!'], size: 0 };
}

export function arithmetic(first: Term, operator: '+' | '-' | '*' | '/', second: Term): Term {
  const [a, b] = [asNumber(first), asNumber(second)];
  const adds = operator === '+' || operator === '-';
  if (b.text === (adds ? '0' : '1')) return a;
  if (a.text === (adds ? '0' : '1') && (operator === '+' || operator === '*')) return b;
  const size = adds ? a.size + b.size : a.size * b.size;
  const whole = operator !== '/' && a.type === 'int' && b.type === 'int';
  if (whole && size > MAX_INT) return arithmetic(asDouble(a), operator, b);
  const binding = BINDING[adds ? '+' : '*'];
  const text = `${within(a, binding)} ${operator} ${within(b, binding + 1)}`;
  return { text, type: whole ? 'int' : 'double', binding, size };
}

export const total = (terms: Term[]): Term => terms.reduce((sum, term) => arithmetic(sum, '+', term), ZERO);

export function compare(a: Term, operator: '=' | '!=' | '<' | '<=' | '>' | '>=', b: Term): Term {
  const [left, right] = [a, b].map((side) => within(asNumber(side), BINDING['+']));
  return { text: `${left} ${operator} ${right}`, type: 'bool', binding: BINDING['='], size: 0 };
}

export function logic(operator: '&' | '|', terms: Term[]): Term {
  const parts = terms.filter((term) => operator === '|' || term !== TRUE).map(asTruth);
  if (parts.length < 2) return parts[0] ?? TRUE;
  const binding = BINDING[operator];
  return { text: parts.map((part) => within(part, binding)).join(` ${operator} `), type: 'bool', binding, size: 0 };
}

function widest(terms: Term[]): Pick<Term, 'type' | 'size'> {
  return {
    type: terms.every(({ type }) => type === 'int') ? 'int' : 'double',
    size: terms.reduce((most, { size }) => Math.max(most, size), 0),
  };
}

export function choice(condition: Term, then: Term, otherwise: Term): Term {
  if (condition === TRUE) return asNumber(then);
  const branches = [then, otherwise].map(asNumber);
  const [a, b] = branches.map(enclosed);
  return { text: `${enclosed(asTruth(condition))} ? ${a} : ${b}`, binding: BINDING['?'], ...widest(branches) };
}

export function call(name: 'min' | 'max' | 'floor' | 'ceil' | 'round' | 'pow' | 'log', terms: Term[]): Term {
  const args = terms.map(asNumber);
  const text = `${name}(${args.map((arg) => arg.text).join(', ')})`;
  if (name === 'pow' || name === 'log') return atom(text, 'double');
  if (name !== 'min' && name !== 'max') return args[0].type === 'int' ? args[0] : atom(text, 'int', SOME_INT);
  return args.length === 1 ? args[0] : { text, binding: BINDING.atom, ...widest(args) };
}
