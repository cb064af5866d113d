import type { Span } from './syntax';

export interface Token extends Span {
  type: 'number' | 'word' | 'quoted' | 'symbol' | 'invalid' | 'end';
  /** For a quoted name, the name itself; for a symbol, its ASCII form. */
  text: string;
}

const WORD = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_]*`;
const TOKEN = new RegExp(
  String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(${WORD})|"((?:[^"\\]|\\.)*)"|[“”]([^“”]*)[“”]` +
    String.raw`|(\|\||&&|[<>=!]=|[-+*/^!<>?:(),#−–×·≤≥≠])|\S`,
  'gsu',
);
const WHOLE_WORD = new RegExp(`^${WORD}$`, 'u');
const TYPESET: Record<string, string> = { '−': '-', '–': '-', '×': '*', '·': '*', '≤': '<=', '≥': '>=', '≠': '!=' };

/** Never fails: what is not part of the language becomes an `invalid` token. The list closes with an `end` token. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const [all, number, word, straight, curly, symbol] = match;
    const span = { start: match.index, end: match.index + all.length };
    const name = straight?.replace(/\\(["\\])/g, '$1') ?? curly;
    if (name !== undefined) tokens.push({ type: 'quoted', text: name, ...span });
    else if (symbol) tokens.push({ type: 'symbol', text: TYPESET[symbol] ?? symbol, ...span });
    else tokens.push({ type: number ? 'number' : word ? 'word' : 'invalid', text: all, ...span });
  }
  tokens.push({ type: 'end', text: '', start: text.length, end: text.length });
  return tokens;
}

export function isSymbol(token: Token | undefined, symbol: string): boolean {
  return token?.type === 'symbol' && token.text === symbol;
}

/** A name as an expression spells it: in quotes unless it is a plain word. */
export function spell(name: string): string {
  return WHOLE_WORD.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}
