/** The expressions of a SHARPE script. */
import { LIMITS } from '../../limits';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';

/** The name of a state: text, and values from `$(…)`. */
export type StateName = (string | Formula)[];

export interface Query {
  type: 'query';
  name: QueryName;
  /** The time or the level. */
  at?: Formula;
  chain: string;
  state?: StateName;
  args: Formula[];
}

export type Formula =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string }
  | { type: 'negative'; operand: Formula }
  | { type: 'operation'; first: Formula; rest: { operator: string; operand: Formula }[] }
  | { type: 'call'; name: string; args: Formula[] }
  | { type: 'sum'; index: string; from: Formula; to: Formula; body: Formula }
  | Query;

/** The questions to a chain, and whether each starts with a number. */
export const QUERIES = {
  value: true,
  tvalue: true,
  exrt: true,
  cexrt: true,
  rvalue: true,
  bimpt: true,
  sysprob: false,
  prob: false,
  mean: false,
  exrss: false,
  sreward: false,
  reward: false,
  cdf: false,
};
export type QueryName = keyof typeof QUERIES;

export const lineFault = (line: number, cause: string): ModelError => new ModelError(`Line ${line}: ${cause}.`);

const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
/** The names of chains and states may start with a digit, and hold signs. */
const WORD = /[^\s,;()$]+/y;
const LEVELS = [/[-+−]/y, /[*/]/y];

/** Reads one line from left to right. */
export class LineReader {
  position = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    readonly line: number,
  ) {}

  get isDone(): boolean {
    this.match(/\s*/y);
    return this.position >= this.text.length;
  }

  /** @param pattern must be sticky. */
  match(pattern: RegExp, afterSpace = true): string | undefined {
    if (afterSpace) while (/\s/.test(this.text[this.position] ?? '')) this.position++;
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  accept(symbol: string): boolean {
    const found = !this.isDone && this.text[this.position] === symbol;
    if (found) this.position++;
    return found;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`"${symbol}"`);
  }

  fail(wanted: string): never {
    throw lineFault(
      this.line,
      this.isDone
        ? `it ends where ${wanted} should follow`
        : `it has ${quoted(this.text.slice(this.position))} where ${wanted} should be`,
    );
  }

  end(): void {
    if (!this.isDone) this.fail('the end of the line');
  }

  name(): string {
    return this.match(NAME) ?? this.fail('a name');
  }

  word(): string {
    return this.match(WORD) ?? this.fail('a name');
  }

  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** In round brackets, if there are any. */
  parameters(): string[] {
    if (!this.accept('(') || this.accept(')')) return [];
    const names = this.list(() => this.name());
    this.expect(')');
    return names;
  }

  stateName(): StateName {
    const parts: StateName = [];
    for (let first = true; ; first = false) {
      const text = this.match(WORD, first);
      if (text !== undefined) parts.push(text);
      else if (this.match(/\$/y, false))
        parts.push(this.accept('(') ? this.bracketed() : { type: 'name', name: this.name() });
      else return first ? this.fail('a state') : parts;
    }
  }

  formula(level = 0): Formula {
    if (level === LEVELS.length) return this.nested(() => this.signed());
    const first = this.formula(level + 1);
    const rest: { operator: string; operand: Formula }[] = [];
    for (let operator; (operator = this.match(LEVELS[level]));)
      rest.push({ operator: operator.replace('−', '-'), operand: this.formula(level + 1) });
    return rest.length > 0 ? { type: 'operation', first, rest } : first;
  }

  private nested(read: () => Formula): Formula {
    if (++this.depth > LIMITS.expressionDepth)
      throw lineFault(this.line, `it is nested too deeply: the limit is ${LIMITS.expressionDepth} levels`);
    const formula = read();
    this.depth--;
    return formula;
  }

  private bracketed(): Formula {
    const inside = this.formula();
    this.expect(')');
    return inside;
  }

  private signed(): Formula {
    const operand = (): Formula => this.formula(LEVELS.length);
    if (this.match(/[-−]/y)) return { type: 'negative', operand: operand() };
    if (this.accept('+')) return operand();
    // With nothing before it, ^ is the exponential function.
    if (this.accept('^')) return { type: 'call', name: 'exp', args: [operand()] };
    const first = this.primary();
    return this.accept('^') ? { type: 'operation', first, rest: [{ operator: '^', operand: operand() }] } : first;
  }

  private primary(): Formula {
    if (this.accept('(')) return this.bracketed();
    const number = this.match(NUMBER);
    if (number) return { type: 'number', value: Number(number) };
    const name = this.match(NAME) ?? this.fail('a number or a name');
    if (!this.accept('(')) return { type: 'name', name };
    const keyword = name.toLowerCase();
    const call = Object.hasOwn(QUERIES, keyword)
      ? this.query(keyword as QueryName)
      : keyword === 'sum'
        ? this.sum()
        : undefined;
    if (!call && this.accept(')')) return { type: 'call', name, args: [] };
    const formula = call ?? { type: 'call', name, args: this.list(() => this.formula()) };
    if (!call && this.accept(';')) throw lineFault(this.line, `Sojourn does not have the function ${quoted(name)}`);
    this.expect(')');
    return formula;
  }

  private sum(): Formula {
    const index = this.name();
    const [from, to, body] = [0, 1, 2].map(() => (this.expect(','), this.formula()));
    return { type: 'sum', index, from, to, body };
  }

  private query(name: QueryName): Query {
    const at = QUERIES[name] ? this.formula() : undefined;
    if (at) this.expect(';');
    const chain = this.word();
    const state = this.accept(',') ? this.stateName() : undefined;
    return { type: 'query', name, at, chain, state, args: this.accept(';') ? this.list(() => this.formula()) : [] };
  }
}
