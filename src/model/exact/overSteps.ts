/**
 * The mean reward of a DTMC as a formula in the number of steps n, by inverting its z-transform. The partial fraction
 * 1/(s − z)^(k+1) stands for C(n, k) z^(n−k), which for z = 0 is 1 at step k and 0 at every other (Howard, Dynamic
 * Probabilistic Systems, volume 1, chapter 1).
 */
import { ClosedForm, type Exponential } from '../algebra/closedForm';
import type { PartialFraction } from '../algebra/partialFractions';
import { Ratio } from '../algebra/ratio';
import type { ExactChain } from './chain';
import { Resolvent } from './resolvent';

function inverted({ root, power, coefficient }: PartialFraction, time: Ratio): Exponential[] {
  const whole = (value: number): Ratio => Ratio.whole(time.ring, value);
  const exponent = whole(0);
  if (root.isZero) return [{ factor: coefficient.a, exponent, basis: [{ type: 'impulse', time, step: power }] }];
  let weight = coefficient;
  for (let k = 0; k < power; k++) weight = weight.times(root.inverse()).scaled(time.minus(whole(k)).over(whole(k + 1)));
  if (root.b.isZero)
    return [{ factor: weight.a, exponent, basis: root.a.isOne ? [] : [{ type: 'power', time, base: root.a }] }];
  return [false, true].map((odd) => ({
    factor: whole(2).times(odd ? weight.b.times(root.d) : weight.a),
    exponent,
    basis: [{ type: 'discretePair', time, centre: root.a, discriminant: root.d, odd }],
  }));
}

/** E[Z(n)] for each reward, or with `summed` E[Y(n)]. */
export function meansAfterSteps(chain: ExactChain, rewards: Ratio[][], steps: Ratio, summed = false): ClosedForm[] {
  return new Resolvent(chain).partialFractions(rewards, summed).map((fractions) =>
    ClosedForm.sum(
      chain.ring,
      fractions.flatMap((fraction) => inverted(fraction, steps)),
    ),
  );
}
