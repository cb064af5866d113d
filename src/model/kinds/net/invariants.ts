import { gcd } from '../../solvers/core/classes';

const MAX_ROWS = 1500;
const MAX_COMPARISONS = 5e7;

/**
 * The minimal solutions y ≥ 0 of yC = 0 in whole numbers, by Farkas's elimination: column by column, rows of opposite
 * sign are combined, and a row is dropped if its support contains another's. Returns nothing if they are too many.
 */
export function minimalInvariants(matrix: number[][]): number[][] | undefined {
  let rows = matrix.map((effect, i) => ({
    effect,
    weights: matrix.map((_, j) => Number(i === j)),
    support: 1n << BigInt(i),
  }));
  let comparisons = 0;
  for (let column = 0; column < (matrix[0]?.length ?? 0); column++) {
    const [up, down, kept] = [1, -1, 0].map((sign) => rows.filter(({ effect }) => Math.sign(effect[column]) === sign));
    if (kept.length + up.length * down.length > MAX_ROWS) return undefined;
    const combined = up.flatMap((a) =>
      down.map((b) => {
        const mix = (left: number[], right: number[]): number[] =>
          left.map((value, i) => a.effect[column] * right[i] - b.effect[column] * value);
        const weights = mix(a.weights, b.weights);
        const divisor = weights.reduce(gcd);
        return {
          effect: mix(a.effect, b.effect).map((value) => value / divisor),
          weights: weights.map((value) => value / divisor),
          support: a.support | b.support,
        };
      }),
    );
    const all = [...kept, ...combined];
    comparisons += combined.length * all.length;
    if (
      comparisons > MAX_COMPARISONS ||
      combined.some(({ weights, effect }) => [...weights, ...effect].some((value) => Math.abs(value) > 9e7))
    )
      return undefined;
    rows = all.filter(
      (row, i) =>
        i < kept.length ||
        !all.some(({ support }, j) => (support & row.support) === support && (support !== row.support || j < i)),
    );
  }
  return rows.map(({ weights }) => weights);
}
