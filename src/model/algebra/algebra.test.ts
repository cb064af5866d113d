import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../../testing/models';
import { asEvaluator, compile } from '../expression/compile';
import { parse } from '../expression/parse';
import { commonDivisor, factorsOf } from './divisors';
import { quotient, root } from './integers';
import { Polynomial } from './polynomial';
import { PLAIN, printRatio, TEX } from './print';
import { Ratio } from './ratio';
import { Ring } from './ring';

const VALUES = { x: 0.7, y: 1.9, z: 3.1 };
const newRing = () => new Ring(Object.keys(VALUES), Object.values(VALUES));
const power = fc.integer({ min: 0, max: 2 });
const terms = (size = 5n) =>
  fc.array(fc.tuple(fc.bigInt({ min: -size, max: size }), power, power, power), { minLength: 1, maxLength: 4 });
const polynomialOf = (ring, list) =>
  list
    .map(([coefficient, ...powers]) =>
      Polynomial.of(
        ring,
        coefficient,
        powers.reduce((sum, k, v) => sum + k * ring.places[v], 0),
      ),
    )
    .reduce((a, b) => a.plus(b));

it.each([5n, 10n ** 30n])('finds a planted common factor, and no less, with coefficients up to %s', (size) =>
  fc.assert(
    fc.property(terms(size), terms(size), terms(size), (...lists) => {
      const ring = newRing();
      const [a, b, planted] = lists.map((list) => polynomialOf(ring, list));
      fc.pre(!a.isZero && !b.isZero && !planted.isZero);
      // Neighbours have no common factor.
      const next = a.times(b).plus(Polynomial.of(ring, 1n));
      fc.pre(!next.isZero);
      const found = commonDivisor(a.times(planted), next.times(planted));
      expect(found.key).toBe((planted.leading < 0n ? planted.negated() : planted).key);
    }),
    { numRuns: 300 },
  ),
);

it('prints what reads back as the same value, in factors that multiply back', () =>
  fc.assert(
    fc.property(terms(), terms(), terms(), (...lists) => {
      const ring = newRing();
      const [a, b, c] = lists.map((list) => polynomialOf(ring, list));
      const [x, y, z] = [a, b, c].map((each) => each.approximately());
      fc.pre([x, y, z, x / y + y / z].every((value) => Math.abs(value) > 0.01));
      const ratio = Ratio.of(a, b).plus(Ratio.of(b, c)).times(Ratio.of(a).toThe(2));
      const text = printRatio(ratio, PLAIN);
      expectClose(asEvaluator(compile(parse(text), ({ name }) => VALUES[name]))(0), (x / y + y / z) * x * x, 1e-6);
      const whole = ratio.top.over(ratio.top.content());
      expect(factorsOf(whole).reduce((product, factor) => product.times(factor), Polynomial.of(ring, 1n)).key).toBe(
        whole.key,
      );
    }),
    { numRuns: 300 },
  ));

it('writes formulas as a textbook does', () => {
  const ring = newRing();
  const [x, y, one] = [Ratio.symbol(ring, 'x'), Ratio.symbol(ring, 'y'), Ratio.whole(ring, 1)];
  expect(printRatio(y.over(one.minus(x)), PLAIN)).toBe('y/(1 - x)');
  expect(printRatio(x.plus(y).negated(), PLAIN)).toBe('-(x + y)');
  expect(printRatio(x.over(x.plus(y).toThe(2).times(one.plus(y))), TEX)).toBe('\\frac{x}{(x + y)^{2}\\,(y + 1)}');
});

it('takes decimals at their word, and long numbers to floats', () => {
  const ring = new Ring([], []);
  const texts = ['0.1', '1e-9', '-2.50E+3', '.5', '0.12345678901234567891'];
  expect(texts.map((text) => printRatio(Ratio.decimal(ring, text), PLAIN))).toEqual([
    '1/10',
    '1/1000000000',
    '-2500',
    '1/2',
    '12345678901234567891/100000000000000000000',
  ]);
  expectClose(quotient(10n ** 700n, 3n * 10n ** 1000n), 1e-300 / 3, 1e-15);
  expect([root(7n ** 90n, 3), root(7n ** 90n + 1n, 3)]).toEqual([7n ** 30n, undefined]);
});
