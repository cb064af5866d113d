import { isGreekWord } from '../base/notation';
import type { Span } from './syntax';

export interface Token extends Span {
  type: 'number' | 'word' | 'quoted' | 'symbol' | 'invalid' | 'end';
  /** For a quoted name, the name itself; for a symbol, its ASCII form. `5%` is `5e-2`, and `\mu` is `mu`. */
  text: string;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_]*`;
const TOKEN = new RegExp(
  String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+|\s?%)?)|(${WORD})|\\([A-Za-z]+(?:_?\d+|_[a-z])?)|"((?:[^"\\]|\\.)*)"|[“”]([^“”]*)[“”]` +
    String.raw`|(\|\||&&|[<>=!]=|[-+*/^!=<>?:(),#−–×·≤≥≠])|\S`,
  'gsu',
);
const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');
const TYPESET: Record<string, string> = {
  '−': '-',
  '–': '-',
  '×': '*',
  '·': '*',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '=': '==',
};

/** Never fails: what is not part of the language becomes an `invalid` token. The list closes with an `end` token. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [all, number, word, command, straight, curly, symbol] = match;
    const span = { start: match.index, end: match.index + all.length };
    const name = straight?.replace(/\\(["\\])/g, '$1') ?? curly;
    if (name !== undefined) tokens.push({ type: 'quoted', text: name, ...span });
    else if (symbol) tokens.push({ type: 'symbol', text: TYPESET[symbol] ?? symbol, ...span });
    else if (number) tokens.push({ type: 'number', text: number.replace(/\.?\s?%/, 'e-2'), ...span });
    else if (command && isGreekWord(command.replace(/[_\d].*/, '')))
      tokens.push({ type: 'word', text: command, ...span });
    else tokens.push({ type: word ? 'word' : 'invalid', text: all, ...span });
  }
  tokens.push({ type: 'end', text: '', start: text.length, end: text.length });
  return tokens;
}

export function isSymbol(token: Token | undefined, symbol: string): boolean {
  return token?.type === 'symbol' && token.text === symbol;
}

/** Whether a token is the bare name of a state in `from(S, m)`. */
export const namesStart = (tokens: Token[], i: number): boolean =>
  tokens[i - 2]?.text === 'from' && isSymbol(tokens[i - 1], '(') && isSymbol(tokens[i + 1], ',');

/** Whether a call asks about the time of one visit to a station, as `waitCdf` does. */
export const isVisitCall = (name: string): boolean => /^(wait|response)(Cdf|Quantile)$/.test(name);

/** Whether a token is the bare name of the station in such a call. */
export const namesStation = (tokens: Token[], i: number): boolean =>
  isSymbol(tokens[i - 1], '(') && isVisitCall(tokens[i - 2]?.text ?? '');

/** A name as an expression spells it: in quotes unless it is a plain word. */
export function spell(name: string): string {
  return WHOLE_WORD.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}
