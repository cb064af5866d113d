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

/**
 * Whether a few passes, up and down in turn, show that every state leads back to the first. They read the arcs in
 * the order of memory, and so cost far less than a depth-first search.
 */
export function soonLeadsToFirst({ size, rowStart, columns }: Structure): boolean {
  const leads = new Uint8Array(size).fill(1, 0, 1);
  let left = size - 1;
  for (let pass = 0, work = 0; left > 0 && work < 8 * (size + columns.length); pass++) {
    const before = left;
    const stride = pass % 2 === 0 ? 1 : -1;
    for (let i = stride > 0 ? 0 : size - 1; i >= 0 && i < size; i += stride) {
      if (leads[i] === 1) continue;
      const end = rowStart[i + 1];
      let e = rowStart[i];
      work += end - e;
      while (e < end && leads[columns[e]] === 0) e++;
      if (e === end) continue;
      leads[i] = 1;
      left--;
    }
    if (left === before) break;
    work += size / 4;
  }
  return left === 0;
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
