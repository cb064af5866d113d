/** Finds what a statement assigns to, without parsing it. */
import type { Language } from './source';
import { isSymbol, nesting, type Token } from './tokens';

export const ASSIGNMENTS = ['=', '<-', '<<-', '+=', '-=', '*=', '/=', '^=', '@='];

/** The names that some tokens may give a value to, wherever in them that happens. `isWhole` is false for a part of a matrix. */
export function assignedNames(tokens: Token[], language: Language): { name: string; isWhole: boolean }[] {
  const found: { name: string; isWhole: boolean }[] = [];
  const brackets: string[] = [];
  /** For each open bracket, where the piece starts that an assignment in it would have as its target. */
  const starts = [0];
  tokens.forEach((token, i) => {
    const isArgument = isSymbol(token, '=') && brackets.length > 0 && brackets.at(-1) !== '{';
    if (isSymbol(token, ...ASSIGNMENTS) && !isArgument) {
      found.push(
        ...targetsIn(tokens.slice(starts.at(-1), i), language).map((target) => ({
          ...target,
          isWhole: target.isWhole && !/^[-+*/^@]=$/.test(token.text),
        })),
      );
      starts[starts.length - 1] = i + 1;
    } else if (isSymbol(token, '->', '->>') || (token.text === 'for' && language !== 'matlab')) {
      const name = tokens.slice(i + 1, i + 3).find(({ type }) => type === 'name');
      if (name) found.push({ name: name.text, isWhole: true });
    } else if (nesting(token) > 0) {
      brackets.push(token.text);
      starts.push(i + 1);
    } else if (nesting(token) < 0 && brackets.pop()) starts.pop();
    else if (token.type === 'newline' || isSymbol(token, ';', ':')) starts[starts.length - 1] = i + 1;
  });
  return found;
}

/** The variables in what stands before an assignment: `a, b`, `[a, b]`, `P[i, j]`, `P(i, :)` or R's `diag(P)`. */
function targetsIn(tokens: Token[], language: Language): { name: string; isWhole: boolean }[] {
  const targets: { name: string; isWhole: boolean }[] = [];
  for (let end = tokens.length - 1; end >= 0; end--) {
    const last = end;
    let opening = end;
    // Goes back over indices and members to the variable itself.
    while (end >= 0 && (nesting(tokens[end]) < 0 || isSymbol(tokens[end - 1], '.', '$', '@'))) {
      if (nesting(tokens[end]) === 0) end -= 2;
      else {
        let depth = 0;
        do depth += nesting(tokens[end--]);
        while (depth < 0 && end >= 0);
        opening = end + 1;
      }
    }
    const isCall = language === 'r' && end < last && isSymbol(tokens[opening], '(');
    const isList =
      end < last && (tokens[end]?.type !== 'name' || (isSymbol(tokens[opening], '[') && language === 'matlab'));
    const inside = tokens.slice(opening, last + 1).filter(({ type }) => type === 'name');
    if (isList) targets.push(...inside.map(({ text }) => ({ name: text, isWhole: true })));
    else if (tokens[end]?.type === 'name')
      targets.push({ name: ((isCall && inside[0]) || tokens[end]).text, isWhole: end === last });
    if (!isSymbol(tokens[--end], ',')) break;
  }
  return targets;
}
