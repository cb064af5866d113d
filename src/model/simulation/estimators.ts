/** How each call in a measure is read off paths. */
import type { MeasureName } from '../expression/measureCalls';
import type { Call, Expression } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import { firingDegree, PER_FIRING } from '../scope/firings';
import type { Scope } from '../scope/scope';
import { UntilTime, type Experiment, type SimulationContext } from './experiment';
import { LongRun } from './longRun';
import { RewardAccumulator, rewardFunctionOf, type RewardFunction } from './rewardAccumulator';
import { UntilEnd, type TerminatingMeasure } from './untilEnd';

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

/** The calls on the time of a visit that can be simulated. */
export const VISIT_PARTS = new Map<string, 'wait' | 'response'>([
  ['waitCdf', 'wait'],
  ['responseCdf', 'response'],
]);
/** A visit that is this little longer than a time is a constant one that rounding has moved. */
const ON_TIME = 1 + 1e-7;

/** Sets up the experiments that calls need, and shares them. */
export class Estimators {
  private readonly shared = new Map<string, Experiment>();

  constructor(
    private readonly scope: Scope,
    private readonly context: SimulationContext,
  ) {}

  private sharing(key: string, make: () => Experiment): Experiment {
    return this.shared.get(key) ?? (this.shared.set(key, make()).get(key) as Experiment);
  }

  /** The share of the visits to a station that take at most a time. */
  private ofVisits(field: ExpressionField, name: string, station: Expression, limit: number): Estimator {
    const { scope, context } = this;
    const id = station.type === 'tokens' && field.guard(() => scope.elementsIn(station))[0];
    const visits = id && context.simulationModel.visits?.(id, VISIT_PARTS.get(name) ?? 'wait');
    if (!visits) throw field.error(`calls ${name}(), which only the stations of a queueing network have.`);
    if (typeof visits === 'string') throw field.error(`has no value: ${visits}.`);
    const { simulationModel, events, time } = visits;
    const experiment =
      simulationModel === context.simulationModel
        ? this.sharing('long run', () => new LongRun(context))
        : new LongRun({
            ...context,
            simulationModel,
            probe: () => undefined,
            describe: (event) =>
              context.describe(context.simulationModel.events.indexOf(simulationModel.events[event])),
          });
    const column = (amount: () => number): number => {
      const jumps = new Map(events.map((event) => [event, amount]));
      const accumulator = experiment.path.add(new RewardAccumulator({ slots: [], read: () => 0, jumps }));
      return experiment.column(() => accumulator.total(experiment.path.time));
    };
    return {
      experiment,
      top: column(() => Number(time() <= limit * ON_TIME)),
      bottom: column(() => 1),
      isProbability: true,
    };
  }

  /** Nothing for a call that cannot be simulated. */
  of(field: ExpressionField, { name, args: [subject] }: Call, numbers: number[]): Estimator | undefined {
    const { scope, context } = this;
    const [time, level] = numbers;
    if (VISIT_PARTS.has(name)) return this.ofVisits(field, name, subject, time);
    const rewardFunction = (use: 'total' | 'level'): RewardFunction =>
      rewardFunctionOf(scope, context.simulationModel, field, subject, use);
    const longRun = (): Experiment => this.sharing('long run', () => new LongRun(context));
    const upTo = (until: number, from = 0): Experiment =>
      this.sharing(`${from} ${until}`, () => new UntilTime(context, from, until));

    type Read = (accumulator: RewardAccumulator, now: number) => number;
    const ratio = (on: RewardFunction, experiment: Experiment, top: Read, bottom?: Read): Estimator => {
      const accumulator = experiment.path.add(new RewardAccumulator(on, time));
      const column = (read: Read): number => experiment.column(() => read(accumulator, experiment.path.time));
      return {
        experiment,
        top: column(top),
        bottom: bottom ? column(bottom) : 0,
        isCount: on.jumps.size > 0 && on.slots.length === 0,
      };
    };
    const earned: Read = (accumulator, now) => accumulator.total(now);
    const holding = (): RewardFunction => {
      const condition = rewardFunction('level');
      return { ...condition, read: (state) => Number(condition.read(state) !== 0) };
    };
    const toEnd = (measure: TerminatingMeasure, of?: (answer: number) => number): Estimator => {
      const experiment = new UntilEnd(context, measure, measure === 'total' ? rewardFunction('total') : holding());
      const future = of ? 0 : experiment.possibleFutures().reduce((a, b) => a + b, 0);
      const top = experiment.column(() => (of ? of(experiment.answer) : experiment.answer));
      return { experiment, top, bottom: 0, isProbability: of !== undefined, known: future === 0 ? undefined : future };
    };
    const atMost = (value: number, bound: number): number =>
      Number.isNaN(value) ? NaN : Number(value <= bound + 1e-11 * Math.abs(bound));
    const at = (): Estimator =>
      context.simulationModel.discrete && firingDegree(scope, subject) === PER_FIRING
        ? ratio(rewardFunction('total'), upTo(time + 1, time), earned)
        : ratio(rewardFunction('level'), upTo(time), ({ value }) => value);

    const estimators: Partial<Record<MeasureName, () => Estimator>> = {
      steady: () => ratio(rewardFunction('total'), longRun(), earned),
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
      accumulated: () => ratio(rewardFunction('total'), upTo(time), earned),
      average: () => (time === 0 ? at() : ratio(rewardFunction('total'), upTo(time), earned, () => time)),
      accumulatedCdf: () => ({
        ...ratio(rewardFunction('total'), upTo(time), (accumulator, now) => atMost(accumulator.total(now), level)),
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
