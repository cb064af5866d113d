/**
 * The roots of a polynomial with whole coefficients by Aberth's iteration (1973): z ← z − N/(1 − N Σ 1/(z − z′)), where
 * N = f(z)/f′(z) and z′ runs over the other roots. The polynomial is evaluated exactly, so that a simple root is found
 * to the last digit of a float however ill-conditioned it is.
 */
import { dividedBy, minus, modulus, ONE, plus, times, ZERO, type Complex } from './complex';
import { quotient } from './integers';
import { AlgebraError } from './ring';

const MAX_SWEEPS = 300;
/** A point is rounded to this many bits before a polynomial is evaluated there. */
const BITS = 62;
const CONVERGED = 4 * Number.EPSILON;
/** A real or an imaginary part below this share of a root is rounding. */
const NEGLIGIBLE_PART = 1e-15;
/** Starting points that turn by the golden angle are never symmetric. */
const GOLDEN_ANGLE = 2.399963;

/** The first Taylor coefficients at z of a polynomial over a divisor. Each is rounded only once. */
export function taylorAt(coefficients: bigint[], divisor: bigint, z: Complex, count: number): Complex[] {
  const bits = modulus(z) === 0 ? 0 : Math.max(0, BITS - Math.ceil(Math.log2(modulus(z))));
  const parts = [z.re, z.im].map((part) => Math.round(part * 2 ** bits));
  if (!parts.every(Number.isFinite)) throw new AlgebraError('an eigenvalue is out of the range of floats');
  const [x, y, shift] = [...parts, bits].map(BigInt);
  let series = Array.from({ length: count }, () => [0n, 0n]);
  let scale = 0n;
  for (const coefficient of coefficients.toReversed()) {
    const constant = [coefficient << scale, 0n];
    series = series.map(([a, b], k, before) => {
      const [re, im] = k > 0 ? before[k - 1] : constant;
      return [a * x - b * y + (re << shift), a * y + b * x + (im << shift)];
    });
    scale += shift;
  }
  return series.map(([a, b]) => ({ re: quotient(a, divisor << scale), im: quotient(b, divisor << scale) }));
}

/** For coefficients from the constant term upwards, and no repeated root. */
export function complexRoots(coefficients: bigint[]): Complex[] {
  if (coefficients[0] === 0n) return [ZERO, ...complexRoots(coefficients.slice(1))];
  const leading = coefficients[coefficients.length - 1];
  const roots = coefficients.slice(1).map((next, k): Complex => {
    const radius = (next !== 0n && Math.abs(quotient(coefficients[k], next))) || 1;
    return { re: radius * Math.cos(1 + k * GOLDEN_ANGLE), im: radius * Math.sin(1 + k * GOLDEN_ANGLE) };
  });
  const open = new Set(roots.keys());
  for (let sweep = 0; open.size > 0; sweep++) {
    if (sweep === MAX_SWEEPS) throw new AlgebraError('the eigenvalues lie too close together');
    for (const k of open) {
      const z = roots[k];
      const [value, slope] = taylorAt(coefficients, leading, z, 2);
      const newton = dividedBy(value, slope);
      const repulsion = roots.reduce(
        (sum, other, j) => (j === k ? sum : plus(sum, dividedBy(ONE, minus(z, other)))),
        ZERO,
      );
      roots[k] = minus(z, dividedBy(newton, minus(ONE, times(newton, repulsion))));
      if (modulus(newton) <= CONVERGED * modulus(z)) open.delete(k);
    }
  }
  return roots.map((z) => {
    const [re, im] = [z.re, z.im].map((part) => (Math.abs(part) < NEGLIGIBLE_PART * modulus(z) ? 0 : part));
    return { re, im };
  });
}
