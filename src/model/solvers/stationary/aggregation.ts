/**
 * Iterative aggregation-disaggregation for a nearly completely decomposable (NCD) chain (Koury, McAllister and Stewart,
 * 1984).
 *
 * Iteration moves probability between the blocks of such a chain so slowly that it seems to have converged, whether
 * they are parted by rare arcs or by improbable states. So each block is treated as one state, with the flows Σ xᵢ q_ij
 * between blocks as its rates, and that small chain is solved to rescale the blocks. The two ways of finding the blocks
 * are our own.
 */
import { strongComponents } from '../core/components';
import type { Solution } from '../core/solution';
import { entriesOf, largest, MatrixBuilder, rowSums, valueAt, type SparseMatrix } from '../core/sparse';
import { FillPattern } from '../elimination/fillPattern';
import { stationaryByElimination } from '../elimination/gth';

/**
 * The chain of blocks is eliminated at once if that takes up to `CHEAP` operations, and up to `AFFORDABLE` only where
 * iteration fails.
 */
const CHEAP = 2e7;
const AFFORDABLE = 2e8;
/** The range of the ratios between two iterates is cut into this many bands, each of which makes a block. */
const BANDS = 32;
/** A flow must be this many times the floor of the iterates for its digits to be sound. */
const SOUND_FLOW = 1e20;

/** The flows between blocks. `weight` multiplies each row. */
function coarsened(matrix: SparseMatrix, blockOf: Int32Array, blocks: number, weight?: Float64Array): SparseMatrix {
  const { size, rowStart, columns } = matrix;
  const { table, codes } = entriesOf(matrix);
  const first = new Int32Array(blocks).fill(-1);
  const next = new Int32Array(size);
  for (let i = size - 1; i >= 0; i--) {
    next[i] = first[blockOf[i]];
    first[blockOf[i]] = i;
  }
  const builder = new MatrixBuilder(blocks);
  for (let block = 0; block < blocks; block++) {
    for (let i = first[block]; i >= 0; i = next[i]) {
      const factor = weight ? weight[i] : 1;
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++)
        if (blockOf[columns[e]] !== block) builder.add(blockOf[columns[e]], factor * table[codes ? codes[e] : e]);
    }
    builder.endRow();
  }
  return builder.build();
}

function sumsByBlock(vector: Float64Array, blockOf: Int32Array, blocks: number): Float64Array {
  const sums = new Float64Array(blocks);
  for (let i = 0; i < vector.length; i++) sums[blockOf[i]] += vector[i];
  return sums;
}

/** Joins each block that is left often to the block that most of its outflow goes to. Returns the new block of each. */
function joinStrongly(flows: SparseMatrix, jumps: Float64Array, weak: number): { blockOf: Int32Array; blocks: number } {
  const { size, rowStart, columns } = flows;
  const leader = Int32Array.from({ length: size }, (_, i) => i);
  const find = (i: number): number => {
    while (leader[i] !== i) i = leader[i] = leader[leader[i]];
    return i;
  };
  for (let i = 0; i < size; i++) {
    let [outflow, strongest, most] = [0, rowStart[i], 0];
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
      const flow = valueAt(flows, e);
      outflow += flow;
      if (flow > most) [strongest, most] = [e, flow];
    }
    if (outflow > weak * jumps[i]) leader[find(i)] = find(columns[strongest]);
  }
  const number = new Int32Array(size).fill(-1);
  let blocks = 0;
  const blockOf = number.map((_, i) => (number[find(i)] < 0 ? (number[find(i)] = blocks++) : number[find(i)]));
  return { blockOf, blocks };
}

/** A partition of the states into blocks that the chain rarely leaves. */
export class NcdPartition {
  private pattern?: FillPattern;
  private budget = 0;

  private constructor(
    private readonly rates: SparseMatrix,
    private readonly blockOf: Int32Array,
    readonly blocks: number,
  ) {}

