/** Formulas as people write them, in our own language or in TeX. */
import { LIMITS } from '../base/limits';
import { texName } from '../base/tex';
import { spell } from '../expression/tokenize';
import type { ClosedForm, Exponential } from './closedForm';
import { factorsOf } from './divisors';
import { abs } from './integers';
import type { Polynomial } from './polynomial';
import { Ratio } from './ratio';
import type { Ring } from './ring';

export interface Notation {
  name(name: string): string;
  times: string;
  power(base: string, exponent: number): string;
  brackets(text: string): string;
  exp(exponent: string): string;
  /** @param compound whether each side is more than one factor, or a sum. */
  quotient(top: string, bottom: string, compound: [boolean, boolean]): string;
  /** An exponential stands beside a fraction, not on top of it. */
  expBeside: boolean;
}

export const PLAIN: Notation = {
  name: spell,
  times: '*',
  power: (base, exponent) => `${base}^${exponent}`,
  brackets: (text) => `(${text})`,
  exp: (exponent) => `exp(${exponent})`,
  quotient: (top, bottom, compound) => [top, bottom].map((side, i) => (compound[i] ? `(${side})` : side)).join('/'),
  expBeside: false,
};

export const TEX: Notation = {
  name: texName,
  times: '\\,',
  power: (base, exponent) => `${base}^{${exponent}}`,
  brackets: (text) => `(${text})`,
  exp: (exponent) => `e^{${exponent}}`,
  quotient: (top, bottom) => `\\frac{${top}}{${bottom}}`,
  expBeside: true,
};

const MAX_FACTORED_TERMS = 400;

interface Signed {
  negative: boolean;
  text: string;
}

/** A product. A lone sum is kept without its brackets too. */
interface Factors {
  negative: boolean;
  parts: string[];
  bare?: string;
}

/** A sum starts with a term that is added, if it has one. */
function sum(terms: Signed[]): string {
  const first = Math.max(
    0,
    terms.findIndex(({ negative }) => !negative),
  );
  const ordered = [terms[first], ...terms.toSpliced(first, 1)];
  return ordered
    .map(({ negative, text }, i) => (i > 0 ? (negative ? ' - ' : ' + ') : negative ? '-' : '') + text)
    .join('');
}

function termParts(ring: Ring, monomial: number, coefficient: bigint, notation: Notation): string[] {
  const symbols = ring.names.flatMap((name, v) => {
    const exponent = ring.exponent(monomial, v);
    return exponent === 0 ? [] : exponent === 1 ? notation.name(name) : notation.power(notation.name(name), exponent);
  });
  return abs(coefficient) === 1n ? symbols : [String(abs(coefficient)), ...symbols];
}

function expanded({ ring, terms }: Polynomial, notation: Notation): string {
  if (terms.size > LIMITS.formulaTerms) ring.tooLarge();
  return sum(
    [...terms]
      .sort(([a], [b]) => b - a)
      .map(([monomial, coefficient]) => ({
        negative: coefficient < 0n,
        text: termParts(ring, monomial, coefficient, notation).join(notation.times) || '1',
      })),
  );
}

/** Each sum is written the way round in which it is positive at present: `1 - p`, not `p - 1`. */
function factored(polynomial: Polynomial, notation: Notation): Factors {
  const content = polynomial.content();
  const [[monomial, coefficient]] = content.terms;
  const rest = polynomial.over(content);
  let negative = coefficient < 0n;
  const powers = new Map<string, number>();
  for (const factor of rest.terms.size > MAX_FACTORED_TERMS ? [rest] : factorsOf(rest)) {
    const turned = factor.approximately() < 0;
    const text = expanded(turned ? factor.negated() : factor, notation);
    negative = negative !== turned;
    powers.set(text, (powers.get(text) ?? 0) + 1);
  }
  const sums = [...powers].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  const parts = [
    ...termParts(polynomial.ring, monomial, coefficient, notation),
    ...sums.map(([text, power]) =>
      power > 1 ? notation.power(notation.brackets(text), power) : notation.brackets(text),
    ),
  ];
  return { negative, parts, bare: parts.length === 1 && sums[0]?.[1] === 1 ? sums[0][0] : undefined };
}

/** @param alone nothing stands beside it, so a sum needs no brackets. */
function term({ factor, exponent }: Exponential, notation: Notation, alone: boolean): Signed {
  const [top, bottom] = [factored(factor.top, notation), factored(factor.bottom, notation)];
  const negative = top.negative !== bottom.negative;
  const exp = exponent.isZero ? [] : [notation.exp(printRatio(exponent, notation))];
  const join = (parts: string[]): string => parts.join(notation.times) || '1';
  const isMixed = new Set([...factor.top.terms.values()].map((coefficient) => coefficient < 0n)).size > 1;
  if (alone && isMixed && top.bare && bottom.parts.length + exp.length === 0)
    return { negative: false, text: expanded(factor.top, notation) };
  if (bottom.parts.length === 0)
    return { negative, text: (alone && !negative && exp.length === 0 && top.bare) || join([...top.parts, ...exp]) };
  const above = notation.expBeside || exp.length === 0 ? top : { parts: [...top.parts, ...exp], bare: undefined };
  const fraction = notation.quotient(above.bare ?? join(above.parts), bottom.bare ?? join(bottom.parts), [
    above.bare !== undefined,
    bottom.bare !== undefined || bottom.parts.length > 1,
  ]);
  return { negative, text: notation.expBeside ? join([fraction, ...exp]) : fraction };
}

function sumOf(terms: Exponential[], notation: Notation): string {
  const ordered = terms.toSorted((a, b) => b.exponent.approximately() - a.exponent.approximately());
  return terms.length === 0 ? '0' : sum(ordered.map((each) => term(each, notation, terms.length === 1)));
}

export function printRatio(ratio: Ratio, notation: Notation): string {
  return sumOf(ratio.isZero ? [] : [{ factor: ratio, exponent: Ratio.whole(ratio.ring, 0) }], notation);
}

export function printForm({ top, bottom }: ClosedForm, notation: Notation): string {
  return bottom ? notation.quotient(sumOf(top, notation), sumOf(bottom, notation), [true, true]) : sumOf(top, notation);
}
