import { LIMITS } from '../base/limits';
import { quoted, shortened } from '../base/notation';
import { formatCount } from '../base/numbers';
import { ExpressionError, type Expression, type Name, type Operator, type Span, type Step } from './syntax';
import { isSymbol, isVisitCall, tokenize, type Token } from './tokenize';

const ORDERINGS = ['<', '<=', '>', '>='];
/** Left-associative operators, loosest first. */
const LEVELS = [['||'], ['&&'], [...ORDERINGS, '==', '!='], ['+', '-'], ['*', '/']];
const HINTS: Record<string, string> = {
  '&': 'Write && for "and".',
  '|': 'Write || for "or".',
  and: 'Write && for "and".',
  or: 'Write || for "or".',
  mod: 'Write a - b*floor(a/b) for a remainder.',
  per: 'Write / for "per".',
  '"': 'The quotation mark is never closed.',
  ',': 'Inside an expression, write decimals with a point.',
  '%': 'A % can only follow a number, as in 5%.',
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
    if (level === LEVELS.length - 1) return this.product();
    const { start } = this.next;
    const first = this.operation(level + 1);
    const rest: Step[] = [];
    let equalsSign: Token | undefined;
    while (this.next.type === 'symbol' && LEVELS[level].includes(this.next.text)) {
      const token = this.tokens[this.position++];
      if (ORDERINGS.includes(token.text) && ORDERINGS.includes(rest.at(-1)?.operator ?? '')) {
        throw new ExpressionError('chains two comparisons. Write a < b && b < c.', token);
      }
      // A run with `==` reads as it does in programming languages, but whoever writes `=` means what a textbook does.
      equalsSign ??= this.text.slice(token.start, token.end) === '=' ? token : undefined;
      if (equalsSign && rest.length > 0)
        throw new ExpressionError('chains two comparisons. Write a = b && b = c.', equalsSign);
      if (equalsSign && this.text[start] === '!')
        throw new ExpressionError('is ambiguous: !a = b could mean !(a = b) or (!a) = b. Write one of those.', token);
      rest.push({ operator: token.text as Operator, operand: this.operation(level + 1) });
    }
    return rest.length > 0 ? { type: 'operation', first, rest, start, end: this.consumed } : first;
  }

  /** Factors with `*` or `/` between them, or with no sign as in `3λ`. */
  private product(): Expression {
    const { start } = this.next;
    const first = this.unary();
    const rest: Step[] = [];
    for (let factorAt = start; ;) {
      const sign = this.next;
      const isImplied = this.isAtImpliedProduct();
      if (!isImplied && !this.accept('*') && !this.accept('/')) break;
      const [before, nextAt] = [{ start: factorAt, end: this.consumed }, this.next.start];
      const operand = this.unary();
      if (isImplied) this.refuseIfAmbiguous(start, before, rest.at(-1) ?? { operator: '*', operand: first }, nextAt);
      rest.push(
        isImplied ? { operator: '*', operand, impliedAt: before.end } : { operator: sign.text as Operator, operand },
      );
      factorAt = nextAt;
    }
    return rest.length > 0 ? { type: 'operation', first, rest, start, end: this.consumed } : first;
  }

  /** Nothing multiplies a percentage without a sign, since `10 % n` is a remainder in other languages. */
  private isAtImpliedProduct(): boolean {
    const { next } = this;
    if (next.type === 'word' && Object.hasOwn(HINTS, next.text)) return false;
    const startsFactor = next.type === 'word' || next.type === 'quoted' || isSymbol(next, '(') || isSymbol(next, '#');
    return startsFactor && this.text[this.consumed - 1] !== '%';
  }

  /**
   * People read `1/2λ` and `a^2b` in two ways. The second factor has just been read.
   * @param start is that of the whole product, and `before` is the span of the first factor.
   */
  private refuseIfAmbiguous(start: number, before: Span, { operator, operand }: Step, secondAt: number): void {
    const [first, second] = [this.text.slice(before.start, before.end), this.text.slice(secondAt, this.consumed)];
    const refuse = (one: string, other: string): never => {
      const span = { start, end: this.consumed };
      const typed = shortened(this.text.slice(start, span.end), 40);
      throw new ExpressionError(
        `is ambiguous: ${typed} could mean ${shortened(one, 50)} or ${shortened(other, 50)}. Write one of those.`,
        span,
      );
    };
    const lead = this.text.slice(start, before.start);
    if (operator === '/') refuse(`(${lead}${first})*${second}`, `${lead}(${first}*${second})`);
    while (operand.type === 'unary') operand = operand.operand;
    if (operand.type !== 'operation' || operand.rest[0].operator !== '^' || first.endsWith(')')) return;
    const exponent = operand.rest[0].operand;
    if (exponent.type === 'number' && (secondAt > before.end || second.startsWith('('))) return;
    const [base, power] = [this.text.slice(start, exponent.start), this.text.slice(exponent.start, before.end)];
    refuse(`${base}${power}*${second}`, `${base}(${power}*${second})`);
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
    const opened = this.consumed;
    const args = [
      ...(text === 'from' || isVisitCall(text) ? this.bareName(text) : []),
      ...this.list(() => this.inner()),
    ];
    const inside = text === 'passes' ? { inside: this.text.slice(opened, this.consumed - 1) } : undefined;
    return { type: 'call', name: text, args, ...inside, start, end: this.consumed };
  }

  /** The bare name of a state in `from(S, m)` stands for `in(S)`, and that of a station in `waitCdf(q, t)` for `#q`. */
  private bareName(call: string): Expression[] {
    if (!isSymbol(this.tokens[this.position + 1], ',')) return [];
    const name = this.name();
    this.expect(',');
    const { start, end } = name;
    return [call === 'from' ? { type: 'in', names: [name], start, end } : { type: 'tokens', place: name, start, end }];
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
  if (!/^\s*[-+]?\d+,\d+(e[-+]?\d+|\s?%)?\s*$/i.test(text)) return text;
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
