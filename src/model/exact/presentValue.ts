import type { BasisFunction } from '../algebra/basisFunction';
import type { ClosedForm, Exponential } from '../algebra/closedForm';
import type { Polynomial } from '../algebra/polynomial';
import { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { Surd } from '../algebra/surd';
import type { Scope } from '../scope/scope';
import { ExactScope, ratioOf } from './scope';

/** The share of `size` by which a present value can be off: an exponent of up to 745 magnifies its own rounding. */
export const ROUNDING_OF_EXPONENTIALS = 2e-13;

/** An angle or an exponent of this size magnifies its rounding no more than `ROUNDING_OF_EXPONENTIALS` allows for. */
const ORDINARY_ARGUMENT = 300;

interface Sized {
  value: number;
  size: number;
}

type Substitution = (formula: Ratio) => Ratio;

/** A function of a number of steps has an exact value. */
function afterSteps(basis: Exclude<BasisFunction, { type: 'continuousPair' }>, present: Substitution): Ratio {
  const time = present(basis.time);
  const steps = Math.max(0, Math.round(time.approximately()));
  if (basis.type === 'impulse') return Ratio.whole(time.ring, Number(steps === basis.step));
  if (basis.type === 'power') return present(basis.base).toThe(steps);
  const { a, b } = new Surd(present(basis.centre), Ratio.whole(time.ring, 1), present(basis.discriminant)).toThe(steps);
  return basis.odd ? b : a;
}

function termValue({ factor, exponent, basis = [] }: Exponential, present: Substitution): Sized {
  const centre = present(exponent);
  let [exact, value, size] = [present(factor), 1, 1];
  /** For each real pair, the square of what it adds to the exponent. */
  const squares: Ratio[] = [];
  for (const each of basis) {
    // The written formula divides by the root of the discriminant.
    if ('odd' in each && each.odd && present(each.discriminant).isZero) throw new AlgebraError('it divides by zero');
    if (each.type !== 'continuousPair') {
      exact = exact.times(afterSteps(each, present));
      continue;
    }
    const [discriminant, time] = [present(each.discriminant), present(each.time)];
    const root = Math.sqrt(Math.abs(discriminant.approximately()));
    const angle = root * time.approximately();
    if (discriminant.approximately() < 0) {
      value *= each.odd ? Math.sin(angle) / root : Math.cos(angle);
      size *= (each.odd ? Math.min(1, angle) / root : 1) * Math.max(1, angle / ORDINARY_ARGUMENT);
    } else {
      const scaled = each.odd ? -Math.expm1(-2 * angle) / (2 * root) : (1 + Math.exp(-2 * angle)) / 2;
      [value, size] = [value * scaled, size * scaled];
      squares.push(discriminant.times(time.toThe(2)));
    }
  }
  const start = centre.approximately();
  const shift = squares.reduce((sum, square) => sum + Math.sqrt(square.approximately()), 0);
  // In a stiff chain the two nearly cancel, which the difference of their squares avoids.
  const isConjugable = squares.length === 1 && start < 0;
  const power = isConjugable ? centre.toThe(2).minus(squares[0]).approximately() / (start - shift) : start + shift;
  const common = exact.approximately() * Math.exp(power);
  const magnification = isConjugable ? 1 : Math.max(1, shift / ORDINARY_ARGUMENT);
  return { value: common * value, size: Math.abs(common) * size * magnification };
}

/**
 * A formula at the present values of its symbols, with the size of what was added up to give it.
 * @param others gives whole values to the symbols that are not parameters.
 */
export function presentValue(
  { top, bottom, ring }: ClosedForm,
  scope: Scope,
  others: Record<string, number> = {},
): Sized {
  const present = new ExactScope(scope, { rounding: true });
  const values = ring.names.map((name) =>
    Object.hasOwn(others, name)
      ? Ratio.whole(present.ring, others[name])
      : ratioOf(present.value({ type: 'name', name, start: 0, end: 0 }, {})),
  );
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
  const ratio = (formula: Ratio): Ratio => polynomial(formula.top).over(polynomial(formula.bottom));
  const sum = (terms: Exponential[]): Sized => {
    const parts = terms.map((term) => termValue(term, ratio));
    return { value: parts.reduce((a, b) => a + b.value, 0), size: parts.reduce((a, b) => a + b.size, 0) };
  };
  const [above, below] = [sum(top), bottom ? sum(bottom) : { value: 1, size: 1 }];
  return { value: above.value / below.value, size: (above.size * below.size) / below.value ** 2 };
}
