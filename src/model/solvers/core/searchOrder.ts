/**
 * Breadth-first orders of the states. The two quick tests for irreducibility are our own, and rely on the order in
 * which a net's markings are found.
 */
import type { Structure } from './sparse';

const depths = new WeakMap<Int32Array, number>();

/**
 * If each state but the first is entered from an earlier one, as in a net's chain, the number of levels that this
 * makes, up to 65,535. Otherwise 0. Every state can then be reached from the first.
 */
export function depthInOrder({ size, rowStart, columns }: Structure): number {
  let depth = depths.get(columns);
  if (depth !== undefined) return depth;
  const level = new Uint16Array(size).fill(1, 0, 1);
  depth = 1;
  for (let i = 0, e = 0; i < size && depth > 0; i++) {
    depth = level[i] === 0 ? 0 : Math.max(depth, level[i]);
    const next = Math.min(65_535, level[i] + 1);
    for (const end = rowStart[i + 1]; e < end; e++) if (level[columns[e]] === 0) level[columns[e]] = next;
  }
  depths.set(columns, depth);
  return depth;
}

const [UNSEEN, LEADS, SEEN] = [0, 1, 2];

/**
 * Whether short searches show that every state leads back to the first. Each heads for late states, from which
 * the way back is short, and stops at the first state that is known to lead there.
 * They read far less than a search for components does.
 */
export function soonLeadsToFirst({ size, rowStart, columns }: Structure): boolean {
  const marks = new Uint8Array(size).fill(LEADS, 0, 1);
  const path = new Int32Array(size);
  const deadEnds: number[] = [];
  let work = 4 * (size + columns.length);
  for (let root = 1; root < size; root++) {
    if (marks[root] === LEADS) continue;
    let depth = 0;
    for (marks[(path[0] = root)] = SEEN; ;) {
      const end = rowStart[path[depth] + 1];
      let e = rowStart[path[depth]];
      let deepest = 0;
      work -= end - e + 1;
      for (; e < end && marks[columns[e]] !== LEADS; e++)
        if (columns[e] > deepest && marks[columns[e]] === UNSEEN) deepest = columns[e];
      if (e < end) break;
      if (deepest > 0) marks[(path[++depth] = deepest)] = SEEN;
      else deadEnds.push(path[depth--]);
      if (depth < 0 || work < 0) return false;
    }
    while (depth >= 0) marks[path[depth--]] = LEADS;
    while (deadEnds.length > 0) marks[deadEnds.pop() as number] = UNSEEN;
  }
  return true;
}

/** The states of an irreducible chain in breadth-first order, with the place of each. */
export function searchOrder({ size, rowStart, columns }: Structure): { states: Int32Array; indexOf: Int32Array } {
  const states = new Int32Array(size);
  const indexOf = new Int32Array(size).fill(-1, 1);
  for (let head = 0, count = 1; head < count; head++) {
    for (let e = rowStart[states[head]]; e < rowStart[states[head] + 1]; e++)
      if (indexOf[columns[e]] < 0) states[(indexOf[columns[e]] = count++)] = columns[e];
  }
  return { states, indexOf };
}
