import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose, monitor } from '../../../testing/models';
import { exactStationary, irreducibleChains, sparseOf } from '../../../testing/oracles';
import { MatrixBuilder } from '../core/sparse';
import { stationary } from './stationary';

function built(size, arcsOf) {
  const builder = new MatrixBuilder(size);
  for (let i = 0; i < size; i++) {
    for (const [j, rate] of arcsOf(i)) builder.add(j, rate);
    builder.endRow();
  }
  return builder.build();
}

const birthDeath = (size, birth, death) =>
  built(size, (i) => [
    [i + 1, i < size - 1 ? birth(i) : 0],
    [i - 1, i > 0 ? death(i) : 0],
  ]);

/** Two wells with a barrier between them that is `ratio` to the power `depth` high. The right well holds 3/4. */
const doubleWell = (depth, ratio) =>
  birthDeath(
    2 * depth + 2,
    (i) => (i < depth ? ratio : i === depth ? 3 : 1),
    (i) => (i > depth + 1 ? ratio : 1),
  );
const rightWell = (vector) => vector.subarray(vector.length / 2).reduce((a, b) => a + b);

describe('elimination', () => {
  it('matches exact arithmetic in every entry, with rates over twelve orders', () => {
    fc.assert(
      fc.property(irreducibleChains(12, 10), (rates) => {
        const { vector, error } = stationary(sparseOf(rates), { monitor, method: 'gth' });
        exactStationary(rates).forEach((share, i) => expectClose(vector[i], share, error));
      }),
      { numRuns: 300 },
    );
  });

  it('weighs two wells across a barrier of 1e-3000', () =>
    expectClose(rightWell(stationary(doubleWell(1000, 1e-3), { monitor }).vector), 0.75));

  it('gives two independent queues their product form', () => {
    const side = 60;
    const rates = built(side * side, (i) => [
      [i + 1, i % side < side - 1 ? 1e-3 : 0],
      [i - 1, i % side > 0 ? 1 : 0],
      [i + side, i < side * (side - 1) ? 0.5 : 0],
      [i - side, i >= side ? 1 : 0],
    ]);
    const { vector, method } = stationary(rates, { monitor });
    expect(method).toBe('gth');
    vector.forEach((share, i) => expectClose(share, 0.999 * 0.5 * 1e-3 ** (i % side) * 0.5 ** Math.floor(i / side)));
  });
});

describe.each(['gauss-seidel', 'sor'])('%s', (method) => {
  it('is right whenever it says so, with rates over twelve orders', () => {
    let converged = 0;
    fc.assert(
      fc.property(irreducibleChains(12), (rates) => {
        const { vector, error } = stationary(sparseOf(rates), { monitor, method });
        if (error > 1e-8) return;
        converged++;
        exactStationary(rates).forEach((share, i) => expectClose(vector[i], share, 1e-8));
      }),
      { numRuns: 300 },
    );
    expect(converged).toBeGreaterThan(270);
  });

  it('converges on a ring that runs against the order of its sweeps', () => {
    const { vector } = stationary(
      built(7, (i) => [[(i + 6) % 7, i + 1]]),
      { monitor, method },
    );
    expectClose(vector[0] / vector[6], 7, 1e-8);
  });

  it('is not fooled by wells that no rare arc parts', () => {
    const { vector, error } = stationary(doubleWell(60, 0.5), { monitor, method });
    expectClose(rightWell(vector), 0.75, 1e-8);
    expect(error).toBeLessThan(1e-8);
  });

  it('finds a trap at the end of an improbable path', () => {
    // Each of 30 states leads on with probability 1/3 and otherwise back to the start. The last two hold the chain for 2e14.
    const rates = built(33, (i) =>
      i === 0
        ? [[1, 1]]
        : i <= 30
          ? [
              [i + 1, 1],
              [0, 2],
            ]
          : i === 31
            ? [[32, 1]]
            : [
                [31, 1],
                [0, 1e-14],
              ],
    );
    const { vector, error } = stationary(rates, { monitor, method });
    expectClose(vector[32] / vector[0], 3 ** -30 / 1e-14, 1e-8);
    expect(error).toBeLessThan(1e-8);
  });

  it('admits defeat where the barrier is beyond a double', () => {
    expect(stationary(doubleWell(120, 1e-3), { monitor, method }).error).toBe(Infinity);
  });
});
