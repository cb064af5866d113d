/**
 * Poisson probabilities P{N = k} = e^(−m) mᵏ / k!, by recurrence outwards from the mode. They are normalised at the
 * end, so that e^(−m) is never formed (Fox and Glynn, 1988).
 */
import { TINY } from './solution';

/** The Poisson probabilities that a double can hold: `weights[k - first]` is P{N = k}, and `beyond[k - first]` is P{N > k}. */
export interface PoissonWeights {
  first: number;
  weights: Float64Array;
  beyond: Float64Array;
}

/** A count below which a Poisson variable has at most the probability `skipped`, or none that a double can hold, by Chernoff's bound. */
export function poissonStart(mean: number, skipped = 0): number {
  const deviations = skipped > 0 ? Math.sqrt(-2 * Math.log(skipped)) : 38;
  return Math.max(0, Math.floor(mean - deviations * Math.sqrt(mean)));
}

/** Both tails are kept down to underflow, since a tiny result may come wholly from one of them. */
export function poissonWeights(mean: number, skipped = 0): PoissonWeights {
  const mode = Math.floor(mean);
  const first = poissonStart(mean, skipped);
  const room = new Float64Array(mode - first + Math.ceil(38 * Math.sqrt(mean)) + 500);
  room[mode - first] = 1;
  for (let k = mode; k > first && room[k - first] > TINY; k--) room[k - 1 - first] = (room[k - first] * k) / mean;
  let end = mode - first + 1;
  for (; end < room.length && room[end - 1] > TINY; end++) room[end] = (room[end - 1] * mean) / (end + first);

  const weights = room.subarray(0, end);
  const beyond = new Float64Array(end);
  for (let i = end - 2; i >= 0; i--) beyond[i] = beyond[i + 1] + weights[i + 1];
  const total = beyond[0] + weights[0];
  for (let i = 0; i < end; i++) {
    // The far tails would only become denormal, which is slow.
    weights[i] = weights[i] > TINY * total ? weights[i] / total : 0;
    beyond[i] = beyond[i] > TINY * total ? beyond[i] / total : 0;
  }
  return { first, weights, beyond };
}
