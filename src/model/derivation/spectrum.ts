import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Complex } from '../algebra/complex';
import { squareFreeFactors } from '../algebra/divisors';
import { solveFromLeft } from '../algebra/linear';
import type { Polynomial } from '../algebra/polynomial';
import { Ratio } from '../algebra/ratio';
import type { DerivationContext } from './context';

function eigenvaluesOf(rows: number[][]): Complex[] {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(rows));
  return realEigenvalues.map((re, k) => ({ re, im: imaginaryEigenvalues[k] }));
}

/** Of a polynomial in one symbol, as the eigenvalues of its companion matrix. */
function rootsOf({ ring, terms, leading, degrees: [degree] }: Polynomial): Complex[] {
  const powers = Array.from({ length: degree }, (_, k) => k);
  const last = powers.map(
    (k) =>
      -Ratio.whole(ring, terms.get(k) ?? 0n)
        .over(Ratio.whole(ring, leading))
        .approximately(),
  );
  return degree === 0
    ? []
    : eigenvaluesOf(powers.map((i) => (i === degree - 1 ? last : powers.map((j) => Number(j === i + 1)))));
}

/**
 * The eigenvalues of P at the present values. Floats scatter one that comes k times by as much as the k-th root of a
 * rounding error, so those are found from the exact characteristic polynomial.
 */
export function spectrum(general: DerivationContext): Complex[] {
  const context = general.inDecimals();
  const { states, chain } = context;
  const x = Ratio.symbol(chain.ring, context.time);
  const rows = states.map(
    (i) =>
      new Map([
        [i, x.minus(context.entry(i, i))],
        ...[...chain.rows[i]].map(([j, chance]) => [j, chance.negated()] as const),
      ]),
  );
  const characteristic = solveFromLeft(
    chain.ring,
    rows,
    states.map(() => chain.whole(0)),
  ).bottom;

  let rough = eigenvaluesOf(states.map((i) => states.map((j) => context.entry(i, j).approximately())));
  const repeated: Complex[] = [];
  for (const { factor, multiplicity } of squareFreeFactors(characteristic)) {
    for (const root of multiplicity > 1 ? rootsOf(factor) : []) {
      const distance = ({ re, im }: Complex): number => Math.hypot(re - root.re, im - root.im);
      rough = rough.toSorted((a, b) => distance(a) - distance(b)).slice(multiplicity);
      repeated.push(...new Array<Complex>(multiplicity).fill(root));
    }
  }
  return [...rough, ...repeated];
}
