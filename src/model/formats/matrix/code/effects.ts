/** What code may do, judged from its tokens alone. This is asked of the code that cannot be followed. */
import { assignedNames } from './assignments';
import type { Language } from './source';
import type { Statement } from './statements';
import { isSymbol, type Token } from './tokens';

/** Functions that can change any variable. */
const CHANGES_ANYTHING = /^(eval|evalin|assign|assignin|exec)$/;
/** Python's functions, methods and keywords that change the array that they get. */
const CHANGES_ARGUMENT =
  /^(fill_diagonal|fill|put|putmask|place|copyto|shuffle|sort|resize|itemset|append|insert|extend|pop|reverse|out|inplace|row_del|col_del|row_op|col_op)$/;

/** Whether the tokens seem to write out a matrix. */
export function holdsMatrix(tokens: Token[]): boolean {
  const symbols = tokens
    .slice(0, 5000)
    .map(({ type, text }) => (type === 'symbol' || type === 'newline' ? text : type === 'name' ? ` ${text} ` : '0'));
  return / (matrix|rbind|cbind) \(|(^|[=(,*])\n*(\[\n*\[|\{\n*\{|\[[^\]]{0,999}(;|0\n))/.test(symbols.join(''));
}

/**
 * The variables that the calls among some tokens may change without an assignment.
 * @param changingFunctions are the script's own functions that change an array which they are given.
 */
export function changedByCalls(
  tokens: Token[],
  language: Language,
  variables: ReadonlyMap<string, unknown>,
  changingFunctions: ReadonlySet<string>,
): string[] {
  const isCalled = (token: Token, i: number): boolean =>
    token.type === 'name' && (isSymbol(tokens[i + 1], '(') || (i > 0 && isSymbol(tokens[i + 1], '=')));
  const called = tokens.filter(isCalled).map(({ text }) => text);
  if (called.some((name) => CHANGES_ANYTHING.test(name))) return [...variables.keys()];
  if (tokens[0].text === 'global' || (language === 'python' && called.some((name) => changingFunctions.has(name))))
    return tokens.flatMap(({ type, text }) => (type === 'name' ? text : []));
  const at = tokens.findIndex((token, i) => i > 0 && isCalled(token, i) && CHANGES_ARGUMENT.test(token.text));
  if (language !== 'python' || at < 0) return [];
  // Only the array before the dot, or else the first argument, is changed.
  const owner = tokens[at].text === 'out' ? undefined : tokens.slice(0, at).find(({ text }) => variables.has(text));
  return [owner ?? tokens.at(at + 2)].flatMap((token) => token?.text ?? []);
}

/** Whether some statements change a variable in place, and do not only give its name a new value. */
export function changesPart(body: Statement[], name: string, language: Language): boolean {
  return body
    .flatMap((statement) =>
      statement.type === 'simple' ? [statement.tokens] : statement.type === 'control' ? statement.parts : [],
    )
    .some(
      (tokens) =>
        assignedNames(tokens, language).some((target) => target.name === name && !target.isWhole) ||
        tokens.some(({ text }) => CHANGES_ARGUMENT.test(text) && text !== 'append'),
    );
}
