/**
 * Markov regenerative processes (MRGP), as they come from a net in which at most one general delay runs at a time
 * (Choi, Kulkarni and Trivedi, 1994). The clock of a general transition is the time that is left until it fires.
 */
import { stopped, type Chain } from '../core/chain';
import { SolverError } from '../core/solution';
import { MatrixBuilder, type SparseMatrix } from '../core/sparse';
import type { Delay } from './delay';
import type { mrgpAbsorption, mrgpLongRun } from './longRun';
import type { mrgpTransient } from './transient';

/**
 * In each state, exponential jumps compete with at most one clock. The process regenerates, which means that it forgets
 * its past, whenever a clock starts or none runs.
 */
export interface Mrgp {
  initial: Float64Array;
  delays: Delay[];
  /** The number of the delay that runs in each state, or -1. */
  clockOf: Int32Array;
  /** The rates of the jumps that leave the clock running. */
  running: SparseMatrix;
  /** The rates of all other jumps, after which any clock starts anew. A state may lead to itself. */
  restarting: SparseMatrix;
  /** The probabilities of where the process goes when its clock runs out. A state may lead to itself. */
  firing: SparseMatrix;
  /** They come with it, so that only a model with clocks loads them. */
  solvers: MrgpSolvers;
}

export interface MrgpSolvers {
  absorption: typeof mrgpAbsorption;
  longRun: typeof mrgpLongRun;
  transient: typeof mrgpTransient;
}

/**
 * A reward on a process has an entry for each state, which is earned over time. On an MRGP it may be twice as long. The
 * second half is then what is earned each time that the clock runs out in that state.
 */
export type Process = Chain | Mrgp;

export const isMrgp = (process: Process): process is Mrgp => 'clockOf' in process;

/** A problem that is declined because of its clocks, and that a simulation could answer. */
export class GeneralDelayError extends SolverError {}

export function markovChain(process: Process): Chain {
  if (isMrgp(process)) throw new GeneralDelayError('that needs every delay to be exponential');
  return process;
}

/** Adds a multiple of a matrix's row to the row that is being built, but for one column. */
export function addRow(builder: MatrixBuilder, matrix: SparseMatrix, row: number, factor: number, skipped = -1): void {
  const { rowStart, columns, values } = matrix;
  for (let e = rowStart[row]; e < rowStart[row + 1]; e++)
    if (columns[e] !== skipped) builder.add(columns[e], factor * values[e]);
}

/** Adds xM to `sum`, and returns that. */
export function addProduct(sum: Float64Array, x: Float64Array, matrix: SparseMatrix): Float64Array {
  const { size, rowStart, columns, values } = matrix;
  for (let i = 0; i < size; i++)
    for (let e = rowStart[i]; x[i] !== 0 && e < rowStart[i + 1]; e++) sum[columns[e]] += x[i] * values[e];
  return sum;
}

/**
 * The CTMC in which each state's clock runs out at a constant rate: by default, one over its mean. Any number of jumps
 * can come before a clock ends, and so can none, so this chain has the process's classes whatever those rates are.
 */
export function memoryless(process: Mrgp, intensities?: Float64Array): Chain {
  const { initial, delays, clockOf, running, restarting, firing } = process;
  const builder = new MatrixBuilder(initial.length, running.columns.length + restarting.columns.length);
  for (let i = 0; i < initial.length; i++) {
    addRow(builder, running, i, 1, i);
    addRow(builder, restarting, i, 1, i);
    if (clockOf[i] >= 0) addRow(builder, firing, i, intensities?.[i] ?? 1 / delays[clockOf[i]].mean, i);
    builder.endRow();
  }
  return { rates: builder.build(), initial };
}

/** The process with every state absorbing in which `condition` is not 0. */
export function stoppedProcess(process: Process, condition: Float64Array): Process {
  if (!isMrgp(process)) return stopped(process, condition);
  const size = condition.length;
  const [running, restarting, firing] = [0, 1, 2].map(() => new MatrixBuilder(size));
  const { rowStart, columns, values } = process.running;
  for (let i = 0; i < size; i++) {
    if (condition[i] === 0) {
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++)
        (condition[columns[e]] === 0 ? running : restarting).add(columns[e], values[e]);
      addRow(restarting, process.restarting, i, 1);
      addRow(firing, process.firing, i, 1);
    }
    for (const builder of [running, restarting, firing]) builder.endRow();
  }
  return {
    ...process,
    clockOf: process.clockOf.map((clock, i) => (condition[i] === 0 ? clock : -1)),
    running: running.build(),
    restarting: restarting.build(),
    firing: firing.build(),
  };
}

/** A reward as one that is earned over time alone, given how long is spent in each state and how often its clock ends. */
export function spreadOverTime(reward: Float64Array, time: Float64Array, firings?: Float64Array): Float64Array {
  if (!firings || reward.length === time.length) return reward;
  // Where the time has underflowed, the reward keeps its sign.
  return time.map((spent, i) => reward[i] + reward[time.length + i] * (firings[i] / spent || Number.MIN_VALUE));
}
