/**
 * Chooses the method for πQ = 0, Σπ = 1. Elimination comes first where it is cheap, because it is exact. Otherwise the
 * chain is iterated, and elimination is the last resort.
 */
import { submatrix } from '../core/chain';
import { depthInOrder, searchOrder } from '../core/searchOrder';
import { SolverError, toleranceFor, type Solution, type SolverOptions } from '../core/solution';
import { scale, sumOf, type SparseMatrix } from '../core/sparse';
import { FillPattern } from '../elimination/fillPattern';
import { stationaryByElimination } from '../elimination/gth';
import { cyclicOrder } from './cyclicOrder';
import { withGaussSeidel } from './gaussSeidel';
import { Iteration } from './iteration';
import type { IterativeMethod } from './iterativeMethod';
import { PowerMethod } from './power';

/** Elimination comes first if it takes no more operations than this, or than `CHEAP_ITERATIONS` iterations would. */
const CHEAP = 4e8;
const CHEAP_ITERATIONS = 300;
/** The most operations that elimination may take as the last resort, which is a few minutes. */
const AFFORDABLE = 1e11;
/** If this many iterations do not converge, elimination is tried before any more. */
const FIRST_ITERATIONS = 4000;
/** After that, iteration ends at the first of these: a number of operations, or of iterations. */
const MAX_ITERATION_WORK = 3e10;
const MAX_ITERATIONS = 2e5;
/** The error of an iteration is only an estimate, so it aims at the tolerance divided by this. */
const TARGET_MARGIN = 20;
/** A result that falls short of that aim is still taken if it is within the tolerance divided by this. */
const ACCEPTED_MARGIN = 4;
/** The aim where results are to be subtracted from each other, as for a derivative. */
const FINE_TARGET = 1e-11;
/** Up to this many arcs, planning an elimination is so quick that it is always tried. */
const ALWAYS_PLANNED_ARCS = 1e5;

/**
 * Planning an elimination costs as much as many iterations, so it is not tried where the breadth-first levels are far
 * too wide to be separators.
 */
function looksCheap(rates: SparseMatrix, budget: number): boolean {
  const depth = rates.columns.length > ALWAYS_PLANNED_ARCS ? depthInOrder(rates) : 0;
  const width = depth && rates.size / depth;
  // The last separator is a dense block of that width, and each state meets a few levels.
  return 10 * rates.size * width + width ** 3 / 3 <= budget;
}

/**
 * Gauss-Seidel does best in breadth-first order or in the order of a cycle. A chain in any other order is renumbered,
 * and `restore` takes a vector back.
 */
function inIterationOrder(
  rates: SparseMatrix,
  guess: Float64Array | undefined,
): { ordered: SparseMatrix; start?: Float64Array; restore: (vector: Float64Array) => Float64Array } {
  const cyclic = cyclicOrder(rates);
  if (!cyclic && depthInOrder(rates) > 0) return { ordered: rates, start: guess, restore: (vector) => vector };
  const { states, indexOf } = cyclic ?? searchOrder(rates);
  return {
    ordered: cyclic?.ordered ?? submatrix(rates, states, indexOf),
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
  const budget = Math.max(CHEAP, CHEAP_ITERATIONS * entries);
  const cheap = !iterative && looksCheap(rates, budget) && eliminated(budget);
  if (cheap) return cheap;

  const tolerance = toleranceFor(rates.size);
  // A state that a guess leaves empty may lie beyond a barrier that the iteration never crosses.
  const usable = guess?.length === rates.size && !guess.includes(0);
  const { ordered, start, restore } = inIterationOrder(rates, usable ? guess : undefined);
  const solve = (iterativeMethod: IterativeMethod): Solution => {
    const iteration = new Iteration(ordered, iterativeMethod, start);
    const iterated = (maxIterations: number): Solution => {
      const solution = iteration.run(fine ? FINE_TARGET : tolerance / TARGET_MARGIN, maxIterations, monitor);
      const vector = restore(solution.vector);
      const unit = sumOf(vector.subarray(unitFrom));
      return unit > 0 ? { ...solution, vector: scale(vector, 1 / unit) } : { ...solution, vector, error: Infinity };
    };
    const first = iterated(FIRST_ITERATIONS);
    if (first.error <= tolerance / ACCEPTED_MARGIN) return first;
    return (
      (iterative ? undefined : eliminated(AFFORDABLE)) ??
      iterated(Math.min(MAX_ITERATIONS, FIRST_ITERATIONS + MAX_ITERATION_WORK / entries))
    );
  };
  return method === 'power'
    ? solve(new PowerMethod(ordered))
    : withGaussSeidel(ordered, method !== 'gauss-seidel', solve);
}
