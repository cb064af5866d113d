import { commonMultiple } from './divisors';
import { Polynomial } from './polynomial';
import { Ratio } from './ratio';
import type { Ring } from './ring';

/** Ratios over one bottom, and not in lowest terms: reducing costs more than all else, so it is done last. */
export interface Vector {
  tops: Polynomial[];
  bottom: Polynomial;
}

export function overOneBottom(ring: Ring, ratios: Ratio[]): Vector {
  const bottoms = new Map(ratios.map(({ bottom }) => [bottom.key, bottom]));
  const bottom = [...bottoms.values()].reduce(commonMultiple, Polynomial.of(ring, 1n));
  return { tops: ratios.map((ratio) => ratio.top.times(bottom.over(ratio.bottom))), bottom };
}

export const entriesOf = ({ tops, bottom }: Vector): Ratio[] => tops.map((top) => Ratio.of(top, bottom));

export function dot({ tops, bottom }: Vector, weights: Ratio[]): Ratio {
  const other = overOneBottom(bottom.ring, weights);
  const sum = tops.reduce((total, top, i) => total.plus(top.times(other.tops[i])), Polynomial.of(bottom.ring, 0n));
  return Ratio.of(sum, bottom.times(other.bottom));
}

/** Its entries by unknown, with the right-hand side last. They are what they should be times `scale` over the latest pivot. */
interface Equation {
  entries: Map<number, Polynomial>;
  scale: Polynomial;
}

/**
 * Solves xA = b by Bareiss's elimination, in which every division is exact. No principal minor of A may be 0, as holds
 * for minus a generator among transient states. The shortest equation goes first, which keeps a sparse matrix sparse.
 */
export function solveFromLeft(ring: Ring, rows: Map<number, Ratio>[], b: Ratio[]): Vector {
  const size = rows.length;
  const [zero, one] = [0n, 1n].map((value) => Polynomial.of(ring, value));
  const right = overOneBottom(ring, b);
  const equations = right.tops.map((top): Equation => ({
    entries: new Map(top.isZero ? [] : [[size, top]]),
    scale: one,
  }));
  const bottoms = rows.map((row, i) => {
    const { tops, bottom } = overOneBottom(ring, [...row.values()]);
    [...row.keys()].forEach((j, k) => equations[j].entries.set(i, tops[k]));
    return bottom;
  });

  const open = new Set(rows.keys());
  const order: number[] = [];
  let pivot = one;
  while (open.size > 0) {
    const k = [...open].reduce((best, j) => (equations[j].entries.size < equations[best].entries.size ? j : best));
    open.delete(k);
    order.push(k);
    const { entries: leader, scale: behind } = equations[k];
    if (behind !== pivot) for (const [i, entry] of leader) leader.set(i, entry.times(pivot).over(behind));
    pivot = leader.get(k) as Polynomial;
    for (const j of open) {
      const { entries, scale } = equations[j];
      const factor = entries.get(k)?.negated();
      if (!factor) continue;
      for (const i of new Set([...entries.keys(), ...leader.keys()])) {
        const entry = i === k ? zero : pivot.times(entries.get(i) ?? zero).plus(factor.times(leader.get(i) ?? zero));
        if (entry.isZero) entries.delete(i);
        else entries.set(i, entry.over(scale));
      }
      equations[j].scale = pivot;
    }
  }

  const tops = [...rows.map(() => zero), pivot.negated()];
  for (const k of order.reverse()) {
    const { entries } = equations[k];
    const rest = [...entries].reduce((sum, [i, entry]) => sum.plus(entry.times(tops[i])), zero);
    tops[k] = rest.negated().over(entries.get(k) as Polynomial);
  }
  return { tops: bottoms.map((bottom, i) => tops[i].times(bottom)), bottom: pivot.times(right.bottom) };
}
