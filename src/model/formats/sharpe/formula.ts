/** The expressions of a SHARPE script. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Branch } from './condition';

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
  | { type: 'if'; branches: Branch<Formula>[] }
  /** A call of a function that neither Sojourn nor the script has. It is refused when its value is needed. */
  | { type: 'unknown'; name: string }
  | Query;

/** The questions to a model, and whether each starts with a number. */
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
  variance: false,
  simpt: false,
  mincuts: false,
  exrss: false,
  sreward: false,
  reward: false,
  cdf: false,
};
export type QueryName = keyof typeof QUERIES;

/** With their numbers of arguments, and their names in our language. */
export const FUNCTIONS = new Map<string, [(...values: number[]) => number, number, string?]>([
  ['exp', [Math.exp, 1, 'exp']],
  ['ln', [Math.log, 1, 'log']],
  ['sqrt', [Math.sqrt, 1, 'sqrt']],
  ['fabs', [Math.abs, 1, 'abs']],
  ['floor', [Math.floor, 1, 'floor']],
  ['ceil', [Math.ceil, 1, 'ceil']],
  ['min', [Math.min, 2, 'min']],
  ['max', [Math.max, 2, 'max']],
  ['power', [Math.pow, 2]],
  ['sin', [Math.sin, 1, 'sin']],
]);

export const lineFault = (line: number, cause: string): ModelError => new ModelError(`Line ${line}: ${cause}.`);

const NAME = /[\p{L}_][\p{L}\p{N}_.]*/uy;
/** After a `$` without brackets, a dot belongs to the name of the state. */
const INDEX = /[\p{L}_][\p{L}\p{N}_]*/uy;
/** The functions of SHARPE's nets. They are read so that the net itself is what gets refused. */
const NET_FUNCTION = /[#?](?=\s*\()/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy;
/** The names of chains and states may start with a digit, and hold signs. */
const WORD = /[^\s,;()$]+/y;
const LEVELS = [/[-+−]/y, /[*/]/y];

/** What the lines of a script share. */
export interface Context {
  /** The names that `func` defines anywhere in the script. */
  functions: ReadonlySet<string>;
  /** Where SHARPE would read a line in another way. */
  remarks: Map<number, string>;
}

/** Reads one line from left to right. */
export class LineReader {
  position = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    readonly line: number,
    private readonly context: Context,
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

  name(pattern = NAME): string {
    return this.match(pattern) ?? this.fail('a name');
  }

  word(): string {
    return this.match(WORD) ?? this.fail('a name');
  }

  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** The position of the bracket that closes the one just read, or else the end of the line. */
  closingBracket(): number {
    let at = this.position;
    for (let open = 1; at < this.text.length; at++) {
      open += Number(this.text[at] === '(') - Number(this.text[at] === ')');
      if (open === 0) break;
    }
    return at;
  }

  number(): Formula | undefined {
    const number = this.match(NUMBER);
    return number ? { type: 'number', value: Number(number) } : undefined;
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
        parts.push(this.accept('(') ? this.bracketed() : { type: 'name', name: this.name(INDEX) });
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

  /** A formula that takes the rest of the line. */
  lastFormula(): Formula {
    const formula = this.formula();
    this.end();
    return formula;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.expressionDepth)
      throw lineFault(this.line, `it is nested too deeply: the limit is ${LIMITS.expressionDepth} levels`);
    const inside = read();
    this.depth--;
    return inside;
  }

  private bracketed(): Formula {
    const inside = this.formula();
    this.expect(')');
    return inside;
  }

  private signed(): Formula {
    const operand = (): Formula => this.formula(LEVELS.length);
    if (this.match(/[-−]/y)) return this.negative();
    if (this.accept('+')) return operand();
    // With nothing before it, ^ is the exponential function.
    if (this.accept('^')) return { type: 'call', name: 'exp', args: [operand()] };
    const first = this.primary();
    return this.accept('^') ? { type: 'operation', first, rest: [{ operator: '^', operand: operand() }] } : first;
  }

  private negative(): Formula {
    const start = this.position;
    const operand = this.formula(LEVELS.length);
    const text = this.text.slice(start, this.position).trim();
    // The operand is a power, and no bracket encloses all of it.
    const base = new LineReader(text, this.line, this.context);
    if (operand.type === 'operation' && !(base.accept('(') && base.closingBracket() === text.length - 1))
      this.context.remarks.set(
        this.line,
        `Line ${this.line}: Sojourn reads ${quoted(`-${text}`)} as minus the power, but SHARPE applies the sign first and then the power. Add brackets to say which you mean.`,
      );
    return { type: 'negative', operand };
  }

  private primary(): Formula {
    if (this.accept('(')) return this.bracketed();
    const number = this.number();
    if (number) return number;
    const name = this.match(NAME) ?? this.match(NET_FUNCTION) ?? this.fail('a number or a name');
    if (!this.accept('(')) return { type: 'name', name };
    if (this.accept(')')) return { type: 'call', name, args: [] };
    const formula = this.call(name);
    this.expect(')');
    return formula;
  }

  private call(name: string): Formula {
    const keyword = name.toLowerCase();
    if (this.context.functions.has(name) || FUNCTIONS.has(keyword))
      return { type: 'call', name, args: this.list(() => this.formula()) };
    if (Object.hasOwn(QUERIES, keyword)) return this.query(keyword as QueryName);
    if (keyword === 'sum') return this.sum();
    this.position = this.closingBracket();
    return { type: 'unknown', name };
  }

  private sum(): Formula {
    const index = this.name();
    const [from, to, body] = [0, 1, 2].map(() => (this.expect(','), this.formula()));
    return { type: 'sum', index, from, to, body };
  }

  /** What a query is about: `model, state; arguments`. */
  subject(isOfLink = false): Pick<Query, 'chain' | 'state' | 'args'> {
    const chain = this.word();
    const state = this.accept(',') ? this.stateName() : undefined;
    // A link is named by its two ends.
    if (isOfLink && this.accept(',')) state?.push('_', ...this.stateName());
    return { chain, state, args: this.accept(';') ? this.list(() => this.formula()) : [] };
  }

  private query(name: QueryName): Query {
    const at = QUERIES[name] ? this.formula() : undefined;
    if (at) this.expect(';');
    return { type: 'query', name, at, ...this.subject(name === 'bimpt' || name === 'simpt') };
  }
}
