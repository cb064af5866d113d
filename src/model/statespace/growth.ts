/**
 * Spots an unbounded system long before the cap on states is reached.
 *
 * A marking that covers one of its ancestors suggests a firing sequence that can be repeated for ever (Karp and Miller).
 * Inhibitors, guards, capacities and priorities can all stop it, so the sequence is tried: many times in a row, and
 * then at growing distances, until it has passed more markings than the cap allows.
 */
import { LIMITS } from '../base/limits';
import { ModelError } from '../base/problem';
import { firstEdges, type ReachabilityGraph } from './graph';
import type { Markings } from './markings';
import { byPriority, enabledIn, type Obstacle, type TransitionSystem } from './transitionSystem';

const FIRINGS_IN_A_ROW = 200_000;
const FEW_ROUNDS = 100;
const LONGEST_SEQUENCE = 5_000;
const MAX_TRIES = 6;

/** Fires the sequence in place, and tells whether each event could happen in its turn. */
function replay(
  system: TransitionSystem,
  order: Int32Array,
  sequence: number[],
  marking: Int32Array,
  places: Int32Array,
  tokens: Int32Array,
): boolean {
  for (const event of sequence) {
    if (!enabledIn(system, order, marking).includes(event)) return false;
    const changes = system.fire(event, marking, places, tokens);
    for (let c = 0; c < changes; c++) marking[places[c]] = tokens[c];
  }
  return true;
}

function repeatsPast(
  system: TransitionSystem,
  sequence: number[],
  start: Int32Array,
  gain: Int32Array,
  maxStates: number,
): boolean {
  const [marking, places, tokens] = [start.slice(), start.slice(), start.slice()];
  const order = byPriority(system);
  // Where no rule looks at the growing places but for a least number of tokens, a few rounds show all that can happen.
  const isIgnored = system.rules.every(
    ({ reads, ranges }) =>
      reads.every((p) => gain[p] === 0) &&
      ranges.every(({ place, least, most }) => gain[place] === 0 || (most === Infinity && least < FEW_ROUNDS)),
  );
  const inARow = isIgnored ? FEW_ROUNDS : FIRINGS_IN_A_ROW / sequence.length;
  for (let round = 0; round <= 1.1 * maxStates; round = round < inARow ? round + 1 : Math.ceil(1.05 * round)) {
    for (let p = 0; p < marking.length; p++) {
      if (start[p] + (round + 1) * gain[p] > LIMITS.tokens / 2) return true;
      marking[p] = start[p] + round * gain[p];
    }
    try {
      if (!replay(system, order, sequence, marking, places, tokens)) return false;
    } catch (error) {
      // Until the rounds start to skip, the marking is reachable and the fault is the model's.
      if (round > inARow && error instanceof ModelError) return false;
      throw error;
    }
    for (let p = 0; p < marking.length; p++) if (marking[p] !== start[p] + (round + 1) * gain[p]) return false;
  }
  return true;
}

/** @param graph the part explored so far, in which the latest markings have no edges yet. */
export function findGrowth(
  system: TransitionSystem,
  graph: ReachabilityGraph,
  maxStates: number,
): Obstacle | undefined {
  const { markings } = graph;
  const tip = system.initial.slice();
  let fullest = 0;
  let most = -1;
  for (let i = Math.max(0, markings.count - 4096); i < markings.count; i++) {
    const total = markings.read(i, tip).reduce((a, b) => a + b, 0);
    if (total > most) [fullest, most] = [i, total];
  }
  if (most <= system.initial.reduce((a, b) => a + b, 0)) return undefined;
  markings.read(fullest, tip);

  const { parent, eventInto } = firstEdges(graph);
  const ancestor = tip.slice();
  const backwards: number[] = [];
  for (
    let at = fullest, tries = 0;
    at > 0 && tries < MAX_TRIES && backwards.length < LONGEST_SEQUENCE;
    at = parent[at]
  ) {
    backwards.push(eventInto[at]);
    markings.read(parent[at], ancestor);
    if (ancestor.some((tokens, p) => tokens > tip[p])) continue;
    tries++;
    const gain = tip.map((tokens, p) => tokens - ancestor[p]);
    const sequence = backwards.toReversed();
    if (repeatsPast(system, sequence, ancestor, gain, maxStates)) {
      return { type: 'growing', place: gain.findIndex((tokens) => tokens > 0), events: sequence };
    }
  }
  return undefined;
}

/** The place that has gained the most tokens: the likeliest cause of too many states. */
export function fullestPlace(system: TransitionSystem, markings: Markings): Obstacle {
  const marking = system.initial.slice();
  let [place, gain] = [0, 0];
  for (let i = Math.max(0, markings.count - 100_000); i < markings.count; i++) {
    markings.read(i, marking);
    for (let p = 0; p < marking.length; p++)
      if (marking[p] - system.initial[p] > gain) [place, gain] = [p, marking[p] - system.initial[p]];
  }
  return { type: 'tooMany', place, tokens: system.initial[place] + gain };
}
