import { dot, overOneBottom, solveFromLeft, type Vector } from '../algebra/linear';
import { Polynomial } from '../algebra/polynomial';
import { Ratio } from '../algebra/ratio';
import { AlgebraError, type Ring } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { formatCount } from '../base/numbers';
import { ChainAnalysis } from '../measures/chainAnalysis';
import { membersOf } from '../solvers/core/classes';
import { strongComponents } from '../solvers/core/components';
import { MatrixBuilder } from '../solvers/core/sparse';

/** The rates or probabilities from one state to the others, by target. None is 0. */
export type Row = Map<number, Ratio>;

/** A Markov chain in exact numbers or formulas. As in `Chain`, a DTMC is read as P − I. */
export class ExactChain {
  readonly size: number;
  /** The same arcs with rates of 1: it knows the classes, and what can be reached. */
  readonly shape: ChainAnalysis;
  readonly exits: Ratio[];
  private readonly stationaries = new Map<number, Vector>();
  private passing?: Vector;

  constructor(
    readonly ring: Ring,
    readonly rows: Row[],
    readonly initial: Ratio[],
    readonly discrete: boolean,
  ) {
    this.size = rows.length;
    this.exits = rows.map((row) => Ratio.sum(ring, row.values()));
    const builder = new MatrixBuilder(rows.length);
    for (const row of rows) {
      for (const target of row.keys()) builder.add(target, 1);
      builder.endRow();
    }
    const starts = Float64Array.from(initial, ({ isZero }) => Number(!isZero));
    this.shape = new ChainAnalysis({ rates: builder.build(), initial: starts }, { monitor: () => {} });
  }

  whole(value: number | boolean): Ratio {
    return Ratio.whole(this.ring, Number(value));
  }

  /** An entry of Q, or of P − I. */
  generator(from: number, to: number): Ratio {
    return from === to ? this.exits[from].negated() : (this.rows[from].get(to) ?? this.whole(0));
  }

  /** The closed classes that can be reached. */
  closedClasses(): number[][] {
    const classes = this.shape.classes();
    const all = Array.from({ length: classes.count }, (_, c) => [...membersOf(classes, c)]);
    return all.filter(([first]) => this.shape.isRecurrentAndReachable(first));
  }

  /** The communicating classes that can be reached, each before those that it leads to. */
  inFlowOrder(): number[][] {
    const { count, start, members } = strongComponents(this.shape.chain.rates);
    const classes = Array.from({ length: count }, (_, c) => [...members.subarray(start[c], start[c + 1])]);
    return classes.filter(([first]) => this.shape.reached()[first]).reverse();
  }

  /** For each state, the reward of 1 in that state alone. */
  indicators(): Ratio[][] {
    return this.rows.map((_, state) => this.rows.map((_, other) => this.whole(other === state)));
  }

  stoppedAt(condition: boolean[]): ExactChain {
    const rows = this.rows.map((row, i): Row => (condition[i] ? new Map() : row));
    return new ExactChain(this.ring, rows, this.initial, this.discrete);
  }

  startingIn(initial: Ratio[]): ExactChain {
    return new ExactChain(this.ring, this.rows, initial, this.discrete);
  }

  /** The mean time in each of some states before the chain leaves them, and 0 in the others. */
  timesAmong(states: number[], entering: (state: number) => Ratio): Vector {
    const places = new Map(states.map((state, i) => [state, i]));
    const rows = states.map((state, i) => {
      const row: Row = new Map([[i, this.exits[state]]]);
      for (const [target, rate] of this.rows[state])
        if (places.has(target)) row.set(places.get(target) as number, rate.negated());
      return row;
    });
    const { tops, bottom } = solveFromLeft(this.ring, rows, states.map(entering));
    return { tops: this.rows.map((_, state) => tops[places.get(state) ?? -1] ?? Polynomial.of(this.ring, 0n)), bottom };
  }

  /** The mean time in each transient state. */
  timeIn(): Vector {
    const passed = [...this.rows.keys()].filter(
      (state) => this.shape.reached()[state] && !this.shape.isRecurrentAndReachable(state),
    );
    return (this.passing ??= this.timesAmong(passed, (state) => this.initial[state]));
  }

  /** For each state outside a set, its rate into the set. */
  ratesInto(isIn: (state: number) => boolean): Ratio[] {
    return this.rows.map((row, i) =>
      Ratio.sum(this.ring, isIn(i) ? [] : [...row].flatMap(([target, rate]) => (isIn(target) ? rate : []))),
    );
  }

  /** The probability of ending in a set of whole closed classes. */
  endsIn(states: number[]): Ratio {
    const set = new Set(states);
    if (this.closedClasses().every(([first]) => set.has(first))) return this.whole(1);
    const atOnce = Ratio.sum(
      this.ring,
      states.map((state) => this.initial[state]),
    );
    return atOnce.plus(
      dot(
        this.timeIn(),
        this.ratesInto((state) => set.has(state)),
      ),
    );
  }

  /** The shares of time in a closed class: the times between two stays in its first state, scaled to sum to 1. */
  stationary([first, ...others]: number[]): Vector {
    const known = this.stationaries.get(first);
    if (known) return known;
    const { tops, bottom } = this.timesAmong(others, (state) => this.generator(first, state));
    tops[first] = bottom;
    const vector = { tops, bottom: tops.reduce((sum, top) => sum.plus(top)) };
    this.stationaries.set(first, vector);
    return vector;
  }

  steady(reward: Ratio[]): Ratio {
    const parts = this.closedClasses().map((members) => {
      const mean = dot(this.stationary(members), reward);
      return mean.isZero ? mean : mean.times(this.endsIn(members));
    });
    return Ratio.sum(this.ring, parts);
  }

  /** A DTMC's distribution after some steps, and the sum of those before it. */
  after(steps: number): { at: Vector; before: Vector } {
    if (steps > LIMITS.exactSteps) throw new AlgebraError(`it takes more than ${formatCount(LIMITS.exactSteps)} steps`);
    const arcs = this.rows.flatMap((row, from) =>
      [...row, [from, this.whole(1).minus(this.exits[from])] as const].map(([to, chance]) => ({ from, to, chance })),
    );
    const step = overOneBottom(
      this.ring,
      arcs.map(({ chance }) => chance),
    );
    const zeros = this.rows.map(() => Polynomial.of(this.ring, 0n));
    let { tops, bottom } = overOneBottom(this.ring, this.initial);
    let before = zeros;
    for (let n = 0; n < steps; n++) {
      const [now, next] = [tops, [...zeros]];
      arcs.forEach(({ from, to }, k) => (next[to] = next[to].plus(now[from].times(step.tops[k]))));
      before = before.map((sum, i) => sum.plus(now[i]).times(step.bottom));
      [tops, bottom] = [next, bottom.times(step.bottom)];
    }
    return { at: { tops, bottom }, before: { tops: before, bottom } };
  }
}
