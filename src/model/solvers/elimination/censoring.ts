/**
 * Censoring, also called stochastic complementation (Meyer, 1989): the chain as it is seen in some of its states only.
 * With K for the kept states and H for the hidden ones, its rates are Q_KK + Q_KH (I − P_HH)⁻¹ P_HK. This is how a
 * net's vanishing markings are eliminated (Ajmone Marsan, Conte and Balbo, 1984).
 */
import { strongComponents, type Components } from '../core/components';
import type { Monitor } from '../core/solution';
import { entriesOf, indicesWhere, MatrixBuilder, type Codes, type SparseMatrix } from '../core/sparse';
import { VanishingLoop } from './vanishingLoop';

/** A loop of hidden states that cannot be eliminated: it has no way out, or else it is too tangled. */
export class LoopError extends Error {
  constructor(
    readonly members: Int32Array,
    readonly closed: boolean,
  ) {
    super('a loop of hidden states cannot be eliminated');
  }
}

/**
 * The hidden states take no time, and are eliminated exactly. They are a net's vanishing markings, or the states that
 * earn nothing in Beaudry's transformation.
 */
export class Censoring {
  /** The original number of each state that is kept. */
  readonly kept: Int32Array;
  /** The new number of a state, or of the one that it is sure to end in. Otherwise ~ its row in `outcomes`. */
  private readonly index: Int32Array;
  /** Of the hidden states, each after all that it leads to. */
  private readonly components: Components;
  private readonly loops = new Map<number, VanishingLoop>();
  /** The distribution of the first kept state after a hidden one. */
  private readonly outcomes: MatrixBuilder;
  private readonly table: Float64Array;
  private readonly codes?: Codes;

  /** @param edges weights out of hidden states, and rates or probabilities out of the rest. Loops and repeats are allowed. */
  constructor(
    private readonly edges: SparseMatrix,
    private readonly hidden: Uint8Array,
  ) {
    ({ table: this.table, codes: this.codes } = entriesOf(edges));
    this.kept = indicesWhere(edges.size, (state) => !hidden[state]);
    this.index = new Int32Array(edges.size);
    for (let i = 0; i < this.kept.length; i++) this.index[this.kept[i]] = i;
    this.components = strongComponents(edges, hidden);
    this.outcomes = new MatrixBuilder(this.kept.length);
    for (let c = 0; c < this.components.count; c++) this.resolve(c);
  }

