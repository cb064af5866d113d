/** Cuts code into statements by its brackets, keywords and indentation alone, so that no unknown syntax can stop it. */
import { LIMITS } from '../../../base/limits';
import { ModelError } from '../../../base/problem';
import type { Language } from './source';
import { isSymbol, nesting, type Token } from './tokens';

export type Statement =
  | { type: 'simple'; tokens: Token[] }
  /** A branch or a loop, with all the statements in it. Whether and how often they run is not worked out. */
  | { type: 'control'; tokens: Token[]; parts: Token[][] }
  | { type: 'function'; name: string; parameters: string[]; body: Statement[] };

const CONTROL = /^(if|else|elif|elseif|for|parfor|while|repeat|do|switch|match|try|except|finally)$/;
const startsWith = (tokens: Token[], pattern: RegExp): boolean =>
  tokens[0].type === 'name' && pattern.test(tokens[0].text);

/** The index of the bracket that closes the one at an index. */
export function closingOf(tokens: Token[], opening: number): number {
  let depth = 0;
  for (let i = opening; i < tokens.length; i++) if ((depth += nesting(tokens[i])) === 0) return i;
  return tokens.length;
}

/** In R a statement goes on in the next line after an operator, or after the head of a branch, a loop or a function. */
function goesOn(run: Token[]): boolean {
  const last = run[run.length - 1];
  if (last.type === 'name') return /^(else|repeat)$/.test(last.text);
  if (!isSymbol(last, ')')) return last.type === 'symbol' && /^([-+*/^=~&|,]|<<?-|%.*%)$/.test(last.text);
  let [i, depth] = [run.length, 0];
  do depth += nesting(run[--i]);
  while (depth < 0 && i > 0);
  return /^(if|for|while|function)$/.test(run[i - 1]?.text ?? '');
}

function runsOf(tokens: Token[], language: Language): Token[][] {
  const runs: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    const run = runs[runs.length - 1];
    depth = Math.max(0, depth + nesting(token));
    const isLineEnd = token.type === 'newline' && depth === 0;
    if (isLineEnd && run.length > 0 && language !== 'matlab' && language !== 'python' && goesOn(run)) continue;
    const isEnd =
      isLineEnd || (depth === 0 && (isSymbol(token, ';') || (language === 'matlab' && isSymbol(token, ','))));
    if (!isEnd) run.push(token);
    else if (run.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** The names in the first pair of round brackets, but for default values. */
function parametersIn(tokens: Token[]): string[] {
  const opening = tokens.findIndex((token) => isSymbol(token, '('));
  const inside = opening < 0 ? [] : tokens.slice(opening, closingOf(tokens, opening));
  return inside.flatMap(({ type, text }, i) =>
    type === 'name' && (isSymbol(inside[i - 1], '(', ',') || inside[i - 1].type === 'newline') ? text : [],
  );
}

function checkDepth(depth: number): void {
  if (depth > LIMITS.expressionDepth)
    throw new ModelError(`The code is nested too deeply: the limit is ${LIMITS.expressionDepth} levels.`);
}

function inR(tokens: Token[], language: Language, depth: number): Statement[] {
  checkDepth(depth);
  return runsOf(tokens, language).flatMap((run): Statement | Statement[] => {
    if (startsWith(run, CONTROL)) return { type: 'control', tokens: run, parts: [run] };
    if (run[2]?.text !== 'function' || !isSymbol(run[1], '<-', '=')) return { type: 'simple', tokens: run };
    const rest = run.slice(closingOf(run, 3) + 1);
    const body = inR(isSymbol(rest[0], '{') ? rest.slice(1, -1) : rest, language, depth + 1);
    return { type: 'function', name: run[0].text, parameters: parametersIn(run), body };
  });
}

function inMatlab(runs: Token[][]): Statement[] {
  const top: Statement[] = [];
  let [statements, depth] = [top, 0];
  for (const run of runs) {
    const last = statements.at(-1);
    if (depth > 0 && last?.type === 'control') last.parts.push(run);
    else if (startsWith(run, /^function$/)) {
      const name = run[run.findIndex((token) => isSymbol(token, '(')) - 1]?.text ?? '';
      top.push({ type: 'function', name, parameters: parametersIn(run), body: (statements = []) });
    } else if (startsWith(run, CONTROL)) statements.push({ type: 'control', tokens: run, parts: [run] });
    else statements.push({ type: 'simple', tokens: run });
    // A keyword can follow the head of a branch with no comma between them.
    let brackets = 0;
    for (const token of depth > 0 || startsWith(run, CONTROL) ? run : []) {
      brackets += nesting(token);
      if (token.type !== 'name' || brackets > 0) continue;
      if (/^(if|for|parfor|while|switch|try|do)$/.test(token.text)) depth++;
      else if (/^(end(if|for|while|switch|_try_catch)?|until)$/.test(token.text)) depth = Math.max(0, depth - 1);
    }
  }
  return top;
}

function inPython(runs: Token[][], depth: number): Statement[] {
  checkDepth(depth);
  const statements: Statement[][] = [];
  for (let i = 0; i < runs.length;) {
    const run = runs[i++];
    const first = i;
    const opensBlock = startsWith(run, CONTROL) || startsWith(run, /^(def|class|with)$/);
    while (opensBlock && i < runs.length && runs[i][0].column > run[0].column) i++;
    const block = runs.slice(first, i);
    const alwaysRuns = isSymbol(run.at(-1), ':') && (startsWith(run, /^with$/) || run[1]?.text === '__name__');
    if (!opensBlock) statements.push([{ type: 'simple', tokens: run }]);
    else if (alwaysRuns) statements.push(inPython(block, depth + 1));
    else if (startsWith(run, /^(def|class)$/))
      statements.push([
        { type: 'function', name: run[1]?.text, parameters: parametersIn(run), body: inPython(block, depth + 1) },
      ]);
    else statements.push([{ type: 'control', tokens: run, parts: [run, ...block] }]);
  }
  return statements.flat();
}

export function statementsOf(tokens: Token[], language: Language): Statement[] {
  if (language === 'matlab') return inMatlab(runsOf(tokens, language));
  return language === 'python' ? inPython(runsOf(tokens, language), 0) : inR(tokens, language, 0);
}
