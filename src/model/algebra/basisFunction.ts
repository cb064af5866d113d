/** The functions of time, other than exponentials, that solve linear differential and difference equations. */
import { Ratio } from './ratio';
import { AlgebraError } from './ring';
import { Surd } from './surd';

/**
 * The part of a solution that belongs to the two roots a ± √d of a quadratic. Both the even and the odd function are
 * real for either sign of d. In continuous time they are cosh(t√d) and sinh(t√d)/√d, and e^(at) stands beside them. In
 * discrete time they are the x and the y of (a + √d)ⁿ = x + y√d.
 */
export interface RootPair {
  discriminant: Ratio;
  odd: boolean;
}

export type BasisFunction = { time: Ratio } & (
  | { type: 'power'; base: Ratio }
  /** It is 1 at one step and 0 at all others. */
  | { type: 'impulse'; step: number }
  | ({ type: 'continuousPair' } & RootPair)
  | ({ type: 'discretePair'; centre: Ratio } & RootPair)
);

/** Equal for equal functions. */
export function keyOf(basis: BasisFunction): string {
  const start = `${basis.type} ${basis.time.key}`;
  if (basis.type === 'power') return `${start} ${basis.base.key}`;
  if (basis.type === 'impulse') return `${start} ${basis.step}`;
  return `${start} ${basis.discriminant.key} ${basis.odd} ${basis.type === 'discretePair' ? basis.centre.key : ''}`;
}

/** The derivative with respect to a symbol, as a weighted sum of basis functions. */
export function derivativeOf(basis: BasisFunction, symbol: number): [BasisFunction, Ratio][] {
  const { time } = basis;
  const timeSlope = time.derivative(symbol);
  if (basis.type !== 'continuousPair' && !timeSlope.isZero)
    throw new AlgebraError('a number of steps is whole, so nothing has a derivative with respect to it');
  if (basis.type === 'impulse') return [];
  if (basis.type === 'power') return [[basis, time.times(basis.base.derivative(symbol)).over(basis.base)]];
  const { discriminant, odd } = basis;
  const other = { ...basis, odd: !odd };
  // The derivative of √d is this multiple of √d.
  const growth = discriminant.derivative(symbol).over(discriminant.plus(discriminant));
  // The logarithmic derivative of e^(t√d), or of (a + √d)ⁿ.
  const { a, b } =
    basis.type === 'continuousPair'
      ? { a: Ratio.whole(time.ring, 0), b: timeSlope.plus(time.times(growth)) }
      : new Surd(basis.centre.derivative(symbol), growth, discriminant)
          .times(new Surd(basis.centre, Ratio.whole(time.ring, 1), discriminant).inverse())
          .scaled(time);
  return [
    [basis, odd ? a.minus(growth) : a],
    [other, odd ? b : b.times(discriminant)],
  ];
}
