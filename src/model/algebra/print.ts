/** Rational functions as people write them, in our own language or in TeX. */
import { LIMITS } from '../base/limits';
import { texName } from '../base/tex';
import { spell } from '../expression/tokenize';
import { factorsOf } from './divisors';
import { abs } from './integers';
import type { Polynomial } from './polynomial';
import type { Ratio } from './ratio';
import type { Ring } from './ring';

export interface Notation {
  name(name: string): string;
  times: string;
  power(base: string, exponent: number | string): string;
  brackets(text: string): string;
  exp(exponent: string): string;
  sqrt(radicand: string): string;
  call(name: 'cos' | 'sin' | 'atan', argument: string): string;
  pi: string;
  /** It is 1 where the two sides are equal, and 0 elsewhere. */
  indicator(left: string, right: string): string;
  /** Brackets that are as tall as what they hold. */
  tallBrackets(text: string): string;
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
  sqrt: (radicand) => `sqrt(${radicand})`,
  call: (name, argument) => `${name}(${argument})`,
  pi: '4*atan(1)',
  indicator: (left, right) => `(${left} == ${right})`,
  tallBrackets: (text) => `(${text})`,
  quotient: (top, bottom, compound) => [top, bottom].map((side, i) => (compound[i] ? `(${side})` : side)).join('/'),
  expBeside: false,
};

export const TEX: Notation = {
  name: texName,
  times: '\\,',
  power: (base, exponent) => `${base}^{${exponent}}`,
  brackets: (text) => `(${text})`,
  exp: (exponent) => `e^{${exponent}}`,
  sqrt: (radicand) => `\\sqrt{${radicand}}`,
  call: (name, argument) => `\\${name === 'atan' ? 'arctan' : name}\\left(${argument}\\right)`,
  pi: '\\pi',
  indicator: (left, right) => `\\mathbf{1}_{${left} = ${right}}`,
  tallBrackets: (text) => `\\left(${text}\\right)`,
  quotient: (top, bottom) => `\\frac{${top}}{${bottom}}`,
  expBeside: true,
};

const MAX_FACTORED_TERMS = 400;

export interface Signed {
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
export function sum(terms: Signed[]): string {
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

export function expanded({ ring, terms }: Polynomial, notation: Notation): string {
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

/** The texts that a ratio is multiplied or divided by. Each can stand in a product as it is. */
export interface Companions {
  above?: string[];
  below?: string[];
  /** These stand beside a fraction where the notation prefers that. */
  beside?: string[];
}

/** @param alone nothing is added to it, so a sum needs no brackets. */
export function term(factor: Ratio, companions: Companions, notation: Notation, alone = false): Signed {
  const { above = [], below = [], beside = [] } = companions;
  const extended = (factors: Factors, parts: string[]): Factors =>
    parts.length === 0 ? factors : { negative: factors.negative, parts: [...factors.parts, ...parts] };
  const top = extended(factored(factor.top, notation), above);
  const bottom = extended(factored(factor.bottom, notation), below);
  const negative = top.negative !== bottom.negative;
  const join = (parts: string[]): string => parts.join(notation.times) || '1';
  const isMixed = new Set([...factor.top.terms.values()].map((coefficient) => coefficient < 0n)).size > 1;
  if (alone && isMixed && top.bare && bottom.parts.length + beside.length === 0)
    return { negative: false, text: expanded(factor.top, notation) };
  if (bottom.parts.length === 0)
    return {
      negative,
      text: (alone && !negative && beside.length === 0 && top.bare) || join([...top.parts, ...beside]),
    };
  const upper = notation.expBeside ? top : extended(top, beside);
  const fraction = notation.quotient(upper.bare ?? join(upper.parts), bottom.bare ?? join(bottom.parts), [
    upper.bare !== undefined,
    bottom.bare !== undefined || bottom.parts.length > 1,
  ]);
  return { negative, text: notation.expBeside ? join([fraction, ...beside]) : fraction };
}

export function printRatio(ratio: Ratio, notation: Notation): string {
  return ratio.isZero ? '0' : sum([term(ratio, {}, notation, true)]);
}
