/**
 * One regeneration period of an MRGP. With the generator Q of the subordinated chain and the distribution F of the
 * delay, the state at the firing is x ∫ e^(Qt) dF(t), and the time in each state is x ∫ e^(Qt) (1 − F(t)) dt.
 * Uniformization makes both into sums of the vectors xPᵏ with mixed Poisson weights (German, 2000).
 */
import { EPSILON, TINY, type Monitor } from '../core/solution';
import { MatrixBuilder, scale, sumOf } from '../core/sparse';
import { transient } from '../transient/transient';
import { isConstant, outlasted } from './delay';
import { addRow, GeneralDelayError } from './process';
import { nodesOf, tickWeights, type TickWeights } from './quadrature';
import type { SubordinatedChain } from './subordinatedChain';

/** What happens from the start of a clock until it ends or is stopped, for each state of its subordinated chain. */
export interface Outcome {
  /** The members that can be entered. */
  visited: ArrayLike<number>;
  time: Float64Array;
  /** The probability that the clock ends there. */
  fired: Float64Array;
}

const CUT = 1e-13;
/** An entry below this need not keep its digits. */
const FLOOR = 1e-270;
/**
 * Past these numbers of uniformization steps in one delay, the transient solvers take over: first for a small
 * subordinated chain, and then for any.
 */
const MANY_TICKS = 2e4;
const MAX_TICKS = 1e6;
const SMALL_GROUP = 100;
const MAX_WORK = 4e10;
const QUADRATURE_TARGET = 1e-9;

/**
 * Follows one clock's subordinated chain. The series is cut relative to the smallest entry, so that rare events keep
 * their digits.
 */
export class RegenerationPeriod {
  /** Operations so far, roughly. */
  work = 0;
  /** An estimate of the largest relative error so far. */
  error = 0;
  private readonly rate: number;
  /** About the most ticks that come in one delay. */
  private readonly ticks: number;
  private weights?: TickWeights;
  private readonly outcome: Outcome;
  private readonly vectors: Float64Array[];
  private readonly list: Int32Array;
  private readonly listed: Uint8Array;

  constructor(
    readonly subordinated: SubordinatedChain,
    private readonly monitor: Monitor,
  ) {
    const size = subordinated.members.length;
    this.rate = 1.02 * subordinated.fastest || 1e-6 / subordinated.delay.mean;
    this.ticks = this.rate * outlasted(subordinated.delay, 1e-16);
    this.outcome = { visited: [], time: new Float64Array(size), fired: new Float64Array(size) };
    this.vectors = [new Float64Array(size), new Float64Array(size)];
    [this.list, this.listed] = [new Int32Array(size), new Uint8Array(size)];
  }

  /** @param starts the members in which the clock starts, with `weights` for them. The outcome lasts until the next call. */
  run(starts: ArrayLike<number>, weights: ArrayLike<number>): Outcome {
    const stiff = this.ticks > (this.subordinated.members.length <= SMALL_GROUP ? MANY_TICKS : MAX_TICKS);
    return stiff ? this.byQuadrature(starts, weights) : this.byTicks(starts, weights);
  }

  private charge(work: number): void {
    if ((this.work += work) > MAX_WORK)
      throw new GeneralDelayError('too many exponential firings come within one general delay to follow them');
    if (this.work % 1e7 < work) this.monitor({ stage: 'Following the clocks' });
  }

