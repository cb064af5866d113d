/**
 * Sericola's algorithm (2000) for the distribution of the reward Y(t) that a CTMC accumulates. Given n jumps of the
 * uniformized chain, P{Y(t) > y} is a Bernstein polynomial in y, so the whole is Σₙ P{N = n} Σₖ C(n, k) xᵏ (1 − x)ⁿ⁻ᵏ
 * b(n, k). Here x is the place of y/t between two neighbouring reward rates.
 */
import type { Chain } from '../core/chain';
import { poissonWeights, type PoissonWeights } from '../core/poisson';
import { EPSILON, SolverError, TINY, type Monitor } from '../core/solution';
import { Stepper } from '../core/stepper';
import { OTHER_SIDE, TIE, type Probabilities, type Side } from './distribution';

const CUT = 1e-13;
const MAX_WORK = 2e10;
const MAX_ENTRIES = 6e7;

/** A level y between two neighbouring values of reward × time. */
interface Point {
  index: number;
  interval: number;
  /** The counts of ticks in the shares of the time above and below y's place in its interval. */
  lower: PoissonWeights;
  upper: PoissonWeights;
}

/**
 * The coefficients b(n, k) of Sericola's recursion, for each interval between two reward rates and each start state.
 * Given n ticks of the uniformizing clock, the probability is a Bernstein polynomial in y with these coefficients.
 * Each is a convex combination of earlier ones, so the recursion is stable.
 */
class Coefficients {
  private current: Float64Array[];
  private previous: Float64Array[];
  private readonly stepper: Stepper;

  /** @param widest beyond this k only the first interval is wanted, and only up to it. */
  constructor(
    private readonly chain: Chain,
    private readonly reward: Float64Array,
    private readonly values: number[],
    private readonly side: Side,
    private readonly widest: number,
  ) {
    this.stepper = new Stepper(chain);
    [this.current, this.previous] = [0, 1].map(() =>
      values.slice(1).map(() => new Float64Array((widest + 1) * reward.length)),
    );
  }

  /** Moves on to n ticks, from n − 1. */
  advance(n: number): void {
    [this.current, this.previous] = [this.previous, this.current];
    const { current, reward, values } = this;
    const size = reward.length;
    const intervals = n <= this.widest ? current.length : 1;
    const top = Math.min(n, this.widest);
    for (let j = 0; j < intervals; j++) {
      const [low, high, b] = [values[j], values[j + 1], current[j]];
      for (let i = 0; i < size; i++) {
        if (reward[i] < high) continue;
        b[i] = j === 0 ? Number(this.side === 'above') : current[j - 1][n * size + i];
        this.sweep(j, i, (reward[i] - high) / (reward[i] - low), (high - low) / (reward[i] - low), 1, top + 1, 1);
      }
    }
    for (let j = intervals - 1; j >= 0; j--) {
      const [low, high, b] = [values[j], values[j + 1], current[j]];
      for (let i = 0; i < size; i++) {
        if (reward[i] > low) continue;
        if (n === top) b[n * size + i] = j === intervals - 1 ? Number(this.side === 'atMost') : current[j + 1][i];
        this.sweep(
          j,
          i,
          (low - reward[i]) / (high - reward[i]),
          (high - low) / (high - reward[i]),
          Math.min(n - 1, top),
          -1,
          -1,
        );
      }
    }
  }

  /** Runs k from `from` until `end`, mixing each state's neighbour in k with one step of the chain from n − 1. */
  private sweep(
    interval: number,
    i: number,
    keep: number,
    mix: number,
    from: number,
    end: number,
    direction: number,
  ): void {
    const { size, rowStart, columns, values } = this.chain.rates;
    const [b, old] = [this.current[interval], this.previous[interval]];
    const stay = this.stepper.stay[i];
    const perTick = 1 / this.stepper.rate;
    let neighbour = keep === 0 ? 0 : b[(from - direction) * size + i];
    for (let k = from; k !== end; k += direction) {
      const base = (direction > 0 ? k - 1 : k) * size;
      let sum = 0;
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) sum += values[e] * old[base + columns[e]];
      neighbour = keep * neighbour + mix * (stay * old[base + i] + perTick * sum);
      b[k * size + i] = neighbour = neighbour < TINY ? 0 : neighbour;
    }
  }

  /** b(n, k) from the initial distribution. */
  fromStart(interval: number, k: number, starts: number[]): number {
    let sum = 0;
    for (const i of starts) sum += this.chain.initial[i] * this.current[interval][k * this.reward.length + i];
    return sum;
  }
}

