import { submatrix } from '../core/chain';
import { depthInOrder, searchOrder } from '../core/searchOrder';
import { SolverError, toleranceFor, type Solution, type SolverOptions } from '../core/solution';
import { scale, sumOf, type SparseMatrix } from '../core/sparse';
import { FillPattern } from '../elimination/fillPattern';
import { stationaryByElimination } from '../elimination/gth';
import { withGaussSeidel } from './gaussSeidel';
import { Iteration } from './iteration';
import type { IterativeMethod } from './iterativeMethod';
import { PowerMethod } from './power';
import { streamOrder } from './streamOrder';

/** Elimination is exact, so it comes first when it takes no more operations than this, or than a few hundred sweeps. */
const CHEAP = 4e8;
const AFFORDABLE = 1e11;
const FIRST_ITERATIONS = 4000;
const MAX_ITERATION_WORK = 3e10;
const FINE_TARGET = 1e-11;
const MAX_ITERATIONS = 2e5;

/** Planning an elimination costs as much as many sweeps, so it is not tried where the levels are far too wide to cut. */
function looksCheap(rates: SparseMatrix, budget: number): boolean {
  const depth = rates.columns.length > 1e5 ? depthInOrder(rates) : 0;
  const width = depth && rates.size / depth;
  return 10 * rates.size * width + width ** 3 / 3 <= budget;
}

/** Sweeps do best in breadth-first order, or along a stream. A chain in any other is renumbered, and `restore` takes a vector back. */
function inIterationOrder(
  rates: SparseMatrix,
  guess: Float64Array | undefined,
): { ordered: SparseMatrix; start?: Float64Array; restore: (vector: Float64Array) => Float64Array } {
  const stream = streamOrder(rates);
  if (!stream && depthInOrder(rates) > 0) return { ordered: rates, start: guess, restore: (vector) => vector };
  const { states, indexOf } = stream ?? searchOrder(rates);
  return {
    ordered: stream?.ordered ?? submatrix(rates, states, indexOf),
    start: guess?.map((_, i) => guess[states[i]]),
    restore: (vector) => vector.map((_, state) => vector[indexOf[state]]),
  };
}

/**
 * Solves πQ = 0 for an irreducible chain by the method that suits it, or by the one that was asked for.
 * @param unitFrom the entries from this state on are scaled to sum to 1.
 */
export function stationary(rates: SparseMatrix, options: SolverOptions, unitFrom = 0): Solution {
  const { method, monitor, guess, fine } = options;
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
  const budget = Math.max(CHEAP, 300 * entries);
  const cheap = !iterative && looksCheap(rates, budget) && eliminated(budget);
  if (cheap) return cheap;

  const tolerance = toleranceFor(rates.size);
  // A state that a guess leaves empty may lie beyond a barrier that no sweep crosses.
  const usable = guess?.length === rates.size && !guess.includes(0);
  const { ordered, start, restore } = inIterationOrder(rates, usable ? guess : undefined);
  const solve = (iterativeMethod: IterativeMethod): Solution => {
    const iteration = new Iteration(ordered, iterativeMethod, start);
    const iterated = (maxIterations: number): Solution => {
      const solution = iteration.run(fine ? FINE_TARGET : tolerance / 20, maxIterations, monitor);
      const vector = restore(solution.vector);
      const unit = sumOf(vector.subarray(unitFrom));
      return unit > 0 ? { ...solution, vector: scale(vector, 1 / unit) } : { ...solution, vector, error: Infinity };
    };
    const first = iterated(FIRST_ITERATIONS);
    if (first.error <= tolerance / 4) return first;
    return (
      (iterative ? undefined : eliminated(AFFORDABLE)) ??
      iterated(Math.min(MAX_ITERATIONS, FIRST_ITERATIONS + MAX_ITERATION_WORK / entries))
    );
  };
  return method === 'power'
    ? solve(new PowerMethod(ordered))
    : withGaussSeidel(ordered, method !== 'gauss-seidel', solve);
}
