/** The distributions of accumulated reward. */
import { reachablePart } from '../solvers/core/chain';
import { joinMethods, type SolverOptions } from '../solvers/core/solution';
import { beaudryTransform, ENDINGS, type EarningChain } from '../solvers/rewardDistribution/beaudry';
import type { Probabilities, Side } from '../solvers/rewardDistribution/distribution';
import { byStrips } from '../solvers/rewardDistribution/fluidDoubling';
import { bySericola } from '../solvers/rewardDistribution/sericola';
import { sumAfter, sumForever } from '../solvers/rewardDistribution/stepSums';
import { transient } from '../solvers/transient/transient';
import type { Analysis } from './analysis';
import type { ChainAnalysis } from './chainAnalysis';
import { endings } from './expectations';

/** One side of the distribution of Y(t), at each level. */
export function accumulatedDistribution(
  analysis: ChainAnalysis,
  reward: Float64Array,
  time: number,
  levels: number[],
  side: Side,
): Probabilities {
  const { chain, states } = reachablePart(analysis.chain);
  const solve = chain.stay ? sumAfter : bySericola;
  return solve(
    chain,
    Float64Array.from(states, (state) => reward[state]),
    time,
    levels,
    side,
    analysis.options.monitor,
  );
}

/** With rewards of one sign, the size of the total is the time until the chain on the reward clock stops. */
function byStoppingTime(
  { chain, reward }: EarningChain,
  sign: number,
  levels: number[],
  side: Side,
  options: SolverOptions,
): Probabilities {
  const stops = reward.length + ENDINGS.indexOf('stops');
  const wantsStopped = (side === 'atMost') === sign > 0;
  const observable = chain.initial.map((_, state) => Number((state === stops) === wantsStopped));
  const {
    allSeries: [{ instant, instantError }],
    methods,
  } = transient(
    chain,
    levels.map((level) => Math.max(0, sign * level)),
    [observable],
    options,
  );
  const outside = (t: number): boolean => (sign > 0 ? levels[t] < 0 : levels[t] >= 0);
  return {
    values: instant.map((value, t) => (outside(t) ? Number(!wantsStopped) : value)),
    errors: instantError.map((error, t) => (outside(t) ? 0 : error)),
    method: joinMethods(['beaudry', ...methods]),
  };
}

/** One side of the distribution of Y(∞), at each level. */
export function totalDistribution(
  analysis: Analysis,
  reward: Float64Array,
  levels: number[],
  side: Side,
): Probabilities {
  const { options } = analysis;
  const { classOf } = analysis.classes();
  const found = endings(analysis, reward);
  const { chain, states } = reachablePart(analysis.chain);
  const earning = beaudryTransform(
    chain,
    Float64Array.from(states, (state) => reward[state]),
    (i) => ENDINGS.findIndex((ending) => ending === found.get(classOf[states[i]])),
    ENDINGS.length,
    options.monitor,
  );
  if (chain.stay) return sumForever(earning, levels, side, options.monitor);
  const ends = new Set(found.values());
  const rises = ends.has('gains') || earning.reward.some((value) => value > 0);
  const falls = ends.has('loses') || earning.reward.some((value) => value < 0);
  return rises && falls
    ? byStrips(earning, levels, side, options.monitor)
    : byStoppingTime(earning, falls ? -1 : 1, levels, side, options);
}
