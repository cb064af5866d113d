import { EPSILON } from '../solvers/core/solution';

export interface Sample {
  value: number;
  /** An estimate of its absolute error. */
  error: number;
}

const MAX_LEVELS = 24;
/** At 0 nothing tells the scale of x. */
const MAX_LEVELS_AT_0 = 64;
const TINY_STEP = 1e-40;
const MAX_HALVINGS = 40;
const ENOUGH = 1e-9;
const LONGEST_EXTRAPOLATION = 6;

/** The longest step, up to `step`, that can be taken to all these sides. */
function firstStep(f: (x: number) => Sample | undefined, x: number, step: number, sides: number[]): number | undefined {
  for (let k = 0; k < MAX_HALVINGS; k++, step /= 2) if (sides.every((side) => f(x + side * step))) return step;
  return undefined;
}

/** At 0 the function may bend on a scale far below every step that was tried, which a tiny step shows. */
function checkedAt0(slope: Sample, middle: Sample, near: Sample | undefined, side: number): Sample {
  if (!near) return slope;
  const noise = (near.error + middle.error + EPSILON * (Math.abs(near.value) + Math.abs(middle.value))) / TINY_STEP;
  const gap = Math.abs((side * (near.value - middle.value)) / TINY_STEP - slope.value);
  return gap > 3 * (noise + slope.error) ? { ...slope, error: gap } : slope;
}

/**
 * The slope of a function by Richardson's extrapolation of difference quotients, as Ridders arranged it: the step is
 * halved until rounding would outweigh the gain. At the edge of its domain the differences are one-sided.
 * @param at gives nothing outside the domain.
 * @returns nothing if the function has no value near x. The error is large at a kink or a jump.
 */
export function slopeAt(at: (x: number) => Sample | undefined, x: number, middle: Sample): Sample | undefined {
  const samples = new Map<number, Sample | undefined>([[x, middle]]);
  const f = (point: number): Sample | undefined =>
    (samples.has(point) ? samples : samples.set(point, at(point))).get(point);
  const longest = Math.abs(x) / 8 || 1 / 64;
  for (const [high, low] of [
    [1, -1],
    [1, 0],
    [0, -1],
  ]) {
    let step = firstStep(f, x, longest, [high, low]);
    if (step === undefined) continue;
    const central = high === -low;
    let best: Sample = { value: NaN, error: Infinity };
    let [above, lastBend]: [number[], number] = [[], Infinity];
    for (let level = 0; level < (x === 0 ? MAX_LEVELS_AT_0 : MAX_LEVELS); level++, step /= 2) {
      const [right, left] = [x + high * step, x + low * step];
      const [a, b] = [f(right), f(left)];
      if (!a || !b) break;
      // The model sees each point as its shortest decimal, which is up to a rounding away from it.
      const rounding = Math.abs(a.value) + Math.abs(b.value) + Math.abs((x * (a.value - b.value)) / (right - left));
      const noise = (2 * (a.error + b.error + EPSILON * rounding)) / (right - left);
      // The slopes to the left and to the right must close in on each other.
      const bend = central ? Math.abs(a.value - 2 * middle.value + b.value) / step : 0;
      const kink = bend > 0.75 * lastBend && bend > 2 * noise + (2 * middle.error) / step ? bend / 2 : 0;
      const row = [(a.value - b.value) / (right - left)];
      for (let k = 1; k <= Math.min(above.length, LONGEST_EXTRAPOLATION); k++) {
        row[k] = row[k - 1] + (row[k - 1] - above[k - 1]) / ((central ? 4 : 2) ** k - 1);
        const error = Math.max(Math.abs(row[k] - row[k - 1]), Math.abs(row[k] - above[k - 1]), kink) + noise;
        // Steps that were too long can agree on a wrong slope, so a shorter one that contradicts them wins.
        const contradicts = Math.abs(row[k] - best.value) > 3 * (error + best.error);
        if (level > 1 && (error < best.error || contradicts)) best = { value: row[k], error };
      }
      if (best.error <= ENOUGH * Math.abs(best.value) || 2 * noise >= best.error) break;
      [above, lastBend] = [row, bend];
    }
    return x === 0 ? checkedAt0(best, middle, f(high ? TINY_STEP : -TINY_STEP), high ? 1 : -1) : best;
  }
  return undefined;
}
