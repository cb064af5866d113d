/**
 * The maximum of π(t)·r over an interval, by a grid search that is refined around each local maximum. The choice of the
 * grid is our own.
 */
import type { Chain } from '../core/chain';
import { EPSILON, SolverError, type Estimate } from '../core/solution';
import { dot } from '../core/sparse';
import { clockRate, Stepper } from '../core/stepper';

const MAX_POINTS = 1200;
const MAX_STEP_WORK = 3e8;
const LONGEST_CYCLE = 256;
const LONGEST_WINDOW = 32;
const MAX_CANDIDATES = 24;
const ZOOM = 16;
const MAX_ROUNDS = 16;
const CLOSE_ENOUGH = 1e-12;

export interface Sample extends Estimate {
  time: number;
  /** The size that its error is judged against: gains plus losses. */
  size: number;
}

/**
 * Times close enough that a curve cannot rise and fall between two. After k ticks of the clock the Poisson count blurs
 * detail narrower than √k ticks, and a chain of n states cannot keep an oscillation for many more than n cycles.
 * The gaps are powers of two, so that an implicit method can reuse its factors.
 */
function grid(chain: Chain, last: number, finest: number): number[] {
  const rate = clockRate(chain);
  const octaves = Math.log2(2 + rate * last);
  const share = Math.max(1 / (8 + 2 * chain.rates.size), (1.5 * octaves) / MAX_POINTS);
  const times = [];
  for (let time = 0; time < last;) {
    times.push(time);
    time += 2 ** Math.floor(Math.log2(Math.max(finest, (0.3 * Math.sqrt(0.02 + rate * time)) / rate, share * time)));
  }
  return [...times, last];
}

/** The local maxima of a run of samples, each with its neighbours and a bound on how much higher the curve may go there. */
function summits(samples: Sample[]): { from: number; to: number; bound: number }[] {
  return samples.flatMap(({ value }, i) => {
    const [before, after] = [samples[i - 1] ?? samples[i], samples[i + 1] ?? samples[i]];
    if (value < before.value || value < after.value) return [];
    // A parabola's top is above its best sample by at most an eighth of its second difference, and this allows four times that.
    const middle = Math.max(1, Math.min(samples.length - 2, i));
    const [a, b, c] = samples.slice(middle - 1, middle + 2);
    const widest = c ? Math.max(b.time - a.time, c.time - b.time) : 0;
    const bend = c
      ? ((b.value - a.value) / (b.time - a.time) - (c.value - b.value) / (c.time - b.time)) / (c.time - a.time)
      : 0;
    return [{ from: before.time, to: after.time, bound: value + Math.abs(bend) * widest ** 2 }];
  });
}

/** The highest point of a DTMC's curve by looking at every step, or nothing if there are too many. */
export function highestStep(chain: Chain, reward: Float64Array, last: number): Sample | undefined {
  if (last * (chain.rates.columns.length + 2 * reward.length + 20) > MAX_STEP_WORK) return undefined;
  const stepper = new Stepper(chain);
  const sizes = reward.map(Math.abs);
  let [x, next] = [chain.initial.slice(), chain.initial.slice()];
  let best = { time: 0, value: -Infinity, size: 0 };
  for (let time = 0; time <= last; time++) {
    const value = dot(x, reward);
    if (value > best.value) best = { time, value, size: dot(x, sizes) };
    stepper.step(x, next);
    [x, next] = [next, x];
  }
  return { ...best, error: (last + 4) * EPSILON * best.size, method: 'power' };
}

/**
 * The highest point of a curve on [0, last]: a grid, then repeated zooms on every local maximum that could be it.
 * @param cycle the steps after which a DTMC's limit repeats.
 * @param sample evaluates the curve at many times in one pass.
 */
export function highestPoint(chain: Chain, last: number, cycle: number, sample: (times: number[]) => Sample[]): Sample {
  const higher = (a: Sample, b: Sample): Sample => (b.value > a.value ? b : a);
  if (last === 0) return sample([0])[0];
  if (cycle > LONGEST_CYCLE)
    throw new SolverError(
      `the chain repeats only after more than ${LONGEST_CYCLE} steps, and there are too many steps to look at each`,
    );

  // A DTMC may swing from step to step, so each point stands for the best of a window of steps.
  const window = chain.stay ? Math.max(cycle, Math.min(LONGEST_WINDOW, chain.rates.size)) : 1;
  let best: Sample | undefined;
  function envelopes(runs: number[][]): Sample[][] {
    const samples = sample(
      runs.flat().flatMap((time) => Array.from({ length: window }, (_, step) => Math.min(last, time + step))),
    );
    best = samples.reduce(higher, best ?? samples[0]);
    let next = 0;
    return runs.map((run) => run.map((time) => ({ ...samples.slice(next, (next += window)).reduce(higher), time })));
  }

  let runs = [grid(chain, last, chain.stay ? window : 0)];
  let bound = -Infinity;
  for (let round = 0; runs.length > 0; round++) {
    const found = envelopes(runs)
      .flatMap(summits)
      .sort((a, b) => b.bound - a.bound);
    const { value, size, error } = best as Sample;
    const open = found.filter(
      (summit) =>
        summit.bound > value + Math.max(error, CLOSE_ENOUGH * size) &&
        !(chain.stay && summit.to - summit.from <= window),
    );
    const kept = round < MAX_ROUNDS ? open.slice(0, MAX_CANDIDATES) : [];
    bound = Math.max(bound, open[kept.length]?.bound ?? -Infinity);
    runs = kept.map(({ from, to }) => {
      const times = Array.from({ length: ZOOM + 1 }, (_, i) => Math.min(to, from + ((to - from) * i) / ZOOM));
      return [...new Set(chain.stay ? times.map(Math.round) : times)];
    });
  }
  const top = best as Sample;
  return { ...top, error: 2 * top.error + CLOSE_ENOUGH * top.size + Math.max(0, bound - top.value) };
}
