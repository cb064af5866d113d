/**
 * Golden-section search for a minimum in a bracket (Kiefer, 1953). Comparing values finds a smooth minimum only to the
 * square root of their error, so the vertex of a parabola through wider points is taken where that does better.
 */
import type { Sample } from './rootFinding';

const GOLDEN = (3 - Math.sqrt(5)) / 2;
/** The search ends at this share of the bracket. */
const NARROWEST = 1e-9;
/** The parabola's points lie this share of the bracket apart. */
const PARABOLA_STEP = 2e-3;

export const isSurelyBelow = (a: Sample, b: Sample): boolean => a.value + a.error < b.value - b.error;

export interface Minimum {
  lowest: Sample;
  /** Where the minimum is, and the error of that place. */
  x: number;
  error: number;
}

function vertex(f: (x: number) => Sample, middle: Sample, step: number): { x: number; error: number } {
  const [left, right] = [f(middle.x - step), f(middle.x + step)];
  const bend = left.value - 2 * middle.value + right.value;
  const noise = left.error + 2 * middle.error + right.error;
  const x = middle.x - (step * (right.value - left.value)) / (2 * bend);
  return { x, error: bend > 2 * noise && bend < Infinity ? (step * noise) / bend : Infinity };
}

/** @param start lies between `from` and `to`, or at one of them, and is no higher than either. */
export function findMinimum(f: (x: number) => Sample, from: number, start: Sample, to: number): Minimum {
  let [a, lowest, b] = [from, start, to];
  const isAtEnd = (): boolean => lowest.x === from || lowest.x === to;
  while (b - a > NARROWEST * (to - from) && b - a > 1e-14 * Math.abs(lowest.x)) {
    const next = f(lowest.x + GOLDEN * (b - lowest.x > lowest.x - a ? b - lowest.x : a - lowest.x));
    if (isAtEnd() ? isSurelyBelow(next, lowest) : next.value < lowest.value)
      [a, lowest, b] = next.x > lowest.x ? [lowest.x, next, b] : [a, next, lowest.x];
    else [a, b] = next.x > lowest.x ? [a, next.x] : [next.x, b];
  }
  const isHigherAt = (x: number): boolean => x < from || x > to || isSurelyBelow(lowest, f(x));
  let error = b - a;
  while (!isHigherAt(lowest.x - error) || !isHigherAt(lowest.x + error)) error *= 4;

  const step = PARABOLA_STEP * (to - from);
  if (lowest.x - 2 * step < from || lowest.x + 2 * step > to) return { lowest, x: lowest.x, error };
  const [near, far] = [vertex(f, lowest, step), vertex(f, lowest, 2 * step)];
  // At a corner, the vertex is no better than the last bracket.
  const ofVertex = near.error + Math.abs(near.x - far.x) + (b - a);
  return ofVertex < error ? { lowest, x: near.x, error: ofVertex } : { lowest, x: lowest.x, error };
}
