import { formatCount } from '../base/numbers';
import { Experiment, type Bench, type Doubt } from './experiment';
import type { Work } from './path';
import { Meter, type Gauge } from './rewardAccumulator';

/** What is asked of a path: when a condition first holds, what a reward earns, or how often a condition starts to hold. */
export type Quest = 'passage' | 'total' | 'visits';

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
  private readonly meter: Meter;
  private readonly futures = new Map<number, number | undefined>();
  private startedAt = 0;

  constructor(
    bench: Bench,
    private readonly quest: Quest,
    gauge: Gauge,
  ) {
    super(bench);
    this.meter = this.path.add(new Meter(gauge));
    if (quest === 'passage') this.path.goal = this.meter;
  }

  /** What the closed classes that can be reached would add to an answer, however rarely a path gets there. */
  possibleFutures(): number[] {
    const survey = this.bench.survey();
    if (!survey?.faithful) return [];
    const classes =
      this.quest === 'passage' ? survey.classesBefore(this.meter.gauge) : Array(survey.classes.count).keys();
    return [...classes].map((closedClass) => this.futureIn(closedClass) ?? 0);
  }

  override objection(): string | undefined {
    const open = this.path.firings - this.startedAt;
    if (open < Math.max(LONG_PATH, LARGE_SHARE * this.path.firings)) return undefined;
    return `a path has made ${formatCount(open)} firings without coming to an end, so the answer may be infinite or too rare to simulate`;
  }

  override doubt(): Doubt | undefined {
    return this.doubtOfDelays();
  }

  protected *run(): Work {
    for (const { path, meter, quest } = this; ; this.record()) {
      this.startedAt = path.firings;
      path.restart();
      let future: number | undefined;
      for (let firings = FIRST_LOOK; future === undefined; firings *= 2) {
        yield* path.go(Infinity, firings);
        if (quest === 'passage' && meter.value !== 0) future = 0;
        else if (path.isDead) future = this.futureWith(new Set([Math.sign(meter.value) + 0]), true);
        else future = this.futureIn(this.bench.survey()?.classOf(path.state) ?? -1);
      }
      this.answer =
        future + (quest === 'passage' ? meter.first : quest === 'total' ? meter.total(path.time) : meter.entries);
      this.onAnswer?.(this.answer);
    }
  }

  private futureIn(closedClass: number): number | undefined {
    const survey = this.bench.survey();
    if (!survey || closedClass < 0) return undefined;
    if (!this.futures.has(closedClass))
      this.futures.set(closedClass, this.futureWith(survey.signsIn(closedClass, this.meter.gauge), survey.faithful));
    return this.futures.get(closedClass);
  }

  /** What is still to come where the gauge has only these signs, or nothing if the path must go on. */
  private futureWith(signs: Set<number>, allMet: boolean): number | undefined {
    const others = [...signs].filter((sign) => sign !== 0);
    if (this.quest === 'passage') return others.length === 0 ? Infinity : undefined;
    if (others.length === 0 || (this.quest === 'visits' && !signs.has(0))) return 0;
    if (!allMet) return undefined;
    return this.quest === 'visits' ? Infinity : others.reduce((sum, sign) => sum + sign * Infinity, 0);
  }
}
