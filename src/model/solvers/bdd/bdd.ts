/**
 * Reduced ordered binary decision diagrams (Bryant, 1986). The probability of a function follows from Shannon's
 * expansion, P(f) = p P(f | x) + (1 − p) P(f | not x), which is a sum of products with no subtraction.
 */
import { SolverError } from '../core/solution';

export const [FALSE, TRUE] = [0, 1];

/** Probabilities of a variable or a function: that it is true, and that it is false. Each keeps its own digits. */
export type ProbabilityPair = [number, number];

/** Nodes of decision diagrams, each stored once. A node's children have lower numbers than it has, and higher variables. */
export class NodeTable {
  readonly variable = [Infinity, Infinity];
  readonly low = [FALSE, TRUE];
  readonly high = [FALSE, TRUE];
  private readonly known: Map<number, number>[] = [];

  constructor(private readonly most: number) {}

  protected pair(a: number, b: number): number {
    return a * 2 ** 26 + b;
  }

  protected check(size: number): void {
    if (size > this.most) throw new SolverError('its decision diagram grows too large');
  }

  protected stored(variable: number, low: number, high: number): number {
    const table = (this.known[variable] ??= new Map());
    let node = table.get(this.pair(low, high));
    if (node === undefined) {
      this.check((node = this.variable.push(variable) - 1));
      this.low.push(low);
      this.high.push(high);
      table.set(this.pair(low, high), node);
    }
    return node;
  }

  /** The inner nodes from a root down, children first. */
  below(root: number): readonly number[] {
    const seen = new Set([root]);
    for (const node of seen) seen.add(this.low[node]).add(this.high[node]);
    return [...seen].filter((node) => node > TRUE).sort((a, b) => a - b);
  }
}

export class Bdd extends NodeTable {
  private readonly ands = new Map<number, number>();
  private readonly nots = new Map([
    [FALSE, TRUE],
    [TRUE, FALSE],
  ]);
  private readonly lists = new Map<number, readonly number[]>();
  /** Two for each node. */
  private scratch = new Float64Array(4);

  node(variable: number, low = FALSE, high = TRUE): number {
    return low === high ? low : this.stored(variable, low, high);
  }

  /** A function once a variable at or above its root is set. */
  private child(node: number, variable: number, children: number[]): number {
    return this.variable[node] === variable ? children[node] : node;
  }

  not(a: number): number {
    let result = this.nots.get(a);
    if (result === undefined) {
      result = this.node(this.variable[a], this.not(this.low[a]), this.not(this.high[a]));
      this.nots.set(a, result).set(result, a);
    }
    return result;
  }

  and(a: number, b: number): number {
    if (a > b) return this.and(b, a);
    if (a <= TRUE || a === b) return a === FALSE ? FALSE : b;
    let result = this.ands.get(this.pair(a, b));
    if (result === undefined) {
      const top = Math.min(this.variable[a], this.variable[b]);
      result = this.node(
        top,
        this.and(this.child(a, top, this.low), this.child(b, top, this.low)),
        this.and(this.child(a, top, this.high), this.child(b, top, this.high)),
      );
      this.check(this.ands.set(this.pair(a, b), result).size / 3);
    }
    return result;
  }

  or(a: number, b: number): number {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  xor(a: number, b: number): number {
    return this.or(this.and(a, this.not(b)), this.and(this.not(a), b));
  }

  /** The last input is taken first, so that each step works near the top of the diagram. */
  atLeast(count: number, inputs: number[]): number {
    const enough = [TRUE, ...new Array<number>(count).fill(FALSE)];
    for (let i = inputs.length - 1; i >= 0; i--)
      for (let k = Math.min(count, inputs.length - i); k >= Math.max(1, count - i); k--)
        enough[k] = this.or(this.and(inputs[i], enough[k - 1]), enough[k]);
    return enough[count];
  }

  /** Kept, since a curve asks for it at every point. */
  override below(root: number): readonly number[] {
    if (!this.lists.has(root)) this.lists.set(root, super.below(root));
    return this.lists.get(root) as number[];
  }

  /** Whether no variable's turning true can make it false. */
  isMonotone(root: number): boolean {
    return this.below(root).every((node) => this.and(this.low[node], this.high[node]) === this.low[node]);
  }

  probabilities(root: number, variables: ProbabilityPair[]): ProbabilityPair {
    if (this.scratch.length < 2 * this.low.length) this.scratch = new Float64Array(4 * this.low.length);
    const { scratch, low, high } = this;
    scratch.set([0, 1, 1, 0]);
    for (const node of this.below(root)) {
      const [yes, no] = variables[this.variable[node]];
      for (const side of [0, 1])
        scratch[2 * node + side] = yes * scratch[2 * high[node] + side] + no * scratch[2 * low[node] + side];
    }
    return [scratch[2 * root], scratch[2 * root + 1]];
  }

  /** For each variable, the probability of the function if it is true, less that if it is false. */
  birnbaumImportance(root: number, variables: ProbabilityPair[]): Float64Array {
    this.probabilities(root, variables);
    const { scratch, low, high } = this;
    const birnbaumImportance = new Float64Array(variables.length);
    const gaps = new Map<number, number>();
    // The probability of a less that of b. Where these are close, it is summed over the cases in which they differ.
    const gap = (a: number, b: number): number => {
      if (a === b) return 0;
      const [first, second] =
        scratch[2 * a] < 0.5 ? [scratch[2 * a], scratch[2 * b]] : [scratch[2 * b + 1], scratch[2 * a + 1]];
      if (Math.abs(first - second) >= 0.02 * first) return first - second;
      if (!gaps.has(this.pair(a, b))) {
        const top = Math.min(this.variable[a], this.variable[b]);
        const [yes, no] = [high, low].map((children) =>
          gap(this.child(a, top, children), this.child(b, top, children)),
        );
        this.check(gaps.set(this.pair(a, b), variables[top][0] * yes + variables[top][1] * no).size / 3);
      }
      return gaps.get(this.pair(a, b)) as number;
    };
    const reached = new Map([[root, 1]]);
    for (const node of this.below(root).toReversed()) {
      const [here, [yes, no]] = [reached.get(node) ?? 0, variables[this.variable[node]]];
      birnbaumImportance[this.variable[node]] += here * gap(high[node], low[node]);
      reached
        .set(high[node], (reached.get(high[node]) ?? 0) + here * yes)
        .set(low[node], (reached.get(low[node]) ?? 0) + here * no);
    }
    return birnbaumImportance;
  }
}
