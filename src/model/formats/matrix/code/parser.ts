/** Parses one statement of R, MATLAB or Python, as far as a matrix can be built with it. */
import { LIMITS } from '../../../base/limits';
import { quoted } from '../../../base/notation';
import { ASSIGNMENTS } from './assignments';
import type { Language } from './source';
import { isSymbol, textOf, type Token } from './tokens';

export interface Argument {
  name?: string;
  value: Node;
}

export type Node =
  | { type: 'number' | 'string' | 'name'; text: string }
  /** An index that takes every row or column. */
  | { type: 'all' }
  | { type: 'list'; items: Node[] }
  /** MATLAB's brackets. */
  | { type: 'blocks'; rows: Node[][] }
  | { type: 'negative' | 'transpose'; operand: Node }
  | { type: 'binary'; operator: string; left: Node; right: Node }
  | { type: 'member'; target: Node; name: string }
  | { type: 'call' | 'index'; target: Node; args: Argument[] }
  | { type: 'assignment'; operator: string; target: Node; value: Node };

/** Code that Sojourn cannot follow. The message continues "Line 3: ". It matters only if a matrix depends on that code. */
export class NotUnderstood extends Error {}

const [SUM, PRODUCT] = [
  ['+', '-'],
  ['*', '/', '.*', './', '@', '%*%'],
];
/** The binary operators, from the loosest. */
const LEVELS: Record<Language, string[][]> = {
  r: [SUM, PRODUCT, [':']],
  matlab: [[':'], SUM, PRODUCT],
  python: [SUM, PRODUCT],
  braces: [SUM, PRODUCT],
};
const POWERS: Record<Language, string[]> = { r: ['^', '**'], matlab: ['^', '.^', '**'], python: ['**'], braces: ['^'] };
const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

class Parser {
  private at = 0;
  private depth = 0;
  /** Inside MATLAB's brackets a space parts two entries, and a new line two rows. */
  private isInBlocks = false;

  constructor(
    private readonly tokens: Token[],
    private readonly language: Language,
  ) {}

  private get next(): Token | undefined {
    while (!this.isInBlocks && this.tokens[this.at]?.type === 'newline') this.at++;
    return this.tokens[this.at];
  }

  private accept(...symbols: string[]): string | undefined {
    return isSymbol(this.next, ...symbols) ? this.tokens[this.at++].text : undefined;
  }

  private fail(): never {
    throw new NotUnderstood(
      this.next
        ? `Sojourn does not understand ${quoted(textOf(this.tokens.slice(this.at)))}`
        : 'a bracket is not closed or a value is missing, so the text may have been cut short',
    );
  }

  private nested<T>(isInBlocks: boolean, read: () => T): T {
    if (++this.depth > LIMITS.expressionDepth) throw new NotUnderstood('it is nested too deeply');
    const before = this.isInBlocks;
    this.isInBlocks = isInBlocks;
    const result = read();
    this.isInBlocks = before;
    this.depth--;
    return result;
  }

  statement(): Node {
    const node = this.assignment();
    // A matrix can end a sentence.
    this.accept('.');
    return this.next ? this.fail() : node;
  }

  private assignment(): Node {
    const left = this.tuple();
    if (this.accept('->')) return { type: 'assignment', operator: '=', target: this.expression(), value: left };
    const operator = this.accept(...ASSIGNMENTS);
    return operator
      ? { type: 'assignment', operator, target: left, value: this.nested(false, () => this.assignment()) }
      : left;
  }

  private tuple(): Node {
    const items = [this.expression()];
    while (this.language === 'python' && this.accept(',') && this.next && !isSymbol(this.next, ')'))
      items.push(this.expression());
    return items.length > 1 ? { type: 'list', items } : items[0];
  }

  /** In `[a -b]` the sign starts a new entry, and in `[a - b]` it subtracts. */
  private startsEntry(): boolean {
    const { next } = this;
    return (
      this.isInBlocks && next?.isSpaced === true && !(isSymbol(next, '+', '-') && this.tokens[this.at + 1]?.isSpaced)
    );
  }

