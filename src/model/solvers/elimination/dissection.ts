/**
 * Nested dissection on breadth-first level structures (George and Liu, 1978), which orders the states so that
 * elimination makes few new entries. A small level that splits the graph goes last, and the two parts are ordered in
 * the same way.
 */
import { transposed, type SparseMatrix } from '../core/sparse';

/** An undirected graph in compressed rows. */
export type Graph = Omit<SparseMatrix, 'values'>;

/** The graph in which two states are neighbours if an arc joins them in either direction. */
export function neighbours(matrix: SparseMatrix): Graph {
  const { size } = matrix;
  const sides = [matrix, transposed(matrix)];
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(2 * matrix.columns.length);
  const seenIn = new Int32Array(size).fill(-1);
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (const side of sides) {
      for (let e = side.rowStart[i]; e < side.rowStart[i + 1]; e++) {
        if (seenIn[side.columns[e]] !== i) seenIn[(columns[count++] = side.columns[e])] = i;
      }
    }
    rowStart[i + 1] = count;
  }
  return { size, rowStart, columns: columns.subarray(0, count) };
}

/**
 * Returns the state to eliminate at each turn. It gives up once the separators alone would cost more than `budget`
 * operations.
 *
 * @param kept is how many of the last states stay where they are.
 */
export function dissectionOrder(
  { size, rowStart, columns }: Graph,
  kept: number,
  budget: number,
): Int32Array | undefined {
  const order = Int32Array.from({ length: size }, (_, i) => i);
  const placed = new Uint8Array(size).fill(1, size - kept);
  const queue = new Int32Array(size);
  const level = new Int32Array(size);
  const searchOf = new Int32Array(size);
  let searches = 0;
  let cost = 0;

  /** Fills `queue` with the unplaced states joined to `root`, by level, and returns how many there are. */
  function search(root: number): number {
    searchOf[(queue[0] = root)] = ++searches;
    level[root] = 0;
    let count = 1;
    for (let head = 0; head < count; head++) {
      const state = queue[head];
      cost += rowStart[state + 1] - rowStart[state];
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++) {
        const next = columns[e];
        if (placed[next] || searchOf[next] === searches) continue;
        searchOf[(queue[count++] = next)] = searches;
        level[next] = level[state] + 1;
      }
    }
    return count;
  }

  /** The range of `queue` that holds the level with the fewest states for the size of the smaller side. */
  function bestLevel(count: number): [number, number] | undefined {
    let best: [number, number] | undefined;
    let lowest = Infinity;
    for (let from = 1, to = 1; from < count; from = to) {
      while (to < count && level[queue[to]] === level[queue[from]]) to++;
      const score = (to - from) / Math.min(from, count - to);
      if (score < lowest) [best, lowest] = [[from, to], score];
    }
    return best;
  }

  let free = size - kept;
  for (let root = 0; root < size; root++) {
    while (!placed[root]) {
      // A second search, from the far end of the first, gives more and thinner levels.
      const count = search(queue[search(root) - 1]);
      const cut = bestLevel(count);
      const [from, to] = cut ?? [0, count];
      const before = free;
      for (let i = from; i < to; i++) {
        const state = queue[i];
        let separates = !cut;
        for (let e = rowStart[state]; !separates && e < rowStart[state + 1]; e++) {
          separates = !placed[columns[e]] && level[columns[e]] > level[state];
        }
        if (separates) placed[(order[--free] = state)] = 1;
      }
      cost += (before - free) ** 3 / 3;
      if (cost > budget) return undefined;
    }
  }
  return order;
}
