/**
 * The time that an MRGP spends in each state, from the Markov chain that is embedded at its regeneration points
 * (German, 2000). If v solves vP = v for the embedded chain, and c_ij is the mean time in j during a period that starts
 * in i, then the times are proportional to vC.
 */
import type { Chain } from '../core/chain';
import { joinMethods, type Monitor, type Solution } from '../core/solution';
import { indicesWhere, MatrixBuilder } from '../core/sparse';
import { Anderson } from './anderson';
import { addProduct, addRow, memoryless, type Mrgp } from './process';
import { RegenerationPeriod } from './regenerationPeriod';
import { subordinatedChainsOf } from './subordinatedChain';

export interface Question {
  /** The time in each state of a CTMC: in the long run, or else until it stops. */
  solve(chain: Chain, guess?: Float64Array): Solution;
  /** The start counts as a regeneration, as it does not in the long run. */
  fromStart: boolean;
  monitor: Monitor;
}

export type Occupancy = Required<Solution>;

/** Past these, the embedded chain is not written out. */
const MAX_WORK = 1.5e8;
const MAX_ENTRIES = 1e6;
const MAX_ROUNDS = 300;
/** The iteration's error is taken to be this many times its last steps. */
const CAUTION = 30;
const TARGET = 2e-8;
/** The iteration learns nothing from a state below the first of these, and is not judged by one below the second. */
const UNDERFLOWING = 1e-260;
const JUDGED = 1e-200;

export class EmbeddedChain {
  private readonly periods: RegenerationPeriod[];
  private readonly size: number;
  /** Above 0 in the states in which a clock can start. */
  private readonly fresh: Float64Array;

  constructor(
    private readonly process: Mrgp,
    private readonly question: Question,
  ) {
    const { initial, clockOf, restarting, firing } = process;
    this.size = initial.length;
    this.periods = subordinatedChainsOf(process).map(
      (subordinated) => new RegenerationPeriod(subordinated, question.monitor),
    );
    this.fresh = initial.slice();
    for (const { columns } of [restarting, firing]) for (const state of columns) this.fresh[state] = 1;
    this.fresh = this.fresh.map((weight, state) => Number(weight > 0 && clockOf[state] >= 0));
  }

  /** In the long run, each closed class comes with a scale of its own. */
  occupancy(): Occupancy {
    const chain = this.embeddedChain();
    const found = chain ? this.directly(chain) : this.byIteration();
    return { ...found, error: this.periods.reduce((sum, { error }) => sum + 4 * error, found.error) };
  }

  /** The outcome of so many starts of a clock in each state. Where none runs, the entry is a time, and is kept. */
  private follow(starts: Float64Array): Pick<Occupancy, 'vector' | 'firings'> {
    const vector = starts.map((value, state) => (this.process.clockOf[state] < 0 ? value : 0));
    const firings = new Float64Array(this.size);
    for (const period of this.periods) {
      const { members } = period.subordinated;
      const from = indicesWhere(members.length, (i) => starts[members[i]] > 0);
      if (from.length === 0) continue;
      const { time, fired } = period.run(
        from,
        Float64Array.from(from, (i) => starts[members[i]]),
      );
      members.forEach((state, i) => ([vector[state], firings[state]] = [time[i], fired[i]]));
    }
    return { vector, firings };
  }

