import { FillPattern } from './fillPattern';
import { GaussSeidel } from './gaussSeidel';
import { stationaryByElimination } from './gth';
import { Iteration } from './iteration';
import { PowerMethod } from './power';
import { SolverError, toleranceFor, type Solution, type SolverOptions } from './solution';
import { scale, sumOf, type SparseMatrix } from './sparse';

/** Elimination is exact, so it comes first when it takes no more operations than this, or than a few hundred sweeps. */
const CHEAP = 4e8;
const AFFORDABLE = 1e11;
const FIRST_SWEEPS = 2000;
const MOST_SWEEP_WORK = 1e10;
const MOST_SWEEPS = 2e5;

/**
 * Solves πQ = 0 for an irreducible chain by the method that suits it, or by the one that was asked for.
 * @param unitFrom the entries from this state on are scaled to sum to 1.
 */
export function stationary(rates: SparseMatrix, { method, monitor }: SolverOptions, unitFrom = 0): Solution {
  const entries = rates.columns.length + rates.size;
  const eliminated = (budget: number): Solution | undefined => {
    const pattern = FillPattern.plan(rates, budget);
    return pattern && stationaryByElimination(rates, pattern, unitFrom, monitor);
  };
  if (method === 'gth' || rates.size === 1) {
    const solution = eliminated(AFFORDABLE);
    if (!solution)
      throw new SolverError('the chain is too large for elimination. Leave the method to Sojourn, or choose sor');
    return solution;
  }
  const iterative = method === 'gauss-seidel' || method === 'sor' || method === 'power';
  const cheap = iterative ? undefined : eliminated(Math.max(CHEAP, 300 * entries));
  if (cheap) return cheap;

  const tolerance = toleranceFor(rates.size);
  const iteration = new Iteration(
    rates,
    method === 'power' ? new PowerMethod(rates) : new GaussSeidel(rates, method !== 'gauss-seidel'),
  );
  const iterated = (maxSweeps: number): Solution => {
    const solution = iteration.run(tolerance / 100, maxSweeps, monitor);
    const unit = sumOf(solution.vector.subarray(unitFrom));
    return unit > 0 ? { ...solution, vector: scale(solution.vector, 1 / unit) } : { ...solution, error: Infinity };
  };
  const first = iterated(FIRST_SWEEPS);
  if (first.error <= tolerance / 4) return first;
  return (
    (iterative ? undefined : eliminated(AFFORDABLE)) ??
    iterated(Math.min(MOST_SWEEPS, FIRST_SWEEPS + MOST_SWEEP_WORK / entries))
  );
}
