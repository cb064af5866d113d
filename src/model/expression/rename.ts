import { isSymbol, namesStart, namesStation, spell, tokenize } from './tokenize';

/** Where a name counts: bare (parameters and rewards), after `#`, inside `in()`, or inside `rate()`. */
export type Namespace = 'name' | 'tokens' | 'in' | 'rate';

/** Rewrites the uses of one name and leaves the rest as typed. It works on tokens, so also in an unfinished expression. */
export function renameIn(text: string, namespace: Namespace, from: string, to: string): string {
  const tokens = tokenize(text);
  let list: Namespace | undefined;
  let result = '';
  let copied = 0;
  tokens.forEach((token, i) => {
    if (isSymbol(token, ')')) list = undefined;
    if (token.type === 'word' && isSymbol(tokens[i + 1], '(')) {
      list = token.text === 'in' || token.text === 'rate' ? token.text : undefined;
      return;
    }
    const context =
      isSymbol(tokens[i - 1], '#') || namesStation(tokens, i)
        ? 'tokens'
        : namesStart(tokens, i)
          ? 'in'
          : (list ?? 'name');
    const isName = token.type === 'word' || token.type === 'quoted' || (token.type === 'number' && context !== 'name');
    if (!isName || context !== namespace || token.text !== from) return;
    // After a number, a name such as e2 would read as an exponent.
    const gap = tokens[i - 1]?.type === 'number' && tokens[i - 1].end === token.start && /^e/i.test(to) ? ' ' : '';
    result += text.slice(copied, token.start) + gap + spell(to);
    copied = token.end;
  });
  return result + text.slice(copied);
}
