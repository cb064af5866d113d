/**
 * Upper bounds on the probability F that a coherent system is down, from the probabilities Pⱼ of its minimal cut sets:
 * F ≤ 1 − Π(1 − Pⱼ) ≤ Σ Pⱼ. The first is the min-cut bound of Esary and Proschan (1963), and the second is the
 * rare-event approximation.
 */
import { UP } from '../../scope/scope';
import { MinimalSets } from '../../solvers/bdd/minimalSets';
import type { Structure } from './structure';

const MAX_CUT_SETS = 2000;

export interface CutSetBounds {
  /** Each with its variables, the smallest sets first. */
  cutSets: { variables: number[]; probability: number }[];
  minCut: number;
  rareEvent: number;
}

/**
 * Nothing if the system is not coherent, or has too many cut sets to list.
 * @param down is the probability that each component is down, by variable.
 */
export function cutSetBounds({ bdd, failed }: Structure, down: number[]): CutSetBounds | undefined {
  const root = failed.get(UP) as number;
  if (!bdd.isMonotone(root)) return undefined;
  const family = new MinimalSets(bdd, root);
  if (family.count() > MAX_CUT_SETS) return undefined;
  const cutSets = family
    .smallest(MAX_CUT_SETS)
    .map((variables) => ({ variables, probability: variables.reduce((product, v) => product * down[v], 1) }));
  return {
    cutSets,
    minCut: -Math.expm1(cutSets.reduce((sum, { probability }) => sum + Math.log1p(-probability), 0)),
    rareEvent: cutSets.reduce((sum, { probability }) => sum + probability, 0),
  };
}
