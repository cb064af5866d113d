/** Finds the code in a script, a console's transcript, a Markdown file or a notebook, and tells its language. */
import { isObject } from '../../../document/schema';
import { linesOf } from '../../common/reading';

/** `braces` stands for Mathematica, C and Java, of which only assignments are read. */
export type Language = 'r' | 'matlab' | 'python' | 'braces';

const NAME = String.raw`[\p{L}_.][\p{L}\p{N}_.]{0,60}`;
const PROMPT = /^[ \t]*(>>>|>>|>|octave:\d+>|julia>|In ?\[\d*\]:=?)( |$)/;
const CONTINUATION = /^[ \t]*(\+|\.\.\.:?)( |$)/;
/** What only code has: an assignment of a bracket or a call, or a line that is a matrix in brackets. */
const CODE = new RegExp(
  [
    String.raw`${NAME}(\[\w{0,9}\]){0,2}[ \t]{0,20}(=|<-)\s{0,40}([-\d.*/() ]{0,30}[[{]|${NAME}\()`,
    String.raw`^[ \t>(]{0,40}(${NAME})?(matrix|array|rbind|cbind)\(`,
    String.raw`^[ \t>]{0,40}(\[\s{0,40}\[|\{\s{0,40}\{|\[[^\]"]{0,9999}[;\n])`,
    String.raw`^[ \t]{0,40}(import \w|from [\w.]{1,60} import |library\(|${NAME} {0,9}<-)`,
  ].join('|'),
  'imu',
);

/** The text with every line outside its fenced blocks of code made empty, if it has such blocks. */
function fencedCode(lines: string[]): string[] {
  if (!lines.some((line) => /^\s*```/.test(line))) return lines;
  let block: 'code' | 'other' | undefined;
  return lines.map((line) => {
    if (!/^\s*```/.test(line)) return block === 'code' ? line : '';
    block = block ? undefined : /eval\s*=\s*F|latex|math\b/.test(line) ? 'other' : 'code';
    return '';
  });
}

/** Of a transcript in R or Python, only what was typed. MATLAB prints no prompt on the later lines of a matrix. */
function withoutPrompts(lines: string[]): string[] {
  const prompts = lines.flatMap((line) => PROMPT.exec(line)?.[1] ?? []);
  if (!prompts.some((prompt) => prompt === '>' || prompt === '>>>'))
    return lines.map((line) => line.replace(PROMPT, ''));
  let depth = 0;
  return lines.map((line) => {
    const typed =
      PROMPT.test(line) || CONTINUATION.test(line) ? line.replace(PROMPT, '').replace(CONTINUATION, '') : undefined;
    const kept = typed ?? (depth > 0 || CODE.test(line) ? line : '');
    depth = Math.max(0, depth + kept.split(/[([]/).length - kept.split(/[)\]]/).length);
    return kept;
  });
}

/** Nothing if the text holds no code. Every line keeps its number. */
export function codeIn(text: string): string | undefined {
  const code = withoutPrompts(fencedCode(linesOf(text))).join('\n');
  return CODE.test(code) ? code : undefined;
}

/** The cells of a Jupyter notebook as Markdown, or nothing if the text is no notebook. */
export function notebookAsMarkdown(text: string): string | undefined {
  if (!/^\s*\{/.test(text) || !text.includes('"cell_type"')) return undefined;
  try {
    const cells: unknown[] = JSON.parse(text).cells;
    return cells
      .filter(isObject)
      .map(({ cell_type: type, source }) => {
        const content = [source].flat().join('');
        return type === 'code' ? `\`\`\`\n${content}\n\`\`\`` : content.replaceAll('```', '');
      })
      .join('\n');
  } catch {
    return undefined;
  }
}

export function languageOf(code: string): Language {
  // A line that starts with a comment of MATLAB decides, since a block comment may hold anything.
  if (/^[ \t]*%([ {]|%? ?$|% )/m.test(code) && !/^[ \t]*import \w|<- /m.test(code)) return 'matlab';
  const bare = code.replace(/(#|%\s|\/\/).*/g, '');
  if (/^[ \t]*(import \w|from [\w.]+ import |def \w+\()|\b(np|numpy|sp|sympy)\.\w/m.test(bare)) return 'python';
  if (/(?<![\w.])(c|rbind|cbind|library)\((?![^()]{0,40}\)\s*=[^=])|[\w)\]] *<- /.test(bare) && !/= *\[/.test(bare))
    return 'r';
  if (/\{\s*\{/.test(bare)) return 'braces';
  return /[\])]\s*,\s*\[/.test(bare) && /[[(]\s*\[/.test(bare) && !/\]\s*;\s*\[/.test(bare) ? 'python' : 'matlab';
}
