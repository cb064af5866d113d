/** Turns a textbook's notation into the plain form of the language, which is safe to take apart and to export. */
import { spellingKey } from '../base/notation';
import { FUNCTION_NAMES } from './compile';
import { parsed } from './conditions';
import { MEASURE_SIGNATURES } from './measureCalls';
import { walk } from './syntax';
import { isSymbol, namesStart, spell, tokenize, type Token } from './tokenize';

const isFunction = (name: string): boolean => FUNCTION_NAMES.includes(name) || MEASURE_SIGNATURES.has(name);

/** The defined name that a name stands for: itself, or else the only one that is another way to write it. */
export function definedSpelling(name: string, defined: string[]): string | undefined {
  if (defined.includes(name)) return name;
  const key = spellingKey(name);
  const others = defined.filter((other) => spellingKey(other) === key);
  return others.length === 1 ? others[0] : undefined;
}

/** Whether the bracket that opens at a token has a comma of its own, as the arguments of a distribution do. */
function holdsAList(tokens: Token[], opening: number): boolean {
  for (let [i, depth] = [opening + 1, 1]; i < tokens.length && depth > 0; i++) {
    depth += Number(isSymbol(tokens[i], '(')) - Number(isSymbol(tokens[i], ')'));
    if (depth === 1 && isSymbol(tokens[i], ',')) return true;
  }
  return false;
}

/**
 * Writes each parameter and reward as it is defined, so that `lambda` finds λ. One that stands before a bracket, as in
 * `mu(1 - p)`, is put in quotes, which tells the parser that it is a factor and not a function.
 * @param startsWithCall is true of a delay, whose first word is a distribution even if a parameter has that name.
 */
export function withDefinedNames(text: string, defined: string[], startsWithCall = false): string {
  if (defined.length === 0 || !/\p{L}/u.test(text) || defined.includes(text)) return text;
  const tokens = tokenize(text);
  let [result, copied, isInListOfNames] = ['', 0, false];
  tokens.forEach((token, i) => {
    if (isSymbol(token, ')')) isInListOfNames = false;
    if (token.type !== 'word' || isInListOfNames || isSymbol(tokens[i - 1], '#')) return;
    const isBeforeBracket = isSymbol(tokens[i + 1], '(');
    isInListOfNames = isBeforeBracket && (token.text === 'in' || token.text === 'rate');
    if (
      namesStart(tokens, i) ||
      (isBeforeBracket && (isFunction(token.text) || (startsWithCall && i === 0) || holdsAList(tokens, i + 1)))
    )
      return;
    const name = definedSpelling(token.text, defined);
    if (name === undefined || (!isBeforeBracket && name === text.slice(token.start, token.end))) return;
    const gap = text[token.start] === '\\' && /\p{L}$/u.test(text.slice(0, token.start)) ? ' ' : '';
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