/**
 * Rewards may have any sign. It takes about (Λt)²/2 passes over the matrix for each distinct reward rate. Levels near
 * the least or the greatest possible reward, as in interval availability, take only about Λt times a few hundred.
 */
export function bySericola(
  chain: Chain,
  reward: Float64Array,
  time: number,
  levels: number[],
  side: Side,
  monitor: Monitor,
): Probabilities {
  const values = [...new Set(reward)].sort((a, b) => a - b);
  const ends = values.map((value) => value * time);
  const snapped = levels.map((level) => ends.findLast((end) => Math.abs(level - end) <= TIE * Math.abs(end)) ?? level);
  const last = ends.length - 1;
  const inside = snapped.filter((level) => level >= ends[0] && level < ends[last]);
  // Strictly inside an interval there is no atom, so the problem can be mirrored to bring the levels to the cheap end.
  const nearTop =
    last > 0 &&
    inside.length === levels.length &&
    inside.every((level) => level > (last > 1 ? ends[last - 1] : (ends[0] + ends[1]) / 2));
  if (nearTop && inside.length > 0) {
    return bySericola(
      chain,
      reward.map((value) => 0 - value),
      time,
      levels.map((level) => -level),
      OTHER_SIDE[side],
      monitor,
    );
  }

  const result = {
    values: Float64Array.from(snapped, (level) =>
      level < ends[0] ? Number(side === 'above') : level >= ends[last] ? Number(side === 'atMost') : 0,
    ),
    errors: new Float64Array(levels.length),
    method: 'sericola',
  };
  if (inside.length === 0) return result;
  const ticks = new Stepper(chain).rate * time;
  const pass = chain.rates.columns.length + 3 * reward.length;
  const tooLong = (): SolverError =>
    new SolverError(
      `the chain makes about ${ticks.toExponential(0)} jumps in that time, too many for Sericola's algorithm with ${reward.length} states and ${values.length} reward rates. Try a shorter time`,
    );
  if (ticks * pass * 10 > MAX_WORK) throw tooLong();

  const points = snapped.flatMap((level, index): Point[] => {
    if (level < ends[0] || level >= ends[last]) return [];
    const interval = ends.findLastIndex((end) => end <= level);
    const perReward = ticks / (ends[interval + 1] - ends[interval]);
    return [
      {
        index,
        interval,
        lower: poissonWeights(perReward * (level - ends[interval])),
        upper: poissonWeights(perReward * (ends[interval + 1] - level)),
      },
    ];
  });
  const all = poissonWeights(ticks);
  const most = all.first + all.weights.length - 1;
  const reach = ({ interval, lower }: Point): number => (interval === 0 ? lower.first + lower.weights.length : most);
  const widest = Math.min(most, Math.max(...points.map(reach)));
  const usual = Math.min(most, ticks + 8 * Math.sqrt(ticks) + 20);
  const triangle = Math.min(usual, widest);
  if (
    pass * ((last * triangle ** 2) / 2 + (usual - triangle) * widest) > MAX_WORK ||
    2 * last * widest * reward.length > MAX_ENTRIES
  )
    throw tooLong();

  const coefficients = new Coefficients(chain, reward, values, side, widest);
  const starts = [...reward.keys()].filter((i) => chain.initial[i] > 0);
  for (let n = 0; ; n++) {
    if (n % 16 === 15) monitor({ stage: 'Finding the distribution', fraction: Math.min(1, n / usual) ** 2 });
    coefficients.advance(n);
    if (n < all.first) continue;
    for (const { index, interval, lower, upper } of points) {
      const end = Math.min(n - upper.first, lower.first + lower.weights.length - 1);
      for (let k = Math.max(lower.first, n - upper.first - upper.weights.length + 1); k <= end; k++) {
        result.values[index] +=
          lower.weights[k - lower.first] *
          upper.weights[n - k - upper.first] *
          coefficients.fromStart(interval, k, starts);
      }
    }
    const tail = all.beyond[n - all.first];
    // The points of a curve need no relative accuracy in its tails.
    if (points.some(({ index }) => tail > CUT * (levels.length > 1 ? 1 : result.values[index]))) continue;
    for (const { index } of points) result.errors[index] = tail + 8 * (n + 4) * EPSILON * result.values[index];
    return result;
  }
}
