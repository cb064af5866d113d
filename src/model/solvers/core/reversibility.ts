/**
 * Kolmogorov's criterion: a closed class is reversible if around every cycle the product of the rates is the same in both
 * directions (Kelly, "Reversibility and Stochastic Networks", section 1.5). Detailed balance along a spanning tree gives each
 * state a weight, and every other arc must then be in balance too. Logarithms keep the weights from overflowing.
 */
import type { Chain } from './chain';

/** Two products that differ by less than this share count as equal. */
const TOLERANCE = 1e-10;

/** Two states between which detailed balance fails, or nothing if the closed class of this state is reversible. */
export function unbalancedPair(
  { rates }: Chain,
  first: number,
): { from: number; to: number; isOneWay: boolean } | undefined {
  const rows = new Map<number, Map<number, number>>();
  function rowOf(state: number): Map<number, number> {
    const row = rows.get(state) ?? new Map<number, number>();
    if (!rows.has(state))
      for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++)
        row.set(rates.columns[e], (row.get(rates.columns[e]) ?? 0) + rates.values[e]);
    rows.set(state, row);
    return row;
  }
  const weights = new Map([[first, 0]]);
  // A map visits what is added to it on the way, which makes this a breadth-first search.
  for (const [from, weight] of weights)
    for (const [to, rate] of rowOf(from)) {
      const back = rowOf(to).get(from);
      if (!back) return { from, to, isOneWay: true };
      const balanced = weight + Math.log(rate) - Math.log(back);
      const known = weights.get(to);
      if (known === undefined) weights.set(to, balanced);
      else if (Math.abs(known - balanced) > TOLERANCE + 1e-13 * Math.abs(known)) return { from, to, isOneWay: false };
    }
  return undefined;
}
