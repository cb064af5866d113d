import type { Delay } from '../solvers/mrgp/delay';

/** A Coxian distribution: from each stage, the rates of going on to the next and of ending. */
export interface Fit {
  stages: { onward: number; end: number }[];
  /** Its coefficient of variation. Its mean is that of the delay. */
  variation: number;
}

const series = (means: number[]): Fit => ({
  stages: means.map((mean, i) => (i < means.length - 1 ? { onward: 1 / mean, end: 0 } : { onward: 0, end: 1 / mean })),
  variation: Math.hypot(...means) / means.reduce((a, b) => a + b),
});

/**
 * Fits up to `count` exponential stages to a delay's mean and, where so many can, to its variance. No k stages vary less
 * than Erlang's equal ones. More spread takes one longer stage, and more than an exponential's takes two stages of
 * which the second is mostly skipped (Marie, 1980).
 */
export function fitStages({ mean, deviation }: Delay, count: number): Fit {
  const square = (deviation / mean) ** 2;
  if (count === 1 || Math.abs(square - 1) < 1e-9) return series([mean]);
  if (square > 1) {
    const [rate, onward] = [2 / mean, 1 / (2 * square)];
    return {
      stages: [
        { onward: onward * rate, end: (1 - onward) * rate },
        { onward: 0, end: onward * rate },
      ],
      variation: deviation / mean,
    };
  }
  const excess = count * square - 1;
  const short = (mean / count) * (1 - (excess > 1e-12 ? Math.sqrt(excess / (count - 1)) : 0));
  return series([...Array<number>(count - 1).fill(short), mean - (count - 1) * short]);
}
