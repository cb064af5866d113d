import { EPSILON } from '../core/solution';

const MAX_PARTS = 1e9;
const FINEST_UNIT = 2 ** -36;

/** A unit that all the rewards are whole multiples of, if there is one, and otherwise a very small one. */
export function unitOf(reward: Float64Array): { unit: number; exact: boolean } {
  const sizes = [...new Set(reward.map(Math.abs))].filter((size) => size > 0);
  const least = sizes.reduce((a, b) => Math.min(a, b), sizes[0] ?? 1);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 8 * EPSILON * value;
  let parts = 1;
  for (const size of sizes) {
    // The denominators of a continued fraction are the candidates.
    const ratio = (size / least) * parts;
    let [before, denominator] = [0, 1];
    for (
      let rest = ratio % 1;
      !isWhole(ratio * denominator) && parts * denominator < MAX_PARTS;
      rest = (1 / rest) % 1
    ) {
      [before, denominator] = [denominator, Math.floor(1 / rest) * denominator + before];
    }
    parts *= denominator;
    if (parts >= MAX_PARTS) return { unit: least * FINEST_UNIT, exact: false };
  }
  return { unit: least / parts, exact: true };
}
