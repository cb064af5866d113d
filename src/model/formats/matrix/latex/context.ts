/** What stands before and after a matrix in its equation: its name, a factor, or the sign for a transpose. */
import { quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { mayScale } from '../common/captions';
import { formulaOf, plainTextOf, undecorated } from './formula';

const REACH = 400;
const DELIMITER = /\\(?:left|right|[bB]igg?[lr]?)\s*(?:\\[{}|]|\\[lr]Vert|[([\]).|])/g;
/** Where a formula ends and another, or the text, begins. */
const BOUNDARY = String.raw`\$|\\[[\]()]|\\(?:begin|end)\{(?:equation|align|aligned|gather|eqnarray|displaymath|split|center|table|document|multline|math|flalign)\*?\}|\\\\|\n[ \t]*\n|\\(?:label|tag|caption|item|centering|section|subsection|implies|Rightarrow|to|sim|approx)\b(?:\{[^{}]*\})?`;
const WORDS = /\\(?:text\w*|mbox|mathrm)\s*\{[^{}]*\}(?:\^\{[^{}]*\})?/g;
const TRANSPOSE = /^(?:'|\^\s*\{?\s*(?:\\math\w+\s*\{?\s*)?(?:[Tt]|\\top|\\intercal|\\prime)\s*\}{0,2})/;

/** A line of an aligned equation that starts with no left side goes on from the line above. */
const CONTINUED_BEFORE = /\\\\(?:\[[^\]]*\])?(?=\s*&(?:(?!\\\\)[^=$])*$)/;
const CONTINUED_AFTER = /^(\s*)\\\\(?:\[[^\]]*\])?\s*&?(?:\s|\\q?quad\b)*(?=\\times|\\cdot\b|[*/+-])/;
const POWER = /\^\s*(\{[^{}]*\}|\w)$/;

export interface Context {
  name: string;
  /** The caption of the table or figure that it stands in. */
  caption?: string;
  /** Puts the factors around an entry. Throws a ModelError if something else stands there. */
  read(notices: string[]): { scale(entry: string): string; isTransposed: boolean };
}

function refuse(latex: string): never {
  throw new ModelError(`The matrix has ${quoted(latex.trim())} beside it, which may change it. Give only its entries.`);
}

/** A product, and no sum or other matrix. */
function factorOf(latex: string, shown: string): string {
  let text: string;
  try {
    text = formulaOf(latex);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    refuse(shown);
  }
  let outermost = text;
  while (/\([^()]*\)/.test(outermost)) outermost = outermost.replace(/\([^()]*\)/g, '');
  return / [-+] /.test(outermost) ? refuse(shown) : text;
}

/** Words with no mathematics in them lead up to a matrix, or follow it. */
const isProse = (latex: string): boolean =>
  /^[^\\{}^_]*\p{L}{2}[^\\{}^_]*$/u.test(latex) && !/(^|\s)[\d./*]+\s*$|^\s*[\d*/×^]/.test(latex);

