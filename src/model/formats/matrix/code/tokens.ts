import type { Language } from './source';

export interface Token {
  type: 'number' | 'name' | 'string' | 'symbol' | 'newline';
  /** Of a string, what stands between its quotes. */
  text: string;
  line: number;
  column: number;
  /** White space stands before it. */
  isSpaced: boolean;
}

const NUMBER = /(?:\d+(?:\.(?![*/^']|\.\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y;
const STRING = /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.){0,9999}"|'(?:[^'\\\n]|\\.){0,9999}'/y;
const SYMBOL = /<<-|->>|<-|->|%[^%\s]{0,9}%|\.[*/^']|\*\*|\/\/|[-+*/^<>=!~@]=|[^]/uy;
const PYTHON_NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;

/** What is passed over: spaces, comments, and the marks that continue a line. */
const SKIPPED: Record<Language, RegExp> = {
  r: /[^\S\n]+|#.*/y,
  python: /[^\S\n]+|#.*|\\\n/y,
  matlab: /[^\S\n]+|[%#].*|\.\.\..*\n/y,
  braces: /[^\S\n]+|\/\/.*|\/\*[^]*?(\*\/|$)|\(\*[^]*?(\*\)|$)/y,
};

/** MATLAB's block comments start and end on lines of their own, and can be nested. */
function withoutBlockComments(code: string): string {
  let depth = 0;
  const lines = code.split('\n').map((line) => {
    const mark = /^\s*[%#]([{}])\s*$/.exec(line)?.[1];
    depth = Math.max(0, depth + (mark === '{' ? 1 : mark ? -1 : 0));
    // A line with several numbers that end in % holds percentages, and no comment.
    const hasPercentages = /^[^%]*\d%[ ,;]+[\d.]+%/.test(line);
    return depth > 0 || mark ? '%' : hasPercentages ? line.replace(/(?<=\d)%/g, '/100') : line;
  });
  return lines.join('\n');
}

const C_DECLARATION =
  /\b(?:(?:static|final|const|private|public) +){0,4}(?:new +)?(?:double|float|int)(?: *\[\w*\])* *(\w*)(?:\[\w*\])*/g;

export function tokenize(source: string, language: Language): Token[] {
  const typed = source.replace(/[−–]/g, '-').replace(/[“”]/g, '"');
  const code =
    language === 'matlab'
      ? withoutBlockComments(typed)
      : language === 'braces'
        ? typed.replace(C_DECLARATION, '$1')
        : typed;
  const tokens: Token[] = [];
  let [at, line, lineStart, isSpaced] = [0, 1, 0, false];
  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const text = pattern.exec(code)?.[0];
    for (let i = text?.indexOf('\n') ?? -1; i >= 0; i = (text as string).indexOf('\n', i + 1))
      [line, lineStart] = [line + 1, at + i + 1];
    at += text?.length ?? 0;
    return text;
  }
  function next(): Pick<Token, 'type' | 'text'> {
    const number = take(NUMBER);
    if (number && language === 'r') take(/L/y);
    if (number) return { type: 'number', text: number };
    const name = take(language === 'r' ? /[\p{L}.][\p{L}\p{N}_.]*/uy : PYTHON_NAME);
    if (name) return { type: 'name', text: name };
    const last = tokens.at(-1);
    const followsValue =
      !isSpaced && last && last.type !== 'newline' && (last.type !== 'symbol' || /[)\]}']/.test(last.text));
    const string = language === 'matlab' && followsValue && code[at] === "'" ? undefined : take(STRING);
    if (string) return { type: 'string', text: string.slice(1, -1) };
    // Outside R, x<-1 compares.
    const symbol = take(language !== 'r' && /[<%]/.test(code[at]) ? /[<%]=?/y : SYMBOL) as string;
    return { type: symbol === '\n' ? 'newline' : 'symbol', text: symbol };
  }
  while (at < code.length) {
    if (take(SKIPPED[language])) {
      isSpaced = true;
      continue;
    }
    const place = { line, column: at - lineStart };
    const { type, text } = next();
    tokens.push({ type, text, line: place.line, column: place.column, isSpaced });
    isSpaced = false;
  }
  return tokens;
}

export const isSymbol = (token: Token | undefined, ...texts: string[]): boolean =>
  token?.type === 'symbol' && texts.includes(token.text);

/** By how much a token changes the depth in brackets. */
export const nesting = (token: Token): number =>
  token.type !== 'symbol' ? 0 : '([{'.includes(token.text) ? 1 : ')]}'.includes(token.text) ? -1 : 0;

/** The start of some code, for a message. */
export function textOf(tokens: Token[]): string {
  const pieces = tokens.slice(0, 60).map(({ type, text, isSpaced }) => {
    return (isSpaced ? ' ' : '') + (type === 'string' ? `'${text}'` : text);
  });
  return pieces.join('').replace(/\s+/g, ' ').trim();
}
