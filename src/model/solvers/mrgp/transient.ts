/**
 * The transient solution of an MRGP. The Markov renewal equation is solved on grids of halving steps, and Richardson's
 * extrapolation gives the value and its error.
 */
import type { SolverOptions } from '../core/solution';
import { largest } from '../core/sparse';
import { transient } from '../transient/transient';
import { ceilingOf, type Observable, type TransientSeries, type TransientSolution } from '../transient/transientSeries';
import { isConstant, outlasted } from './delay';
import { isWhole, NEGLIGIBLE } from './firingSchedule';
import { solveOnGrid, type Task } from './gridSolution';
import { GeneralDelayError, memoryless, type Mrgp } from './process';
import { withStages } from './stages';
import { subordinatedChainsOf, type SubordinatedChain } from './subordinatedChain';

const TARGET = { value: 1e-5, curve: 5e-5 };
const MAX_WORK = { value: 3e9, curve: 1.5e9 };
/** More times than this are a curve, whose errors are judged against its height. */
const FEW_TIMES = 8;
/** The grid first runs for this many of the longest delays. */
const SETTLING = 12;
const NOISE = 1e-13;
/** Once a delay is this unlikely to be still running, the cut of its tail can show in a small probability. */
const FAR_TAIL = 1e-6;
const KEYS = ['instant', 'accumulated'] as const;

class OutOfWork extends Error {}

/** The largest number of which two are both multiples, if it is at least `least`. */
function commonUnit(a: number, b: number, least: number): number | undefined {
  for (let parts = 1; a / parts >= least && parts <= 1e5; parts++)
    if (isWhole((b * parts) / a) && b >= a / parts / 2) return a / parts;
  return undefined;
}

/** A step that resolves every delay, and divides as many as it can of the times at which something jumps, bends or is read. */
function firstStep({ process, subordinatedChains, times }: Task, last: number): number {
  const atStart = ({ members }: SubordinatedChain): number =>
    Number(members.some((state) => process.initial[state] > 0));
  const delays = subordinatedChains.toSorted((a, b) => atStart(b) - atStart(a)).map(({ delay }) => delay);
  const longest = delays.reduce(
    (least, delay) =>
      Math.min(
        least,
        delay.mean / 2,
        isConstant(delay) ? Infinity : Math.min(delay.deviation, 4 * outlasted(delay, 0.5)),
      ),
    last / 4 || Infinity,
  );
  const wishes = [
    ...delays.filter(isConstant).map(({ mean }) => [mean, longest / 300]),
    ...delays.flatMap(({ least, most }) => [least, most]).map((time) => [time, longest / 8]),
    [times.find((time) => time > 0) ?? 0, longest / 4],
  ].filter(([time]) => time > 0 && time <= 2 * last);
  const unit = wishes.reduce((so, [time, least]) => commonUnit(so, time, least) ?? so, wishes[0]?.[0] ?? longest);
  return unit / Math.ceil(unit / longest - 1e-9);
}

/** Richardson's extrapolation from three or more grids, each with half the step of the one before. */
function extrapolated(levels: TransientSeries[][]): TransientSeries[] {
  return levels[levels.length - 1].map((finest, o) => {
    const series = structuredClone(finest);
    for (const key of KEYS) {
      finest[key].forEach((_, t) => {
        const [c, b, a, z] = levels
          .slice(-4)
          .reverse()
          .map((level) => level[o][key][t]);
        const better = (fine: number, coarse: number): number => fine + (fine - coarse) / 3;
        // Two extrapolations can agree by chance, so the raw change and the extrapolation before have a say.
        const error = Math.max(
          Math.abs(better(c, b) - better(b, a)),
          Math.abs(c - b) / 12,
          Math.abs(better(b, a) - better(a, z)) / 12 || 0,
        );
        series[key][t] = Math.max(0, better(c, b));
        series[`${key}Error`][t] += 1.5 * error;
      });
    }
    return series;
  });
}

