import { parsed } from './conditions';
import { walk, type Reference } from './syntax';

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
