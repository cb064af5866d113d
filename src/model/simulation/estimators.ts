/** How each call in a measure is read off paths. */
import type { MeasureName } from '../expression/measureCalls';
import type { Site } from '../scope/expressionField';
import { firingDegree, PER_FIRING } from '../scope/firings';
import type { Call, Scope } from '../scope/scope';
import { UntilTime, type Bench, type Experiment } from './experiment';
import { LongRun } from './longRun';
import { gaugeOf, Meter, type Gauge } from './rewardAccumulator';
import { UntilEnd, type Quest } from './untilEnd';

/** The ratio of two columns' sums. */
export interface Estimator {
  experiment: Experiment;
  top: number;
  bottom: number;
  isProbability?: boolean;
  /** It counts firings or entries over the weight, so one that was missed would be worth 1 over that. */
  isCount?: boolean;
  /** The value, where the model's structure settles it. */
  known?: number;
}

/** Sets up the experiments that calls need, and shares them. */
export class Estimators {
  private readonly shared = new Map<string, Experiment>();

  constructor(
    private readonly scope: Scope,
    private readonly bench: Bench,
  ) {}

  /** Nothing for a call that cannot be simulated. */
  of(site: Site, { name, args: [subject] }: Call, numbers: number[]): Estimator | undefined {
    const { scope, bench } = this;
    const [time, level] = numbers;
    const gauge = (use: 'total' | 'level'): Gauge => gaugeOf(scope, bench.motion, site, subject, use);
    const sharing = (key: string, make: () => Experiment): Experiment =>
      this.shared.get(key) ?? (this.shared.set(key, make()).get(key) as Experiment);
    const longRun = (): Experiment => sharing('long run', () => new LongRun(bench));
    const upTo = (until: number, from = 0): Experiment =>
      sharing(`${from} ${until}`, () => new UntilTime(bench, from, until));

    type Read = (meter: Meter, now: number) => number;
    const ratio = (on: Gauge, experiment: Experiment, top: Read, bottom?: Read): Estimator => {
      const meter = experiment.path.add(new Meter(on, time));
      const column = (read: Read): number => experiment.column(() => read(meter, experiment.path.time));
      return {
        experiment,
        top: column(top),
        bottom: bottom ? column(bottom) : 0,
        isCount: on.jumps.size > 0 && on.slots.length === 0,
      };
    };
    const earned: Read = (meter, now) => meter.total(now);
    const holding = (): Gauge => {
      const condition = gauge('level');
      return { ...condition, read: (state) => Number(condition.read(state) !== 0) };
    };
    const toEnd = (quest: Quest, of?: (answer: number) => number): Estimator => {
      const experiment = new UntilEnd(bench, quest, quest === 'total' ? gauge('total') : holding());
      const future = of ? 0 : experiment.possibleFutures().reduce((a, b) => a + b, 0);
      const top = experiment.column(() => (of ? of(experiment.answer) : experiment.answer));
      return { experiment, top, bottom: 0, isProbability: of !== undefined, known: future === 0 ? undefined : future };
    };
    const atMost = (value: number, bound: number): number =>
      Number.isNaN(value) ? NaN : Number(value <= bound + 1e-11 * Math.abs(bound));
    const at = (): Estimator =>
      bench.motion.discrete && firingDegree(scope, subject) === PER_FIRING
        ? ratio(gauge('total'), upTo(time + 1, time), earned)
        : ratio(gauge('level'), upTo(time), ({ value }) => value);

    const estimators: Partial<Record<MeasureName, () => Estimator>> = {
      steady: () => ratio(gauge('total'), longRun(), earned),
      frequency: () => ({ ...ratio(holding(), longRun(), ({ entries }) => entries), isCount: true }),
      // Only stays that end are counted, so a path that stays in the condition for ever adds nothing.
      sojourn: () =>
        ratio(
          holding(),
          longRun(),
          ({ stayTime }) => stayTime,
          ({ stays }) => stays,
        ),
      sojournCdf: () => ({
        ...ratio(
          holding(),
          longRun(),
          ({ shortStays }) => shortStays,
          ({ stays }) => stays,
        ),
        isProbability: true,
      }),
      at,
      accumulated: () => ratio(gauge('total'), upTo(time), earned),
      average: () => (time === 0 ? at() : ratio(gauge('total'), upTo(time), earned, () => time)),
      accumulatedCdf: () => ({
        ...ratio(gauge('total'), upTo(time), (meter, now) => atMost(meter.total(now), level)),
        isProbability: true,
        isCount: false,
      }),
      reach: () =>
        numbers.length > 0
          ? { ...ratio(holding(), upTo(time), ({ first }) => Number(first < Infinity)), isProbability: true }
          : toEnd('passage', (when) => Number(when < Infinity)),
      timeTo: () => toEnd('passage'),
      total: () => toEnd('total'),
      totalCdf: () => toEnd('total', (total) => atMost(total, numbers[0])),
      visits: () => toEnd('visits'),
    };
    return estimators[name as MeasureName]?.();
  }
}
