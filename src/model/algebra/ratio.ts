import { commonDivisor, remember } from './divisors';
import { quotient } from './integers';
import { Polynomial } from './polynomial';
import { AlgebraError, type Ring } from './ring';

/** A fraction, or a rational function of the symbols, in lowest terms. The bottom's leading coefficient is positive. */
export class Ratio {
  private constructor(
    readonly top: Polynomial,
    readonly bottom: Polynomial,
  ) {}

  static of(top: Polynomial, bottom = Polynomial.of(top.ring, 1n)): Ratio {
    if (bottom.isZero) throw new AlgebraError('it divides by zero');
    if (top.isZero) return new Ratio(top, Polynomial.of(top.ring, 1n));
    const common = commonDivisor(top, bottom);
    const divisor = bottom.leading < 0n ? common.negated() : common;
    return new Ratio(top.over(divisor), bottom.over(divisor));
  }

  static whole(ring: Ring, value: number | bigint): Ratio {
    return Ratio.of(Polynomial.of(ring, BigInt(value)));
  }

  /** Exactly what a decimal such as `0.1` or `-1e-9` says. */
  static decimal(ring: Ring, text: string): Ratio {
    const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    const digits = Ratio.whole(ring, BigInt(whole + fraction));
    return digits.isZero ? digits : digits.times(Ratio.whole(ring, 10).toThe(Number(exponent) - fraction.length));
  }

  static symbol(ring: Ring, name: string): Ratio {
    return Ratio.of(Polynomial.of(ring, 1n, ring.places[ring.names.indexOf(name)]));
  }

  static sum(ring: Ring, parts: Iterable<Ratio>): Ratio {
    return [...parts].reduce((sum, part) => sum.plus(part), Ratio.whole(ring, 0));
  }

  get ring(): Ring {
    return this.top.ring;
  }

  get isZero(): boolean {
    return this.top.isZero;
  }

  get isOne(): boolean {
    return this.top.constant === 1n && this.bottom.constant === 1n;
  }

  /** Its numerator and denominator, if it has no symbol. */
  get fraction(): [bigint, bigint] | undefined {
    const [top, bottom] = [this.top.constant, this.bottom.constant];
    return top === undefined || bottom === undefined ? undefined : [top, bottom];
  }

  get key(): string {
    return `${this.top.key}/${this.bottom.key}`;
  }

  plus(other: Ratio): Ratio {
    if (this.isZero || other.isZero) return this.isZero ? other : this;
    // Only what the bottoms have in common can cancel.
    const common = commonDivisor(this.bottom, other.bottom);
    const [mine, theirs] = [this.bottom.over(common), other.bottom.over(common)];
    const { top, bottom } = Ratio.of(this.top.times(theirs).plus(other.top.times(mine)), common);
    return top.isZero ? Ratio.of(top) : new Ratio(top, bottom.times(mine).times(theirs));
  }

  negated(): Ratio {
    return new Ratio(this.top.negated(), this.bottom);
  }

  minus(other: Ratio): Ratio {
    return this.plus(other.negated());
  }

  times(other: Ratio): Ratio {
    if (this.isZero || other.isOne) return this;
    if (other.isZero || this.isOne) return other;
    const [a, b] = [Ratio.of(this.top, other.bottom), Ratio.of(other.top, this.bottom)];
    return new Ratio(a.top.times(b.top), a.bottom.times(b.bottom));
  }

  inverse(): Ratio {
    if (this.isZero) throw new AlgebraError('it divides by zero');
    remember(this.top);
    return this.top.leading < 0n
      ? new Ratio(this.bottom.negated(), this.top.negated())
      : new Ratio(this.bottom, this.top);
  }

  over(other: Ratio): Ratio {
    return this.times(other.inverse());
  }

  toThe(exponent: number): Ratio {
    if (exponent < 0) return this.inverse().toThe(-exponent);
    if (exponent === 0) return Ratio.whole(this.ring, 1);
    const { top, bottom } = this.toThe(Math.floor(exponent / 2));
    const [up, down] = [top.times(top), bottom.times(bottom)];
    return exponent % 2 === 0 ? new Ratio(up, down) : new Ratio(up.times(this.top), down.times(this.bottom));
  }

  derivative(symbol: number): Ratio {
    const { top, bottom } = this;
    const change = top
      .derivative(symbol)
      .times(bottom)
      .plus(top.times(bottom.derivative(symbol)).negated());
    return Ratio.of(change, bottom).times(Ratio.of(bottom).inverse());
  }

  /** The nearest float to a fraction. With symbols, roughly its value at their present values. */
  approximately(): number {
    const { fraction } = this;
    return fraction ? quotient(...fraction) : this.top.approximately() / this.bottom.approximately();
  }
}
