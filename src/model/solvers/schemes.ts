/** One-step methods for Kolmogorov's equation dπ/dt = πQ. */
import type { Chain } from './chain';
import type { Resolvent } from './resolvent';
import { Stepper } from './stepper';

export interface Scheme {
  /** The error shrinks as the step to this power. */
  order: number;
  /** The longest step that is stable. */
  longestStep: number;
  /** The operations of one step. */
  work: number;
  /** Returns the distribution after a step of length h, and adds its integral over the step to `spent`. */
  step(x: Float64Array, h: number, spent: Float64Array): Float64Array;
  /** The relative error that inexact steps have added so far. */
  innerError?: () => number;
}

/** An iterative solve takes about this many passes over the matrix. */
const SWEEPS_A_SOLVE = 100;

/** Implicit Euler: stable for any step, and free of subtraction. */
export function implicitEuler({ rates }: Chain, resolvent: Resolvent): Scheme {
  return {
    order: 1,
    longestStep: Infinity,
    work: resolvent.work?.solve ?? SWEEPS_A_SOLVE * rates.columns.length,
    step(x, h, spent) {
      const next = resolvent.apply(x, h);
      for (let i = 0; i < next.length; i++) spent[i] += h * next[i];
      return next;
    },
    innerError: () => resolvent.error,
  };
}

/** With this share of the step for the trapezoidal rule, both stages of TR-BDF2 solve with the same matrix. */
const GAMMA = 2 - Math.SQRT2;

/** TR-BDF2: the trapezoidal rule, then the two-step backward difference. It damps fast rates whatever the step. */
export function trBdf2(resolvent: Resolvent, solveWork: number): Scheme {
  const weight = 1 / (GAMMA * (2 - GAMMA));
  return {
    order: 2,
    longestStep: Infinity,
    work: 2 * solveWork,
    step(x, h, spent) {
      const half = (GAMMA * h) / 2;
      // The mean of x and the trapezoidal stage, which saves multiplying by a stiff Q.
      const mean = resolvent.apply(x, half);
      const next = resolvent.apply(
        mean.map((value, i) => 2 * weight * value - (2 * weight - 1) * x[i]),
        half,
      );
      for (let i = 0; i < next.length; i++) spent[i] += half * (2 * weight * mean[i] + next[i]);
      return next;
    },
  };
}

/** The classical fourth-order Runge-Kutta method, which for a linear equation is four nested products with Q. */
export function rungeKutta(chain: Chain): Scheme {
  const stepper = new Stepper(chain);
  const advanced = (x: Float64Array, y: Float64Array, h: number): Float64Array =>
    x.map((value, i) => value + h * stepper.rate * (stepper.inflow(y, i) - stepper.leave[i] * y[i]));
  return {
    order: 4,
    longestStep: 1 / stepper.rate,
    work: 4 * (chain.rates.columns.length + 4 * chain.rates.size),
    step(x, h, spent) {
      const mean = advanced(x, advanced(x, advanced(x, x, h / 4), h / 3), h / 2);
      for (let i = 0; i < mean.length; i++) spent[i] += h * mean[i];
      return advanced(x, mean, h);
    },
  };
}
