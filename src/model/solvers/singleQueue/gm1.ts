/**
 * The G/M/1 queue by the chain that is embedded at arrivals (Kendall, 1953). An arrival finds n jobs with probability
 * (1 − σ)σⁿ, where σ is the root in (0, 1) of σ = E[e^(−μ(1 − σ)A)] for the time A between arrivals. Over time,
 * πₙ = ρ(1 − σ)σⁿ⁻¹, and the wait is exponential at the rate μ(1 − σ) if there is one.
 */
import type { Delay } from '../mrgp/delay';
import { nodesOf } from '../mrgp/quadrature';
import { exponentialWait, phaseTypeTime } from './phaseType';
import { MAX_LENGTH, UNDERFLOW, type SingleQueue } from './singleQueue';

const QUADRATURE_ERROR = 2e-14;
const METHOD = 'G/M/1';

/** σ and 1 − σ, each with all its digits, and their relative error. */
export function rootOfGM1(interarrival: Delay, rate: number): { sigma: number; rest: number; error: number } {
  const nodes = nodesOf(interarrival, {
    rate,
    negligible: 1e-295,
    widest: (from) => (rate * from > 800 ? Infinity : 3 / rate),
  });
  const mean = (of: (time: number) => number): number =>
    nodes.reduce((sum, { time, weight }) => sum + weight * of(time), 0);
  // With the root 1 divided out, this falls from 1/ρ at u = 0, and is 1 at u = 1 − σ.
  const quotient = (u: number): number => mean((time) => -Math.expm1(-rate * u * time)) / u;
  const solve = (level: number): number => {
    let [low, high] = [0, 1];
    for (let step = 0; step < 200 && high - low > 2e-16 * high; step++) {
      const middle = (low + high) / 2;
      [low, high] = quotient(middle) > level ? [middle, high] : [low, middle];
    }
    return (low + high) / 2;
  };
  const rest = solve(1);
  const sigma = rest < 0.5 ? 1 - rest : mean((time) => Math.exp(-rate * rest * time));
  const spread = Math.abs(solve(1 + QUADRATURE_ERROR) / rest - 1);
  return { sigma, rest, error: (spread + QUADRATURE_ERROR) * (2 - Math.log(sigma || 1)) };
}

/** For a stable queue. */
export function solveGM1(interarrival: Delay, rate: number): SingleQueue {
  const load = 1 / (rate * interarrival.mean);
  const { sigma, rest, error } = rootOfGM1(interarrival, rate);
  return {
    method: METHOD,
    error: 10 * error,
    meanWait: sigma / (rate * rest),
    length() {
      const probabilities = [1 - load];
      let tail = load;
      for (; tail > UNDERFLOW && probabilities.length < MAX_LENGTH; tail *= sigma) probabilities.push(tail * rest);
      const [excess, relative] = [(tail * sigma) / rest, error * (2 - Math.log(tail || 1))];
      return { probabilities, tail, beyond: { excess, excessError: relative * excess, tailError: relative * tail } };
    },
    visit: (part) =>
      phaseTypeTime(
        exponentialWait(rest, sigma, rate * rest, error),
        part,
        [{ start: 1, rate, goesOn: false }],
        METHOD,
      ),
  };
}
