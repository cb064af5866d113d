/**
 * Splits a polynomial into linear and quadratic factors by Zassenhaus's method: the factors are u − z and
 * (u − z)(u − z′) for its p-adic roots z. Symbols are replaced by large numbers, in whose digits a factor's coefficients
 * can be read (Kronecker's substitution). Every factor is confirmed by division. Source: von zur Gathen and Gerhard,
 * Modern Computer Algebra.
 */
import { LIMITS } from '../base/limits';
import { squareFreeFactors } from './divisors';
import { abs, bitsOf } from './integers';
import { padicRoots } from './padicRoots';
import { Polynomial, type Terms } from './polynomial';

/** The remainder that is nearest to 0. */
function balanced(value: bigint, modulus: bigint): bigint {
  const rest = ((value % modulus) + modulus) % modulus;
  return 2n * rest > modulus ? rest - modulus : rest;
}

/** A number for each symbol but the first, so far apart that the coefficients of a quadratic factor can be read back. */
function substitution({ ring, terms, degrees }: Polynomial): { points: bigint[]; size: bigint } {
  const depth = (monomial: number): number => degrees[0] - ring.exponent(monomial, 0);
  const lower = [...terms].filter(([monomial]) => depth(monomial) > 0);
  const norms = new Array<bigint>(degrees[0] + 1).fill(0n);
  for (const [monomial, value] of lower) norms[depth(monomial)] += abs(value);
  // Fujiwara's bound on the roots, while no symbol exceeds 1 in size, bounds the coefficients of a factor too.
  const rootBits = 2 + Math.ceil(Math.max(...norms.map((norm, k) => (k === 0 ? 0 : bitsOf(norm) / k))));
  let size = 1n << BigInt(2 * rootBits + 4);
  const points = degrees.map(() => 0n);
  for (let v = degrees.length - 1; v > 0; v--) {
    const degree = lower.reduce((most, [m]) => Math.max(most, Math.floor((2 * ring.exponent(m, v)) / depth(m))), 0);
    if (bitsOf(size) * (degree + 1) > LIMITS.exactBits) ring.tooLarge();
    points[v] = size + BigInt(2 * v + 1);
    size = points[v] ** BigInt(degree + 1);
  }
  return { points, size };
}

function splitSquareFree(polynomial: Polynomial): Polynomial[] | undefined {
  const { ring, terms, degrees } = polynomial;
  if (degrees[0] === 1) return [polynomial];
  const { points, size } = substitution(polynomial);
  ring.spend((degrees[0] ** 2 * bitsOf(size) ** 1.5) / 100);
  const image = new Array<bigint>(degrees[0] + 1).fill(0n);
  for (const [monomial, value] of terms)
    image[ring.exponent(monomial, 0)] += points.reduce(
      (product, point, v) => (v === 0 ? product : product * point ** BigInt(ring.exponent(monomial, v))),
      value,
    );
  const found = padicRoots(image, size, ring);
  if (!found) return undefined;

  const read = (value: bigint, monomial: number, v: number, into: Terms): boolean => {
    if (value === 0n) return true;
    if (v === degrees.length) return Boolean(into.set(monomial, value));
    for (let power = 0, rest = value; rest !== 0n; power++) {
      const digit = balanced(rest, points[v]);
      if (power > degrees[v] || !read(digit, monomial + power * ring.places[v], v + 1, into)) return false;
      rest = (rest - digit) / points[v];
    }
    return true;
  };
  const factors: Polynomial[] = [];
  let rest = polynomial;
  const divides = (...coefficients: bigint[]): boolean => {
    const candidate = new Polynomial(ring, new Map());
    const values = [...coefficients, 1n].map((value) => balanced(value, found.modulus));
    if (values[0] !== 0n && image[0] % values[0] !== 0n) return false;
    if (!values.every((value, power) => read(value, power * ring.places[0], 1, candidate.terms))) return false;
    const quotient = rest.dividedBy(candidate);
    if (!quotient) return false;
    factors.push(candidate);
    rest = quotient;
    return true;
  };
  const unmatched = found.roots.filter(([x, y]) => !(y === 0n && divides(-x)));
  for (const [k, [x, y]] of unmatched.entries()) {
    if (y !== 0n) divides(x * x - found.nonSquare * y * y, -2n * x);
    else unmatched.slice(k + 1).some(([other, otherY]) => otherY === 0n && divides(x * other, -x - other));
  }
  return rest.degrees[0] === 0 ? factors : undefined;
}

/**
 * The irreducible factors of a polynomial that is monic in its first symbol, each as often as it divides it. Returns
 * nothing if one of them has degree 3 or more in that symbol.
 */
export function linearAndQuadraticFactors(polynomial: Polynomial): Polynomial[] | undefined {
  const factors: Polynomial[] = [];
  for (const { factor, multiplicity } of squareFreeFactors(polynomial)) {
    const parts = splitSquareFree(factor);
    if (!parts) return undefined;
    for (let k = 0; k < multiplicity; k++) factors.push(...parts);
  }
  return factors;
}
