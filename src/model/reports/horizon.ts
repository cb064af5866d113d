import { roundUp } from '../base/numbers';
import { ChainAnalysis } from '../measures/chainAnalysis';
import { rowSums } from '../solvers/core/sparse';
import { clockRate } from '../solvers/core/stepper';
import { isMrgp, type Mrgp } from '../solvers/mrgp/process';
import { withSteps } from '../solvers/transient/steps';
import { transient } from '../solvers/transient/transient';

/** A chain has settled when this share of its first distance from the long run is left. */
const SETTLED = 0.01;
const FOLLOWED_EXACTLY = 60;
const STEP_BUDGET = 3e8;
const MIN_STEPS = 50;
const LONGEST_CYCLE = 64;
const CLOCK_ROUNDS = 4;
const MANY_CLOCKED_STATES = 500;

export interface Horizon {
  time: number;
  /** For each state, the highest probability that it was seen to have on the way. */
  peaks: Float64Array;
}

function findHorizon(analysis: ChainAnalysis): Horizon {
  const { chain, size } = analysis;
  const limit = analysis.longRun().vector;
  const peaks = limit.map((probability, i) => Math.max(probability, chain.initial[i]));
  const distance = (distribution: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < size; i++) {
      sum += Math.abs(distribution[i] - limit[i]);
      if (distribution[i] > peaks[i]) peaks[i] = distribution[i];
    }
    return sum;
  };
  const rate = clockRate(chain);
  const enough = Math.max(SETTLED * distance(chain.initial), 1e-13);
  const cycle = Math.min(LONGEST_CYCLE, analysis.cycle());
  const horizon = (time: number): Horizon => ({
    time: roundUp(chain.stay ? Math.max(10, 3 * cycle, time) : time),
    peaks,
  });
  if (distance(chain.initial) <= enough) return horizon(5 / rate);

  if (size <= FOLLOWED_EXACTLY && cycle === 1) {
    const slowest = rowSums(chain.rates).reduce(
      (least, exitRate) => (exitRate > 0 ? Math.min(least, exitRate) : least),
      rate,
    );
    // Most chains settle within a few stays in their slowest state, so that range is tried first.
    for (const reach of [(30 * rate) / slowest, 1e9, 1e30]) {
      const ticks = Array.from({ length: Math.ceil(3 * Math.log2(Math.min(reach, 1e30))) }, (_, i) => 2 ** (i / 3));
      const times = ticks.map((count) => (chain.stay ? Math.ceil(count) : count / rate));
      const { allSeries } = transient(chain, times, [...limit.keys()], { monitor: () => {} });
      const settled = times.find(
        (_, t) => distance(Float64Array.from(allSeries, (series) => series.instant[t])) <= enough,
      );
      if (settled !== undefined) return horizon(settled);
    }
  }

  const mostSteps = Math.min(20_000, Math.max(MIN_STEPS, STEP_BUDGET / (chain.rates.columns.length + 4 * size)));
  return withSteps(chain, [], ({ advance, current }) => {
    let steps = 0;
    for (let settled = false; !settled && steps < mostSteps; steps += cycle) {
      if (size > 1000) analysis.options.monitor({ stage: 'Choosing the time range' });
      // A periodic chain settles only on average over its cycle.
      const mean = cycle === 1 ? undefined : new Float64Array(size);
      for (let i = 0; i < cycle; i++) {
        advance();
        const x = current();
        for (let state = 0; mean && state < size; state++) mean[state] += x[state] / cycle;
      }
      if (steps < 64 || (steps / cycle) % 8 === 0) settled = distance(mean ?? current()) <= enough;
    }
    return horizon(steps / rate);
  });
}

/** The memoryless chain tells how fast the rest settles, and a few rounds of the longest clock must show as well. */
function mrgpHorizon(analysis: ChainAnalysis, { delays, clockOf }: Mrgp): Horizon {
  const { time, peaks } = findHorizon(
    new ChainAnalysis(analysis.skeletonChain(), { monitor: analysis.options.monitor }),
  );
  const longest = [...new Set(clockOf)].reduce((most, clock) => Math.max(most, delays[clock]?.mean ?? 0), 0);
  const shown = Math.max(time, CLOCK_ROUNDS * longest);
  const affordable = analysis.size > MANY_CLOCKED_STATES && longest > 0 ? 3 * CLOCK_ROUNDS * longest : Infinity;
  return { time: roundUp(Math.min(shown, affordable)), peaks };
}

const known = new WeakMap<ChainAnalysis, Horizon>();

/** How long a chart must run to show the chain settle. A large, slow chain gets as far as a bounded effort takes it. */
export function chooseHorizon(analysis: ChainAnalysis): Horizon {
  const { process } = analysis;
  const horizon = known.get(analysis) ?? (isMrgp(process) ? mrgpHorizon(analysis, process) : findHorizon(analysis));
  known.set(analysis, horizon);
  return horizon;
}
