/**
 * The Illinois variant of regula falsi (Dowell and Jarratt, BIT 11, 1971) for f(x) = 0, with a bisection whenever two
 * steps have not halved the bracket. The function's values have errors, so the root gets one too.
 */

export interface Sample {
  x: number;
  value: number;
  error: number;
}

/** A bracket is narrowed down to this share of its ends. */
const NARROWEST = 1e-14;
/** Bisection alone takes a bracket from 1 down to 1e-40 in fewer steps than this. */
const MAX_STEPS = 400;
const WIDENING = 4;

/** 1 or −1 if the error leaves no doubt of the sign, and otherwise 0. */
export const certainSign = ({ value, error }: Sample): number => (Math.abs(value) > error ? Math.sign(value) : 0);

export interface Root {
  x: number;
  /** At this distance on either side, or at the end of the bracket, the function has a certain sign. */
  error: number;
  /** The function's value there. It is far from 0 if the function jumps across 0. */
  residual: number;
}

/** @param first lies left of `last`, and their values have opposite signs. */
export function findRoot(f: (x: number) => Sample, first: Sample, last: Sample, narrowest = NARROWEST): Root {
  const ends = [first, last];
  const weights = [first.value, last.value];
  const widths: number[] = [];
  let [best, moved] = [Math.abs(first.value) < Math.abs(last.value) ? first : last, -1];
  let slope = 0;
  while (widths.length < MAX_STEPS && certainSign(best) !== 0) {
    const [a, b] = [ends[0].x, ends[1].x];
    if (b - a <= narrowest * Math.max(Math.abs(a), Math.abs(b))) break;
    const secant = a + (b - a) * (weights[0] / (weights[0] - weights[1]));
    const isSlow = b - a > (widths.at(-2) ?? Infinity) / 2;
    widths.push(b - a);
    slope = Math.abs(ends[1].value - ends[0].value) / (b - a);
    best = f(!isSlow && secant > a && secant < b ? secant : (a + b) / 2);
    const side = Math.sign(best.value) === Math.sign(first.value) ? 0 : 1;
    if (side === moved) weights[1 - side] /= 2;
    [ends[side], weights[side], moved] = [best, best.value, side];
  }
  const { x } = best;
  const isCertain = (at: number, end: Sample): boolean =>
    at <= first.x || at >= last.x || certainSign(f(at)) === Math.sign(end.value);
  let error =
    Math.max(narrowest * Math.abs(x), (2 * best.error) / slope < Infinity ? (2 * best.error) / slope : 0) ||
    narrowest * (last.x - first.x);
  while (!isCertain(x - error, first) || !isCertain(x + error, last)) error *= WIDENING;
  return { x, error, residual: best.value };
}
