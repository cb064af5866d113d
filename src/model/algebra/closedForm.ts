import { Ratio } from './ratio';
import { AlgebraError, type Ring } from './ring';

/** `factor` times e to the `exponent`. */
export interface Exponential {
  factor: Ratio;
  exponent: Ratio;
}

/** Adds up the terms with equal exponents, and drops those that vanish. */
function collected(terms: Exponential[]): Exponential[] {
  const byExponent = new Map<string, Exponential>();
  for (const { factor, exponent } of terms) {
    const { key } = exponent;
    byExponent.set(key, { exponent, factor: byExponent.get(key)?.factor.plus(factor) ?? factor });
  }
  return [...byExponent.values()].filter(({ factor }) => !factor.isZero);
}

const product = (a: Exponential[], b: Exponential[]): Exponential[] =>
  collected(
    a.flatMap((x) => b.map((y) => ({ factor: x.factor.times(y.factor), exponent: x.exponent.plus(y.exponent) }))),
  );

const negated = (terms: Exponential[]): Exponential[] =>
  terms.map(({ factor, exponent }) => ({ factor: factor.negated(), exponent }));

/** A sum of exponentials with rational factors, or a quotient of two such sums. Most are plain ratios. */
export class ClosedForm {
  private constructor(
    readonly ring: Ring,
    readonly top: Exponential[],
    readonly bottom?: Exponential[],
  ) {}

  static of(ratio: Ratio): ClosedForm {
    return new ClosedForm(ratio.ring, ratio.isZero ? [] : [{ factor: ratio, exponent: Ratio.whole(ratio.ring, 0) }]);
  }

  static sum(ring: Ring, terms: Exponential[]): ClosedForm {
    return new ClosedForm(ring, collected(terms));
  }

  /** Its value, if it has no exponential. */
  get ratio(): Ratio | undefined {
    const { top, bottom } = this;
    if (top.length === 0) return Ratio.whole(this.ring, 0);
    return !bottom && top.length === 1 && top[0].exponent.isZero ? top[0].factor : undefined;
  }

  private get below(): Exponential[] {
    return this.bottom ?? ClosedForm.of(Ratio.whole(this.ring, 1)).top;
  }

  private quotient(top: Exponential[], bottom: Exponential[]): ClosedForm {
    const { ring } = this;
    if (bottom.length === 0) throw new AlgebraError('it divides by zero');
    const [{ factor, exponent }] = bottom;
    if (bottom.length === 1)
      return new ClosedForm(ring, product(top, [{ factor: factor.inverse(), exponent: exponent.negated() }]));
    const multiple = top.find((term) => term.exponent.key === exponent.key)?.factor.over(factor);
    const isMultiple =
      multiple && collected([...top, ...negated(product(bottom, ClosedForm.of(multiple).top))]).length === 0;
    return isMultiple ? ClosedForm.of(multiple) : new ClosedForm(ring, top, top.length > 0 ? bottom : undefined);
  }

  plus(other: ClosedForm): ClosedForm {
    if (!this.bottom && !other.bottom) return ClosedForm.sum(this.ring, [...this.top, ...other.top]);
    const top = collected([...product(this.top, other.below), ...product(other.top, this.below)]);
    return this.quotient(top, product(this.below, other.below));
  }

  negated(): ClosedForm {
    return new ClosedForm(this.ring, negated(this.top), this.bottom);
  }

  times(other: ClosedForm): ClosedForm {
    const top = product(this.top, other.top);
    return this.bottom || other.bottom
      ? this.quotient(top, product(this.below, other.below))
      : new ClosedForm(this.ring, top);
  }

  over(other: ClosedForm): ClosedForm {
    return this.quotient(product(this.top, other.below), product(this.below, other.top));
  }

  derivative(symbol: number): ClosedForm {
    const slope = (terms: Exponential[]): Exponential[] =>
      collected(
        terms.map(({ factor, exponent }) => ({
          factor: factor.derivative(symbol).plus(factor.times(exponent.derivative(symbol))),
          exponent,
        })),
      );
    const { top, bottom } = this;
    if (!bottom) return new ClosedForm(this.ring, slope(top));
    const change = collected([...product(slope(top), bottom), ...negated(product(top, slope(bottom)))]);
    return this.quotient(change, product(bottom, bottom));
  }
}
