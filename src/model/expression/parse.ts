import { LIMITS } from '../base/limits';
import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import { ExpressionError, type Expression, type Name, type Operator } from './syntax';
import { isSymbol, tokenize, type Token } from './tokenize';

const ORDERINGS = ['<', '<=', '>', '>='];
/** Left-associative operators, loosest first. */
const LEVELS = [['||'], ['&&'], [...ORDERINGS, '==', '!='], ['+', '-'], ['*', '/']];
const HINTS: Record<string, string> = {
  '=': 'Write == to compare.',
  '&': 'Write && for "and".',
  '|': 'Write || for "or".',
  '"': 'The quotation mark is never closed.',
  ',': 'Inside an expression, write decimals with a point.',
  '%': 'Write 5% as 0.05.',
};

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  whole(): Expression {
    const expression = this.conditional();
    if (this.next.type !== 'end') this.fail('an operator');
    return expression;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get consumed(): number {
    return this.tokens[this.position - 1].end;
  }

  private accept(symbol: string): boolean {
    const found = isSymbol(this.next, symbol);
    if (found) this.position++;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`"${symbol}"`);
  }

  private fail(wanted: string): never {
    const token = this.next;
    if (token.type === 'end') throw new ExpressionError(`ends where ${wanted} should follow.`, token);
    const source = this.text.slice(token.start, token.end);
    const previous = this.tokens[this.position - 1];
    if (wanted === 'an operator' && previous.type === 'number' && (token.type === 'word' || source === '#')) {
      throw new ExpressionError(`needs a * between ${previous.text} and ${quoted(source)}.`, token, {
        replacement: `*${source}`,
      });
    }
    const hint = Object.hasOwn(HINTS, source) ? ` ${HINTS[source]}` : '';
    throw new ExpressionError(
      `has ${quoted(source)} at character ${token.start + 1}, where ${wanted} should be.${hint}`,
      token,
    );
  }

  private nested(parsePart: () => Expression): Expression {
    if (++this.depth > LIMITS.expressionDepth) {
      throw new ExpressionError(`is nested too deeply: the limit is ${LIMITS.expressionDepth} levels.`);
    }
    const part = parsePart();
    this.depth--;
    return part;
  }

  private inner(): Expression {
    return this.nested(() => this.conditional());
  }

  private conditional(): Expression {
    const { start } = this.next;
    const condition = this.operation(0);
    if (!this.accept('?')) return condition;
    const then = this.inner();
    this.expect(':');
    const otherwise = this.inner();
    return { type: 'conditional', condition, then, otherwise, start, end: this.consumed };
  }

  private operation(level: number): Expression {
    if (level === LEVELS.length) return this.unary();
    const { start } = this.next;
    const first = this.operation(level + 1);
    const rest: { operator: Operator; operand: Expression }[] = [];
    while (this.next.type === 'symbol' && LEVELS[level].includes(this.next.text)) {
      const token = this.tokens[this.position++];
      if (ORDERINGS.includes(token.text) && ORDERINGS.includes(rest.at(-1)?.operator ?? '')) {
        throw new ExpressionError('chains two comparisons. Write a < b && b < c.', token);
      }
      rest.push({ operator: token.text as Operator, operand: this.operation(level + 1) });
    }
    return rest.length > 0 ? { type: 'operation', first, rest, start, end: this.consumed } : first;
  }

  private unary(): Expression {
    const { start } = this.next;
    if (this.accept('+')) return this.nested(() => this.unary());
    for (const operator of ['-', '!'] as const) {
      if (!this.accept(operator)) continue;
      const operand = this.nested(() => this.unary());
      return { type: 'unary', operator, operand, start, end: this.consumed };
    }
    const first = this.primary();
    if (!this.accept('^')) return first;
    const operand = this.nested(() => this.unary());
    return { type: 'operation', first, rest: [{ operator: '^', operand }], start, end: this.consumed };
  }

  private primary(): Expression {
    const token = this.next;
    const { start, end, text } = token;
    if (this.accept('(')) {
      const inside = this.inner();
      this.expect(')');
      return inside;
    }
    if (this.accept('#')) return { type: 'tokens', place: this.name(), start, end: this.consumed };
    if (token.type === 'number') {
      this.position++;
      const value = Number(text);
      if (value === Infinity || (value < 1e-307 && /^[0.]*[1-9]/.test(text))) {
        throw new ExpressionError(`has the number ${quoted(text)}, outside the range 1e-307 to 1e308.`, token);
      }
      return { type: 'number', value, text, start, end };
    }
    if (token.type !== 'word' && token.type !== 'quoted') this.fail('a number or a name');
    this.position++;
    if (token.type === 'quoted' || !this.accept('(')) return { type: 'name', name: text, start, end };
    if (text === 'in' || text === 'rate')
      return { type: text, names: this.list(() => this.name()), start, end: this.consumed };
    return { type: 'call', name: text, args: this.list(() => this.inner()), start, end: this.consumed };
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    this.expect(')');
    return items;
  }

  private name(): Name {
    const { type, text, start, end } = this.next;
    if (type !== 'word' && type !== 'quoted' && type !== 'number') this.fail('a name');
    this.position++;
    return { name: text, start, end };
  }
}

/** A lone number may have a decimal comma, unless the comma could as well separate thousands. */
function withDecimalPoint(text: string): string {
  if (!/^\s*[-+]?\d+,\d+(e[-+]?\d+)?\s*$/i.test(text)) return text;
  if (/^\s*[-+]?[1-9]\d{0,2},\d{3}\s*$/.test(text)) {
    const number = text.trim();
    throw new ExpressionError(
      `is ambiguous: ${number} could mean ${number.replace(',', '.')} or ${number.replace(',', '')}. Write one of those.`,
    );
  }
  return text.replace(',', '.');
}

export function parse(text: string): Expression {
  if (text.length > LIMITS.expressionLength) {
    throw new ExpressionError(`is too long: the limit is ${formatCount(LIMITS.expressionLength)} characters.`);
  }
  if (text.trim() === '') throw new ExpressionError('is missing.');
  return new Parser(withDecimalPoint(text)).whole();
}