  /**
   * Finds the blocks from the flows of an approximate solution with no zero in it. Returns nothing if there is just
   * one.
   *
   * @param weak is the share of its jumps that may leave a block.
   */
  static find(rates: SparseMatrix, x: Float64Array, weak: number): NcdPartition | undefined {
    let jumps: Float64Array = rowSums(rates).map((rate, i) => rate * x[i]);
    // A single state is always joined to another, and the strongest rate out of it carries its strongest flow.
    let level = joinStrongly(rates, new Float64Array(rates.size), weak);
    let flows = coarsened(rates, level.blockOf, level.blocks, x);
    const { blockOf } = level;
    while (level.blocks > 1) {
      jumps = sumsByBlock(jumps, level.blockOf, level.blocks);
      level = joinStrongly(flows, jumps, weak);
      if (level.blocks === flows.size) return new NcdPartition(rates, blockOf, level.blocks);
      for (let i = 0; i < blockOf.length; i++) blockOf[i] = level.blockOf[blockOf[i]];
      flows = coarsened(flows, level.blockOf, level.blocks);
    }
    return undefined;
  }

  /** Splits the states, or the blocks known so far, by the ratio of the perturbed iterate to the main one. */
  static alongDrift(rates: SparseMatrix, drift: Float64Array, known?: NcdPartition): NcdPartition {
    const [low, high] = [drift.reduce((a, b) => Math.min(a, b)), largest(drift)];
    const numbers = new Map<number, number>();
    const blockOf = Int32Array.from(drift, (ratio, i) => {
      const key = (known?.blockOf[i] ?? 0) * (BANDS + 1) + Math.round((BANDS * (ratio - low)) / (high - low || 1));
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) ?? 0;
    });
    return new NcdPartition(rates, blockOf, numbers.size);
  }

  /** The same partition of another chain with the same states. */
  on(rates: SparseMatrix): NcdPartition {
    return new NcdPartition(rates, this.blockOf, this.blocks);
  }

  /**
   * Rescales each block to its right probability. Returns the largest relative change, or Infinity if it cannot be
   * done.
   */
  balance(x: Float64Array, floor: number, iterate: (flows: SparseMatrix) => Solution): number {
    const { blockOf, blocks } = this;
    // The stationary vector of the flows is the factor by which each block is off.
    const flows = coarsened(this.rates, blockOf, blocks, x);
    if (strongComponents(flows).count > 1) return Infinity;
    // Where the way out of a block lies through states too improbable to hold, its flow is not known.
    const outflow = rowSums(flows);
    if (blocks > 1 && outflow.some((flow) => flow < SOUND_FLOW * floor)) return Infinity;
    const factor = this.solve(flows, iterate);
    if (!factor) return Infinity;
    const mass = sumsByBlock(x, blockOf, blocks);
    const total = mass.reduce((sum, share, block) => sum + share * factor[block], 0);
    for (let i = 0; i < x.length; i++) x[i] = Math.max(floor, (x[i] * factor[blockOf[i]]) / total);
    return factor.reduce((most, value) => Math.max(most, Math.abs(value / total - 1)), 0);
  }

  private solve(flows: SparseMatrix, iterate: (flows: SparseMatrix) => Solution): Float64Array | undefined {
    const eliminated = (budget: number): Float64Array | undefined => {
      if (!this.pattern && budget > this.budget) {
        this.pattern = FillPattern.plan(coarsened(this.rates, this.blockOf, this.blocks), budget);
        this.budget = budget;
      }
      return this.pattern && stationaryByElimination(flows, this.pattern, 0, () => {}).vector;
    };
    const iterated = (): Float64Array | undefined => {
      const { vector, error } = iterate(flows);
      return error < Infinity ? vector : undefined;
    };
    return eliminated(CHEAP) ?? iterated() ?? eliminated(AFFORDABLE);
  }
}
