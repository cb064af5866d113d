import { derivativeOf, keyOf, type BasisFunction } from './basisFunction';
import { Ratio } from './ratio';
import { AlgebraError, type Ring } from './ring';

/** `factor` times e to the `exponent`, times each function in `basis`. */
export interface Exponential {
  factor: Ratio;
  exponent: Ratio;
  basis?: BasisFunction[];
}

/** Equal for terms that differ only in their factors. */
const shapeOf = ({ exponent, basis = [] }: Exponential): string => [exponent.key, ...basis.map(keyOf).sort()].join(';');

/** Adds up like terms, and drops those that vanish. */
function collected(terms: Exponential[]): Exponential[] {
  const byShape = new Map<string, Exponential>();
  for (const term of terms) {
    const key = shapeOf(term);
    byShape.set(key, { ...term, factor: byShape.get(key)?.factor.plus(term.factor) ?? term.factor });
  }
  return [...byShape.values()].filter(({ factor }) => !factor.isZero);
}

const product = (a: Exponential[], b: Exponential[]): Exponential[] =>
  collected(
    a.flatMap((x) =>
      b.map((y) => ({
        factor: x.factor.times(y.factor),
        exponent: x.exponent.plus(y.exponent),
        basis: [...(x.basis ?? []), ...(y.basis ?? [])],
      })),
    ),
  );

const negated = (terms: Exponential[]): Exponential[] =>
  terms.map((term) => ({ ...term, factor: term.factor.negated() }));

function slopeOf(term: Exponential, symbol: number): Exponential[] {
  const { factor, exponent, basis = [] } = term;
  return [
    { ...term, factor: factor.derivative(symbol).plus(factor.times(exponent.derivative(symbol))) },
    ...basis.flatMap((each, k) =>
      derivativeOf(each, symbol).map(([other, weight]) => ({
        factor: factor.times(weight),
        exponent,
        basis: basis.with(k, other),
      })),
    ),
  ];
}

/** A sum of exponentials and basis functions with rational factors, or a quotient of two such sums. Most are plain ratios. */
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

  /** Its value, if it has no exponential and no basis function. */
  get ratio(): Ratio | undefined {
    const { top, bottom } = this;
    if (top.length === 0) return Ratio.whole(this.ring, 0);
    return !bottom && top.length === 1 && top[0].exponent.isZero && !top[0].basis?.length ? top[0].factor : undefined;
  }

  private get below(): Exponential[] {
    return this.bottom ?? ClosedForm.of(Ratio.whole(this.ring, 1)).top;
  }

  private quotient(top: Exponential[], bottom: Exponential[]): ClosedForm {
    const { ring } = this;
    if (bottom.length === 0) throw new AlgebraError('it divides by zero');
    const [{ factor, exponent, basis = [] }] = bottom;
    if (bottom.length === 1 && basis.length === 0)
      return new ClosedForm(ring, product(top, [{ factor: factor.inverse(), exponent: exponent.negated() }]));
    const multiple = top.find((term) => shapeOf(term) === shapeOf(bottom[0]))?.factor.over(factor);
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
    const slope = (terms: Exponential[]): Exponential[] => collected(terms.flatMap((term) => slopeOf(term, symbol)));
    const { top, bottom } = this;
    if (!bottom) return new ClosedForm(this.ring, slope(top));
    const change = collected([...product(slope(top), bottom), ...negated(product(top, slope(bottom)))]);
    return this.quotient(change, product(bottom, bottom));
  }
}
