import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Polynomial } from './polynomial';
import { Ring } from './ring';
import { linearAndQuadraticFactors } from './splitting';

const ring = new Ring(['u', 'a', 'b'], [1, 1, 1]);
const [u, a, b] = ring.places.map((place) => Polynomial.of(ring, 1n, place));
const whole = (value) => Polynomial.of(ring, BigInt(value));
const productOf = (factors) => factors.reduce((x, y) => x.times(y));

const small = fc.integer({ min: -3, max: 3 });
const linearForms = fc.tuple(small, small, fc.oneof(small, fc.integer())).map(([x, y, z]) =>
  a
    .times(whole(x))
    .plus(b.times(whole(y)))
    .plus(whole(z)),
);
const planted = fc
  .array(
    fc.oneof(
      linearForms.map((root) => u.plus(root)),
      fc.tuple(linearForms, linearForms, linearForms).map(([x, y, z]) => u.times(u.plus(x)).plus(y.times(z))),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .chain((factors) => fc.subarray(factors, { maxLength: 1 }).map((again) => [...factors, ...again]));

it('splits a product of linear and quadratic factors, and no product with an irreducible cubic', () =>
  fc.assert(
    fc.property(planted, (factors) => {
      ring.refresh();
      const found = linearAndQuadraticFactors(productOf(factors));
      expect(productOf(found).key).toBe(productOf(factors).key);
      expect(found.length).toBeGreaterThanOrEqual(factors.length);
      expect(found.every(({ degrees }) => degrees[0] <= 2)).toBe(true);
      expect(linearAndQuadraticFactors(productOf([factors[0], productOf([u, u, u]).plus(a)]))).toBeUndefined();
    }),
    { numRuns: 30 },
  ));

it('refuses u⁴ + 1, which splits modulo every prime', () =>
  expect(linearAndQuadraticFactors(productOf([u, u, u, u]).plus(whole(1)))).toBeUndefined());
