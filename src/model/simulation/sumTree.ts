/** A binary tree of partial sums. Changing one weight and drawing an index by weight both take logarithmic time, and the sum never drifts. */
export class SumTree {
  private readonly leaves: number;
  private readonly sums: Float64Array;

  constructor(count: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, count)));
    this.sums = new Float64Array(2 * this.leaves);
  }

  get total(): number {
    return this.sums[1];
  }

  set(index: number, weight: number): void {
    const { sums } = this;
    let at = this.leaves + index;
    if (sums[at] === weight) return;
    sums[at] = weight;
    for (at >>= 1; at > 0; at >>= 1) sums[at] = sums[2 * at] + sums[2 * at + 1];
  }

  /** @param draw from [0, 1). */
  choose(draw: number): number {
    const { sums, leaves } = this;
    let rest = draw * sums[1];
    let at = 1;
    while (at < leaves) {
      at *= 2;
      if (rest >= sums[at] && sums[at + 1] > 0) rest -= sums[at++];
    }
    return at - leaves;
  }
}

export function sumTreeOf(weights: ArrayLike<number>): SumTree {
  const tree = new SumTree(weights.length);
  for (let i = 0; i < weights.length; i++) tree.set(i, weights[i]);
  return tree;
}

/** The time until the first of some exponential events, whose rates sum to `rate`. */
export const exponentialTime = (rate: number, draw: number): number =>
  rate > 0 ? -Math.log(1 - draw) / rate : Infinity;
