/**
 * A quick necessary condition for a characteristic polynomial to split into linear and quadratic factors. Modulo a
 * prime p the eigenvalues then lie in the field of p² elements, where z^(p²) = z, so A^(p²) − A is nilpotent.
 */
import type { Polynomial } from './polynomial';

const PRIMES = [101, 103, 107, 109];

function product(a: number[][], b: number[][], p: number): number[][] {
  return a.map((row) => {
    const sums = row.map(() => 0);
    for (let k = 0; k < row.length; k++)
      for (let j = 0; row[k] !== 0 && j < row.length; j++) sums[j] += row[k] * b[k][j];
    return sums.map((sum) => sum % p);
  });
}

function power(matrix: number[][], exponent: number, p: number): number[][] {
  if (exponent === 1) return matrix;
  const half = power(matrix, exponent >> 1, p);
  const square = product(half, half, p);
  return exponent % 2 === 0 ? square : product(square, matrix, p);
}

/** The value modulo p at an arbitrary fixed point. */
function residue({ ring, terms }: Polynomial, p: number): number {
  let sum = 0n;
  for (const [monomial, value] of terms)
    sum += ring.names.reduce(
      (all, _, v) => all * BigInt(1009 + 7919 * v ** 3) ** BigInt(ring.exponent(monomial, v)),
      value,
    );
  return Number(sum % BigInt(p));
}

export function maySplit(matrix: Polynomial[][]): boolean {
  return PRIMES.every((p) => {
    const image = matrix.map((row) => row.map((entry) => residue(entry, p)));
    const difference = power(image, p * p, p).map((row, i) => row.map((entry, j) => (entry - image[i][j]) % p));
    return power(difference, matrix.length, p).every((row) => row.every((entry) => entry === 0));
  });
}
