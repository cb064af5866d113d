/**
 * The implicit Euler method for dπ/dt = πQ, with a correction of high order. The arrangement is our own.
 *
 * With R = (I − hQ)⁻¹ and W = I − R, the generating function of the Laguerre polynomials gives e^(phQ) = Rᵖ Σ L_k Wᵏ.
 * The p implicit steps damp the fast rates, whatever h is. On the slow rates W is small, so the series converges
 * quickly.
 */
import { EPSILON } from '../core/solution';
import { relativeSize, type Integrator } from './odeDriver';
import type { Resolvent } from './resolvent';

const STEPS = 16;
const MAX_TERMS = 24;

/** The Laguerre polynomials L_k of order STEPS − 1 at STEPS, by their three-term recurrence. */
const COEFFICIENTS = [1, 0];
for (let k = 1; k < MAX_TERMS; k++) {
  COEFFICIENTS.push((2 * k * COEFFICIENTS[k] - (k + STEPS - 1) * COEFFICIENTS[k - 1]) / (k + 1));
}

/** One factorisation serves a whole step of length ph. */
export function implicitLaguerre(resolvent: Resolvent): Integrator {
  return ({ start, length, tolerance, floor, charge }) => {
    const h = length / STEPS;
    let inner = 0;
    const solve = (x: Float64Array): Float64Array => {
      const { next, work, error = 0 } = resolvent.apply(x, h);
      charge(error < Infinity ? work : Infinity);
      inner = Math.max(inner, error);
      return next;
    };
    const spent = new Float64Array(start.length);
    let base = start;
    for (let step = 0; step < STEPS; step++) {
      base = solve(base);
      for (let i = 0; i < base.length; i++) spent[i] += h * base[i];
    }

    const solvedBase = solve(base);
    // An iterative solve takes no negative entries, so a term is lifted by a multiple of the base.
    const solveSigned = (term: Float64Array): Float64Array => {
      if (resolvent.factorised) return solve(term);
      const lift = 2 * relativeSize(term, base, floor * EPSILON) + EPSILON;
      return solve(term.map((value, i) => Math.max(0, value / lift + base[i]))).map(
        (value, i) => lift * (value - solvedBase[i]),
      );
    };
    const end = base.slice();
    let [term, previous, magnified] = [base, Infinity, STEPS];
    for (let k = 1; k <= MAX_TERMS; k++) {
      const solved = k === 1 ? solvedBase : solveSigned(term);
      term = term.map((value, i) => value - solved[i]);
      for (let i = 0; i < end.length; i++) {
        end[i] += COEFFICIENTS[k] * term[i];
        spent[i] -= h * COEFFICIENTS[k] * solved[i];
      }
      // A coefficient may happen to be small, so a term is weighed by its neighbour's too, and two in a row must be small.
      const weight = Math.max(Math.abs(COEFFICIENTS[k]), Math.abs(COEFFICIENTS[k - 1]));
      const size =
        weight *
        Math.max(relativeSize(term, end, floor), relativeSize(solved, spent, floor * length) * h * Number(k > 2));
      magnified += weight;
      if (k > 2 && size + previous <= tolerance) {
        return {
          end,
          spent,
          error: size + previous + magnified * (inner + 4 * EPSILON),
          growth: k <= 6 ? 8 : k <= 10 ? 4 : k <= 16 ? 2 : 1,
        };
      }
      previous = size;
    }
    return undefined;
  };
}
