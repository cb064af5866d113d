/**
 * Partial fractions by Heaviside's method. If z is a root of multiplicity m of the denominator D, the coefficients of
 * 1/(u − z)^m, …, 1/(u − z) in N/D are the first m Taylor coefficients at z of N(u) (u − z)^m / D(u).
 */
import type { Polynomial } from './polynomial';
import { Ratio } from './ratio';
import { Surd } from './surd';

/** A monic linear or quadratic factor, by its coefficients from the constant term upwards. */
export interface Factor {
  coefficients: Polynomial[];
  multiplicity: number;
}

/** The fraction `coefficient`/(u − `root`)^(`power` + 1). If the root is irrational, its conjugate is meant too. */
export interface PartialFraction {
  root: Surd;
  power: number;
  coefficient: Surd;
}

function rootOf({ coefficients }: Factor): Surd {
  const [constant, linear] = coefficients.map((coefficient) => Ratio.of(coefficient));
  const whole = (value: number): Ratio => Ratio.whole(constant.ring, value);
  if (coefficients.length === 2) return new Surd(constant.negated(), whole(0), whole(0));
  const centre = linear.over(whole(-2));
  return new Surd(centre, whole(1), centre.toThe(2).minus(constant));
}

/** The first Taylor coefficients of a polynomial at a point, by Horner's rule. */
function taylor(coefficients: Polynomial[], point: Surd, count: number): Surd[] {
  let series = new Array<Surd>(count).fill(point.like(Ratio.whole(point.a.ring, 0)));
  for (const coefficient of coefficients.toReversed())
    series = series.map((term, k, before) =>
      term.times(point).plus(k > 0 ? before[k - 1] : point.like(Ratio.of(coefficient))),
    );
  return series;
}

function dividedSeries(top: Surd[], [first, ...others]: Surd[]): Surd[] {
  const inverse = first.inverse();
  const quotient: Surd[] = [];
  for (const [k, term] of top.entries()) {
    const rest = others
      .slice(0, k)
      .reduce((sum, other, j) => sum.plus(other.times(quotient[k - 1 - j]).negated()), term);
    quotient.push(rest.times(inverse));
  }
  return quotient;
}

/** For each numerator, whose degree is below that of the product of the factors. The factors are irreducible and differ. */
export function partialFractions(numerators: Polynomial[][], factors: Factor[]): PartialFraction[][] {
  const fractions = numerators.map((): PartialFraction[] => []);
  for (const factor of factors) {
    const [root, count] = [rootOf(factor), factor.multiplicity];
    const whole = (value: number): Surd => root.like(Ratio.whole(root.a.ring, value));
    let cofactor = Array.from({ length: count }, (_, k) => whole(Number(k === 0)));
    for (const other of factors) {
      const series = taylor(other.coefficients, root, other.coefficients.length).slice(other === factor ? 1 : 0);
      for (let k = 0; k < other.multiplicity; k++) cofactor = dividedSeries(cofactor, series);
    }
    for (const [i, numerator] of numerators.entries()) {
      const series = taylor(numerator, root, count);
      for (let k = 0; k < count; k++) {
        const coefficient = series
          .slice(0, k + 1)
          .reduce((sum, term, j) => sum.plus(term.times(cofactor[k - j])), whole(0));
        if (!coefficient.isZero) fractions[i].push({ root, power: count - 1 - k, coefficient });
      }
    }
  }
  return fractions;
}
