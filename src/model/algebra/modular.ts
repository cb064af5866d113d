import { seededRandom } from '../solvers/core/random';
import type { Terms } from './polynomial';
import type { Ring } from './ring';

/** A polynomial in one symbol, from the constant up, with no zero at the end. */
type Line = bigint[];
/** A polynomial as lines in its last symbol, by the monomials of the others. */
type Lines = Map<number, Line>;

const highest = (terms: Map<number, unknown>): number => [...terms.keys()].reduce((a, b) => Math.max(a, b), 0);
const mapped = <A, B>(terms: Map<number, A>, change: (value: A) => B): Map<number, B> =>
  new Map([...terms].map(([monomial, value]) => [monomial, change(value)]));

/**
 * Greatest common divisors modulo a large prime, by Brown's method: the last symbol is given one value after another,
 * and the divisors of what is left are interpolated. Bad luck is very rare, and the caller must check the result.
 */
export class Modular {
  private readonly random = seededRandom(1971);

  constructor(
    private readonly ring: Ring,
    private readonly prime: bigint,
  ) {}

  /** With a leading coefficient of 1. */
  gcd(first: Terms, second: Terms, symbols = this.ring.names.length): Terms {
    const [[commonA, a], [commonB, b]] = [first, second].map((terms) => this.withoutContent(this.split(terms)));
    const common = this.lineGcd(commonA, commonB);
    const found = symbols > 1 ? this.interpolated(a, b, symbols) : undefined;
    const lines = found
      ? mapped(this.withoutContent(found)[1], (line) => this.times(line, common))
      : new Map([[0, common]]);
    const scale = this.inverse(lines.get(highest(lines))?.at(-1) as bigint);
    const terms: Terms = new Map();
    for (const [monomial, line] of lines)
      line.forEach(
        (value, k) => value !== 0n && terms.set(monomial * this.ring.base + k, (value * scale) % this.prime),
      );
    return terms;
  }

  /** A multiple by a line of the divisor of two polynomials that no line divides. Nothing if that is 1. */
  private interpolated(a: Lines, b: Lines, symbols: number): Lines | undefined {
    const leads = [a, b].map((lines) => lines.get(highest(lines)) as Line);
    const lead = this.lineGcd(leads[0], leads[1]);
    const lengths = [a, b].map((lines) => [...lines.values()].reduce((most, line) => Math.max(most, line.length), 0));
    const points = lead.length + Math.min(...lengths) - 1;
    let [found, vanishing, top]: [Lines, Line, number] = [new Map(), [1n], Infinity];
    for (let changed = true; changed && vanishing.length <= points;) {
      const x = BigInt(Math.floor(this.random() * 2 ** 31));
      if ([...leads, vanishing].some((line) => this.valueAt(line, x) === 0n)) continue;
      const [atA, atB] = [a, b].map((lines) => mapped(lines, (line) => this.valueAt(line, x)));
      const image = this.gcd(atA, atB, symbols - 1);
      if (highest(image) === 0) return undefined;
      if (highest(image) > top) continue;
      if (highest(image) < top) [found, vanishing, top] = [new Map(), [1n], highest(image)];
      const [scale, weight] = [this.valueAt(lead, x), this.inverse(this.valueAt(vanishing, x))];
      changed = false;
      for (const monomial of new Set([...found.keys(), ...image.keys()])) {
        const line = found.get(monomial) ?? [];
        const miss = this.reduced(((image.get(monomial) ?? 0n) * scale - this.valueAt(line, x)) * weight);
        if (miss === 0n) continue;
        changed = true;
        found.set(
          monomial,
          vanishing.map((value, k) => (value * miss + (line[k] ?? 0n)) % this.prime),
        );
      }
      vanishing = this.times(vanishing, [this.prime - x, 1n]);
    }
    return found;
  }

  private reduced(value: bigint): bigint {
    const rest = value % this.prime;
    return rest < 0n ? rest + this.prime : rest;
  }

  private inverse(value: bigint): bigint {
    let [a, b, x, y] = [value, this.prime, 1n, 0n];
    while (a > 1n) {
      this.ring.spend(2);
      const times = b / a;
      [a, b, x, y] = [b - times * a, a, y - times * x, x];
    }
    return this.reduced(x);
  }

  private split(terms: Terms): Lines {
    const { base } = this.ring;
    const lines: Lines = new Map();
    this.ring.spend(20 + 3 * terms.size);
    for (const [monomial, coefficient] of terms) {
      const value = this.reduced(coefficient);
      if (value === 0n) continue;
      const line = lines.get(Math.floor(monomial / base)) ?? [];
      while (line.length < monomial % base) line.push(0n);
      line[monomial % base] = value;
      lines.set(Math.floor(monomial / base), line);
    }
    return lines;
  }

  private withoutContent(lines: Lines): [Line, Lines] {
    let content: Line = [];
    for (const line of [...lines.values()].sort((a, b) => a.length - b.length))
      if ((content = this.lineGcd(line, content)).length === 1) return [[1n], lines];
    if (lines.size === 1) return [content, mapped(lines, () => [1n])];
    return [content, mapped(lines, (line) => this.over(line, content))];
  }

  private valueAt(line: Line, x: bigint): bigint {
    this.ring.spend(line.length);
    return line.reduceRight((sum, value) => sum * x + value, 0n) % this.prime;
  }

  private times(a: Line, b: Line): Line {
    const product: Line = new Array(a.length + b.length - 1).fill(0n);
    a.forEach((left, i) => b.forEach((right, j) => (product[i + j] = (product[i + j] + left * right) % this.prime)));
    return product;
  }

  private over(line: Line, divisor: Line): Line {
    const [rest, result]: Line[] = [[...line], []];
    const scale = this.inverse(divisor[divisor.length - 1]);
    for (let k = line.length - divisor.length; k >= 0; k--) {
      result[k] = this.reduced(rest[k + divisor.length - 1] * scale);
      divisor.forEach((value, j) => (rest[k + j] -= result[k] * value));
    }
    return result;
  }

  /** Euclid's algorithm, up to a constant factor, which spares it all inverses. */
  private lineGcd(first: Line, second: Line): Line {
    let [a, b] = [first, second];
    while (b.length > 0) {
      if (b.length === 1) return [1n];
      while (a.length >= b.length) {
        const [shift, topA, topB, divisor] = [a.length - b.length, a[a.length - 1], b[b.length - 1], b];
        this.ring.spend(3 * a.length);
        a = a.map((value, k) => this.reduced(value * topB - (k < shift ? 0n : topA * divisor[k - shift])));
        while (a.at(-1) === 0n) a.pop();
      }
      [a, b] = [b, a];
    }
    return a;
  }
}
