/**
 * The M/G/1 queue by the formula of Pollaczek (1930) and Khinchine (1932): E[W] = λE[S²] / (2(1 − ρ)). The queue
 * length follows from the balance of level crossings in the chain that is embedded at departures,
 * πₙ a₀ = π₀ āₙ₋₁ + Σ πᵢ āₙ₋ᵢ, where āₖ is the probability of more than k arrivals in one service (Ramaswami, 1988).
 * Nothing is subtracted there.
 */
import { EPSILON } from '../core/solution';
import type { Stage } from '../mrgp/delay';
import { tickWeights } from '../mrgp/quadrature';
import { phaseTypeTime, SERVED, stagesOf, type Wait } from './phaseType';
import {
  MAX_LENGTH,
  meanOf,
  secondMomentOf,
  UNDERFLOW,
  type Mixture,
  type QueueLength,
  type SingleQueue,
} from './singleQueue';
import { visitByRenewalEquation } from './waitingTimeEquation';

const METHOD = 'Pollaczek-Khinchine';
/** The lengths that are tried for the list of āₖ. With a heavy tail, the last one is that of the distribution too. */
const COUNTS = [512, 4096];
const MAX_WORK = 4e7;
const MAX_STAGES = 200;

function lengthOf(arrivalRate: number, service: Mixture, mean: number, error: number): QueueLength {
  let [none, more] = [0, new Float64Array()];
  for (const count of COUNTS) {
    const parts = service.map(({ share, delay }) => ({ share, ...tickWeights(delay, arrivalRate, count) }));
    none = parts.reduce((sum, { share, exactly }) => sum + share * exactly[0], 0);
    more = new Float64Array(count).map((_, k) => parts.reduce((sum, { share, beyond }) => sum + share * beyond[k], 0));
    if (more[count - 1] < 1e-280) break;
  }
  const band = more.findLastIndex((chance) => chance >= 1e-280) + 1;
  const most = band < more.length ? Math.min(MAX_LENGTH, MAX_WORK / band) : band;
  const probabilities = [1 - arrivalRate * meanOf(service)];
  for (let n = 1; n < most && probabilities[n - 1] > 1e-250; n++) {
    let flow = n <= band ? probabilities[0] * more[n - 1] : 0;
    for (let i = Math.max(1, n - band + 1); i < n; i++) flow += probabilities[i] * more[n - i];
    probabilities.push(flow / none);
  }
  const { length } = probabilities;
  const [before, last] = probabilities.slice(-2);
  // So far out, the terms fall either geometrically or faster than 1/n².
  if (last < 1e-25) return { probabilities, tail: Math.max(UNDERFLOW, last * (length + 2 / (1 - last / before))) };
  // What lies beyond the list is what is missing from 1 and from the mean.
  const tailError = error + EPSILON * Math.sqrt(length);
  const tail = Math.max(0, 1 - probabilities.reduceRight((a, b) => a + b));
  const excess = Math.max(0, mean - probabilities.reduceRight((sum, p, n) => sum + n * p, 0) - length * tail);
  return { probabilities, tail, beyond: { excess, tailError, excessError: tailError * (mean + length) } };
}

/** With service in stages, the wait is a geometric number of residual services, and so has the same stages. */
function waitInStages(arrivalRate: number, stages: Stage[], load: number, error: number): Wait {
  let reached = 0;
  const start = stages.map(({ start: chance, rate }, k) => {
    reached = chance + (stages[k - 1]?.goesOn ? reached : 0);
    return (arrivalRate * reached) / rate;
  });
  return {
    none: 1 - load,
    start,
    error,
    moves(k, add) {
      const { rate, goesOn } = stages[k];
      if (goesOn) return add(k + 1, rate);
      add(SERVED, rate * (1 - load));
      start.forEach((chance, next) => add(next, rate * chance));
    },
  };
}

/** For a stable queue. */
export function solveMG1(arrivalRate: number, service: Mixture): SingleQueue {
  const load = arrivalRate * meanOf(service);
  const meanWait = (arrivalRate * secondMomentOf(service)) / (2 * (1 - load));
  const error = 1e-13 + (20 * EPSILON) / (1 - load);
  return {
    method: METHOD,
    error: 10 * error,
    meanWait,
    length: () => lengthOf(arrivalRate, service, load + arrivalRate * meanWait, error),
    visit(part, own) {
      const stages = stagesOf(service);
      return stages && stages.length <= MAX_STAGES
        ? phaseTypeTime(waitInStages(arrivalRate, stages, load, error), part, stagesOf(own) ?? [], METHOD)
        : visitByRenewalEquation(arrivalRate, service, part === 'wait' ? undefined : own);
    },
  };
}
