/**
 * Minimal cut sets and path sets from a binary decision diagram (Rauzy, 1993). They are held as a zero-suppressed
 * diagram, so they can be counted where they are too many to list.
 */
import { FALSE, NodeTable, TRUE, type Bdd } from './bdd';

const MAX_NODES = 1e6;

/** The minimal sets of variables such that a function is true when they are true and all the others are false. */
export class MinimalSets extends NodeTable {
  readonly root: number;
  private readonly differences = new Map<number, number>();

  /** @param dual asks instead for the sets whose being false makes it false. */
  constructor(
    private readonly bdd: Bdd,
    root: number,
    dual = false,
  ) {
    super(MAX_NODES);
    const sets = new Map([
      [FALSE, Number(dual)],
      [TRUE, Number(!dual)],
    ]);
    for (const node of bdd.below(root)) {
      const [low, high] = [bdd.low[node], bdd.high[node]].map((child) => sets.get(child) as number);
      const [others, own] = dual ? [high, low] : [low, high];
      sets.set(node, this.node(bdd.variable[node], others, this.without(own, others)));
    }
    this.root = sets.get(root) as number;
  }

  private node(variable: number, low: number, high: number): number {
    return high === FALSE ? low : this.stored(variable, low, high);
  }

  /** The sets of one family that hold no set of another. */
  private without(a: number, b: number): number {
    if (a === FALSE || b === TRUE || a === b) return FALSE;
    if (b === FALSE || a === TRUE) return a;
    const { variable, low, high } = this;
    let result = this.differences.get(this.pair(a, b));
    if (result === undefined) {
      if (variable[a] > variable[b]) result = this.without(a, low[b]);
      else if (variable[a] < variable[b])
        result = this.node(variable[a], this.without(low[a], b), this.without(high[a], b));
      else
        result = this.node(
          variable[a],
          this.without(low[a], low[b]),
          this.without(this.without(high[a], high[b]), low[b]),
        );
      this.check(this.differences.set(this.pair(a, b), result).size / 3);
    }
    return result;
  }

  private folded<T>(none: T, empty: T, join: (low: T, high: T, node: number) => T): Map<number, T> {
    const values = new Map([
      [FALSE, none],
      [TRUE, empty],
    ]);
    for (const node of this.below(this.root))
      values.set(node, join(values.get(this.low[node]) as T, values.get(this.high[node]) as T, node));
    return values;
  }

  count(): number {
    return this.folded(0, 1, (low, high) => low + high).get(this.root) as number;
  }

  smallest(most: number): number[][] {
    // Bit s of a mask says that there is a set of size s.
    const sizes = this.folded(0n, 1n, (low, high) => low | (high << 1n));
    const found: number[][] = [];
    const list = (node: number, size: number, chosen: number[]): void => {
      if (found.length === most || size < 0 || !(((sizes.get(node) as bigint) >> BigInt(size)) & 1n)) return;
      if (node === TRUE) return void found.push(chosen);
      list(this.high[node], size - 1, [...chosen, this.variable[node]]);
      list(this.low[node], size, chosen);
    };
    for (let size = 0; (sizes.get(this.root) as bigint) >> BigInt(size) > 0n && found.length < most; size++)
      list(this.root, size, []);
    return found;
  }

  /** For each variable, the function that is true when some set that holds it is. */
  unions(): (variable: number) => number {
    const { bdd } = this;
    const join = (low: number, high: number, node: number): number =>
      bdd.node(this.variable[node], low, bdd.or(low, high));
    const any = this.folded(FALSE, TRUE, join);
    return (wanted) =>
      this.folded(FALSE, FALSE, (low, high, node) =>
        this.variable[node] > wanted
          ? FALSE
          : this.variable[node] < wanted
            ? join(low, high, node)
            : bdd.node(wanted, FALSE, any.get(this.high[node])),
      ).get(this.root) as number;
  }
}
