/** Our expressions in GreatSPN's language, which tells integers, reals and conditions apart. */
import { LIMITS } from '../../base/limits';
import { ModelError } from '../../base/problem';
import type { Arithmetic } from '../../expression/interpret';
import type { ValueType } from './expressions';

export interface Typed {
  type: ValueType;
  text: string;
  /** It needs no brackets. */
  isAtom?: boolean;
}

export const atom = (type: ValueType, text: string): Typed => {
  if (text.length > LIMITS.expressionLength)
    throw new ModelError('An expression is too long to be written out for GreatSPN.');
  return { type, text, isAtom: true };
};
const bracketed = ({ text, isAtom }: Typed): string => (isAtom ? text : `(${text})`);
const call = (type: ValueType, name: string, args: Typed[]): Typed =>
  atom(type, `${name}[${args.map(({ text }) => text).join(', ')}]`);
const commonType = (terms: Typed[]): ValueType => (terms.some(({ type }) => type === 'real') ? 'real' : 'int');

/** A real needs digits on both sides of its point. */
export const realText = (value: number): string => String(value).replace(/^(-?\d+)(?=e|$)/, '$1.0');

export const asNumber = (term: Typed): Typed =>
  term.type === 'bool' ? call('int', 'If', [term, atom('int', '1'), atom('int', '0')]) : term;
export const asCondition = (term: Typed): Typed =>
  term.type === 'bool' ? term : { type: 'bool', text: `${bracketed(term)} != 0` };
export const asInteger = (term: Typed): Typed => (term.type === 'real' ? call('int', 'Round', [term]) : asNumber(term));

function asReal(term: Typed): Typed {
  if (term.type === 'real') return term;
  return /^\d+$/.test(term.text)
    ? atom('real', `${term.text}.0`)
    : { type: 'real', text: `1.0 * ${bracketed(asNumber(term))}` };
}

export const TERMS: Arithmetic<Typed> = {
  number: (text) =>
    Number.isInteger(Number(text)) && Number(text) < 2 ** 31
      ? atom('int', String(Number(text)))
      : atom('real', realText(Number(text))),
  unary: (operator, operand) =>
    operator === '!'
      ? { type: 'bool', text: `!(${asCondition(operand).text})` }
      : { type: asNumber(operand).type, text: `-${bracketed(asNumber(operand))}` },
  binary(first, operator, second) {
    const isLogic = operator === '&&' || operator === '||';
    const [a, b] = [first, second()].map(
      isLogic ? asCondition : operator === '/' || operator === '^' ? asReal : asNumber,
    );
    if (operator === '^') return call('real', 'Pow', [a, b]);
    const { text } = atom('int', `${bracketed(a)} ${operator} ${bracketed(b)}`);
    return { type: /^[-+*/]$/.test(operator) ? commonType([a, b]) : 'bool', text };
  },
  choose(condition, then, otherwise) {
    const branches = [then(), otherwise()].map(asNumber);
    return call(commonType(branches), 'If', [asCondition(condition), ...branches]);
  },
  apply(name, given) {
    const args = given.map(asNumber);
    const own = name[0].toUpperCase() + name.slice(1);
    if (name === 'log') throw new ModelError('GreatSPN has no logarithm. Put its value in a parameter.');
    if (name === 'cos' || name === 'sin' || name === 'atan')
      throw new ModelError(`${name}() cannot be written for GreatSPN. Put its value in a parameter.`);
    if (name === 'min' || name === 'max') return args.reduce((a, b) => call(commonType([a, b]), own, [a, b]));
    return call(name === 'abs' ? args[0].type : name === 'floor' || name === 'ceil' ? 'int' : 'real', own, args);
  },
};
