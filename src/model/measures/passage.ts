/** When a condition first holds, how often it starts to, and how long it then lasts. */
import { quoted } from '../base/notation';
import { EPSILON, SolverError } from '../solvers/core/solution';
import { dot, scale, sumOf } from '../solvers/core/sparse';
import { isMrgp } from '../solvers/mrgp/process';
import type { Analysis } from './analysis';
import type { ChainAnalysis } from './chainAnalysis';
import { rewardUntilAbsorption, steady, transientResults } from './expectations';
import { byStructure, gainsMinusLosses, UndefinedError, unlessTooSmall, type Result } from './result';

/** 1 where a condition holds, or with `negated` where it does not. */
export function indicator(condition: Float64Array, negated = false): Float64Array {
  return condition.map((value) => Number((value !== 0) !== negated));
}

/** The probability that a condition ever holds, or has held by a time. With `never`, the probability that it does not. */
export function reach(
  analysis: ChainAnalysis,
  condition: Float64Array,
  time: number | undefined,
  never: boolean,
): Result {
  return stopsIn(analysis.stoppedAt(condition), indicator(condition, never), time);
}

/** The probability that a stopped chain is in a wanted state at a time, or in the end. A closed class is wanted whole or not at all. */
export function stopsIn(stopped: ChainAnalysis, wanted: Float64Array, time: number | undefined): Result {
  if (time !== undefined) return transientResults(stopped, [wanted], time)[0].at;
  const mayEndIn = (flag: number): boolean =>
    wanted.some((value, i) => value === flag && stopped.isRecurrentAndReachable(i));
  if (!mayEndIn(0) || !mayEndIn(1)) return byStructure(Number(mayEndIn(1)));
  const { endsIn, method, error } = stopped.absorption();
  const { members, start } = stopped.classes();
  const value = endsIn.reduce((sum, probability, c) => sum + probability * wanted[members[start[c]]], 0);
  return unlessTooSmall(
    gainsMinusLosses([{ value, error: value * (error + 2 * EPSILON), method }], stopped.tolerance),
    () => true,
  );
}

/** The mean time until a condition first holds. `why` words the reason if it may never. */
export function timeTo(analysis: ChainAnalysis, condition: Float64Array, why: (trap: number) => string): Result {
  const stopped = analysis.stoppedAt(condition);
  const trap = condition.findIndex((value, i) => value === 0 && stopped.isRecurrentAndReachable(i));
  return trap < 0 ? rewardUntilAbsorption(stopped, indicator(condition, true)) : byStructure(Infinity, why(trap));
}

/** The reward that counts the jumps into a condition. */
export function entryRates({ process, size }: ChainAnalysis, condition: Float64Array): Float64Array {
  const halves = isMrgp(process) ? [[process.running, process.restarting], [process.firing]] : [[process.rates]];
  const reward = new Float64Array(halves.length * size);
  halves.forEach((matrices, half) => {
    for (const { rowStart, columns, values } of matrices) {
      for (let i = 0; i < size; i++) {
        for (let e = rowStart[i]; condition[i] === 0 && e < rowStart[i + 1]; e++)
          if (condition[columns[e]] !== 0) reward[half * size + i] += values[e];
      }
    }
  });
  return reward;
}

/** Whether a condition can start to hold again and again. */
function recurs(analysis: ChainAnalysis, condition: Float64Array): boolean {
  return entryRates(analysis, condition).some(
    (rate, i) => rate > 0 && analysis.isRecurrentAndReachable(i % analysis.size),
  );
}

export function quotient(top: Result, bottom: Result): Result {
  const value = top.value / bottom.value;
  return {
    ...top,
    value,
    error: (top.error + value * bottom.error) / bottom.value,
    accurate: top.accurate && bottom.accurate,
  };
}

/** How often, in the long run, a condition starts to hold. */
export function frequency(analysis: ChainAnalysis, condition: Float64Array): Result {
  return steady(analysis, entryRates(analysis, condition));
}

/** The mean number of separate stays in a condition, a stay at the start included. */
export function visits(analysis: ChainAnalysis, condition: Float64Array): Result {
  if (recurs(analysis, condition)) return byStructure(Infinity, 'The chain can come back again and again.');
  const later = rewardUntilAbsorption(analysis, entryRates(analysis, condition));
  return { ...later, value: later.value + dot(analysis.process.initial, indicator(condition)) };
}

/** The rate at which a condition first holds at a time, given that it has not before. */
export function hazard(analysis: ChainAnalysis, condition: Float64Array, time: number): Result {
  const [density, survival] = transientResults(
    analysis.stoppedAt(condition),
    [entryRates(analysis, condition), indicator(condition, true)],
    time,
  ).map(({ at }) => at);
  if (survival.value === 0 || survival.note)
    throw new UndefinedError('the condition has held by then, for certain or all but');
  return quotient(density, survival);
}

export interface Stay {
  /** The chain, started at the moment when a typical stay begins. */
  analysis: ChainAnalysis;
  /** The relative error of that start. */
  error: number;
}

/** A typical stay in a condition: one in the long run if stays recur, and otherwise the first. */
export function typicalStay(analysis: ChainAnalysis, condition: Float64Array): Stay {
  const again = recurs(analysis, condition);
  if (analysis.regenerative && !again)
    throw new SolverError('with general delays, only stays that recur are solved or simulated');
  const { rates, initial } = analysis.chain;
  const source = again ? analysis.longRun() : analysis.stoppedAt(condition).absorption();
  const vector = 'vector' in source ? source.vector : source.timeIn;
  const start = initial.map((probability, i) => (!again && condition[i] !== 0 ? probability : 0));
  for (let i = 0; i < rates.size; i++) {
    for (let e = rates.rowStart[i]; condition[i] === 0 && e < rates.rowStart[i + 1]; e++) {
      if (condition[rates.columns[e]] !== 0) start[rates.columns[e]] += vector[i] * rates.values[e];
    }
  }
  const flow = sumOf(start);
  if (!(flow > 1e-250 && flow < Infinity))
    throw new UndefinedError('the condition never starts to hold, or too rarely to say how');
  return { analysis: analysis.startingIn(scale(start, 1 / flow)), error: 2 * source.error };
}

function withStartError(result: Result, { error, analysis }: Stay): Result {
  if (!Number.isFinite(result.value)) return result;
  return {
    ...result,
    error: result.error + (error * result.value || 0),
    accurate: result.accurate && error <= analysis.tolerance,
  };
}

/** The mean length of a stay in a condition. */
export function sojourn(analysis: Analysis, condition: Float64Array): Result {
  if (analysis.regenerative && analysis.classes().count === 1 && recurs(analysis, condition))
    return quotient(steady(analysis, indicator(condition)), frequency(analysis, condition));
  const stay = typicalStay(analysis, condition);
  const why = (trap: number): string =>
    `A stay may never end: nothing leads out from ${quoted(analysis.space.label(trap))}.`;
  return withStartError(timeTo(stay.analysis, indicator(condition, true), why), stay);
}

/** The probability that a stay in a condition is over within a time or, with `longer`, that it is not. */
export function sojournCdf(analysis: ChainAnalysis, condition: Float64Array, time: number, longer: boolean): Result {
  const stay = typicalStay(analysis, condition);
  return withStartError(reach(stay.analysis, indicator(condition, true), time, longer), stay);
}
