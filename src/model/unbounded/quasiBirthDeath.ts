/**
 * Finds the quasi-birth-death process in a net with one unbounded place. Where a firing moves several tokens, a level of
 * the process is a band of token counts. The blocks are read from a truncation, and checked against the next level.
 */
import type { Marking } from '../kinds/net/compile';
import type { Scope } from '../scope/scope';
import { indicesWhere } from '../solvers/core/sparse';
import { zeros } from '../solvers/qbd/dense';
import type { Blocks } from '../solvers/qbd/matrixGeometric';
import { levelDependence, phasesOf } from './levelDependence';
import type { Truncation, Truncations } from './truncation';

const MAX_PHASES = 1000;
const MAX_STATES = 300_000;
/** The phases may repeat only after several bands, as they do when the parity of the tokens is fixed. */
const MAX_PERIOD = 4;

export interface QuasiBirthDeath {
  place: string;
  /** It has the boundary, and several levels that repeat. */
  truncation: Truncation;
  /** The fewest tokens in the first level that repeats, and the number of token counts in a level. */
  base: number;
  width: number;
  /** The states of that level, which are its phases, with their markings. */
  states: number[];
  markings: Marking[];
  blocks: Blocks;
}

/** The most tokens that one jump adds or removes, among the states from some level on. */
function longestJump({ absorbing, overflow }: Truncation, place: string, from: number): number {
  const { rowStart, columns } = absorbing.chain.rates;
  const level = absorbing.space.occupancy(place);
  let longest = 1;
  for (let i = 0; i < overflow.length; i++)
    for (let e = rowStart[i]; level(i) >= from && e < rowStart[i + 1]; e++)
      longest = Math.max(longest, Math.abs(level(columns[e]) - level(i)));
  return longest;
}

/** Nothing unless the four levels from the one below `base` have the same phases, and the middle two the same rates. */
function readAt(
  { net }: Truncations,
  truncation: Truncation,
  place: string,
  base: number,
  width: number,
): QuasiBirthDeath | undefined {
  const { space, size, chain } = truncation.absorbing;
  const { rowStart, columns, values } = chain.rates;
  const tokensIn = space.occupancy(place);
  const levelOf = (state: number): number => Math.floor((tokensIn(state) - base) / width);
  const readers = net.places.map(({ id }) => space.occupancy(id));
  const markingOf = (state: number): Marking => Int32Array.from(readers, (read) => read(state));
  const p = net.places.findIndex(({ id }) => id === place);
  const keyOf = (state: number): string =>
    markingOf(state)
      .with(p, tokensIn(state) - width * levelOf(state))
      .join();

  const levels = [-1, 0, 1, 2].map((level) => [...indicesWhere(size, (state) => levelOf(state) === level)]);
  const states = levels[1];
  if (states.length === 0 || states.length > MAX_PHASES) return undefined;
  const phases = new Map(states.map((state, i) => [keyOf(state), i]));
  const phaseOf = new Map(levels.flat().map((state) => [state, phases.get(keyOf(state)) ?? -1]));
  if (levels.some(({ length }) => length !== states.length) || [...phaseOf.values()].includes(-1)) return undefined;

  const [own, next] = [0, 1].map((level) => {
    const blocks = [0, 1, 2].map(() => zeros(states.length));
    for (const i of levels[level + 1]) {
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
        const block = blocks[levelOf(columns[e]) - level + 1];
        if (!block) return undefined;
        block[phaseOf.get(i) as number][phaseOf.get(columns[e]) as number] += values[e];
      }
    }
    return blocks;
  });
  const isSame = (a: Float64Array, b: Float64Array): boolean =>
    a.every((rate, j) => Math.abs(rate - b[j]) <= 1e-14 * rate);
  if (!own || !next || !own.every((block, b) => block.every((row, i) => isSame(row, next[b][i])))) return undefined;
  for (let i = 0; i < size; i++)
    for (let e = rowStart[i]; levelOf(i) < 0 && e < rowStart[i + 1]; e++) if (levelOf(columns[e]) > 0) return undefined;
  if (chain.initial.some((probability, state) => probability > 0 && levelOf(state) > 0)) return undefined;
  const [down, local, up] = own;
  return { place, truncation, base, width, states, markings: states.map(markingOf), blocks: { up, local, down } };
}

/** Nothing if the net is no such process, or too large a one. */
export function findQuasiBirthDeath(scope: Scope, truncations: Truncations): QuasiBirthDeath | undefined {
  const [place] = truncations.places;
  let truncation = truncations.first;
  while (truncations.places.length === 1 && !truncation.absorbing.regenerative) {
    const { ends, level } = levelDependence(scope, truncations, place, phasesOf(truncations, truncation, place));
    if (!ends) return undefined;
    const start = Math.max(level, truncations.initialTokens(place));
    const jump = longestJump(truncation, place, start);
    // Immediate firings may dip below a state's own level on their way, so there is room above the last threshold.
    const base = (width: number): number => start + 2 * Math.max(level > 1 ? 2 : 1, width) + width;
    const needed = (width: number): number => base(width) + 6 * width;
    const limit = truncation.limits.get(place) as number;
    for (let width = jump; width <= MAX_PERIOD * jump && needed(width) <= limit; width += jump) {
      const found = readAt(truncations, truncation, place, base(width), width);
      if (found) return hasFiniteClass(found) ? undefined : found;
    }
    const least = (): number => Math.max(limit + 1, needed(jump));
    const isHopeless = limit >= needed(MAX_PERIOD * jump) || jump > MAX_PHASES;
    if (isHopeless || !truncations.canReach(least, truncation, MAX_STATES)) return undefined;
    truncation = truncations.reaching(least);
  }
  return undefined;
}

/** Whether the net can be caught for good at a high level, as it is when a failure stops all transitions. */
function hasFiniteClass({ truncation, states }: QuasiBirthDeath): boolean {
  const { classOf } = truncation.absorbing.classes();
  return states.some((state) => classOf[state] >= 0);
}
