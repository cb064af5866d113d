import { parsed } from './conditions';
import { walk, type Reference } from './syntax';
import { isSymbol, tokenize } from './tokenize';

/** Replaces some of the references in a text, and leaves the rest as typed. A text that cannot be read stays as it is. */
export function rewritten(text: string, replacement: (reference: Reference) => string | undefined): string {
  const expression = parsed(text);
  let [result, copied] = ['', 0];
  if (expression)
    walk(expression, (part) => {
      const isLeaf = part.type === 'name' || part.type === 'tokens' || part.type === 'in' || part.type === 'rate';
      const other = isLeaf ? replacement(part) : undefined;
      if (other === undefined) return;
      result += text.slice(copied, part.start) + other;
      copied = part.end;
    });
  return result + text.slice(copied);
}

/** For a model that has no vanishing markings, where `passes(c)` is c, and must stay so in a net that is made from it. */
export function withoutPassesCalls(text: string): string {
  const calls = tokenize(text).filter(
    ({ type, text: word }, i, tokens) => type === 'word' && word === 'passes' && isSymbol(tokens[i + 1], '('),
  );
  return calls.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
}
