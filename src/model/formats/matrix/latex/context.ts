/** What stands before and after a matrix in its equation: its name, a factor, or the sign for a transpose. */
import { quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { formulaOf, plainTextOf, undecorated } from './formula';

const REACH = 400;
const DELIMITER = /\\(?:left|right|[bB]igg?[lr]?)\s*(?:\\[{}|]|\\[lr]Vert|[([\]).|])/g;
/** Where a formula ends and another, or the text, begins. */
const BOUNDARY = String.raw`\$|\\[[\]()]|\\(?:begin|end)\{(?:equation|align|aligned|gather|eqnarray|displaymath|split|center|table|document|multline|math|flalign)\*?\}|\\\\|\n[ \t]*\n|\\(?:label|tag|caption|item|centering|section|subsection|implies|Rightarrow|to|sim|approx)\b(?:\{[^{}]*\})?`;
const WORDS = /\\(?:text\w*|mbox|mathrm)\s*\{[^{}]*\}(?:\^\{[^{}]*\})?/g;
const TRANSPOSE = /^(?:'|\^\s*\{?\s*(?:\\math\w+\s*\{?\s*)?(?:[Tt]|\\top|\\intercal|\\prime)\s*\}{0,2})/;

export interface Context {
  name: string;
  /** Puts the factors around an entry. Throws a ModelError if something else stands there. */
  read(): { scale(entry: string): string; isTransposed: boolean };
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

export function contextOf(source: string, start: number, end: number): Context {
  const leading = source
    .slice(Math.max(0, start - REACH), start)
    .replace(DELIMITER, ' ')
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
  const name = plainTextOf(subject).replace(/^.*\p{L}{2}[:.]? (?=\S+$)/u, '');

  const trailing = source
    .slice(end, end + REACH)
    .replace(DELIMITER, ' ')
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

  function read(): ReturnType<Context['read']> {
    if (/^\s*(\d|\\[dt]?frac)/.test(undecorated(subject)) && !isProse(subject)) refuse(`${subject} =`);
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
    return { scale, isTransposed: rest !== after };
  }
  return { name, read };
}
