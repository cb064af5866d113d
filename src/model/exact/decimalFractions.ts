/**
 * Partial fractions in floats, by Heaviside's method, for a characteristic polynomial that need not split. At a root z
 * of multiplicity m, their coefficients are the Taylor coefficients of N(s)/Π(s − z′), where z′ runs over the other
 * roots. The polynomials and the multiplicities are exact, and only the roots are rounded.
 */
import { dividedBy, minus, modulus, ONE, plus, times, ZERO, type Complex } from '../algebra/complex';
import { complexRoots, taylorAt } from '../algebra/complexRoots';
import { squareFreeFactors } from '../algebra/divisors';
import type { Polynomial } from '../algebra/polynomial';
import type { Ratio } from '../algebra/ratio';
import type { ExactChain } from './chain';
import { Resolvent } from './resolvent';

/** The fraction `coefficient`/(s − `root`)^(`power` + 1). If the root is not real, its conjugate is meant too. */
export interface DecimalFraction {
  root: Complex;
  power: number;
  coefficient: Complex;
}

/** What is left below this share of the numbers that it came from is rounding. */
const ROUNDING = 1e-14;

/** The series of 1/Π(h + gap) in h. */
function reciprocalSeries(gaps: Complex[], count: number): Complex[] {
  const series = Array.from({ length: count }, (_, k) => (k === 0 ? ONE : ZERO));
  for (const gap of gaps)
    for (let k = 0; k < count; k++) series[k] = dividedBy(minus(series[k], series[k - 1] ?? ZERO), gap);
  return series;
}

/** Of the transform of each reward's mean, or with `summed` of its accumulation. The chain and the rewards have no symbols. */
export function decimalFractions(chain: ExactChain, rewards: Ratio[][], summed: boolean): DecimalFraction[][] {
  const resolvent = new Resolvent(chain);
  const { means, determinant } = resolvent.transforms(rewards, summed);
  const scale = resolvent.scale.leading;
  const inS = (polynomial: Polynomial): bigint[] =>
    resolvent.extension.coefficients(polynomial).map(({ leading }, k) => leading * scale ** BigInt(k));
  const roots = squareFreeFactors(determinant).flatMap(({ factor, multiplicity }) =>
    complexRoots(inS(factor)).map((root) => ({ root, multiplicity })),
  );
  const poles = roots
    .filter(({ root }) => root.im >= 0)
    .map(({ root, multiplicity }) => {
      const gaps = roots.flatMap((other) =>
        other.root === root ? [] : new Array<Complex>(other.multiplicity).fill(minus(root, other.root)),
      );
      return { root, cofactor: reciprocalSeries(gaps, multiplicity) };
    });
  return means.map(({ top, divisor }) => {
    const [numerator, below] = [inS(top), divisor.leading * scale ** BigInt(determinant.degrees[0] - 1)];
    return poles.flatMap(({ root, cofactor }) => {
      // A coefficient is 0 if the rounding of the root accounts for it.
      const series = taylorAt(numerator, below, root, cofactor.length + 1).map((term, k, all) =>
        modulus(term) <= ROUNDING * (k + 1) * modulus(root) * modulus(all[k + 1] ?? ZERO) ? ZERO : term,
      );
      return cofactor.flatMap((_, k) => {
        const parts = series.slice(0, k + 1).map((term, j) => times(term, cofactor[k - j]));
        const coefficient = parts.reduce(plus);
        const isRounding = modulus(coefficient) <= ROUNDING * parts.reduce((sum, part) => sum + modulus(part), 0);
        return isRounding ? [] : { root, power: cofactor.length - 1 - k, coefficient };
      });
    });
  });
}
