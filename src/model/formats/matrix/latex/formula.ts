/** Puts a formula in LaTeX into our own language. */
import { LIMITS } from '../../../base/limits';
import { displayName, quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { spell } from '../../../expression/tokenize';

/** What changes only the look of a formula. */
const DECORATION =
  /\\(?:[hv]?phantom|[hv]space\*?|(?:cell|row|text)?color(?:\[\w{1,9}\])?|cline|cmidrule|noalign|rule(?:\[[^\]]{0,20}\])?\{[^{}]{0,20}\})\{[^{}]{0,60}\}|\\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|scriptstyle|hline|hdashline|(?:top|mid|bottom)rule|q?quad|bf|rm|it|strut|nonumber)(?![a-zA-Z])|\\[,;:! ]|[$~]|\\[()]/g;
const STYLE = /^\\(mathbf|boldsymbol|bm|mathit|textbf|boxed|underline|num|mathbb|mathcal|mathsf|ensuremath)$/;
const WORDS = /^\\(text|mathrm|textrm|textit|mbox|operatorname)$/;
const TOKEN = /\\[a-zA-Z]+|\\.|\d+(?:(?:\.|\{,\}|,)\d+|\.(?!\.))?(?:[eE][-+]?\d+)?|\.\d+|\S/gu;
const OPERATORS: Record<string, string> = {
  '\\cdot': '*',
  '\\times': '*',
  '\\ast': '*',
  '*': '*',
  '×': '*',
  '·': '*',
  '/': '/',
  '\\div': '/',
};
const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}', '\\{': '\\}' };

export const undecorated = (latex: string): string => latex.replace(DECORATION, ' ').replace(/[−–]/g, '-').trim();

const isGreek = (name: string): boolean =>
  displayName(name) !== name || /^(var(epsilon|phi|theta|rho)|ell|iota)$/.test(name);
const bracketed = (text: string): string => (/^[\p{L}\p{N}_.]+$/u.test(text) ? text : `(${text})`);

class FormulaReader {
  private readonly tokens: string[];
  private at = 0;
  private depth = 0;

  constructor(private readonly latex: string) {
    this.tokens = undecorated(latex).match(TOKEN) ?? [];
  }

  private fail(reason?: string): never {
    const token = this.tokens[this.at];
    const cause = reason ?? (token === undefined ? 'it ends too soon' : `Sojourn does not understand ${quoted(token)}`);
    throw new ModelError(`${quoted(this.latex.trim())} is not a number or a formula: ${cause}.`);
  }