/** The plain words of the caption of the table or figure around a part of the text. */
function captionAround(source: string, start: number, end: number): string | undefined {
  const before = source
    .slice(Math.max(0, start - REACH), start)
    .split(/\\end\{(?:table|figure)/)
    .pop() as string;
  const opening = before.search(/\\begin\{(table|figure)/);
  if (opening < 0) return undefined;
  const after = source.slice(end, end + REACH).split(/\\end\{(?:table|figure)/)[0];
  const caption = /\\caption\*?(?:\[[^\]]*\])?\{((?:[^{}]|\{[^{}]*\})*)\}/.exec(before.slice(opening) + after)?.[1];
  return caption
    ?.replace(/\\times\b/g, '×')
    .replace(/\\\w+|[{}$]/g, '')
    .trim();
}

export function contextOf(source: string, start: number, end: number): Context {
  const leading = source
    .slice(Math.max(0, start - REACH), start)
    .replace(DELIMITER, ' ')
    .replace(CONTINUED_BEFORE, ' ')
    .replace(/\\q?quad\b(?!\s*$)|(?<![\\\d{]),(?![^{}()]*[})])/g, '$');
  const equation = (leading.split(new RegExp(BOUNDARY)).pop() as string)
    .replace(/\\end\{[^}]*\}(?=[^]*=)/g, '$')
    .split('$')
    .pop() as string;
  const sides = equation.replaceAll('&', ' ').split(/:?=/);
  const before = sides.pop() as string;
  const subject =
    sides.length > 0
      ? (sides[0]
          .replace(WORDS, (words) => (/\{\s*\w\s*\}/.test(words) ? words : '\n'))
          .trim()
          .split('\n')
          .pop() as string)
      : '';
  const caption = captionAround(source, start, end);
  const name = plainTextOf(subject).replace(/^.*\p{L}{2}[:.]? (?=\S+$)/u, '');

  const trailing = source
    .slice(end, end + REACH)
    .replace(DELIMITER, ' ')
    .replace(CONTINUED_AFTER, '$1')
    .split(new RegExp(BOUNDARY))[0];
  const after = undecorated(
    trailing
      .split(
        /=|(?<![\\\d{])[,;]|\\q?quad\b(?!\s*(?:\\times|\\cdot|\/))|\\(?:text\w*|mbox)\s*\{\s*(?:and|where|with|for|so)\b/,
      )[0]
      .replace(WORDS, ' '),
  )
    .replaceAll('&', ' ')
    .replace(/^[)\]}]+|\.$/g, '')
    .trim();

  function read(notices: string[]): ReturnType<Context['read']> {
    if (caption && mayScale(caption)) refuse(caption);
    const leftSide = undecorated(subject).trim();
    // Words may lead up to the left side. A sum or a product with a number is not the matrix that it names.
    const symbols = leftSide.replace(/^.*\p{L}{2}[:.]?\s/u, '');
    const outsideIndices = symbols.replace(/[_^]\{[^{}]*\}|(?<=\p{L})\([^()]*\)/gu, '');
    if ((/^(\d|\\[dt]?frac)/.test(leftSide) && !isProse(subject)) || /[-+/]|^\d/.test(outsideIndices))
      refuse(`${subject} =`);
    const exponentAt = symbols.search(/['^]/);
    const isOfTranspose =
      exponentAt > 0 && symbols[exponentAt] === '^' && symbols.slice(exponentAt).replace(TRANSPOSE, '') === '';
    if (isOfTranspose) notices.push(`The text gives ${quoted(name)}, so its matrix was transposed back.`);
    else if (POWER.test(symbols))
      notices.push(`This is ${quoted(name)}, so one of its steps may be several steps of the original chain.`);
    const lead = undecorated(before.replace(WORDS, ' '))
      .replace(/[([{]+$|(\\cdot|\\times|\*)$/, '')
      .trim();
    const rest = after.replace(TRANSPOSE, '').trim();
    const hasLead =
      lead !== '' && !(sides.length === 0 && (isProse(lead) || (/\n\s*$/.test(before) && /^\p{L}{2}/u.test(lead))));
    const first = !hasLead ? '' : lead === '-' ? '-1' : factorOf(lead, before);
    const hasOperator = /^(\\times|\\cdot|\\div|[*/×·])/.test(rest);
    const hasRest = rest !== '' && !(isProse(rest) && !hasOperator) && !/^\.\s/.test(rest);
    if (hasRest && !hasOperator && !/^(\d|\\[dt]?frac)/.test(rest)) refuse(rest);
    const last = hasRest ? factorOf(`1 ${hasOperator ? '' : '*'}${rest}`, rest).slice(1) : '';
    const scale = (entry: string): string =>
      entry === '0' || first + last === ''
        ? entry
        : `${first && `${first}*`}${/^-?[\w.]+$/.test(entry) ? entry : `(${entry})`}${last}`;
    return { scale, isTransposed: (rest !== after) !== isOfTranspose };
  }
  return { name, caption, read };
}
