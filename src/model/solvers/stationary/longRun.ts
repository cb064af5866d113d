/**
 * The limiting distribution of a chain that may be reducible: π = Σ a_C π_C over the closed classes C, where a_C is the
 * probability of ending in C and π_C is its stationary vector (Stewart, 1994, chapter 1).
 */
import { submatrix, type Chain } from '../core/chain';
import { membersOf, type Classes } from '../core/classes';
import { EPSILON, joinMethods, type Solution, type SolverOptions } from '../core/solution';
import type { Absorption } from './absorption';
import { stationary } from './stationary';

/** The long-run share of time in each state. For a periodic chain this is the limit of the time average. */
export function longRun(
  { rates }: Chain,
  classes: Classes,
  absorbed: () => Absorption,
  options: SolverOptions,
): Solution {
  if (classes.irreducible) return stationary(rates, options);
  const entry = classes.count === 1 ? { endsIn: [1], method: '', error: 0 } : absorbed();
  const vector = new Float64Array(rates.size);
  const indexOf = new Int32Array(rates.size);
  const methods = new Set([entry.method]);
  const guess = options.guess?.length === rates.size ? options.guess : undefined;
  let error = EPSILON;
  for (let c = 0; c < classes.count; c++) {
    const members = membersOf(classes, c);
    const weight = entry.endsIn[c];
    if (weight === 0 || members.length === 1) {
      vector[members[0]] = weight;
      continue;
    }
    members.forEach((state, i) => (indexOf[state] = i));
    const start = guess && Float64Array.from(members, (state) => guess[state]);
    const inside = stationary(submatrix(rates, members, indexOf), { ...options, guess: start });
    members.forEach((state, i) => (vector[state] = weight * inside.vector[i]));
    methods.add(inside.method);
    error = Math.max(error, inside.error);
  }
  return { vector, method: joinMethods(methods) || 'classification', error: error + entry.error };
}
