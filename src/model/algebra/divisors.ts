/** Common divisors of polynomials, and the factors that they reveal. */
import { bitsOf, gcd } from './integers';
import { Modular } from './modular';
import { Polynomial, type Terms } from './polynomial';

/** Two to each of these powers, less one, is a prime. */
const MERSENNE = [61, 127, 521, 1279, 4423, 19937];
const MAX_REMEMBERED = 200;
const LONGEST_REMEMBERED = 8;

const primitive = (polynomial: Polynomial): Polynomial => polynomial.over(polynomial.content());

const probes = new WeakMap<Polynomial, bigint>();

/** Its value at one fixed point. That of a divisor must divide it, which rules most candidates out at once. */
function probe(polynomial: Polynomial): bigint {
  const { ring, terms } = polynomial;
  let sum = probes.get(polynomial);
  if (sum !== undefined) return sum;
  ring.spend(terms.size * ring.names.length);
  const powers = polynomial.degrees.map((degree, v) =>
    Array.from({ length: degree + 1 }, (_, k) => BigInt(1009 + 7919 * v ** 3) ** BigInt(k)),
  );
  sum = 0n;
  for (const [monomial, coefficient] of terms)
    sum += powers.reduce((product, row, v) => product * row[ring.exponent(monomial, v)], coefficient);
  probes.set(polynomial, sum);
  return sum;
}

const mayDivide = (divisor: Polynomial, polynomial: Polynomial): boolean =>
  probe(divisor) !== 0n && probe(polynomial) % probe(divisor) === 0n;

/** Keeps a short divisor, since it is likely to turn up as a factor. */
export function remember(divisor: Polynomial): void {
  const { terms, ring } = divisor;
  if (terms.size < 2 || terms.size > LONGEST_REMEMBERED || ring.divisors.size >= MAX_REMEMBERED) return;
  const factor = primitive(divisor);
  if (!ring.divisors.has(factor.key)) ring.divisors.set(factor.key, factor);
}

function byPrimes(a: Polynomial, b: Polynomial): Polynomial {
  const { ring } = a;
  const leading = gcd(a.leading, b.leading);
  for (const power of MERSENNE) {
    const prime = (1n << BigInt(power)) - 1n;
    if (a.leading % prime === 0n || b.leading % prime === 0n) continue;
    const image = new Modular(ring, prime).gcd(a.terms, b.terms);
    if (image.size === 1) return Polynomial.of(ring, 1n);
    if (bitsOf(leading) > power) continue;
    const terms: Terms = new Map();
    for (const [monomial, value] of image) {
      const rest = (value * leading) % prime;
      terms.set(monomial, 2n * rest > prime ? rest - prime : rest);
    }
    const candidate = primitive(new Polynomial(ring, terms));
    if (a.dividedBy(candidate) && b.dividedBy(candidate)) return candidate;
  }
  return ring.tooLarge();
}

/** The greatest common divisor of two polynomials that are not 0, with a positive leading coefficient. */
export function commonDivisor(first: Polynomial, second: Polynomial): Polynomial {
  const { ring } = first;
  if (first.constant === 1n || second.constant === 1n) return Polynomial.of(ring, 1n);
  const contents = [first.content(), second.content()];
  const [[monomialA, wholeA], [monomialB, wholeB]] = contents.map(({ terms }) => [...terms][0]);
  const shared = ring.places.map(
    (place, v) => place * Math.min(ring.exponent(monomialA, v), ring.exponent(monomialB, v)),
  );
  ring.spend(Math.min(bitsOf(wholeA), bitsOf(wholeB)) * (0.5 + bitsOf(wholeA) / 1e4));
  let common = Polynomial.of(
    ring,
    gcd(wholeA, wholeB),
    shared.reduce((sum, part) => sum + part, 0),
  );
  if (first.terms.size === 1 || second.terms.size === 1) return common;
  let [a, b] = [first.over(contents[0]), second.over(contents[1])];
  for (const known of ring.divisors.values()) {
    while (mayDivide(known, a) && mayDivide(known, b)) {
      const [restA, restB] = [a.dividedBy(known), b.dividedBy(known)];
      if (!restA || !restB) break;
      [a, b, common] = [restA, restB, common.times(known)];
    }
  }
  return a.terms.size === 1 || b.terms.size === 1 ? common : common.times(byPrimes(a, b));
}

export function commonMultiple(a: Polynomial, b: Polynomial): Polynomial {
  return a.times(b.over(commonDivisor(a, b)));
}

/**
 * Factors of a polynomial without content: those that have been divided by, those that lack a symbol, and repeated ones.
 * They need not be irreducible.
 */
export function factorsOf(polynomial: Polynomial): Polynomial[] {
  const { ring, terms } = polynomial;
  if (terms.size === 1) return [];
  const split = (divisor: Polynomial): Polynomial[] | undefined => {
    const rest = divisor.terms.size > 1 ? polynomial.dividedBy(divisor) : undefined;
    return rest && rest.terms.size > 1 ? [...factorsOf(divisor), ...factorsOf(rest)] : undefined;
  };
  for (const known of ring.divisors.values()) {
    const factors = mayDivide(known, polynomial) && split(known);
    if (factors) return factors;
  }
  for (const [symbol, degree] of polynomial.degrees.entries()) {
    const factors = degree > 0 && split(primitive(commonDivisor(polynomial, polynomial.derivative(symbol))));
    if (factors) return factors;
  }
  return [polynomial];
}

/** Musser's square-free factorization with respect to the first symbol, in which the polynomial is not constant. */
export function squareFreeFactors(polynomial: Polynomial): { factor: Polynomial; multiplicity: number }[] {
  const factors = [];
  let excess = commonDivisor(polynomial, polynomial.derivative(0));
  for (let multiplicity = 1, distinct = polynomial.over(excess); distinct.degrees[0] > 0; multiplicity++) {
    const oftener = commonDivisor(distinct, excess);
    const factor = distinct.over(oftener);
    if (factor.degrees[0] > 0) factors.push({ factor, multiplicity });
    [distinct, excess] = [oftener, excess.over(oftener)];
  }
  return factors;
}