  private expression(level = 0): Node {
    const operators = LEVELS[this.language][level];
    if (!operators) return this.signed();
    let left = this.expression(level + 1);
    for (let count = 0; isSymbol(this.next, ...operators) && !(operators === SUM && this.startsEntry()); count++) {
      if (count > 10 * LIMITS.expressionDepth) throw new NotUnderstood('a formula is too long');
      left = { type: 'binary', operator: this.tokens[this.at++].text, left, right: this.expression(level + 1) };
    }
    return left;
  }

  private signed(isExponent = false): Node {
    const sign = this.accept('-', '+');
    if (sign) {
      const operand = this.nested(this.isInBlocks, () => this.signed(isExponent));
      return sign === '-' ? { type: 'negative', operand } : operand;
    }
    let left = this.postfixed();
    // MATLAB alone takes a^b^c from the left.
    for (let count = 0; !(isExponent && this.language === 'matlab') && this.accept(...POWERS[this.language]); count++) {
      if (count > LIMITS.expressionDepth) this.fail();
      left = {
        type: 'binary',
        operator: this.tokens[this.at - 1].text.replace('**', '^'),
        left,
        right: this.nested(this.isInBlocks, () => this.signed(true)),
      };
    }
    return left;
  }

  private postfixed(): Node {
    let node = this.primary();
    for (let count = 0; !this.startsEntry(); count++) {
      if (count > LIMITS.expressionDepth) this.fail();
      if (this.accept('(')) node = { type: 'call', target: node, args: this.arguments(')') };
      else if (this.language !== 'matlab' && this.accept('['))
        node = { type: 'index', target: node, args: this.arguments(']') };
      else if (this.language === 'matlab' && this.accept("'", ".'")) node = { type: 'transpose', operand: node };
      else if (this.tokens[this.at + 1]?.type === 'name' && this.accept('.'))
        node = { type: 'member', target: node, name: this.tokens[this.at++].text };
      else break;
    }
    return node;
  }

  private arguments(closing: string): Argument[] {
    return this.nested(false, () => {
      const args: Argument[] = [];
      if (this.accept(closing)) return args;
      do {
        const first = this.next;
        const isEmpty = isSymbol(first, ',', closing);
        if (isEmpty && isSymbol(first, closing) && (closing !== ']' || this.language !== 'r')) break;
        const name = first?.type !== 'symbol' && isSymbol(this.tokens[this.at + 1], '=') ? first?.text : undefined;
        if (name !== undefined) this.at += 2;
        args.push({ name, value: isEmpty || this.accept(':') ? { type: 'all' } : this.expression() });
      } while (this.accept(','));
      return this.accept(closing) ? args : this.fail();
    });
  }

  private endsRow(): boolean {
    return this.next?.type === 'newline' || isSymbol(this.next, ';');
  }

  private blocks(closing: string): Node {
    const rows: Node[][] = [[]];
    while (!this.accept(closing)) {
      const row = rows[rows.length - 1];
      if (this.endsRow()) {
        this.at++;
        rows.push([]);
      } else if (row.length === 0 || this.accept(',') || this.next?.isSpaced) {
        if (!this.endsRow() && !isSymbol(this.next, closing)) row.push(this.expression());
      } else this.fail();
    }
    return { type: 'blocks', rows: rows.filter((row) => row.length > 0) };
  }

  private primary(): Node {
    const token = this.next ?? this.fail();
    if (token.type !== 'symbol' && token.type !== 'newline')
      return { type: token.type, text: this.tokens[this.at++].text };
    const openings = { r: ['('], python: ['(', '['], matlab: ['(', '[', '{'], braces: ['(', '{'] }[this.language];
    const closing = CLOSING[this.accept(...openings) ?? this.fail()];
    if (closing !== ')' && this.language === 'matlab') return this.nested(true, () => this.blocks(closing));
    if (closing !== ')') return { type: 'list', items: this.arguments(closing).map(({ value }) => value) };
    return this.nested(false, () => {
      const inside = this.assignment();
      return this.accept(')') ? inside : this.fail();
    });
  }
}

/** Every token of the statement is part of the result. Throws NotUnderstood otherwise. */
export const parseStatement = (tokens: Token[], language: Language): Node => new Parser(tokens, language).statement();
