/**
 * The subordinated chain of a general transition is the CTMC that the process follows while that transition's clock
 * runs (German, 2000).
 */
import { indicesWhere, largest, MatrixBuilder, rowSums, type SparseMatrix } from '../core/sparse';
import type { Delay } from './delay';
import type { Mrgp } from './process';

/** Its members are the states in which the clock runs, numbered among themselves. */
export interface SubordinatedChain {
  delay: Delay;
  members: Int32Array;
  running: SparseMatrix;
  /** For each member, the rate of the jumps that stop the clock, and of all jumps. */
  stops: Float64Array;
  exits: Float64Array;
  fastest: number;
}

/** One for each clock that runs in some state. */
export function subordinatedChainsOf(process: Mrgp): SubordinatedChain[] {
  const { clockOf, delays, running } = process;
  const [goingOn, stopping] = [rowSums(running), rowSums(process.restarting)];
  const rank = new Int32Array(clockOf.length);
  return delays.flatMap((delay, clock) => {
    const members = indicesWhere(clockOf.length, (state) => clockOf[state] === clock);
    members.forEach((state, i) => (rank[state] = i));
    const builder = new MatrixBuilder(members.length);
    for (const state of members) {
      for (let e = running.rowStart[state]; e < running.rowStart[state + 1]; e++)
        builder.add(rank[running.columns[e]], running.values[e]);
      builder.endRow();
    }
    const stops = Float64Array.from(members, (state) => stopping[state]);
    const exits = stops.map((rate, i) => rate + goingOn[members[i]]);
    return members.length > 0
      ? { delay, members, running: builder.build(), stops, exits, fastest: largest(exits) }
      : [];
  });
}
