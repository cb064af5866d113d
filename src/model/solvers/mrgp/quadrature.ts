/**
 * Composite Gauss-Legendre quadrature for the mean ∫ g(t) dF(t) of a function of a delay, and the mixed Poisson
 * probabilities that follow from it (German, 2000).
 */
import { gaussRule, type QuadratureNode } from '../core/gaussRule';
import { poissonWeights } from '../core/poisson';
import { isConstant, type Delay } from './delay';

const RULE = gaussRule(12);
/** Over one panel, the logarithm of the density changes by at most this much, and bends by a quarter of it. */
const SMOOTH = 6;
/** Times shorter than this share of the mean, and of a jump's, are all alike. */
const INSTANT = 1e-15;

/** The ends of panels from the mean outwards, on each of which a polynomial follows the density to the last digit. */
function panelEnds(delay: Delay, limit: number, negligible: number): number[] {
  const logDensity = (time: number): number => Math.log(Math.max(1e-320, delay.density(time)));
  const ends: number[] = [];
  for (let at = delay.mean, step = delay.deviation; at !== limit; step *= 2) {
    const next = (): number => (limit > at ? Math.min(limit, at + step, 2 * at) : Math.max(limit, at - step, at / 2));
    for (; step > 1e-9 * at; step = Math.abs(next() - at) / 2) {
      const [a, b, c] = [at, (at + next()) / 2, next()].map(logDensity);
      if (Math.abs(a - c) <= SMOOTH && Math.abs(a - 2 * b + c) <= SMOOTH / 4) break;
    }
    ends.push((at = next()));
    if (limit > at ? delay.survival(at) < negligible : at * delay.density(at) < negligible) break;
  }
  return ends;
}

interface Plan {
  /** The fastest rate in the function. */
  rate: number;
  /** The probability that may be left out of each tail. */
  negligible: number;
  /** The widest panel on which the function is smooth, at a time. */
  widest(from: number, to: number): number;
}

/** Nodes in ascending order, whose weights are positive and sum to 1. */
export function nodesOf(delay: Delay, { rate, negligible, widest }: Plan): QuadratureNode[] {
  if (isConstant(delay)) return [{ time: delay.mean, weight: 1 }];
  const shortest = Math.max(delay.least, INSTANT * Math.min(delay.mean, 1 / rate));
  const ends = [
    ...panelEnds(delay, shortest, negligible).reverse(),
    delay.mean,
    ...panelEnds(delay, delay.most, negligible),
  ];
  const nodes = ends.slice(1).flatMap((to, i) => {
    const pieces = Math.max(1, Math.ceil((to - ends[i]) / widest(ends[i], to) - 1e-9));
    const width = (to - ends[i]) / pieces;
    return Array.from({ length: pieces }, (_, piece) =>
      RULE.map((node) => {
        const time = ends[i] + width * (piece + node.time);
        return { time, weight: width * node.weight * delay.density(time) };
      }),
    ).flat();
  });
  // A density with a pole at 0 has much of its mass before the first panel.
  if (delay.survival(ends[0]) < 1 - 1e-14) nodes.unshift({ time: ends[0] / 2, weight: 1 - delay.survival(ends[0]) });
  const total = nodes.reduce((sum, { weight }) => sum + weight, 0);
  return nodes.map(({ time, weight }) => ({ time, weight: weight / total }));
}

/** For N, the number of ticks of a Poisson process during a delay. */
export interface TickWeights {
  /** P{N = k} */
  exactly: Float64Array;
  /** P{N > k} */
  beyond: Float64Array;
  /** The sum of `beyond` after k, or a little more. */
  later: Float64Array;
}

/** The mixed Poisson probabilities ∫ e^(−qt) (qt)ᵏ / k! dF(t) for k below `count`. Nothing is subtracted. */
export function tickWeights(delay: Delay, rate: number, count: number): TickWeights {
  const farthest = count + 40 * Math.sqrt(count) + 1500;
  const widest = (from: number): number => (rate * from > farthest ? Infinity : (2 + Math.sqrt(rate * from)) / rate);
  const exactly = new Float64Array(count);
  let [rest, restTicks] = [0, 0];
  for (const { time, weight } of nodesOf(delay, { rate, negligible: 1e-295, widest })) {
    let outside = weight;
    if (rate * time <= farthest) {
      const { first, weights, beyond } = poissonWeights(rate * time);
      const end = Math.min(count - first, weights.length);
      for (let k = 0; k < end; k++) exactly[first + k] += weight * weights[k];
      if (end > 0) outside *= beyond[end - 1];
    }
    rest += outside;
    restTicks += outside * (1 + rate * time);
  }
  const [beyond, later] = [new Float64Array(count), new Float64Array(count)];
  [beyond[count - 1], later[count - 1]] = [rest, restTicks];
  for (let k = count - 2; k >= 0; k--)
    [beyond[k], later[k]] = [beyond[k + 1] + exactly[k + 1], later[k + 1] + beyond[k + 1]];
  return { exactly, beyond, later };
}
