/** Turns a textbook's notation into the plain form of the language, which is safe to take apart and to export. */
import { LIMITS } from '../base/limits';
import { spellingKey } from '../base/notation';
import { FUNCTION_NAMES } from './compile';
import { parsed } from './conditions';
import { MEASURE_SIGNATURES } from './measureCalls';
import { walk } from './syntax';
import { isSymbol, namesStart, namesStation, spell, tokenize, type Token } from './tokenize';

const isFunction = (name: string): boolean => FUNCTION_NAMES.includes(name) || MEASURE_SIGNATURES.has(name);

/** The names of a model's parameters and rewards. */
export class DefinedNames {
  private readonly names: Set<string>;
  /** By spelling key. A key that several names share has no entry of its own. */
  private byKey?: Map<string, string | undefined>;

  constructor(names: Iterable<string>) {
    this.names = new Set(names);
  }

  get size(): number {
    return this.names.size;
  }

  /** The defined name that a name stands for: itself, or else the only one that is another way to write it. */
  find(name: string): string | undefined {
    if (this.names.has(name)) return name;
    if (!this.byKey) {
      this.byKey = new Map();
      for (const defined of this.names) {
        const key = spellingKey(defined);
        this.byKey.set(key, this.byKey.has(key) ? undefined : defined);
      }
    }
    return this.byKey.get(spellingKey(name));
  }
}

/** Whether the bracket that opens at a token has a comma of its own, as the arguments of a distribution do. */
function holdsAList(tokens: Token[], opening: number): boolean {
  for (let [i, depth] = [opening + 1, 1]; i < tokens.length && depth > 0; i++) {
    depth += Number(isSymbol(tokens[i], '(')) - Number(isSymbol(tokens[i], ')'));
    // The parser refuses what is nested too deeply, so the answer no longer matters there.
    if ((depth === 1 && isSymbol(tokens[i], ',')) || depth > LIMITS.expressionDepth) return true;
  }
  return false;
}

/**
 * Writes each parameter and reward as it is defined, so that `lambda` finds λ. One that stands before a bracket, as in
 * `mu(1 - p)`, is put in quotes, which tells the parser that it is a factor and not a function.
 * @param startsWithCall is true of a delay, whose first word is a distribution even if a parameter has that name.
 */
export function withDefinedNames(text: string, defined: DefinedNames, startsWithCall = false): string {
  if (defined.size === 0 || !/\p{L}/u.test(text)) return text;
  const tokens = tokenize(text);
  let [result, copied, isInListOfNames] = ['', 0, false];
  tokens.forEach((token, i) => {
    if (isSymbol(token, ')')) isInListOfNames = false;
    if (token.type !== 'word' || isInListOfNames || isSymbol(tokens[i - 1], '#')) return;
    const isBeforeBracket = isSymbol(tokens[i + 1], '(');
    isInListOfNames = isBeforeBracket && (token.text === 'in' || token.text === 'rate');
    if (
      namesStart(tokens, i) ||
      namesStation(tokens, i) ||
      (isBeforeBracket && (isFunction(token.text) || (startsWithCall && i === 0) || holdsAList(tokens, i + 1)))
    )
      return;
    const name = defined.find(token.text);
    if (name === undefined || (!isBeforeBracket && name === text.slice(token.start, token.end))) return;
    const gap = text[token.start] === '\\' && /\p{L}/u.test(text.charAt(token.start - 1)) ? ' ' : '';
    result += text.slice(copied, token.start) + gap + (isBeforeBracket ? `"${name}"` : spell(name));
    copied = token.end;
  });
  return result + text.slice(copied);
}

/** Writes the sign of every product. A text that cannot be read stays as it is. */
export function withProductSigns(text: string): string {
  const expression =
    /[\p{L}\p{N}_.)"”]\s*[(#"“\\]|[\d.)"”]\p{L}|[\p{L}\p{N}_.)"”]\s+[\p{L}_]/u.test(text) && parsed(text);
  if (!expression) return text;
  const places: number[] = [];
  walk(expression, (part) => {
    if (part.type === 'operation') for (const { impliedAt } of part.rest) if (impliedAt) places.push(impliedAt);
  });
  const cuts = [0, ...places.sort((a, b) => a - b)];
  return cuts.map((cut, i) => text.slice(cut, cuts[i + 1]).replace(i > 0 ? /^\s+/ : /^/, '')).join('*');
}
