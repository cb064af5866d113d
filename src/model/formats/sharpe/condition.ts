/** The conditions of `if` and `elseif`. */
import type { Formula, LineReader } from './formula';

export type Condition =
  | { type: 'comparison'; operator: string; left: Formula; right: Formula }
  | { type: 'not'; operand: Condition }
  | { type: 'and' | 'or'; operands: Condition[] };

/** The first branch whose condition holds is taken. The branch of `else` has no condition. */
export interface Branch<T> {
  line: number;
  condition?: Condition;
  body: T;
}

export const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
};

const keyword = (word: string): RegExp => new RegExp(`${word}(?![\\p{L}\\p{N}_.])`, 'iuy');
const WORDS = { or: keyword('or'), and: keyword('and'), not: keyword('not') };

function joined(reader: LineReader, type: 'and' | 'or', read: () => Condition): Condition {
  const operands = [read()];
  while (reader.match(WORDS[type])) operands.push(read());
  return operands.length > 1 ? { type, operands } : operands[0];
}

function simple(reader: LineReader): Condition {
  if (reader.match(WORDS.not)) return { type: 'not', operand: reader.nested(() => simple(reader)) };
  const start = reader.position;
  if (reader.accept('(')) {
    // A bracket holds a condition if there is a comparison in it. Otherwise it belongs to a formula.
    if (/[<>=]/.test(reader.text.slice(reader.position, reader.closingBracket()))) {
      const inside = reader.nested(() => readCondition(reader));
      reader.expect(')');
      return inside;
    }
    reader.position = start;
  }
  const left = reader.formula();
  const operator = reader.match(/==|<>|<=|>=|<|>/y) ?? reader.fail('one of ==, <>, <, <=, > and >=');
  return { type: 'comparison', operator, left, right: reader.formula() };
}

/** `not` binds more tightly than `and`, and `and` more tightly than `or`. */
export const readCondition = (reader: LineReader): Condition =>
  joined(reader, 'or', () => joined(reader, 'and', () => simple(reader)));