/** @param noiseShare a value and an error below this share of the observable's largest value do not count. */
function relativeError(
  allSeries: TransientSeries[],
  observables: Observable[],
  ofHeight: boolean,
  noiseShare = NOISE,
): number {
  const shares = allSeries.flatMap((series, o) =>
    KEYS.map((key) => {
      const [height, noise] = [largest(series[key]), noiseShare * ceilingOf(observables[o])];
      return largest(
        series[`${key}Error`].map((error, t) =>
          error <= noise && series[key][t] <= noise ? 0 : error / (ofHeight ? height : series[key][t]),
        ),
      );
    }),
  );
  return shares.reduce((a, b) => Math.max(a, b), 0);
}

/** Adds the error of cutting off the tails of the delays, which no finer grid would show. */
function addTailErrors(allSeries: TransientSeries[], { subordinatedChains, times, observables }: Task): void {
  const unbounded = subordinatedChains.filter(({ delay }) => delay.most === Infinity);
  const onset = Math.min(...unbounded.map(({ delay }) => outlasted(delay, FAR_TAIL)));
  allSeries.forEach(({ instantError, accumulatedError }, o) => {
    const error = NEGLIGIBLE * ceilingOf(observables[o]);
    times.forEach((time, t) => {
      if (time <= onset) return;
      instantError[t] += error;
      accumulatedError[t] += error * Math.min(time - onset, onset);
    });
  });
}

/** Follows the process from its start, on finer and longer grids, until the error is small or the effort is spent. */
export function mrgpTransient(
  whole: Mrgp,
  times: number[],
  watched: Observable[],
  options: SolverOptions,
): TransientSolution {
  const { process, observables } = withStages(whole, watched);
  const subordinatedChains = subordinatedChainsOf(process);
  if (subordinatedChains.length === 0) {
    const rewards = observables.map((each) =>
      typeof each === 'number' ? each : each.subarray(0, process.initial.length),
    );
    return transient(memoryless(process), times, rewards, options);
  }

  const { monitor } = options;
  const use = times.length > FEW_TIMES ? 'curve' : 'value';
  let work = 0;
  const charge = (more: number): void => {
    if ((work += more) > MAX_WORK[use]) throw new OutOfWork();
    if (work % 1e7 < more) monitor({ stage: 'Following the clocks in time' });
  };
  const task: Task = { process, subordinatedChains, times, observables, monitor, charge };
  const last = times.reduce((a, b) => Math.max(a, b), 0);
  const coarsest = firstStep(task, last);
  let until = SETTLING * Math.max(...subordinatedChains.map(({ delay }) => outlasted(delay, 1e-3)));
  let best: { allSeries: TransientSeries[]; error: number } | undefined;
  try {
    for (let levels: TransientSeries[][] = [], step = coarsest; !(best && best.error <= TARGET[use]);) {
      if (last <= 2 * until) until = last;
      const before = work;
      if ((until / step) * 500 > MAX_WORK[use]) break;
      levels.push(solveOnGrid(task, step, until));
      step /= 2;
      if (levels.length < 3) continue;
      const allSeries = extrapolated(levels);
      const error = relativeError(allSeries, observables, use === 'curve', 0);
      // A tiny value is refined while its error falls. If that stops, the error is rounding, which no finer grid mends.
      const isRounding =
        best && error > best.error / 2 && relativeError(allSeries, observables, use === 'curve') <= TARGET[use];
      if (!best || error < best.error || isRounding) best = { allSeries, error };
      if (isRounding) break;
      if (until < last && relativeError(levels[levels.length - 1], observables, use === 'curve') > error / 2)
        [levels, step, until] = [[], coarsest, 4 * until];
      else if (work + 2 * (work - before) > MAX_WORK[use]) break;
    }
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
  }
  if (!best) throw new GeneralDelayError('following its clocks for so long would take too many steps');
  addTailErrors(best.allSeries, task);
  return { allSeries: best.allSeries, methods: times.map(() => 'markov renewal') };
}