  /** The matrix among the kept states. What leads from a state back to itself goes to `stay`, if that is given. */
  rates(monitor: Monitor, stay?: Float64Array): SparseMatrix {
    const { size, rowStart, columns } = this.edges;
    const rates = new MatrixBuilder(this.kept.length, rowStart[size]);
    for (let i = 0; i < this.kept.length; i++) {
      if ((i & 0xffff) === 0xffff) monitor({ stage: 'Building the generator', fraction: i / this.kept.length });
      const state = this.kept[i];
      let back = 0;
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++)
        back += this.spread(rates, columns[e], this.value(e), i);
      if (stay) stay[i] = back;
      rates.endRow();
    }
    return rates.build();
  }

  /** Where a distribution over the first of the original states is when it is first seen. */
  firstSeen(initial: ArrayLike<number>): Float64Array {
    const row = new MatrixBuilder(this.kept.length);
    for (let state = 0; state < initial.length; state++) this.spread(row, state, initial[state], -1);
    row.endRow();
    const { columns, values } = row.build();
    const distribution = new Float64Array(this.kept.length);
    columns.forEach((state, k) => (distribution[state] = values[k]));
    return distribution;
  }

  /**
   * For each kept state, the rate of some marked edges: its own, and those on the hidden paths that its edges start.
   * @param kindOf the kind of each edge; `marked` says which kinds count.
   * @param anyHidden whether any marked edge leaves a hidden state.
   */
  rateOfEdges(kindOf: Codes, marked: Uint8Array, anyHidden: boolean): Float64Array {
    const { size, rowStart, columns } = this.edges;
    const { count, start, members, componentOf } = this.components;
    // The mean number of marked edges from each state until a kept one is reached.
    const ahead = new Float64Array(anyHidden ? size : 0);
    const gain = (state: number, skipped: number): number => {
      let sum = 0;
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++) {
        const later = anyHidden && componentOf[columns[e]] !== skipped ? ahead[columns[e]] : 0;
        sum += this.value(e) * (marked[kindOf[e]] + later);
      }
      return sum / this.unit(state);
    };
    for (let c = 0; anyHidden && c < count; c++) {
      for (let i = start[c]; i < start[c + 1]; i++) ahead[members[i]] = gain(members[i], c);
      this.loops.get(c)?.solve(ahead, (state) => componentOf[state] === c);
    }
    const rates = new Float64Array(this.kept.length);
    for (let i = 0; i < rates.length; i++) rates[i] = gain(this.kept[i], count);
    return rates;
  }

  /** The mean rate of each kind of edge, hidden ones included, under a distribution over the kept states. */
  flows(distribution: Float64Array, kindOf: Codes, kinds: number): Float64Array {
    const { size, rowStart, columns } = this.edges;
    const { count, start, members, componentOf } = this.components;
    const flows = new Float64Array(kinds);
    const visits = new Float64Array(size);
    const leave = (state: number, weight: number, skipped: number): void => {
      const unit = this.unit(state);
      for (let e = rowStart[state]; e < rowStart[state + 1]; e++) {
        const flow = weight * (this.value(e) / unit);
        flows[kindOf[e]] += flow;
        if (componentOf[columns[e]] !== skipped) visits[columns[e]] += flow;
      }
    };
    this.kept.forEach((state, i) => leave(state, distribution[i], count));
    for (let c = count - 1; c >= 0; c--) {
      this.loops.get(c)?.visit(visits, (state) => componentOf[state] === c);
      for (let i = start[c]; i < start[c + 1]; i++) leave(members[i], visits[members[i]], c);
    }
    return flows;
  }

  private value(e: number): number {
    return this.table[this.codes ? this.codes[e] : e];
  }

  /** What a state's edges are to be divided by: the sum of its weights if it is hidden, and otherwise 1. */
  private unit(state: number): number {
    if (!this.hidden[state]) return 1;
    let total = 0;
    for (let e = this.edges.rowStart[state]; e < this.edges.rowStart[state + 1]; e++) total += this.value(e);
    return total;
  }

  /** Adds to the open row the kept states in which `state` ends up. Returns the weight that ends in `own`, which is not added. */
  private spread(row: MatrixBuilder, state: number, weight: number, own: number): number {
    const i = this.index[state];
    if (i >= 0) {
      if (i === own) return weight;
      row.add(i, weight);
      return 0;
    }
    const { outcomes } = this;
    let back = 0;
    for (let k = outcomes.rowStart[~i]; k < outcomes.rowStart[~i + 1]; k++) {
      if (outcomes.columns[k] === own) back = weight * outcomes.values[k];
      else row.add(outcomes.columns[k], weight * outcomes.values[k]);
    }
    return back;
  }

  private resolve(component: number): void {
    const { rowStart, columns } = this.edges;
    const { start, members } = this.components;
    const state = members[start[component]];
    let isLoop = start[component + 1] - start[component] > 1;
    for (let e = rowStart[state]; e < rowStart[state + 1]; e++) isLoop ||= columns[e] === state;
    if (!isLoop) {
      const [first, end] = [rowStart[state], rowStart[state + 1]];
      // Most hidden states have one way on, or ways that meet again, and share the outcome of the next.
      let e = first + 1;
      while (e < end && this.index[columns[e]] === this.index[columns[first]]) e++;
      if (e === end) this.index[state] = this.index[columns[first]];
      else {
        const unit = this.unit(state);
        for (e = first; e < end; e++) this.spread(this.outcomes, columns[e], this.value(e) / unit, -1);
        this.index[state] = ~this.outcomes.endRow();
      }
      return;
    }
    const loop = this.reduceLoop(component);
    for (let k = loop.members.length - 1; k >= 0; k--) {
      for (const [target, probability] of loop.rows[k]) this.spread(this.outcomes, target, probability, -1);
      this.index[loop.members[k]] = ~this.outcomes.endRow();
    }
  }

  private chancesOf(state: number): [number, number][] {
    const { rowStart, columns } = this.edges;
    const unit = this.unit(state);
    return Array.from(columns.subarray(rowStart[state], rowStart[state + 1]), (target, k) => [
      target,
      this.value(rowStart[state] + k) / unit,
    ]);
  }

  private reduceLoop(component: number): VanishingLoop {
    const { rowStart, columns } = this.edges;
    const { start, componentOf } = this.components;
    // Latest first: that works back along a breadth-first order and keeps the rows short.
    const members = this.components.members
      .slice(start[component], start[component + 1])
      .sort()
      .reverse();
    const closed = members.every((state) =>
      columns.subarray(rowStart[state], rowStart[state + 1]).every((target) => componentOf[target] === component),
    );
    const loop = closed ? undefined : VanishingLoop.reduce(members, (state) => this.chancesOf(state));
    if (!loop) throw new LoopError(members, closed);
    this.loops.set(component, loop);
    return loop;
  }
}
