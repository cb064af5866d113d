/**
 * Hensel lifting. A simple root z of f modulo a prime p becomes a root modulo any power of p by Newton's iteration
 * z ← z − f(z)/f′(z), which doubles the digits at each step (von zur Gathen and Gerhard, Modern Computer Algebra).
 * Roots are sought among x + y√r, where r is not a square modulo p, since every quadratic has its roots there.
 */
import type { Ring } from './ring';

type Pair = [x: bigint, y: bigint];

export interface PadicRoots {
  modulus: bigint;
  nonSquare: bigint;
  /** Of two conjugate roots, only one is listed. */
  roots: Pair[];
}

/** Primes that merge two roots are passed over, up to this one. */
const LARGEST_PRIME = 2000;

function* oddPrimes(): Generator<number> {
  const found: number[] = [];
  for (let n = 3; n <= LARGEST_PRIME; n += 2) {
    if (found.some((prime) => n % prime === 0)) continue;
    found.push(n);
    yield n;
  }
}

/** By trying every x + y√r. Returns nothing if one of the roots is repeated. */
function simpleRootsModulo(coefficients: bigint[], p: number, r: number, ring: Ring): Pair[] | undefined {
  const small = coefficients.map((value) => Number(value % BigInt(p))).reverse();
  const roots: Pair[] = [];
  for (let y = 0; 2 * y < p; y++) {
    ring.spend((p * small.length) / 10);
    for (let x = 0; x < p; x++) {
      let [a, b, slopeA, slopeB] = [0, 0, 0, 0];
      for (const coefficient of small) {
        [slopeA, slopeB] = [(slopeA * x + slopeB * y * r + a) % p, (slopeA * y + slopeB * x + b) % p];
        [a, b] = [(a * x + b * y * r + coefficient) % p, (a * y + b * x) % p];
      }
      if (a !== 0 || b !== 0) continue;
      if (slopeA === 0 && slopeB === 0) return undefined;
      roots.push([BigInt(x), BigInt(y)]);
    }
  }
  return roots;
}

function lifted(coefficients: bigint[], start: Pair, p: bigint, r: bigint, wanted: bigint): Pair {
  let modulus = p;
  const times = ([a, b]: Pair, [x, y]: Pair): Pair => [(a * x + b * y * r) % modulus, (a * y + b * x) % modulus];
  const minus = ([a, b]: Pair, [x, y]: Pair): Pair => [a - x, b - y];
  const at = (polynomial: bigint[], z: Pair): Pair =>
    polynomial.reduceRight<Pair>((sum, value) => minus(times(sum, z), [-value, 0n]), [0n, 0n]);
  const derivative = coefficients.slice(1).map((value, k) => value * BigInt(k + 1));
  const [a, b] = at(derivative, start);
  // By Fermat's little theorem, this power of the norm is its inverse.
  let reciprocal = times([a, -b], [((a * a - b * b * r) % p) ** (p - 2n), 0n]);
  let root = start;
  while (modulus < wanted) {
    modulus *= modulus;
    root = minus(root, times(at(coefficients, root), reciprocal));
    reciprocal = times(reciprocal, minus([2n, 0n], times(at(derivative, root), reciprocal)));
  }
  return root;
}

/**
 * All roots of a monic polynomial without repeated roots, modulo a number of at least the given size. Returns nothing
 * if some are missing, which proves that it has an irreducible factor of degree 3 or more.
 * @param ring is charged for the work.
 */
export function padicRoots(coefficients: bigint[], size: bigint, ring: Ring): PadicRoots | undefined {
  for (const p of oddPrimes()) {
    const squares = new Set(Array.from({ length: p }, (_, x) => (x * x) % p));
    let r = 2;
    while (squares.has(r)) r++;
    const roots = simpleRootsModulo(coefficients, p, r, ring);
    if (!roots) continue;
    if (roots.reduce((count, [, y]) => count + (y === 0n ? 1 : 2), 0) < coefficients.length - 1) return undefined;
    let modulus = BigInt(p);
    while (modulus < size) modulus *= modulus;
    const nonSquare = BigInt(r);
    return { modulus, nonSquare, roots: roots.map((root) => lifted(coefficients, root, BigInt(p), nonSquare, size)) };
  }
  return ring.tooLarge();
}
