import { formatCount } from '../base/numbers';
import { Experiment, type IntervalWarning, type SimulationContext } from './experiment';
import type { Work } from './path';
import { RewardAccumulator, type RewardFunction } from './rewardAccumulator';

/** What is asked of a path: when a condition first holds, what a reward earns, or how often a condition starts to hold. */
export type TerminatingMeasure = 'passage' | 'total' | 'visits';

const FIRST_LOOK = 32;
/** A path that is still going after this many firings, and this share of all, makes the mean of the others worthless. */
const LONG_PATH = 1e5;
const LARGE_SHARE = 0.05;

/** Independent paths, each until its answer is known: at its goal, in a dead end, or in a closed class that settles it. */
export class UntilEnd extends Experiment {
  readonly method = 'replications';
  /** The answer of the latest path, which may be infinite. It is NaN if the total has no limit. */
  answer = 0;
  /** Hears of each answer. */
  onAnswer?: (answer: number) => void;
  private readonly accumulator: RewardAccumulator;
  private readonly futures = new Map<number, number | undefined>();
  private startedAt = 0;

  constructor(
    context: SimulationContext,
    private readonly measure: TerminatingMeasure,
    rewardFunction: RewardFunction,
  ) {
    super(context);
    this.accumulator = this.path.add(new RewardAccumulator(rewardFunction));
    if (measure === 'passage') this.path.goal = this.accumulator;
  }

  /** What the closed classes that can be reached would add to an answer, however rarely a path gets there. */
  possibleFutures(): number[] {
    const probe = this.context.probe();
    if (!probe?.faithful) return [];
    const classes =
      this.measure === 'passage'
        ? probe.classesBefore(this.accumulator.rewardFunction)
        : Array(probe.classes.count).keys();
    return [...classes].map((closedClass) => this.futureIn(closedClass) ?? 0);
  }

  override objection(): string | undefined {
    const open = this.path.firings - this.startedAt;
    if (open < Math.max(LONG_PATH, LARGE_SHARE * this.path.firings)) return undefined;
    return `a path has made ${formatCount(open)} firings without coming to an end, so the answer may be infinite or too rare to simulate`;
  }

  override warning(): IntervalWarning | undefined {
    return this.warningOfDelays();
  }

  protected *run(): Work {
    for (const { path, accumulator, measure } = this; ; this.record()) {
      this.startedAt = path.firings;
      path.restart();
      let future: number | undefined;
      for (let firings = FIRST_LOOK; future === undefined; firings *= 2) {
        yield* path.go(Infinity, firings);
        if (measure === 'passage' && accumulator.value !== 0) future = 0;
        else if (path.isDead) future = this.futureWith(new Set([Math.sign(accumulator.value) + 0]), true);
        else future = this.futureIn(this.context.probe()?.classOf(path.state) ?? -1);
      }
      this.answer =
        future +
        (measure === 'passage'
          ? accumulator.first
          : measure === 'total'
            ? accumulator.total(path.time)
            : accumulator.entries);
      this.onAnswer?.(this.answer);
    }
  }

  private futureIn(closedClass: number): number | undefined {
    const probe = this.context.probe();
    if (!probe || closedClass < 0) return undefined;
    if (!this.futures.has(closedClass))
      this.futures.set(
        closedClass,
        this.futureWith(probe.signsIn(closedClass, this.accumulator.rewardFunction), probe.faithful),
      );
    return this.futures.get(closedClass);
  }

  /** What is still to come where the reward has only these signs, or nothing if the path must go on. */
  private futureWith(signs: Set<number>, allMet: boolean): number | undefined {
    const others = [...signs].filter((sign) => sign !== 0);
    if (this.measure === 'passage') return others.length === 0 ? Infinity : undefined;
    if (others.length === 0 || (this.measure === 'visits' && !signs.has(0))) return 0;
    if (!allMet) return undefined;
    return this.measure === 'visits' ? Infinity : others.reduce((sum, sign) => sum + sign * Infinity, 0);
  }
}
