/** Builds and takes apart the text of conditions. */
import { parse } from './parse';
import { ExpressionError, type Expression } from './syntax';
import { spell } from './tokenize';

export const bracketed = (text: string): string =>
  /^(#?(?:[\d.]+(?:e\d+)?|[\p{L}_][\p{L}\p{N}_]*)|in\([^()]*\))$/u.test(text.trim()) ? text.trim() : `(${text})`;
export const not = (condition: string): string => `!${bracketed(condition)}`;

/** Whether a condition is 1 when it holds. Any other must be compared with 0 before its mean is a probability. */
function isTruthValue(condition: string): boolean {
  const top = parsed(condition);
  if (top?.type === 'operation') return /[|&<>=]/.test(top.rest[0].operator);
  return top?.type === 'in' || (top?.type === 'unary' && top.operator === '!');
}

export const holds = (condition: string): string =>
  isTruthValue(condition) || !parsed(condition) ? condition : `${bracketed(condition)} != 0`;

/** The condition that any of these holds, with the states gathered into one `in()`. */
export function anyOf(conditions: string[]): string {
  const states = conditions.filter((text) => text.startsWith('in(')).map((text) => text.slice(3, -1));
  return [
    ...(states.length > 0 ? [`in(${states.join(', ')})`] : []),
    ...conditions.filter((text) => !text.startsWith('in(')),
  ].join(' || ');
}

export function parsed(text: string): Expression | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

/** The reverse of `anyOf`. */
export function partsOf(condition: string): string[] {
  const top = parsed(condition);
  const parts =
    top?.type === 'operation' && top.rest[0].operator === '||'
      ? [top.first, ...top.rest.map(({ operand }) => operand)]
      : top
        ? [top]
        : [];
  return parts.flatMap((part) =>
    part.type === 'in' ? part.names.map(({ name }) => `in(${spell(name)})`) : condition.slice(part.start, part.end),
  );
}
