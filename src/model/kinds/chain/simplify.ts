/** Works out the parts of an expression that hold only numbers, as one would before writing a rate on an arc. */
import { compile } from '../../expression/compile';
import { parsed } from '../../expression/conditions';
import { ExpressionError, mapChildren, type Expression, type Operator } from '../../expression/syntax';

/** Operators by how tightly they bind, the loosest first. */
const LEVELS = [['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/'], ['^']];
const levelOf = (operator: Operator): number => LEVELS.findIndex((level) => level.includes(operator));
const [SUM, PRODUCT, POWER] = [levelOf('+'), levelOf('*'), levelOf('^')];

/** The value of a part without names, if that is a whole number. A fraction such as 1/3 is better left as it is. */
function wholeValueOf(part: Expression): number | undefined {
  try {
    const value = compile(part, () => {
      throw new ExpressionError('is not constant.');
    });
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

const isNumber = (part: Expression, value: number): boolean => part.type === 'number' && part.value === value;

function folded(whole: Expression): Expression {
  if (whole.type === 'number') return whole;
  const part = mapChildren(whole, folded);
  const value = wholeValueOf(part);
  if (value !== undefined) return { type: 'number', value, start: part.start, end: part.end };
  if (part.type === 'conditional' && part.condition.type === 'number')
    return part.condition.value ? part.then : part.otherwise;
  if (part.type !== 'operation' || levelOf(part.rest[0].operator) < SUM) return part;
  const isProduct = part.rest.every(({ operator }) => operator === '*');
  const zero = [part.first, ...part.rest.map(({ operand }) => operand)].find((factor) => isNumber(factor, 0));
  if (isProduct && zero) return zero;
  // Adding 0 and multiplying by 1 are left out.
  const neutral = levelOf(part.rest[0].operator) === SUM ? 0 : 1;
  const rest = part.rest.filter(({ operand }) => !isNumber(operand, neutral));
  const dropsFirst = isNumber(part.first, neutral) && ['+', '*'].includes(rest[0]?.operator);
  const first = dropsFirst ? rest.splice(0, 1)[0].operand : part.first;
  return rest.length > 0 ? { ...part, first, rest } : first;
}

/** @param least is the loosest level of operator that needs no brackets here. */
function written(part: Expression, source: string, least = -1): string {
  const inner = (child: Expression, level?: number): string => written(child, source, level);
  const at = (level: number, text: string): string => (level < least ? `(${text})` : text);
  switch (part.type) {
    case 'number':
      return part.text ?? String(part.value);
    case 'call':
      return `${part.name}(${part.args.map((argument) => inner(argument)).join(', ')})`;
    case 'unary':
      return at(SUM, part.operator + inner(part.operand, POWER));
    case 'conditional':
      return at(-1, `${inner(part.condition, 0)} ? ${inner(part.then, 0)} : ${inner(part.otherwise)}`);
    case 'operation': {
      const level = levelOf(part.rest[0].operator);
      const space = level < PRODUCT ? ' ' : '';
      const rest = part.rest.map(({ operator, operand }) => space + operator + space + inner(operand, level + 1));
      return at(level, inner(part.first, level + 1) + rest.join(''));
    }
    default:
      return source.slice(part.start, part.end);
  }
}

/** `min(3, 2)*mu` as `2*mu`. Names stay names, and text that is not an expression stays as it is. */
export function simplified(text: string): string {
  const expression = parsed(text);
  return expression ? written(folded(expression), text) : text;
}
