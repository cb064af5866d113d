/**
 * Adaptive control of the step length for Kolmogorov's equation dπ/dt = πQ, around any one-step method (Reibman and
 * Trivedi, 1988). The error is held relative to each entry, so that small probabilities keep their digits.
 */
import type { Chain } from '../core/chain';
import { SolverError, toleranceFor, type Monitor } from '../core/solution';
import { scale, sumOf } from '../core/sparse';
import { clockRate } from '../core/stepper';
import { ceilingOf, emptySeries, observe, type Observable, type TransientSeries } from './transientSeries';

const MAX_PASSES = 5;
const MAX_WORK = 3e10;
/** A step costs at least this, however small the chain. */
const STEP_OVERHEAD = 2000;
const NOISE = 2e-14;
const LOWEST_FLOOR = 1e-290;

/** What an integrator is asked to do. */
export interface StepRequest {
  start: Float64Array;
  length: number;
  /** The error of each entry must be within `tolerance` times the entry plus `floor`. */
  tolerance: number;
  floor: number;
  /** Must be told the operations of each step. It throws when too many have been spent. */
  charge: (work: number) => void;
}

export interface StepResult {
  end: Float64Array;
  /** The time spent in each state on the way. */
  spent: Float64Array;
  error: number;
  /** How many times as long the next step may be: a power of two, and at most 8. */
  growth: number;
}

/** Integrates dπ/dt = πQ over a step, or returns nothing if that is too long for its tolerance. */
export type Integrator = (request: StepRequest) => StepResult | undefined;

/** The largest entry of `change`, as a share of the same entry of `vector` plus a floor. */
export function relativeSize(change: Float64Array, vector: Float64Array, floor: number): number {
  let most = 0;
  for (let i = 0; i < vector.length; i++) most = Math.max(most, Math.abs(change[i]) / (Math.abs(vector[i]) + floor));
  return most;
}

/**
 * A stable method with long steps smooths an oscillation away, and then agrees with itself on the wrong answer. So the
 * first step is short beside any cycle that can last until `time`, and later ones grow only a little at a time. The
 * bound comes from where the eigenvalues of Q lie: in the disc of radius Λ about −Λ, and in a sector that narrows with n.
 */
function firstStepLength(chain: Chain, time: number): number {
  const radians = Math.min(Math.sqrt(60 * clockRate(chain) * time), 10 * chain.rates.size);
  return 2 ** Math.floor(Math.log2(time / Math.max(1, radians / 8)));
}

/** Later steps cannot amplify the error of an earlier one, since the chain only mixes entries with positive weights. So errors add up. */
function integrateOnce(
  integrate: Integrator,
  chain: Chain,
  times: number[],
  observables: Observable[],
  terms: Omit<StepRequest, 'start' | 'length'>,
  monitor: Monitor,
): TransientSeries[] {
  const allSeries = observables.map(() => emptySeries(times.length));
  const slack = observables.map((observable) => terms.floor * chain.rates.size * ceilingOf(observable));
  const earned = new Float64Array(observables.length);
  let [x, now, error] = [chain.initial, 0, 0];
  let stepLength = firstStepLength(chain, times.find((time) => time > 0) ?? 1);
  times.forEach((time, t) => {
    while (now < time) {
      monitor({ stage: 'Following the chain in time', fraction: now / times[times.length - 1] });
      // Gaps that differ only by rounding share their factorisations.
      const rest = Number((time - now).toPrecision(14));
      const length = Math.min(stepLength, rest);
      const result = integrate({ ...terms, start: x, length });
      if (!result) {
        stepLength = 2 ** Math.ceil(Math.log2(length) - 2);
        continue;
      }
      const [end, spent] = [result.end, result.spent].map((vector) => vector.map((value) => Math.max(0, value)));
      x = scale(end, 1 / sumOf(end));
      observables.forEach((observable, o) => (earned[o] += observe(spent, observable)));
      error += result.error + NOISE;
      now = length === rest ? time : now + length;
      if (length === stepLength) stepLength *= result.growth;
    }
    allSeries.forEach((series, o) => {
      series.instant[t] = observe(x, observables[o]);
      series.instantError[t] = error * (series.instant[t] + slack[o]);
      series.accumulated[t] = earned[o];
      series.accumulatedError[t] = error * (earned[o] + slack[o] * time);
    });
  });
  return allSeries;
}

/**
 * Integrates in adaptive steps. If what is observed turns out too small for the error that was allowed, it goes
 * through again with less.
 *
 * @param times in ascending order.
 */
export function byIntegration(
  integrate: Integrator,
  chain: Chain,
  times: number[],
  observables: Observable[],
  monitor: Monitor,
  budget = MAX_WORK,
): TransientSeries[] {
  const { size } = chain.rates;
  const wanted = toleranceFor(size) / 2;
  let spentWork = 0;
  const charge = (work: number): void => {
    if (!((spentWork += work + STEP_OVERHEAD) <= budget))
      throw new SolverError('following the chain to that time accurately would take too long');
  };
  const terms = { tolerance: wanted / 20, floor: 1e-3 / size, charge };
  for (let pass = 1; ; pass++) {
    const allSeries = integrateOnce(integrate, chain, times, observables, terms, monitor);
    // A lone value is held to its own size, and the points of a curve to its height.
    let [worst, smallest] = [0, 1];
    allSeries.forEach((series, o) => {
      for (const [key, span] of [
        ['instant', 1],
        ['accumulated', times[times.length - 1]],
      ] as const) {
        const [height, error] = [ceilingOf(series[key]), ceilingOf(series[`${key}Error`])];
        if (error === 0) continue;
        worst = Math.max(worst, error / height);
        smallest = Math.min(smallest, height / (span * ceilingOf(observables[o])));
      }
    });
    if (worst <= wanted || pass === MAX_PASSES) return allSeries;
    // A value far below the floor is noise, and says only that the floor must go a long way down.
    const share = smallest / (size * terms.floor);
    if (share < 1) terms.floor = Math.max(LOWEST_FLOOR, terms.floor * (share > 1e-6 ? share / 10 : 1e-45 ** pass));
    else terms.tolerance = Math.max(10 * NOISE, (terms.tolerance * wanted) / (4 * worst));
  }
}
