import { isSymbol, spell, tokenize } from './tokenize';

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
    const context = isSymbol(tokens[i - 1], '#') ? 'tokens' : (list ?? 'name');
    const isName = token.type === 'word' || token.type === 'quoted' || (token.type === 'number' && context !== 'name');
    if (!isName || context !== namespace || token.text !== from) return;
    result += text.slice(copied, token.start) + spell(to);
    copied = token.end;
  });
  return result + text.slice(copied);
}