  private byTicks(starts: ArrayLike<number>, startWeights: ArrayLike<number>): Outcome {
    const { rate, list, listed, outcome, subordinated } = this;
    const { time, fired, visited } = outcome;
    const { rowStart, columns, values } = subordinated.running;
    let [x, next] = this.vectors;
    for (let v = 0; v < visited.length; v++) {
      const i = visited[v];
      time[i] = fired[i] = x[i] = next[i] = listed[i] = 0;
    }
    let count = 0;
    for (; count < starts.length; count++) {
      x[(list[count] = starts[count])] = startWeights[count];
      listed[starts[count]] = 1;
    }
    const mostTicks = 4 * this.ticks + 2 * list.length + 2000;
    for (let k = 0; ; k++) {
      if (!this.weights || k === this.weights.exactly.length)
        this.weights = tickWeights(subordinated.delay, rate, Math.max(256, 4 * k));
      const { exactly, beyond, later } = this.weights;
      const [ending, staying, before] = [exactly[k], beyond[k] / rate, count];
      let [mass, leastFired, leastTime] = [0, Infinity, Infinity];
      for (let v = 0; v < before; v++) {
        const i = list[v];
        const share = x[i] < TINY ? 0 : x[i];
        x[i] = 0;
        mass += share;
        leastFired = Math.min(leastFired, (fired[i] += share * ending));
        leastTime = Math.min(leastTime, (time[i] += share * staying));
        if (share === 0) continue;
        next[i] += share * (1 - subordinated.exits[i] / rate);
        for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
          const j = columns[e];
          next[j] += (share * values[e]) / rate;
          if (!listed[j]) listed[(list[count++] = j)] = 1;
        }
      }
      [x, next] = [next, x];
      this.charge(before * (2 + columns.length / list.length));
      if (count > before) leastFired = leastTime = 0;
      const left =
        mass * Math.max(beyond[k] / Math.max(FLOOR, leastFired), later[k] / Math.max(FLOOR, rate * leastTime));
      if (left > CUT && k < mostTicks) continue;
      this.error = Math.max(this.error, left + (k + 50) * EPSILON);
      outcome.visited = list.subarray(0, count);
      return outcome;
    }
  }

  /** The same integrals, from the chain's distribution at quadrature nodes. Panels are halved until two rules agree. */
  private byQuadrature(starts: ArrayLike<number>, weights: ArrayLike<number>): Outcome {
    const { delay, running, stops, members } = this.subordinated;
    const size = members.length;
    const builder = new MatrixBuilder(size + 1);
    for (let i = 0; i < size; i++) {
      addRow(builder, running, i, 1);
      builder.add(size, stops[i]);
      builder.endRow();
    }
    builder.endRow();
    const initial = new Float64Array(size + 1);
    for (let s = 0; s < starts.length; s++) initial[starts[s]] = weights[s];
    const total = sumOf(initial);
    const chain = { rates: builder.build(), initial: scale(initial, 1 / total) };
    const visited = [...members.keys()];

    let earlier: Float64Array | undefined;
    for (let pieces = 1; ; pieces *= 2) {
      const nodes = nodesOf(delay, { rate: this.rate, negligible: 1e-25, widest: (from, to) => (to - from) / pieces });
      this.charge(2e3 * size * nodes.length + 30 * Math.min(size, 1000) ** 3);
      const { allSeries } = transient(
        chain,
        nodes.map(({ time }) => time),
        visited,
        { monitor: this.monitor },
      );
      const mean = (values: Float64Array): number =>
        total * nodes.reduce((sum, { weight }, n) => sum + weight * values[n], 0);
      const both = Float64Array.from(
        allSeries.flatMap(({ accumulated, instant }) => [mean(accumulated), mean(instant)]),
      );
      const errors = allSeries.flatMap(({ accumulatedError, instantError }) => [
        mean(accumulatedError),
        mean(instantError),
      ]);
      const relative = (of: (i: number) => number): number =>
        both.reduce((most, value, i) => Math.max(most, of(i) / Math.max(FLOOR, value)), 0);
      const change = isConstant(delay) ? 0 : relative((i) => Math.abs(both[i] - (earlier?.[i] ?? Infinity)));
      earlier = both;
      if (change > QUADRATURE_TARGET && pieces < 16) continue;
      this.error = Math.max(this.error, change + relative((i) => errors[i]));
      return { visited, time: both.filter((_, i) => i % 2 === 0), fired: both.filter((_, i) => i % 2 === 1) };
    }
  }
}
