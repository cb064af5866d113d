import { ProblemList } from '../base/problem';
import { reachable } from '../solvers/core/chain';
import { classify, membersOf, type Classes } from '../solvers/core/classes';
import { MatrixBuilder, type SparseMatrix } from '../solvers/core/sparse';
import type { RewardFunction } from './rewardAccumulator';
import type { Options, SimulationModel, State } from './simulationModel';

const MAX_STATES = 10_000;
/** In entries of states that are looked at. */
const MAX_WORK = 1e6;

interface Node extends Omit<Options, 'moves'> {
  state: State;
  moves: { event: number; to: number }[];
}

/**
 * The reachability graph of a small model, without rates. It tells where paths can end, which no single path can. A
 * model that is too large for it is simulated without it.
 */
export class ReachabilityProbe {
  readonly classes: Classes;
  /** Every way in it can really be taken. Where clocks overlap, one may always be beaten by another. */
  readonly faithful: boolean;

  private constructor(
    private readonly nodes: Node[],
    private readonly numbers: Map<string, number>,
    private readonly starts: number,
  ) {
    this.classes = classify({ rates: this.ways(() => true), initial: new Float64Array() });
    this.faithful = nodes.every(({ clocks }) => clocks <= 1);
  }

  static of(simulationModel: SimulationModel): ReachabilityProbe | undefined {
    const states = [...simulationModel.starts];
    const numbers = new Map(states.map((state, i) => [state.join(), i]));
    const numberOf = (state: State): number => {
      const key = state.join();
      if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
      return numbers.get(key) as number;
    };
    const nodes: Node[] = [];
    let work = 0;
    for (const state of states) {
      // A fault is reported if a path meets it.
      const options = new ProblemList().attempt(() => simulationModel.options(state));
      if (!options || (work += options.moves.length * state.length) > MAX_WORK) return undefined;
      if (states.length > MAX_STATES && simulationModel.counters.length > 0) return undefined;
      nodes.push({ ...options, state, moves: options.moves.map(({ event, next }) => ({ event, to: numberOf(next) })) });
    }
    return new ReachabilityProbe(nodes, numbers, simulationModel.starts.length);
  }

  /** The closed class of a state, or -1. */
  classOf(state: State): number {
    return this.classes.classOf[this.numbers.get(state.join()) as number];
  }

  /** The signs of a reward's values in a closed class, and of what it earns by firings there. */
  signsIn(closedClass: number, { read, jumps }: RewardFunction): Set<number> {
    const signs = new Set<number>();
    for (const member of membersOf(this.classes, closedClass)) {
      const { state, vanishing } = this.nodes[member];
      if (vanishing) continue;
      signs.add(Math.sign(read(state)) + 0);
      const onTheWay = new Set(jumps.size > 0 ? [member] : []);
      for (const node of onTheWay) {
        for (const { event, to } of this.nodes[node].moves) {
          signs.add(Math.sign(jumps.get(event)?.(state) ?? 0) + 0);
          if (this.nodes[to].vanishing) onTheWay.add(to);
        }
      }
    }
    return signs;
  }

  /** The closed classes that can be entered before a condition has held. */
  classesBefore({ read }: RewardFunction): Set<number> {
    const isOpen = ({ state, vanishing }: Node): boolean => vanishing || read(state) === 0;
    const reached = reachable(
      this.ways(isOpen),
      this.nodes.map((_, i) => Number(i < this.starts)),
    );
    return new Set(this.classes.classOf.filter((c, i) => c >= 0 && reached[i]));
  }

  private ways(leadsOn: (node: Node) => boolean): SparseMatrix {
    const builder = new MatrixBuilder(this.nodes.length);
    this.nodes.forEach((node, from) => {
      for (const { to } of leadsOn(node) ? node.moves : []) if (to !== from) builder.add(to, 1);
      builder.endRow();
    });
    return builder.build();
  }
}
