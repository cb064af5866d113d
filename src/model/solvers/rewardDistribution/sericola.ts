/**
 * Sericola's algorithm (2000) for the distribution of the reward Y(t) that a CTMC accumulates. Given n jumps of the
 * uniformized chain, P{Y(t) > y} is a Bernstein polynomial in y, so the whole is Σₙ P{N = n} Σₖ C(n, k) xᵏ (1 − x)ⁿ⁻ᵏ
 * b(n, k). Here x is the place of y/t between two neighbouring reward rates. The recursion runs forwards, so it gives the
 * joint distribution of Y(t) and the state at t.
 */
import type { Chain } from '../core/chain';
import { poissonWeights, type PoissonWeights } from '../core/poisson';
import { EPSILON, SolverError, TINY, type Monitor } from '../core/solution';
import { transposed, type SparseMatrix } from '../core/sparse';
import { Stepper } from '../core/stepper';
import { isTie, OTHER_SIDE, type Probabilities, type Side } from './distribution';

const CUT = 1e-13;
const MAX_WORK = 2e10;
const MAX_ENTRIES = 6e7;

/** A level y between two neighbouring values of reward × time. */
interface Point {
  index: number;
  /** The states at the end for which this is the level. */
  states: number[];
  interval: number;
  /** The counts of ticks in the shares of the time above and below y's place in its interval. */
  lower: PoissonWeights;
  upper: PoissonWeights;
}

/**
 * The coefficients b(n, k) of Sericola's recursion, for each interval between two reward rates and each state at the end.
 * Given n ticks of the uniformizing clock, the probability is a Bernstein polynomial in y with these coefficients.
 * Each is a convex combination of earlier ones, so the recursion is stable.
 */
class Coefficients {
  private current: Float64Array[];
  private previous: Float64Array[];
  private readonly stepper: Stepper;
  private readonly inflows: SparseMatrix;
  /** The distribution of the state after n ticks. */
  private distribution: Float64Array;
  private readonly sums = new Map<number[], Float64Array[]>();
  private top = 0;

  /** @param widest beyond this k only the first interval is wanted, and only up to it. */
  constructor(
    chain: Chain,
    private readonly reward: Float64Array,
    private readonly values: number[],
    private readonly side: Side,
    private readonly widest: number,
  ) {
    this.stepper = new Stepper(chain);
    this.inflows = transposed(chain.rates);
    this.distribution = chain.initial;
    [this.current, this.previous] = [0, 1].map(() =>
      values.slice(1).map(() => new Float64Array((widest + 1) * reward.length)),
    );
  }

