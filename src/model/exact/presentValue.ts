import type { ClosedForm, Exponential } from '../algebra/closedForm';
import type { Polynomial } from '../algebra/polynomial';
import { Ratio } from '../algebra/ratio';
import type { Scope } from '../scope/scope';
import { ExactScope, ratioOf } from './scope';

/** The share of `size` by which a present value can be off: an exponent of up to 745 magnifies its own rounding. */
export const ROUNDING_OF_EXPONENTIALS = 2e-13;

/** A formula at the present values of its symbols, with the size of what was added up to give it. */
export function presentValue({ top, bottom, ring }: ClosedForm, scope: Scope): { value: number; size: number } {
  const present = new ExactScope(scope, { rounding: true });
  const values = ring.names.map((name) => ratioOf(present.value({ type: 'name', name, start: 0, end: 0 }, {})));
  const polynomial = ({ terms }: Polynomial): Ratio =>
    Ratio.sum(
      present.ring,
      [...terms].map(([monomial, coefficient]) =>
        values.reduce(
          (product, value, v) => product.times(value.toThe(ring.exponent(monomial, v))),
          Ratio.whole(present.ring, coefficient),
        ),
      ),
    );
  const ratio = (formula: Ratio): number => polynomial(formula.top).over(polynomial(formula.bottom)).approximately();
  const sum = (terms: Exponential[]): { value: number; size: number } => {
    const parts = terms.map(({ factor, exponent }) => ratio(factor) * Math.exp(ratio(exponent)));
    return { value: parts.reduce((a, b) => a + b, 0), size: parts.reduce((a, b) => a + Math.abs(b), 0) };
  };
  const [above, below] = [sum(top), bottom ? sum(bottom) : { value: 1, size: 1 }];
  return { value: above.value / below.value, size: (above.size * below.size) / below.value ** 2 };
}
