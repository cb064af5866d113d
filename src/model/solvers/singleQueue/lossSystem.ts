/**
 * A queue with Poisson arrivals, a capacity and a symmetric order of service, such as M/G/m/m. Its probabilities depend
 * only on the mean service time (Sevastyanov, 1957; Kelly, 1979): πₙ = πₙ₋₁ a / min(n, m) for the offered load a.
 */
import { SolverError } from '../core/solution';
import { MAX_LENGTH } from './singleQueue';

export function lossSystem(load: number, servers: number, capacity: number): number[] {
  if (capacity > MAX_LENGTH) throw new SolverError('the capacity is too large to sum over');
  // The weights are found outwards from the largest, so that none overflows.
  const mode = load >= servers ? capacity : Math.min(capacity, Math.floor(load));
  const weights = Array<number>(capacity + 1).fill(1);
  for (let n = mode + 1; n <= capacity; n++) weights[n] = (weights[n - 1] * load) / Math.min(n, servers);
  for (let n = mode; n > 0; n--) weights[n - 1] = (weights[n] * Math.min(n, servers)) / load;
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => Math.max(Number.MIN_VALUE, weight / total));
}