  /** Moves on to n ticks, from n − 1. */
  advance(n: number): void {
    [this.current, this.previous] = [this.previous, this.current];
    const { current, reward, values, side } = this;
    const size = reward.length;
    if (n > 0) {
      const before = this.distribution;
      this.stepper.step(before, (this.distribution = new Float64Array(size)));
    }
    this.sums.clear();
    const certain = (wanted: Side, state: number): number => (side === wanted ? this.distribution[state] : 0);
    const intervals = n <= this.widest ? current.length : Math.min(1, current.length);
    const top = (this.top = Math.min(n, this.widest));
    for (let j = 0; j < intervals; j++) {
      const [low, high, b] = [values[j], values[j + 1], current[j]];
      for (let i = 0; i < size; i++) {
        if (reward[i] < high) continue;
        b[i] = j === 0 ? certain('above', i) : current[j - 1][n * size + i];
        this.sweep(j, i, (reward[i] - high) / (reward[i] - low), (high - low) / (reward[i] - low), 1, top + 1, 1);
      }
    }
    for (let j = intervals - 1; j >= 0; j--) {
      const [low, high, b] = [values[j], values[j + 1], current[j]];
      for (let i = 0; i < size; i++) {
        if (reward[i] > low) continue;
        if (n === top) b[n * size + i] = j === intervals - 1 ? certain('atMost', i) : current[j + 1][i];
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
    const { size, rowStart, columns, values } = this.inflows;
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

  /** b(n, k) for each k, summed over some states. */
  summed(interval: number, states: number[]): Float64Array {
    const known = this.sums.get(states) ?? [];
    this.sums.set(states, known);
    const [b, size] = [this.current[interval], this.reward.length];
    return (known[interval] ??= new Float64Array(this.top + 1).map((_, k) => {
      let sum = 0;
      for (const i of states) sum += b[k * size + i];
      return sum;
    }));
  }

  /** The probability of some states after n ticks. */
  mass(states: number[]): number {
    return states.reduce((sum, state) => sum + this.distribution[state], 0);
  }
}

/** The states that share an offset, and so a threshold for the reward that is earned over time. */
function groupsOf(offsets: Float64Array): { offset: number; states: number[] }[] {
  const groups = new Map<number, number[]>();
  offsets.forEach((offset, state) => groups.get(offset)?.push(state) ?? groups.set(offset, [state]));
  return [...groups].map(([offset, states]) => ({ offset, states }));
}

/**
 * Rewards may have any sign. It takes about (Λt)²/2 passes over the matrix for each distinct reward rate. Levels near
 * the least or the greatest possible reward, as in interval availability, take only about Λt times a few hundred.
 *
 * @param offsets are added to Y(t), by the state that the chain is in at the end.
 */
export function bySericola(
  chain: Chain,
  reward: Float64Array,
  time: number,
  levels: number[],
  side: Side,
  monitor: Monitor,
  offsets: Float64Array = new Float64Array(reward.length),
): Probabilities {
  const values = [...new Set(reward)].sort((a, b) => a - b);
  const ends = values.map((value) => value * time);
  const last = ends.length - 1;
  const groups = groupsOf(offsets);
  const thresholds = levels.flatMap((level, index) =>
    groups.map(({ offset, states }) => ({
      index,
      states,
      level: ends.findLast((end) => isTie(end, offset, level)) ?? level - offset,
    })),
  );
  const inside = thresholds.filter(({ level }) => level >= ends[0] && level < ends[last]);
  // Strictly inside an interval there is no atom, so the problem can be mirrored to bring the levels to the cheap end.
  const nearTop =
    inside.length > 0 &&
    inside.length === thresholds.length &&
    inside.every(({ level }) => level > (last > 1 ? ends[last - 1] : (ends[0] + ends[1]) / 2));
  if (nearTop) {
    const negated = (vector: Float64Array): Float64Array => vector.map((value) => 0 - value);
    const mirrored = levels.map((level) => -level);
    return bySericola(chain, negated(reward), time, mirrored, OTHER_SIDE[side], monitor, negated(offsets));
  }

  const result = {
    values: new Float64Array(levels.length),
    errors: new Float64Array(levels.length),
    method: 'sericola',
  };
  const met = thresholds.filter(({ level }) => (side === 'above' ? level < ends[0] : level >= ends[last]));
  if (groups.length === 1) for (const { index } of met.splice(0)) result.values[index] = 1;
  const open = [...new Set([...inside, ...met].map(({ index }) => index))];
  if (open.length === 0) return result;
  const ticks = new Stepper(chain).rate * time;
  const pass = chain.rates.columns.length + 3 * reward.length;
  const tooLong = (): SolverError =>
    new SolverError(
      `the chain makes about ${ticks.toExponential(0)} jumps in that time, too many for Sericola's algorithm with ${reward.length} states and ${values.length} reward rates. Try a shorter time`,
    );
  if (ticks * pass * 10 > MAX_WORK) throw tooLong();

  const points = inside.map(({ index, states, level }): Point => {
    const interval = ends.findLastIndex((end) => end <= level);
    const perReward = ticks / (ends[interval + 1] - ends[interval]);
    return {
      index,
      states,
      interval,
      lower: poissonWeights(perReward * (level - ends[interval])),
      upper: poissonWeights(perReward * (ends[interval + 1] - level)),
    };
  });
  const all = poissonWeights(ticks);
  const most = all.first + all.weights.length - 1;
  const reach = ({ interval, lower }: Point): number => (interval === 0 ? lower.first + lower.weights.length : most);
  const widest = Math.min(
    most,
    points.reduce((far, point) => Math.max(far, reach(point)), 0),
  );
  const usual = Math.min(most, ticks + 8 * Math.sqrt(ticks) + 20);
  const triangle = Math.min(usual, widest);
  if (
    pass * ((last * triangle ** 2) / 2 + (usual - triangle) * widest) > MAX_WORK ||
    2 * last * widest * reward.length > MAX_ENTRIES
  )
    throw tooLong();

  const coefficients = new Coefficients(chain, reward, values, side, widest);
  for (let n = 0; ; n++) {
    if (n % 16 === 15) monitor({ stage: 'Finding the distribution', fraction: Math.min(1, n / usual) ** 2 });
    coefficients.advance(n);
    if (n < all.first) continue;
    for (const { index, states } of met) result.values[index] += all.weights[n - all.first] * coefficients.mass(states);
    for (const { index, states, interval, lower, upper } of points) {
      const sums = coefficients.summed(interval, states);
      const end = Math.min(n - upper.first, lower.first + lower.weights.length - 1);
      for (let k = Math.max(lower.first, n - upper.first - upper.weights.length + 1); k <= end; k++)
        result.values[index] += lower.weights[k - lower.first] * upper.weights[n - k - upper.first] * sums[k];
    }
    const tail = all.beyond[n - all.first];
    // The points of a curve need no relative accuracy in its tails.
    if (open.some((index) => tail > CUT * (levels.length > 1 ? 1 : result.values[index]))) continue;
    for (const index of open) result.errors[index] = tail + 8 * (n + 4) * EPSILON * result.values[index];
    return result;
  }
}
