import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sparseOf } from '../../../testing/oracles';
import { classify, gcd, periods } from './classes';

it('finds the classes and periods that powers of the matrix show', () => {
  const graphs = fc
    .integer({ min: 1, max: 7 })
    .chain((size) =>
      fc.array(fc.array(fc.nat(size - 1), { minLength: 1, maxLength: 2 }), { minLength: size, maxLength: size }),
    );
  fc.assert(
    fc.property(graphs, (targets) => {
      const after = [targets.map((row) => new Set(row))];
      while (after.length < 30)
        after.push(after.at(-1).map((row) => new Set([...row].flatMap((state) => targets[state]))));
      const leads = (i, j) => after.some((power) => power[i].has(j));
      const chain = {
        rates: sparseOf(targets.map((row) => targets.map((_, j) => Number(row.includes(j))))),
        stay: Float64Array.from(targets, (row, i) => Number(row.includes(i))),
      };
      const classes = classify(chain);
      targets.forEach((_, i) => {
        const recurrent = targets.every((_, j) => !leads(i, j) || leads(j, i));
        expect(classes.classOf[i] >= 0).toBe(recurrent);
        if (!recurrent) return;
        targets.forEach((_, j) => expect(classes.classOf[j] === classes.classOf[i]).toBe(leads(i, j)));
        expect(periods(chain, classes)[classes.classOf[i]]).toBe(
          after.reduce((period, power, k) => (power[i].has(i) ? gcd(period, k + 1) : period), 0),
        );
      });
    }),
    { numRuns: 300 },
  );
});