  private accept(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  whole(): string {
    const text = this.quotient();
    return this.at < this.tokens.length ? this.fail() : text;
  }

  private quotient(): string {
    const top = this.sum();
    return this.accept('\\over') ? `${bracketed(top)}/${bracketed(this.sum())}` : top;
  }

  private sum(): string {
    let text = this.accept('-') ? `-${this.product()}` : (this.accept('+'), this.product());
    while (/^[-+]$/.test(this.tokens[this.at] ?? '')) text += ` ${this.tokens[this.at++]} ${this.product()}`;
    return text;
  }

  private product(): string {
    let [text, operator] = [this.power(), '*'];
    for (let next; (next = this.tokens[this.at]) !== undefined && !/^([-+)\]}]|\\\}|\\over)$/.test(next);) {
      const isWritten = Object.hasOwn(OPERATORS, next);
      if (!isWritten && operator === '/') this.fail('it is unclear how much of it stands below the "/"');
      if (!isWritten && /^\.?\d/.test(next)) this.fail();
      if (
        !isWritten &&
        /^\d+$/.test(text) &&
        /frac$/.test(next) &&
        /^\{?\d/.test(this.tokens.slice(this.at + 1, this.at + 3).join(''))
      )
        this.fail('it could be a mixed number or a product');
      operator = isWritten ? OPERATORS[this.tokens[this.at++]] : '*';
      const factor = this.power();
      text += operator + (operator === '/' && !factor.startsWith('(') ? bracketed(factor) : factor);
    }
    return text;
  }

  private power(): string {
    const isExponential = this.tokens[this.at] === 'e' && this.tokens[this.at + 1] === '^';
    const base = this.atom();
    if (this.accept('\\%')) return String(Number((Number(base) / 100).toPrecision(15)));
    if (!this.accept('^')) return base;
    const exponent = this.argument();
    return isExponential
      ? `exp(${exponent})`
      : `${base.startsWith('(') ? base : bracketed(base)}^${bracketed(exponent)}`;
  }

  /** What a command takes: a group in braces, or else one character. */
  private argument(): string {
    const token = this.tokens[this.at] ?? this.fail();
    if (/^\d./.test(token)) this.tokens.splice(this.at, 1, token[0], token.slice(1));
    return this.accept('{') ? this.group('}') : this.atom();
  }

  private group(closing: string): string {
    if (++this.depth > LIMITS.expressionDepth / 2) this.fail('it is nested too deeply');
    const inside = this.quotient();
    this.depth--;
    return this.accept(closing) ? inside : this.fail();
  }

  /** The letters and digits of a subscript or a word. */
  private letters(): string {
    if (!this.accept('{')) {
      const token = this.tokens[this.at] ?? this.fail();
      if (/^\d./.test(token)) this.tokens.splice(this.at, 1, token[0], token.slice(1));
      return WORDS.test(this.tokens[this.at++]) ? this.letters() : this.tokens[this.at - 1].replace('\\', '');
    }
    const first = this.at;
    for (let depth = 1; depth > 0; this.at++) depth += { '{': 1, '}': -1 }[this.tokens[this.at] ?? this.fail()] ?? 0;
    return this.tokens
      .slice(first, this.at)
      .filter((token) => !WORDS.test(token))
      .join('')
      .replace(/[\\{}]/g, '')
      .replaceAll(',', '_');
  }

  private atom(): string {
    const token = this.tokens[this.at++] ?? (this.at--, this.fail());
    if (++this.depth > LIMITS.expressionDepth / 2) this.fail('it is nested too deeply');
    const text = this.atomFrom(token);
    this.depth--;
    return text;
  }

  private atomFrom(token: string): string {
    if (/^[1-9]\d{0,2}(,|\{,\})\d{3}$/.test(token)) this.fail('its comma could part thousands or decimals');
    if (/^\.?\d/.test(token)) return String(Number(token.replace(/\{?,\}?/, '.')));
    if (Object.hasOwn(CLOSING, token)) return bracketed(this.group(CLOSING[token]));
    if (/^\\([dtcs]|nice)?frac$/.test(token)) return `${bracketed(this.argument())}/${bracketed(this.argument())}`;
    if (token === '\\sqrt' && this.tokens[this.at] !== '[') return `sqrt(${this.argument()})`;
    if (STYLE.test(token)) return bracketed(this.argument());
    if (/dots/.test(token) || token === '.') this.fail('dots stand for entries that must be written out');
    const name = WORDS.test(token)
      ? this.letters()
      : /^\p{L}$/u.test(token) || (token[0] === '\\' && isGreek(token.slice(1)))
        ? token.replace('\\', '')
        : undefined;
    if (name === undefined) return (this.at--, this.fail());
    return Number.isNaN(Number(name))
      ? spell(this.accept('_') ? `${name}_${this.letters()}` : name)
      : String(Number(name));
  }
}

/** Throws a ModelError that names whatever it does not understand. */
export const formulaOf = (latex: string): string => new FormulaReader(latex).whole();

/** A heading or a name as plain text. */
export const plainTextOf = (latex: string): string =>
  undecorated(latex)
    .replace(/\\(text\w*|math\w+|mbox|boldsymbol|bm|emph|underline|operatorname)(?![a-zA-Z])|[{}\\]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
