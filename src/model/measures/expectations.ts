/** Expected rewards: in the long run, at a time, up to a time, at their highest, and in total. */
import { quoted } from '../base/notation';
import { submatrix } from '../solvers/core/chain';
import { membersOf } from '../solvers/core/classes';
import { EPSILON, joinMethods } from '../solvers/core/solution';
import { dot, sumOf } from '../solvers/core/sparse';
import { isMrgp, spreadOverTime } from '../solvers/mrgp/process';
import type { Ending } from '../solvers/rewardDistribution/beaudry';
import { stationary } from '../solvers/stationary/stationary';
import { highestPoint, highestStep } from '../solvers/transient/peak';
import { transient } from '../solvers/transient/transient';
import type { Analysis } from './analysis';
import type { ChainAnalysis } from './chainAnalysis';
import { byStructure, gainsMinusLosses, UndefinedError, unlessTooSmall, type Result } from './result';
import { gainsAndLosses } from './rewards';

export function steady(analysis: ChainAnalysis, reward: Float64Array): Result {
  const { vector, firings, method, error } = analysis.longRun();
  const parts = gainsAndLosses(reward).map((part) => spreadOverTime(part, vector, firings));
  const estimates = parts.map((part) => {
    // Dividing by the sum makes the probability of a certain event exactly 1.
    const value = dot(vector, part) / sumOf(vector);
    return { value, error: value * (error + 2 * EPSILON), method };
  });
  return unlessTooSmall(
    gainsMinusLosses(estimates, analysis.tolerance),
    () => parts.length === 1 && parts[0].some((value, i) => value > 0 && analysis.isRecurrentAndReachable(i)),
  );
}

export interface Transient {
  at: Result;
  accumulated: Result;
}

/** Whether the process can be in any state that it can reach, at any time after the start. */
function canBeAnywhere({ process, discrete }: ChainAnalysis): boolean {
  return isMrgp(process) ? process.delays.every(({ least, most }) => least === 0 && most === Infinity) : !discrete;
}

/** E[Z(t)] and E[Y(t)] of several rewards, in one pass. */
export function transientResults(analysis: ChainAnalysis, rewards: Float64Array[], time: number): Transient[] {
  const parts = rewards.map(gainsAndLosses);
  const {
    allSeries,
    methods: [method],
  } = analysis.transient([time], parts.flat());
  return parts.map(([gains, losses]) => {
    const own = allSeries.splice(0, losses ? 2 : 1);
    const isNonZero = (): boolean =>
      canBeAnywhere(analysis) &&
      time > 0 &&
      !losses &&
      gains.some((value, i) => value > 0 && analysis.reached()[i] === 1);
    const result = (key: 'instant' | 'accumulated'): Result =>
      unlessTooSmall(
        gainsMinusLosses(
          own.map((series) => ({ value: series[key][0], error: series[`${key}Error`][0], method })),
          analysis.transientTolerance,
        ),
        isNonZero,
      );
    return { at: result('instant'), accumulated: result('accumulated') };
  });
}

export function peak(analysis: ChainAnalysis, reward: Float64Array, last: number): Result {
  const { chain, options, tolerance } = analysis;
  const parts = gainsAndLosses(reward);
  const { value, error, method, size } =
    (chain.stay && highestStep(chain, reward, last)) ??
    highestPoint(chain, last, analysis.cycle(), (times) => {
      const {
        allSeries: [gains, losses],
        methods,
      } = transient(chain, times, parts, options);
      const method = joinMethods(new Set(methods));
      return times.map((time, t) => {
        const lost = losses?.instant[t] ?? 0;
        return {
          time,
          value: gains.instant[t] - lost,
          size: gains.instant[t] + lost,
          error: gains.instantError[t] + (losses?.instantError[t] ?? 0),
          method,
        };
      });
    });
  return { value, error, method, accurate: error <= tolerance * size };
}

/** How a reward ends in each closed class that the chain can reach, by the number of the class. */
export function endings(analysis: Analysis, reward: Float64Array): Map<number, Ending> {
  const classes = analysis.classes();
  const byClocks = reward.length > analysis.size && analysis.longRun();
  const rates = byClocks ? spreadOverTime(reward, byClocks.vector, byClocks.firings) : reward;
  const found = new Map<number, Ending>();
  const indexOf = new Int32Array(analysis.size);
  for (let c = 0; c < classes.count; c++) {
    const members = membersOf(classes, c);
    if (!analysis.isRecurrentAndReachable(members[0])) continue;
    const own = Float64Array.from(members, (state) => rates[state]);
    const [gains, loses] = [own.some((value) => value > 0), own.some((value) => value < 0)];
    found.set(c, gains ? 'gains' : loses ? 'loses' : 'stops');
    if (!gains || !loses) continue;
    members.forEach((state, i) => (indexOf[state] = i));
    const { vector, error } = stationary(submatrix(analysis.chain.rates, members, indexOf), analysis.options);
    const drift = dot(vector, own);
    if (Math.abs(drift) <= 2 * (error + EPSILON) * dot(vector, own.map(Math.abs))) {
      throw new UndefinedError(
        `in the closed class of ${quoted(analysis.space.label(members[0]))} gains and losses balance, so the total swings for ever`,
      );
    }
    found.set(c, drift > 0 ? 'gains' : 'loses');
  }
  return found;
}

/** What a reward earns in the transient states. */
export function rewardUntilAbsorption(analysis: ChainAnalysis, reward: Float64Array): Result {
  const { timeIn, firings, method, error } = analysis.absorption();
  const estimates = gainsAndLosses(reward).map((part) => {
    // A time too long to hold does not matter where nothing is earned.
    const value = spreadOverTime(part, timeIn, firings).reduce(
      (sum, amount, i) => (amount > 0 ? sum + amount * timeIn[i] : sum),
      0,
    );
    return { value, error: value * (error + 2 * EPSILON), method };
  });
  return gainsMinusLosses(estimates, analysis.tolerance);
}

export function total(analysis: Analysis, reward: Float64Array): Result {
  const found = [...endings(analysis, reward)];
  const [gaining, losing] = (['gains', 'loses'] as const).map(
    (wanted) => found.find(([, ending]) => ending === wanted)?.[0],
  );
  const name = (c: number): string =>
    quoted(
      analysis.space.label(
        membersOf(analysis.classes(), c).find((state) => reward[state] !== 0) ?? membersOf(analysis.classes(), c)[0],
      ),
    );
  if (gaining !== undefined && losing !== undefined) {
    throw new UndefinedError(
      `the total may grow without end, through ${name(gaining)}, or fall without end, through ${name(losing)}`,
    );
  }
  if (gaining !== undefined)
    return byStructure(Infinity, `The chain can go on earning for ever, as in ${name(gaining)}.`);
  if (losing !== undefined)
    return byStructure(-Infinity, `The chain can go on losing for ever, as in ${name(losing)}.`);
  return rewardUntilAbsorption(analysis, reward);
}
