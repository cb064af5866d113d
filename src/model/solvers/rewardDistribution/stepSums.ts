/**
 * The distribution of the reward that a DTMC sums up, by dynamic programming on the joint distribution of the state and
 * the sum: f_(k+1)(j, y) = Σᵢ f_k(i, y − rᵢ) p_ij. Rewards are counted in whole units, so that equal sums meet exactly.
 */
import { reachable, type Chain } from '../core/chain';
import { EPSILON, SolverError, type Monitor } from '../core/solution';
import { sumOf, transposed } from '../core/sparse';
import { Stepper } from '../core/stepper';
import { ENDINGS, type EarningChain, type Ending } from './beaudry';
import { unitOf } from './commonUnit';
import { extremes, TIE, type Probabilities, type Side } from './distribution';

const MAX_WORK = 4e9;
const MAX_ENTRIES = 2e7;
/** What it costs to keep one sum apart, beside the arithmetic. */
const SUM_OVERHEAD = 200;
const CUT = 1e-13;

class Sums {
  /** For each sum so far, in units, the probability of each state. */
  open: Map<number, Float64Array>;
  readonly units: Float64Array;
  /** The levels, as the greatest number of units that is not above each. */
  readonly bounds: number[];
  private readonly settled: Record<Side, Float64Array>;
  private readonly stepper: Stepper;
  /** With both signs, a sum too large to be exact could come back to where its lost digits matter. */
  private readonly cancels: boolean;
  private steps = 0;
  private work = 0;

  constructor(
    private readonly chain: Chain,
    reward: Float64Array,
    levels: number[],
    private readonly monitor: Monitor,
  ) {
    const { unit, exact } = unitOf(reward);
    this.units = reward.map((value) => Math.round(value / unit));
    this.bounds = levels.map((level) => Math.floor((level + (exact ? TIE : 1e-10) * Math.abs(level)) / unit));
    this.open = new Map([[0, chain.initial.slice()]]);
    this.settled = { atMost: new Float64Array(levels.length), above: new Float64Array(levels.length) };
    this.stepper = new Stepper(chain);
    this.cancels = reward.some((value) => value > 0) && reward.some((value) => value < 0);
  }

  /** Settles the probability of one state at its final sum. */
  take(sum: number, states: Float64Array, state: number): void {
    this.settle(sum, states[state]);
    states[state] = 0;
  }

  private settle(sum: number, probability: number): void {
    if (probability > 0)
      this.bounds.forEach((bound, i) => (this.settled[sum <= bound ? 'atMost' : 'above'][i] += probability));
  }

  /** Settles each sum that will stay on one side of every level, given the least and the most that can still come. */
  settleDecided(least: number, most: number): void {
    for (const [sum, states] of this.open) {
      const mass = sumOf(states);
      if (mass > 0 && this.bounds.some((bound) => sum + least <= bound && sum + most > bound)) continue;
      this.settle(Number.isFinite(least) ? sum + least : sum + most, mass);
      this.open.delete(sum);
    }
  }

  /** Each state earns its reward, and then the chain takes a step. */
  step(): void {
    const { size, columns } = this.chain.rates;
    const earned = new Map<number, Float64Array>();
    for (const [sum, states] of this.open) {
      for (let i = 0; i < this.units.length; i++) {
        if (states[i] === 0) continue;
        const total = sum + this.units[i];
        let target = earned.get(total);
        if (!target) earned.set(total, (target = new Float64Array(size)));
        target[i] = states[i];
        if (earned.size * (size + 16) > MAX_ENTRIES || (this.cancels && Math.abs(total) > Number.MAX_SAFE_INTEGER))
          throw this.tooMany();
      }
    }
    let spare: Float64Array = new Float64Array(size);
    for (const [sum, states] of earned) {
      this.stepper.step(states, spare);
      earned.set(sum, spare);
      spare = states;
    }
    this.open = earned;
    this.work += (earned.size + 1) * (columns.length + 8 * size + SUM_OVERHEAD);
    if (this.work > MAX_WORK) throw this.tooMany();
    if (++this.steps % 16 === 0) this.monitor({ stage: 'Finding the distribution' });
  }

  /** Whether what is still open is too little to change any answer. */
  negligible(side: Side): boolean {
    const open = this.openMass();
    return this.settled[side].every((value) => open <= CUT * (this.bounds.length > 1 ? 1e4 : value));
  }

  result(side: Side): Probabilities {
    const values = this.settled[side];
    const open = this.openMass();
    return {
      values,
      errors: values.map((value) => open + 4 * (this.steps + 4) * EPSILON * value),
      method: 'step sums',
    };
  }

  private openMass(): number {
    return [...this.open.values()].reduce((total, states) => total + sumOf(states), 0);
  }

  private tooMany(): SolverError {
    return new SolverError(
      `the reward has too many possible sums to follow past step ${this.steps}. Try fewer steps, a lower level, or rounder rewards`,
    );
  }
}

/** The distribution of the sum of the rewards at steps 0 to `steps` − 1. */
export function sumAfter(
  chain: Chain,
  reward: Float64Array,
  steps: number,
  levels: number[],
  side: Side,
  monitor: Monitor,
): Probabilities {
  const sums = new Sums(chain, reward, levels, monitor);
  const [least, most] = extremes(sums.units);
  const earnsAgain = reachable(transposed(chain.rates), reward.map(Math.abs));
  const finished = [...earnsAgain.keys()].filter((state) => !earnsAgain[state]);
  for (let left = steps; ; left--) {
    for (const [sum, states] of sums.open) for (const state of finished) sums.take(sum, states, state);
    sums.settleDecided(left * least, left * most);
    if (sums.negligible(side)) return sums.result(side);
    sums.step();
  }
}

/** The distribution of the sum of the rewards over all steps. */
export function sumForever(
  { chain, reward }: EarningChain,
  levels: number[],
  side: Side,
  monitor: Monitor,
): Probabilities {
  const sums = new Sums(chain, reward, levels, monitor);
  const [least, most] = extremes(sums.units);
  const mayEnd = (ending: Ending): boolean => {
    const state = reward.length + ENDINGS.indexOf(ending);
    return chain.initial[state] > 0 || chain.rates.columns.includes(state);
  };
  const [canFall, canRise] = [least < 0 || mayEnd('loses'), most > 0 || mayEnd('gains')];
  for (;;) {
    for (const [sum, states] of sums.open) {
      ENDINGS.forEach((ending, e) =>
        sums.take({ stops: sum, gains: Infinity, loses: -Infinity }[ending], states, reward.length + e),
      );
    }
    sums.settleDecided(canFall ? -Infinity : 0, canRise ? Infinity : 0);
    if (sums.negligible(side)) return sums.result(side);
    sums.step();
  }
}
