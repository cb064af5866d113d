/**
 * The means E[r(X(t))] of some rewards on a CTMC, for a caller that asks for many times, one after another, as a
 * quadrature does. What does not depend on the time is kept: the means after each step of uniformization (Jensen, 1953),
 * or the matrices P(h·2ʲ) of scaling and squaring (Moler and Van Loan, 2003). Both only add and multiply, so a small
 * mean keeps its relative accuracy.
 */
import type { Chain } from '../core/chain';
import { classify } from '../core/classes';
import { poissonStart, poissonWeights } from '../core/poisson';
import { SolverError, TINY } from '../core/solution';
import { dot, largest, rowSums, scale, sumOf } from '../core/sparse';
import { absorption } from '../stationary/absorption';
import { longRun } from '../stationary/longRun';

/** The relative error of every mean. */
export const ERROR_OF_MEANS = 1e-10;

/** Squaring is always the quicker up to the first size. Up to the second, it is once the time holds many steps. */
const SQUARING = { always: 16, most: 300, fromSteps: 500 };
/** More steps could add up to more rounding than is stated, and more operations would take several seconds. */
const UNIFORMIZATION = { steps: 1e5, operations: 1e9 };
/** Within one mean step, the terms beyond the longest path fall as 1/k!. */
const FURTHER_TERMS = 20;
const UNCHANGED = 1e-14;

type Rows = Float64Array[];

function times(x: Float64Array, matrix: Rows): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const row = matrix[i];
    if (x[i] > TINY) for (let j = 0; j < x.length; j++) result[j] += x[i] * row[j];
  }
  // Rounding must not add or lose probability, or the error would double with each squaring.
  return scale(result, 1 / sumOf(result));
}

export class MeansOnDemand {
  private readonly exitRates: Float64Array;
  private readonly rate: number;
  /** The means after each step so far, and the distribution after the next. */
  private readonly stepMeans: number[][] = [];
  private stepped: Float64Array;
  private isAbsorbed = false;
  private readonly powers: Rows[] = [];
  private isSettled = false;
  private limit?: number[];
  private latest?: { time: number; means: number[] };

  /** @param rewards have no negative entry. */
  constructor(
    private readonly chain: Chain,
    private readonly rewards: Float64Array[],
  ) {
    this.exitRates = rowSums(chain.rates);
    this.rate = largest(this.exitRates);
    this.stepped = chain.initial;
  }

  /** The time may be Infinity. Throws a SolverError if the chain is too large to be followed so far. */
  at(time: number): number[] {
    if (this.latest?.time !== time) this.latest = { time, means: this.solve(time) };
    return this.latest.means;
  }

  private solve(time: number): number[] {
    const { size } = this.chain.rates;
    const steps = this.rate * time;
    if (time === 0 || this.rate === 0) return this.meansOf(this.chain.initial);
    if (steps === Infinity) return (this.limit ??= this.inTheLongRun());
    const isSquared = size <= SQUARING.always || (size <= SQUARING.most && steps > SQUARING.fromSteps);
    return isSquared ? this.bySquaring(time) : this.byUniformization(steps);
  }

  private meansOf(distribution: Float64Array): number[] {
    return this.rewards.map((reward) => dot(distribution, reward));
  }

  private inTheLongRun(): number[] {
    const { chain } = this;
    const [classes, options] = [classify(chain), { monitor: (): void => {}, fine: true }];
    const { vector, error } = longRun(chain, classes, () => absorption(chain, classes, options), options);
    if (!(error <= ERROR_OF_MEANS)) throw new SolverError('its long run cannot be found accurately enough');
    return this.meansOf(vector);
  }

  private step(x: Float64Array): Float64Array {
    const { rowStart, columns, values } = this.chain.rates;
    const next = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) {
      if (x[i] < TINY) continue;
      next[i] += x[i] * ((this.rate - this.exitRates[i]) / this.rate);
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) next[columns[e]] += x[i] * (values[e] / this.rate);
    }
    return next;
  }

  private takeSteps(count: number): void {
    const { size, columns } = this.chain.rates;
    const cost = columns.length + size * (2 + this.rewards.length);
    while (this.stepMeans.length < count && !this.isAbsorbed) {
      if (this.stepMeans.length > Math.min(UNIFORMIZATION.steps, UNIFORMIZATION.operations / cost))
        throw new SolverError('its chain takes too many steps to reach that time');
      this.stepMeans.push(this.meansOf(this.stepped));
      this.isAbsorbed = this.stepped.every((probability, i) => probability < TINY || this.exitRates[i] === 0);
      this.stepped = this.step(this.stepped);
    }
  }

  private byUniformization(steps: number): number[] {
    const { stepMeans } = this;
    this.takeSteps(poissonStart(steps));
    if (this.isAbsorbed && stepMeans.length <= poissonStart(steps)) return stepMeans[stepMeans.length - 1];
    const { first, weights } = poissonWeights(steps);
    this.takeSteps(first + weights.length);
    return this.rewards.map((_, r) =>
      weights.reduce((sum, weight, k) => sum + weight * stepMeans[Math.min(first + k, stepMeans.length - 1)][r], 0),
    );
  }

  /** The distribution after a time that holds at most one step on average. */
  private briefly(start: Float64Array, time: number): Float64Array {
    const end = new Float64Array(start.length);
    const steps = this.rate * time;
    for (let k = 0, x = start, weight = 1; k < start.length + FURTHER_TERMS && weight > TINY; weight *= steps / ++k) {
      for (let i = 0; i < x.length; i++) end[i] += weight * x[i];
      x = this.step(x);
    }
    return scale(end, 1 / sumOf(end));
  }

  /** P(interval · 2^level). Once squaring changes no entry, however small, the matrix is the limit and stays so. */
  private power(interval: number, level: number): Rows {
    const { powers } = this;
    const { size } = this.chain.rates;
    if (powers.length === 0)
      powers.push(
        Array.from({ length: size }, (_, i) => this.briefly(new Float64Array(size).fill(1, i, i + 1), interval)),
      );
    while (powers.length <= level && !this.isSettled) {
      const half = powers[powers.length - 1];
      const whole = half.map((row) => times(row, half));
      this.isSettled = whole.every((row, i) =>
        row.every((entry, j) => Math.abs(entry - half[i][j]) <= UNCHANGED * entry),
      );
      powers.push(whole);
    }
    return powers[Math.min(level, powers.length - 1)];
  }

  private bySquaring(time: number): number[] {
    // The interval is a power of two, so the remainders are exact.
    const interval = 2 ** Math.floor(-Math.log2(this.rate));
    let distribution = this.briefly(this.chain.initial, time % interval);
    for (let level = 0, length = interval; length <= time; level++, length *= 2)
      if (time % (2 * length) >= length) distribution = times(distribution, this.power(interval, level));
    return this.meansOf(distribution);
  }
}
