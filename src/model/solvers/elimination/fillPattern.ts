/**
 * Symbolic factorisation: where elimination in a given order makes entries. They are found from the elimination tree of
 * the symmetrised matrix (Liu, 1990).
 */
import type { SparseMatrix } from '../core/sparse';
import { dissectionOrder, neighbours, type Graph } from './dissection';

/** Each entry of the pattern takes 28 bytes once it holds numbers. */
const MAX_ENTRIES = 40_000_000;

/**
 * States are numbered by their turn in the elimination. Row k lists, in ascending order, the later states that have an
 * arc to or from k at its turn.
 */
export class FillPattern {
  readonly size: number;
  readonly turnOf: Int32Array;
  readonly rowStart: Int32Array;
  columns = new Int32Array(0);
  /** The multiplications that the elimination takes. */
  work = 0;
  /** After `earlier(i)`, the states before i that it is tied to, from the index returned to the end. */
  readonly stack: Int32Array;
  private readonly parent: Int32Array;
  private readonly mark: Float64Array;
  private visits = 0;

  private constructor(
    private readonly graph: Graph,
    readonly order: Int32Array,
  ) {
    const size = (this.size = graph.size);
    this.turnOf = new Int32Array(size);
    order.forEach((state, turn) => (this.turnOf[state] = turn));
    this.rowStart = new Int32Array(size + 1);
    this.stack = new Int32Array(size);
    this.parent = new Int32Array(size).fill(-1);
    this.mark = new Float64Array(size);
  }

  /**
   * Plans an elimination, or returns nothing if it would take more than `budget` operations or too much memory.
   * @param kept how many of the last states come last in the order too.
   */
  static plan(matrix: SparseMatrix, budget: number, kept = 0): FillPattern | undefined {
    const graph = neighbours(matrix);
    const order = dissectionOrder(graph, kept, budget);
    if (!order) return undefined;
    const pattern = new FillPattern(graph, order);
    const { size, rowStart, stack } = pattern;
    for (let i = 0, entries = 0; i < size; i++) {
      const top = pattern.earlier(i);
      for (let s = top; s < size; s++) pattern.work += 2 * rowStart[stack[s] + 1]++ + 1;
      entries += size - top;
      if (pattern.work > budget || entries > MAX_ENTRIES) return undefined;
    }
    for (let k = 0; k < size; k++) rowStart[k + 1] += rowStart[k];
    pattern.columns = new Int32Array(rowStart[size]);
    const next = rowStart.slice(0, size);
    for (let i = 0; i < size; i++)
      for (let s = pattern.earlier(i); s < size; s++) pattern.columns[next[stack[s]]++] = i;
    return pattern;
  }

  /** Lists on `stack` the earlier states that row i is tied to, each after its descendants in the tree. */
  earlier(i: number): number {
    const { graph, stack, parent, mark, turnOf } = this;
    const state = this.order[i];
    const visit = (mark[i] = ++this.visits);
    let top = this.size;
    for (let e = graph.rowStart[state]; e < graph.rowStart[state + 1]; e++) {
      let length = 0;
      for (let k = turnOf[graph.columns[e]]; k < i && mark[k] !== visit; k = parent[k]) {
        mark[(stack[length++] = k)] = visit;
        if (parent[k] < 0) parent[k] = i;
      }
      while (length > 0) stack[--top] = stack[--length];
    }
    return top;
  }
}
