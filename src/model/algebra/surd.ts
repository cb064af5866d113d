import { factorsOf } from './divisors';
import { abs, root } from './integers';
import { Polynomial } from './polynomial';
import { Ratio } from './ratio';

/** The quadratic surd a + b√d. Surds that are combined have the same d, which is 0 or is not a square. */
export class Surd {
  constructor(
    readonly a: Ratio,
    readonly b: Ratio,
    readonly d: Ratio,
  ) {}

  get isZero(): boolean {
    return this.a.isZero && this.b.isZero;
  }

  /** A ratio as a surd with the same d. */
  like(a: Ratio): Surd {
    return new Surd(a, Ratio.whole(a.ring, 0), this.d);
  }

  plus({ a, b }: Surd): Surd {
    return new Surd(this.a.plus(a), this.b.plus(b), this.d);
  }

  scaled(factor: Ratio): Surd {
    return new Surd(this.a.times(factor), this.b.times(factor), this.d);
  }

  negated(): Surd {
    return new Surd(this.a.negated(), this.b.negated(), this.d);
  }

  times({ a, b, d }: Surd): Surd {
    return new Surd(this.a.times(a).plus(this.b.times(b).times(d)), this.a.times(b).plus(this.b.times(a)), d);
  }

  /** The product with its conjugate. */
  norm(): Ratio {
    return this.a.toThe(2).minus(this.b.toThe(2).times(this.d));
  }

  inverse(): Surd {
    if (this.b.isZero) return this.like(this.a.inverse());
    return new Surd(this.a, this.b.negated(), this.d).scaled(this.norm().inverse());
  }

  /** For an exponent that is whole and not negative. */
  toThe(exponent: number): Surd {
    if (exponent === 0) return this.like(Ratio.whole(this.a.ring, 1));
    const half = this.toThe(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }
}

/** Squares of larger numbers are left under the root, unless all that is left is a square. */
const LARGEST_TRIAL_DIVISOR = 1000n;

/** Writes a ratio that is not 0 as `outside`² × `inside`. */
export function withoutSquares({ top, bottom, ring }: Ratio): { outside: Ratio; inside: Polynomial } {
  const whole = top.times(bottom);
  const content = whole.content();
  const [[monomial, coefficient]] = content.terms;
  let [rest, rooted] = [abs(coefficient), 1n];
  for (let k = 2n; k <= LARGEST_TRIAL_DIVISOR; k++)
    while (rest % (k * k) === 0n) [rest, rooted] = [rest / (k * k), rooted * k];
  const halved = ring.places.reduce((sum, place, v) => sum + place * (ring.exponent(monomial, v) >> 1), 0);
  let outside = Polynomial.of(ring, rooted * (root(rest, 2) ?? 1n), halved);
  const unpaired = new Set<string>();
  for (const factor of factorsOf(whole.over(content))) {
    if (unpaired.delete(factor.key)) outside = outside.times(factor);
    else unpaired.add(factor.key);
  }
  return { outside: Ratio.of(outside, bottom), inside: whole.over(outside.times(outside)) };
}
