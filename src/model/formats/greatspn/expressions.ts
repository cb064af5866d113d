/** GreatSPN's expressions, put into ours. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { spell } from '../../expression/tokenize';

export type ValueType = 'int' | 'real' | 'bool';

/** A quotient of integers is cut to a whole number only where an integer is wanted, so a term has two texts. */
export interface Term {
  type: ValueType;
  real: string;
  int: string;
  /** How tightly it binds: an index into LEVELS, or ATOM. */
  level: number;
}

export interface Names {
  constants: Map<string, ValueType>;
  /** Some integer constant may be below 0. */
  signed: boolean;
}

const TOKEN = /\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|\.\d+|[\p{L}_][\p{L}\p{N}_]*|<->|->|&&|\|\||[<>=!]=|\S/gu;
const LEVELS = [['->', '<->'], ['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/']];
const [COMPARISON, SUM, PRODUCT, ATOM] = [3, 4, 5, 6];
const SAME_NAME = new Set(['Min', 'Max', 'Abs', 'Exp', 'Log', 'Sqrt', 'Ceil', 'Floor']);
const TWO_ARGUMENTS = new Set(['Min', 'Max', 'Mod', 'Pow', 'Fract']);

type Way = 'real' | 'int';
const within = (term: Term, way: Way, level: number): string => (term.level < level ? `(${term[way]})` : term[way]);
const atom = (type: ValueType, text: string): Term => ({ type, real: text, int: text, level: ATOM });
const commonType = (terms: Term[]): ValueType => (terms.some(({ type }) => type === 'real') ? 'real' : 'int');

export class Translator {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;
  /** It divides one integer by another. */
  dividesIntegers = false;

  /** @param subject starts a sentence about the expression. */
  constructor(
    private readonly text: string,
    private readonly subject: string,
    private readonly names: Names,
  ) {
    if (text.length > LIMITS.expressionLength) this.fail('is too long');
    this.tokens = text.match(TOKEN) ?? [];
  }

  fail(cause: string): never {
    throw new ModelError(`${this.subject} ${quoted(this.text)} ${cause}.`);
  }

  accept(token: string): boolean {
    return this.tokens[this.position] === token && ++this.position > 0;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.unexpected();
  }

  word(): string {
    return /^[\p{L}_]/u.test(this.tokens[this.position] ?? '') ? this.tokens[this.position++] : this.unexpected();
  }

  end(): void {
    if (this.position < this.tokens.length) this.unexpected();
  }

  whole(): Term {
    const term = this.term();
    this.end();
    return term;
  }

  term(level = 0): Term {
    if (level === LEVELS.length) return this.operand();
    let left = this.term(level + 1);
    while (LEVELS[level].includes(this.tokens[this.position]))
      left = this.joined(left, this.tokens[this.position++], this.term(level + 1), level);
    return left;
  }

  /** The arguments of a function, in their square brackets. */
  list(count: number): Term[] {
    this.expect('[');
    const terms = Array.from({ length: count }, (_, i) => (i > 0 && this.expect(','), this.term()));
    this.expect(']');
    return terms;
  }

  private unexpected(): never {
    const token = this.tokens.at(this.position);
    return this.fail(token === undefined ? 'ends too soon' : `has ${quoted(token)} where it cannot stand`);
  }

  private made(type: ValueType, level: number, text: (way: Way) => string): Term {
    const [real, int] = [text('real'), text('int')];
    if (real.length + int.length > 2 * LIMITS.expressionLength) this.fail('is too long');
    return { type, level, real, int };
  }

  /** Cut towards 0. */
  private truncated(text: string): string {
    return this.names.signed || text.includes('-')
      ? `(${text} < 0 ? ceil(${text}) : floor(${text}))`
      : `floor(${text})`;
  }

  private joined(a: Term, operator: string, b: Term, level: number): Term {
    const type = commonType([a, b]);
    const plain = (way: Way): string =>
      `${within(a, way, level)}${level === PRODUCT ? operator : ` ${operator} `}${within(b, way, level + 1)}`;
    if (level === 0)
      return this.made('bool', ATOM, () => `(!(${a.real}) ${operator === '->' ? '|| ' : '== !'}(${b.real}))`);
    if (level <= COMPARISON) return this.made('bool', level, () => plain(type === 'int' ? 'int' : 'real'));
    if (operator !== '/' || type !== 'int') return this.made(type, level, plain);
    this.dividesIntegers = true;
    return this.made(type, level, (way) => (way === 'int' ? this.truncated(plain(way)) : plain(way)));
  }

  private choice(condition: Term, a: Term, b: Term): Term {
    return this.made(commonType([a, b]), ATOM, (way) => `(${condition.real} ? ${a[way]} : ${b[way]})`);
  }

  private call(name: string): Term {
    if (!SAME_NAME.has(name) && !TWO_ARGUMENTS.has(name) && name !== 'If' && name !== 'Round')
      this.fail(`uses ${name}[…], which Sojourn does not have`);
    const terms = this.list(name === 'If' ? 3 : TWO_ARGUMENTS.has(name) ? 2 : 1);
    const [a, b, c] = terms;
    if (name === 'If') return this.choice(a, b, c);
    if (name === 'Fract') return this.joined(a, '/', b, PRODUCT);
    if (name === 'Round') return atom('int', `floor(${within(a, 'real', SUM)} + 0.5)`);
    if (name === 'Ceil' || name === 'Floor') return atom('int', `${name.toLowerCase()}(${a.real})`);
    return this.made(/Exp|Log|Sqrt/.test(name) ? 'real' : commonType(terms), ATOM, (way) => {
      const [x, y] = terms.map((term) => within(term, way, ATOM));
      if (name === 'Mod') return `(${x} - ${y}*${this.truncated(`${x}/${y}`)})`;
      return name === 'Pow' ? `(${x}^${y})` : `${name.toLowerCase()}(${terms.map((term) => term[way]).join(', ')})`;
    });
  }

  operand(): Term {
    if (++this.depth > LIMITS.expressionDepth)
      this.fail(`is nested too deeply: the limit is ${LIMITS.expressionDepth} levels`);
    const term = this.primary();
    this.depth--;
    return term;
  }

  private primary(): Term {
    if (this.accept('-')) {
      const term = this.operand();
      return this.made(term.type, SUM, (way) => `-${within(term, way, ATOM)}`);
    }
    // Its ! takes a whole comparison, and ours only an operand.
    if (this.accept('!')) return atom('bool', `!${within(this.term(COMPARISON), 'real', ATOM)}`);
    if (this.accept('#')) return atom('int', `#${spell(this.word())}`);
    if (this.accept('(')) {
      const term = this.term();
      this.expect(')');
      return term;
    }
    if (this.accept('when')) return this.cases();
    const token = this.tokens[this.position] ?? '';
    if (/^\.?\d/.test(token))
      return (this.position++, atom(/^\d+$/.test(token) ? 'int' : 'real', String(Number(token))));
    const name = this.word();
    if (this.tokens[this.position] === '[') return this.call(name);
    if (name === 'True' || name === 'False') return atom('bool', name === 'True' ? '1' : '0');
    return atom(
      this.names.constants.get(name) ?? this.fail(`uses ${quoted(name)}, which is not a constant of this net`),
      spell(name),
    );
  }

  private cases(): Term {
    const condition = this.term();
    this.expect(':');
    const value = this.term();
    this.expect(';');
    const isLast = this.accept('ever');
    const otherwise = isLast ? this.term() : this.operand();
    if (isLast) this.accept(';');
    return this.choice(condition, value, otherwise);
  }
}
