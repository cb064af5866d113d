/** Says beforehand when the Markov chain of a whole system is out of reach. */
import { listed, quoted } from '../../base/notation';
import type { FailureModel } from './failureModels';
import { hasSeparateCopies } from './net';
import { takesTurnsIn } from './standbyGroups';
import type { Structure } from './structure';

const MAX_IN_A_CHAIN = 24;

/** Continues "… needs a Markov chain, and". Nothing if the chain may be tried. */
export function chainObstacle(structure: Structure, components: Map<string, FailureModel>): string | undefined {
  const { parts, copies, groups } = structure;
  const countOf = (id: string): number => copies.get(id)?.length ?? 1;
  // The n copies of a component that share their places have n + 1 states, and not 2ⁿ.
  const bits = parts.map((part) =>
    hasSeparateCopies(part, structure) ? countOf(part.id) : Math.log2(countOf(part.id) + 1),
  );
  if (bits.reduce((a, b) => a + b, 0) > MAX_IN_A_CHAIN)
    return `that of ${parts.reduce((sum, { id }) => sum + countOf(id), 0)} components is too large`;
  const [clocks, names] = [new Set<number | string>(), new Set<string>()];
  for (const { id, name } of parts) {
    const { ages, end } = components.get(id) as FailureModel;
    // The inputs of a standby gate with one in use take turns, so only one of their clocks runs.
    const shared = groups.has(id) ? takesTurnsIn(groups, id) : end;
    for (let copy = 0; ages && copy < countOf(id); copy++) {
      clocks.add(shared ?? `${id} ${copy}`);
      names.add(countOf(id) > 1 ? `the copies of ${quoted(name)}` : quoted(name));
    }
  }
  return clocks.size > 1 ? `the lifetimes of ${listed([...names], 3)} are not exponential` : undefined;
}
