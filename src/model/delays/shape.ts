import { isConstant, outlasted, type Delay } from '../solvers/mrgp/delay';

const POINTS = 160;

export const SHAPES = ['Density', 'CDF', 'Hazard'] as const;

/** A delay's curve, with both sides of each jump. A constant has only a CDF. A point is NaN where the curve is infinite or undefined. */
export function shapeOf(delay: Delay, shape: (typeof SHAPES)[number]): { x: number[]; values: number[] } | undefined {
  if (isConstant(delay) && shape !== 'CDF') return undefined;
  const { least, most, density, survival, cdf } = delay;
  const end = most < Infinity ? 1.25 * most : outlasted(delay, 0.005);
  const jumps = [least, most]
    .filter((time) => time > 0 && time < Infinity)
    .flatMap((time) => [time * (1 - 1e-9), time * (1 + 1e-9)]);
  // A narrow peak far from 0 gets points of its own.
  const start = Math.max(0, delay.mean - 4 * delay.deviation);
  const evenly = (from: number): number[] =>
    Array.from({ length: POINTS + 1 }, (_, i) => from + ((end - from) * i) / POINTS);
  const x = [...new Set([...evenly(0), ...evenly(start), ...jumps])].sort((a, b) => a - b);
  const at = {
    Density: density,
    CDF: cdf,
    Hazard: (time: number): number => (survival(time) < 0.004 ? NaN : density(time) / survival(time)),
  }[shape];
  return { x, values: x.map((time) => (Number.isFinite(at(time)) ? at(time) : NaN)) };
}