  /**
   * A state in which a clock starts has the probabilities of where the next regeneration is, which as rates make each
   * period last 1. A state with no clock keeps its own rates. Returns nothing if the chain would be too large.
   */
  private embeddedChain(): Chain | undefined {
    const { initial, clockOf, restarting, firing } = this.process;
    const places = new Map(
      this.periods.flatMap((period) => Array.from(period.subordinated.members, (state, i) => [state, { period, i }])),
    );
    const rows = this.fresh.reduce((a, b) => a + b, 0);
    const builder = new MatrixBuilder(this.size);
    for (let state = 0, done = 0; state < this.size; state++) {
      const place = this.fresh[state] ? places.get(state) : undefined;
      if (clockOf[state] < 0) addRow(builder, restarting, state, 1, state);
      else if (place) {
        const { visited, time, fired } = place.period.run([place.i], [1]);
        for (let v = 0; v < visited.length; v++) {
          const i = visited[v];
          addRow(builder, restarting, place.period.subordinated.members[i], time[i], state);
          addRow(builder, firing, place.period.subordinated.members[i], fired[i], state);
        }
        // Half of the rows may well be cheaper than the first ones.
        const whole = Math.max(1, rows / ++done / 2);
        const work = this.periods.reduce((sum, period) => sum + period.work, 0);
        if (rows > 30 && (whole * work > MAX_WORK || whole * builder.rowStart[state] > MAX_ENTRIES)) return undefined;
      }
      builder.endRow();
    }
    return { rates: builder.build(), initial };
  }

  private directly(chain: Chain): Occupancy {
    const { vector, method, error } = this.question.solve(chain);
    return { ...this.follow(vector), method: joinMethods(['embedded chain', method]), error };
  }

  /**
   * The embedded chain is dense where the process is sparse, so a large one is solved without its matrix. If each clock
   * ended at the constant rate firings / time, the resulting CTMC would have the same balance equations. That CTMC
   * gives the regenerations, one pass over the periods gives better rates, and the two are repeated until they agree.
   */
  private byIteration(): Occupancy {
    const { process, question, size } = this;
    const { clockOf, delays, initial, restarting, firing } = process;
    const logRates = (
      { vector, firings }: Pick<Occupancy, 'vector' | 'firings'>,
      otherwise: Float64Array,
    ): Float64Array =>
      otherwise.map((kept, i) =>
        clockOf[i] >= 0 && vector[i] > UNDERFLOWING ? Math.log(Math.max(1e-280, firings[i] / vector[i])) : kept,
      );
    const plain = Float64Array.from(clockOf, (clock) => (clock < 0 ? 0 : -Math.log(delays[clock].mean)));
    let logs = logRates(this.follow(this.fresh), plain);
    const mixer = new Anderson();
    let [guess, lastStep, leastChange]: [Float64Array | undefined, number, number] = [undefined, Infinity, Infinity];
    for (let round = 1; ; round++) {
      const rates = logs.map(Math.exp);
      const { vector: time, method, error } = question.solve(memoryless(process, rates), guess);
      const starts = addProduct(question.fromStart ? initial.slice() : new Float64Array(size), time, restarting);
      addProduct(
        starts,
        time.map((spent, i) => spent * rates[i]),
        firing,
      );
      const found = this.follow(starts.map((count, i) => (clockOf[i] < 0 ? time[i] : count)));
      const residual = logRates(found, logs).map((log, i) => log - logs[i]);
      const judged = residual.map((value, i) => (found.firings[i] > JUDGED ? Math.abs(value) : 0));
      const change = judged.reduce((a, b) => Math.max(a, b));
      const step = time.reduce(
        (most, spent, i) => (spent > JUDGED ? Math.max(most, Math.abs((guess?.[i] ?? 0) / spent - 1)) : most),
        change,
      );
      const estimate = CAUTION * Math.max(step, lastStep / 4);
      question.monitor({
        stage: 'Solving the embedded chain',
        fraction: Math.min(1, Math.max(0, Math.log(step) / Math.log(TARGET / CAUTION))),
      });
      if (estimate <= TARGET || round === MAX_ROUNDS || !(error < Infinity))
        return { ...found, method: joinMethods(['embedded chain by iteration', method]), error: error + estimate };
      if (change > 0.5 || change > 30 * leastChange) mixer.forget();
      [guess, lastStep, leastChange] = [time, step, change > 30 * leastChange ? change : Math.min(change, leastChange)];
      logs = mixer.step(
        logs,
        residual.map((value) => 0.8 * value),
      );
    }
  }
}
