import type { Chain } from '../solvers/chain';
import { strongComponents, type Components } from '../solvers/components';
import type { Monitor } from '../solvers/solution';
import { MatrixBuilder, type SparseMatrix } from '../solvers/sparse';
import type { ReachabilityGraph } from './explore';
import { ExplorationError } from './system';
import { VanishingLoop } from './vanishingLoop';

/** A reachability graph with its vanishing markings eliminated exactly. */
export class ReducedGraph {
  readonly chain: Chain;
  /** The marking of each state of the chain. */
  readonly tangible: Int32Array;
  /** For a tangible marking its state, and for a vanishing one its row in the matrix of outcomes. */
  private readonly index: Int32Array;
  /** Of the vanishing markings, each after all that it leads to. */
  private readonly components: Components;
  private readonly loops = new Map<number, VanishingLoop>();

  constructor(
    private readonly graph: ReachabilityGraph,
    private readonly places: number,
    monitor: Monitor,
  ) {
    const { edges, vanishing } = graph;
    this.index = new Int32Array(edges.size);
    let states = 0;
    for (let m = 0; m < edges.size; m++) if (!vanishing[m]) this.index[m] = states++;
    this.tangible = new Int32Array(states);
    for (let m = 0; m < edges.size; m++) if (!vanishing[m]) this.tangible[this.index[m]] = m;
    this.components = strongComponents(edges, vanishing);
    const outcomes = this.outcomes(states);

    const rates = new MatrixBuilder(states, edges.rowStart[edges.size]);
    for (let state = 0; state < states; state++) {
      if ((state & 0xffff) === 0xffff) monitor({ stage: 'Building the generator', fraction: state / states });
      const m = this.tangible[state];
      for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++)
        this.spread(rates, outcomes, edges.columns[e], edges.values[e], state);
      rates.endRow();
    }
    const initial = new Float64Array(states);
    if (vanishing[0]) {
      const row = this.index[0];
      for (let k = outcomes.rowStart[row]; k < outcomes.rowStart[row + 1]; k++)
        initial[outcomes.columns[k]] = outcomes.values[k];
    } else initial[0] = 1;
    this.chain = { rates: rates.build(), initial };
  }

  /**
   * For each state, the firings per unit of time of the chosen events. An immediate firing counts in the tangible
   * marking whose timed firing set it off.
   */
  firingRates(chosen: Uint8Array, anyImmediate: boolean): Float64Array {
    const {
      edges: { size, rowStart, columns, values },
      events,
    } = this.graph;
    const { count, start, members, componentOf } = this.components;
    // The mean number of chosen firings from each marking until a tangible one is reached.
    const ahead = new Float64Array(anyImmediate ? size : 0);
    const gain = (m: number, skipped: number): number => {
      let sum = 0;
      for (let e = rowStart[m]; e < rowStart[m + 1]; e++) {
        const later = anyImmediate && componentOf[columns[e]] !== skipped ? ahead[columns[e]] : 0;
        sum += values[e] * (chosen[events[e]] + later);
      }
      return sum;
    };
    for (let c = 0; anyImmediate && c < count; c++) {
      for (let i = start[c]; i < start[c + 1]; i++) ahead[members[i]] = gain(members[i], c);
      this.loops.get(c)?.solve(ahead, (m) => componentOf[m] === c);
    }
    const rates = new Float64Array(this.tangible.length);
    for (let state = 0; state < rates.length; state++) rates[state] = gain(this.tangible[state], count);
    return rates;
  }

  /** Adds to the open row the states in which a marking ends up, except `own`. */
  private spread(
    row: MatrixBuilder,
    outcomes: Omit<SparseMatrix, 'size'>,
    marking: number,
    weight: number,
    own: number,
  ): void {
    const i = this.index[marking];
    if (!this.graph.vanishing[marking]) {
      if (i !== own) row.add(i, weight);
      return;
    }
    for (let k = outcomes.rowStart[i]; k < outcomes.rowStart[i + 1]; k++) {
      if (outcomes.columns[k] !== own) row.add(outcomes.columns[k], weight * outcomes.values[k]);
    }
  }

  /** For each vanishing marking, the distribution of the first tangible marking after it. */
  private outcomes(states: number): SparseMatrix {
    const { rowStart, columns, values } = this.graph.edges;
    const { count, start, members } = this.components;
    const outcomes = new MatrixBuilder(states);
    for (let c = 0; c < count; c++) {
      const m = members[start[c]];
      let isLoop = start[c + 1] - start[c] > 1;
      for (let e = rowStart[m]; e < rowStart[m + 1]; e++) isLoop ||= columns[e] === m;
      if (!isLoop) {
        for (let e = rowStart[m]; e < rowStart[m + 1]; e++) this.spread(outcomes, outcomes, columns[e], values[e], -1);
        this.index[m] = outcomes.endRow();
        continue;
      }
      const loop = this.reduceLoop(c);
      for (let k = loop.members.length - 1; k >= 0; k--) {
        for (const [target, probability] of loop.rows[k]) this.spread(outcomes, outcomes, target, probability, -1);
        this.index[loop.members[k]] = outcomes.endRow();
      }
    }
    return outcomes.build();
  }

  private reduceLoop(component: number): VanishingLoop {
    const { edges, events, markings } = this.graph;
    const { start, componentOf } = this.components;
    // Latest first: that works back along the breadth-first order and keeps the rows short.
    const members = this.components.members
      .slice(start[component], start[component + 1])
      .sort()
      .reverse();
    const inside = new Set<number>();
    let hasExit = false;
    for (const m of members) {
      for (let e = edges.rowStart[m]; e < edges.rowStart[m + 1]; e++) {
        if (componentOf[edges.columns[e]] === component) inside.add(events[e]);
        else hasExit = true;
      }
    }
    const looping = [...inside].sort((a, b) => a - b);
    if (!hasExit) {
      const marking = markings.read(members[members.length - 1], new Int32Array(this.places));
      throw new ExplorationError({ type: 'timelessTrap', events: looping, marking });
    }
    const loop = VanishingLoop.reduce(edges, members);
    if (!loop) throw new ExplorationError({ type: 'tangledLoop', events: looping, markings: members.length });
    this.loops.set(component, loop);
    return loop;
  }
}
