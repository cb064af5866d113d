import { roundUp } from '../base/numbers';
import { Experiment, type SimulationContext } from './experiment';
import { studentT, UNSEEN } from './interval';
import { Path, type Work } from './path';
import { RewardAccumulator, type RewardFunction } from './rewardAccumulator';

const MIN_PATHS = 1000;
const PILOTS = 15;

export interface Band {
  values: number[];
  low: number[];
  high: number[];
}

/** A time by which a typical path has done a fair amount, or has come to its end. */
export function typicalHorizon({ simulationModel, stream }: SimulationContext): number {
  const path = new Path(simulationModel, stream());
  const times = Array.from({ length: PILOTS }, () => {
    path.restart();
    path.run(Infinity, path.firings + 10 + 3 * simulationModel.events.length);
    return path.isDead ? 3 * path.time : path.time;
  }).sort((a, b) => a - b);
  return roundUp(Math.max(times[PILOTS >> 1] || 1, simulationModel.discrete ? 10 : 0));
}

/** Independent paths, read at each point of a grid. */
export class OverTime extends Experiment {
  readonly method = 'replications';
  /** Hears of the end of each path. */
  onEnd?: () => void;
  /** By Welford's method, for each point: the mean, and the sum of squares about it. */
  private readonly lines: { read: () => number; means: Float64Array; squares: Float64Array; latest: Float64Array }[] =
    [];

  constructor(
    context: SimulationContext,
    readonly times: number[],
  ) {
    super(context);
  }

  /** Follows a reward's present value or its total, and returns what gives the band so far. */
  follow(rewardFunction: RewardFunction, use: 'level' | 'total'): () => Band {
    const accumulator = this.path.add(new RewardAccumulator(rewardFunction));
    const [means, squares, latest] = [0, 1, 2].map(() => new Float64Array(this.times.length));
    this.lines.push({
      read: () => (use === 'level' ? accumulator.value : accumulator.total(this.path.time)),
      means,
      squares,
      latest,
    });
    return () => {
      const { paths } = this;
      const scale = studentT(paths - 1) / Math.sqrt(paths * (paths - 1));
      const half = (t: number): number =>
        scale * Math.sqrt(squares[t]) || (t === 0 ? 0 : (UNSEEN / paths) * (Math.abs(means[t]) || 1));
      const least = means.some((mean) => mean < 0) ? -Infinity : 0;
      const values = Array.from(means);
      return {
        values,
        low: values.map((mean, t) => Math.max(least, mean - half(t))),
        high: values.map((mean, t) => mean + half(t)),
      };
    };
  }

  /** Whether all bands are within a share of the highest curve. */
  isPrecise(bands: Band[], precision: number): boolean {
    const most = (of: (band: Band) => number[]): number => Math.max(0, ...bands.flatMap(of));
    const widest = most(({ values, high }) => high.map((top, t) => top - values[t]));
    return this.paths >= MIN_PATHS && widest <= precision * (most(({ values }) => values.map(Math.abs)) || 1);
  }

  protected *run(): Work {
    for (const { path, times, lines } = this; ;) {
      path.restart();
      for (let t = 0; t < times.length; t++) {
        if (!path.reaches(times[t])) yield* path.go(times[t]);
        for (const { read, latest } of lines) latest[t] = read();
      }
      const paths = ++this.paths;
      for (const { means, squares, latest } of lines) {
        for (let t = 0; t < times.length; t++) {
          const before = latest[t] - means[t];
          squares[t] += before * (latest[t] - (means[t] += before / paths));
        }
      }
      this.onEnd?.();
    }
  }
}
