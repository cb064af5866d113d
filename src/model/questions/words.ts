/** Splits a question into words, numbers and signs. */
import { levelled } from '../base/notation';
import type { Span } from '../expression/syntax';

export interface Word extends Span {
  /** In lower case, with one spelling for each sign and Greek letter. */
  key: string;
  /** The question means the same without it. */
  isFiller: boolean;
}

const WORD =
  /"(?:[^"\\]|\\.)*"|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?|[₀-₉]+|\bx(?=[ntₙₜ](?![\p{L}\d]))|[\p{L}\p{M}]+|->|[<>=!]=|&&|\|\||\S/giu;

// prettier-ignore
const SPELLINGS = new Map(Object.entries({
  '[': '(', '{': '(', ']': ')', '}': ')', '==': '=', '≤': '<=', '≥': '>=', '≠': '!=', '→': '->', '−': '-', '×': '*', '·': '*',
  '&&': 'and', '&': 'and', '∧': 'and', '∩': 'and', '||': 'or', '∨': 'or', '∪': 'or', '!': 'not', '¬': 'not', '∈': '=',
  '∣': 'given', '|': 'given', '∞': 'infinity', inf: 'infinity', expected: 'mean', average: 'mean', avg: 'mean',
  expectation: 'mean', prob: 'probability', chance: 'probability', pr: 'p', utilization: 'utilisation',
}));

const FILLERS = new Set(
  (
    'what is are was be been being will does do has have the a an of that in find compute calculate determine give ' +
    'chain system process machine component device state states it its there he she his her gambler game dollars value _ $ ? .'
  ).split(' '),
);

/** @param names are those of the model. They are never taken for fillers. */
export function wordsOf(text: string, names: ReadonlySet<string> = new Set()): Word[] {
  return [...text.matchAll(WORD)].map(({ 0: source, index: start }) => {
    const end = start + source.length;
    const plain = SPELLINGS.has(source) ? source : levelled(source);
    const isHyphen = source === '-' && /\p{L}{2}-\p{L}{2}/u.test(text.slice(Math.max(0, start - 2), end + 2));
    const isFiller = isHyphen || (FILLERS.has(plain) && !names.has(source));
    return { key: SPELLINGS.get(plain) ?? plain, isFiller, start, end };
  });
}
