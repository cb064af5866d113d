import { LIMITS } from '../base/limits';
import { bitsOf, gcd } from './integers';
import type { Ring } from './ring';

/** Coefficients other than 0, by monomial. */
export type Terms = Map<number, bigint>;

/** A product of long numbers costs as much as one of short numbers for each so many pairs of bits. */
const BIT_PAIRS = 1e5;

function addTo(terms: Terms, monomial: number, amount: bigint): void {
  const sum = (terms.get(monomial) ?? 0n) + amount;
  if (sum === 0n) terms.delete(monomial);
  else terms.set(monomial, sum);
}

function insertInOrder(sorted: number[], value: number): void {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  sorted.splice(low, 0, value);
}

/** A polynomial in the symbols of a ring, with whole coefficients. Without symbols, it is a whole number. */
export class Polynomial {
  private measured?: { degrees: number[]; bits: number; lead: number };

  constructor(
    readonly ring: Ring,
    readonly terms: Terms,
  ) {}

  static of(ring: Ring, value: bigint, monomial = 0): Polynomial {
    return new Polynomial(ring, value === 0n ? new Map() : new Map<number, bigint>().set(monomial, value));
  }

  private get measures(): { degrees: number[]; bits: number; lead: number } {
    if (this.measured) return this.measured;
    const found = { degrees: this.ring.names.map(() => 0), bits: 0, lead: 0 };
    for (const [monomial, coefficient] of this.terms) {
      for (let v = 0; v < found.degrees.length; v++)
        found.degrees[v] = Math.max(found.degrees[v], this.ring.exponent(monomial, v));
      found.bits = Math.max(found.bits, bitsOf(coefficient));
      found.lead = Math.max(found.lead, monomial);
    }
    return (this.measured = found);
  }

  get degrees(): number[] {
    return this.measures.degrees;
  }

  get bits(): number {
    return this.measures.bits;
  }

  /** The coefficient of its highest monomial. */
  get leading(): bigint {
    return this.terms.get(this.measures.lead) ?? 0n;
  }

  get isZero(): boolean {
    return this.terms.size === 0;
  }

  /** Its value, if it has no symbol. */
  get constant(): bigint | undefined {
    return this.isZero ? 0n : this.terms.size === 1 ? this.terms.get(0) : undefined;
  }

  /** Equal for equal polynomials. */
  get key(): string {
    return [...this.terms].sort(([a], [b]) => a - b).join(' ');
  }

  /** The largest single term that divides it, with the sign of its leading one. */
  content(): Polynomial {
    const { ring } = this;
    const monomials = [...this.terms.keys()];
    const lowest = ring.places.map(
      (place, v) => place * monomials.reduce((least, m) => Math.min(least, ring.exponent(m, v)), ring.base),
    );
    let common = 0n;
    for (const coefficient of this.terms.values()) if ((common = gcd(common, coefficient)) === 1n) break;
    return Polynomial.of(
      ring,
      this.leading < 0n ? -common : common,
      lowest.reduce((a, b) => a + b, 0),
    );
  }

  plus(other: Polynomial): Polynomial {
    if (this.isZero || other.isZero) return this.isZero ? other : this;
    this.ring.spend(this.terms.size + other.terms.size);
    const terms = new Map(this.terms);
    for (const [monomial, coefficient] of other.terms) addTo(terms, monomial, coefficient);
    return new Polynomial(this.ring, terms);
  }

  negated(): Polynomial {
    return this.times(Polynomial.of(this.ring, -1n));
  }

  times(other: Polynomial): Polynomial {
    const { ring } = this;
    if (this.isZero || other.constant === 1n) return this;
    if (other.isZero || this.constant === 1n) return other;
    if (this.degrees.some((degree, v) => degree + other.degrees[v] >= ring.base)) ring.tooLarge();
    if (this.bits + other.bits > LIMITS.exactBits) ring.tooLarge();
    ring.spend(8 + this.terms.size * other.terms.size * (1 + (this.bits * other.bits) / BIT_PAIRS));
    const terms: Terms = new Map();
    const [monomials, coefficients] = [[...other.terms.keys()], [...other.terms.values()]];
    for (const [monomial, coefficient] of this.terms)
      for (let k = 0; k < monomials.length; k++) addTo(terms, monomial + monomials[k], coefficient * coefficients[k]);
    return new Polynomial(ring, terms);
  }

  /** The quotient, if the division leaves nothing over. */
  dividedBy(divisor: Polynomial): Polynomial | undefined {
    const { ring } = this;
    if (this.isZero || divisor.constant === 1n) return this;
    const { lead } = divisor.measures;
    const { leading } = divisor;
    const room = this.degrees.map((degree, v) => degree - divisor.degrees[v]);
    const [monomials, coefficients] = [[...divisor.terms.keys()], [...divisor.terms.values()]];
    const rest = new Map(this.terms);
    const waiting = [...rest.keys()].sort((a, b) => a - b);
    const terms: Terms = new Map();
    const cost = monomials.length * (1 + (this.bits * divisor.bits) / BIT_PAIRS);
    ring.spend(8 + waiting.length);
    for (let top; (top = waiting.pop()) !== undefined;) {
      const coefficient = rest.get(top) as bigint;
      if (coefficient === 0n) continue;
      const factor = coefficient / leading;
      for (let v = 0; v < room.length; v++) {
        const exponent = ring.exponent(top, v) - ring.exponent(lead, v);
        if (exponent < 0 || exponent > room[v]) return undefined;
      }
      if (factor * leading !== coefficient) return undefined;
      ring.spend(cost);
      terms.set(top - lead, factor);
      for (let k = 0; k < monomials.length; k++) {
        const monomial: number = top - lead + monomials[k];
        if (monomial === top) continue;
        const before = rest.get(monomial);
        if (before === undefined) insertInOrder(waiting, monomial);
        rest.set(monomial, (before ?? 0n) - factor * coefficients[k]);
      }
    }
    return new Polynomial(ring, terms);
  }

  /** The quotient by something that is known to divide it. */
  over(divisor: Polynomial): Polynomial {
    const result = this.dividedBy(divisor);
    if (!result) throw new Error('A division that should be exact is not.');
    return result;
  }

  derivative(symbol: number): Polynomial {
    const terms: Terms = new Map();
    for (const [monomial, coefficient] of this.terms) {
      const exponent = this.ring.exponent(monomial, symbol);
      if (exponent > 0) terms.set(monomial - this.ring.places[symbol], coefficient * BigInt(exponent));
    }
    return new Polynomial(this.ring, terms);
  }

  /** Roughly its value at the present values of the symbols. */
  approximately(): number {
    const { ring } = this;
    let sum = 0;
    for (const [monomial, coefficient] of this.terms)
      sum += ring.values.reduce(
        (product, value, v) => product * value ** ring.exponent(monomial, v),
        Number(coefficient),
      );
    return sum;
  }
}
