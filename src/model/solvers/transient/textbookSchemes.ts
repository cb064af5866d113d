/**
 * The one-step methods of a first course for Kolmogorov's equation dπ/dt = πQ: the classical Runge-Kutta method, and
 * TR-BDF2 (Bank and others, 1985). They run only when they are asked for by name.
 */
import type { Chain } from '../core/chain';
import { Stepper } from '../core/stepper';
import { relativeSize, type Integrator } from './odeDriver';
import type { Resolvent } from './resolvent';

const LEVELS = 7;

/** Finds the distribution after a step of length h, and adds its integral over the step to `spent`. */
type Scheme = (x: Float64Array, h: number, spent: Float64Array) => { next: Float64Array; work: number };

const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value - b[i]);

/**
 * Doubles the number of substeps in a step, with Richardson extrapolation, until two levels agree.
 * @param order the error of the scheme shrinks as the step to this power.
 */
function extrapolating(scheme: Scheme, order: number, longestStep = Infinity): Integrator {
  return ({ start, length, tolerance, floor, charge }) => {
    if (length > 16 * longestStep) return undefined;
    let row: Float64Array[][] = [];
    for (let level = 0, steps = Math.max(1, Math.ceil(length / longestStep)); level < LEVELS; level++, steps *= 2) {
      const spent = new Float64Array(start.length);
      let end = start;
      for (let step = 0; step < steps; step++) {
        const { next, work } = scheme(end, length / steps, spent);
        charge(work);
        end = next;
      }
      const before = row;
      row = [[end, spent]];
      before.forEach((coarse, column) => {
        row.push(
          row[column].map((fine, part) =>
            fine.map((value, i) => value + (value - coarse[part][i]) / (2 ** (order + column) - 1)),
          ),
        );
      });
      if (level < 2) continue;
      const [best, previous] = [row[level], before[level - 1]];
      const error = Math.max(
        ...[floor, floor * length].map((least, part) =>
          relativeSize(difference(best[part], previous[part]), best[part], least),
        ),
      );
      if (error <= tolerance) return { end: best[0], spent: best[1], error, growth: level < LEVELS - 1 ? 2 : 1 };
    }
    return undefined;
  };
}

/** With this share of the step for the trapezoidal rule, both stages of TR-BDF2 solve with the same matrix. */
const GAMMA = 2 - Math.SQRT2;

/** TR-BDF2: the trapezoidal rule, then the two-step backward difference. It damps fast rates whatever the step. */
export function trBdf2(resolvent: Resolvent): Integrator {
  const weight = 1 / (GAMMA * (2 - GAMMA));
  return extrapolating((x, h, spent) => {
    const half = (GAMMA * h) / 2;
    // The mean of x and the trapezoidal stage, which saves multiplying by a stiff Q.
    const { next: mean, work: first } = resolvent.apply(x, half);
    const { next, work } = resolvent.apply(
      mean.map((value, i) => 2 * weight * value - (2 * weight - 1) * x[i]),
      half,
    );
    for (let i = 0; i < next.length; i++) spent[i] += half * (2 * weight * mean[i] + next[i]);
    return { next, work: first + work };
  }, 2);
}

/** The classical fourth-order Runge-Kutta method, which for a linear equation is four nested products with Q. */
export function rungeKutta(chain: Chain): Integrator {
  const stepper = new Stepper(chain);
  const advanced = (x: Float64Array, y: Float64Array, h: number): Float64Array =>
    x.map((value, i) => value + h * stepper.rate * (stepper.inflow(y, i) - stepper.leave[i] * y[i]));
  const scheme: Scheme = (x, h, spent) => {
    const mean = advanced(x, advanced(x, advanced(x, x, h / 4), h / 3), h / 2);
    for (let i = 0; i < mean.length; i++) spent[i] += h * mean[i];
    return { next: advanced(x, mean, h), work: 4 * (chain.rates.columns.length + x.length) };
  };
  return extrapolating(scheme, 4, 1 / stepper.rate);
}
