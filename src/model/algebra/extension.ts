import { Polynomial, type Terms } from './polynomial';
import { Ratio } from './ratio';
import { Ring } from './ring';

/** The polynomials in one more variable over those of a ring. The variable is the first symbol of the wider ring. */
export class Extension {
  readonly ring: Ring;
  readonly variable: Polynomial;

  constructor(
    readonly narrow: Ring,
    name: string,
  ) {
    this.ring = new Ring([name, ...narrow.names], [1, ...narrow.values]);
    this.variable = Polynomial.of(this.ring, 1n, this.ring.places[0]);
  }

  lifted({ terms, degrees }: Polynomial): Polynomial {
    const { ring, narrow } = this;
    if (degrees.some((degree) => degree >= ring.base)) ring.tooLarge();
    const moved = (monomial: number): number =>
      narrow.names.reduce((sum, _, v) => sum + narrow.exponent(monomial, v) * ring.places[v + 1], 0);
    return new Polynomial(ring, new Map([...terms].map(([monomial, value]) => [moved(monomial), value])));
  }

  liftedRatio({ top, bottom }: Ratio): Ratio {
    return Ratio.of(this.lifted(top), this.lifted(bottom));
  }

  /** The coefficient of each power of the variable, from the constant term upwards. */
  coefficients({ terms, degrees: [degree] }: Polynomial): Polynomial[] {
    const { ring, narrow } = this;
    const byPower = Array.from({ length: degree + 1 }, (): Terms => new Map());
    for (const [monomial, value] of terms) {
      const moved = narrow.places.reduce((sum, place, v) => sum + ring.exponent(monomial, v + 1) * place, 0);
      byPower[ring.exponent(monomial, 0)].set(moved, value);
    }
    return byPower.map((each) => new Polynomial(narrow, each));
  }
}
