/**
 * Answers a call on larger and larger truncations. The error comes from the probability that meets the cut, which must
 * also be seen to fall as the cut moves out. That two truncations agree is never enough.
 */
import { capitalised } from '../base/notation';
import { isOfTheState, rolesOf, targetOf } from '../expression/measureCalls';
import type { Call, Expression } from '../expression/syntax';
import type { Analysis } from '../measures/analysis';
import { transientResults } from '../measures/expectations';
import { byStructure, type Result } from '../measures/result';
import { rewardVector } from '../measures/rewards';
import type { ExpressionField } from '../scope/expressionField';
import { joinMethods, SolverError } from '../solvers/core/solution';
import { dot, largest } from '../solvers/core/sparse';
import { clockRate } from '../solvers/core/stepper';
import { PHASES_TRIED, TRIED_LEVELS, valuesFarOut } from './farLevels';
import { phasesOf } from './levelDependence';
import { describeStability } from './stability';
import type { Truncation } from './truncation';
import type { UnboundedNet } from './unboundedNet';

const TOLERANCE = 1e-6;
/** A truncation that is still small is grown until its error is this share of the value. */
const FINE = { share: 1e-11, states: 5000 };
/** The probability at the cut must fall to this share from one truncation to the next. */
const FALL = 0.3;
/** A value of 0 is accepted with an error below these, in a small truncation and in any. */
const NEGLIGIBLE = { small: 1e-40, any: 1e-14 };

const UNDERFLOW = 1e-280;
/** A value at a time whose leak does not fall, as in an explosive process, is given up at this many operations. */
const MAX_WORK = 1e8;

const MEANS = new Set(['steady', 'at', 'accumulated', 'average', 'peak', 'total']);
const LONG_RUN = new Set(['steady', 'frequency', 'sojourn', 'sojournCdf']);
const PROBABILITIES = new Set(['reach', 'until', 'path', 'accumulatedCdf']);
const MEAN_TIMES = new Set(['timeTo', 'timeVariance']);
/** In a transient net, these are decided by what happens before the tokens have grown. */
const DECIDED_EARLY = new Set(['reach', 'until', 'visits', 'total', 'totalCdf', 'timeIfReached']);

export const isLongRun = ({ name }: Call): boolean => LONG_RUN.has(name);

/** What one truncation gives. */
interface Attempt {
  result: Result;
  /** For each unbounded place, the probability that meets its limit. */
  weights: number[];
  /** By how much a weight of 1 could change the value. */
  scale: number;
  /** The weights will not vanish, but what lies past the cut is known not to matter in the end. */
  byDifferences?: boolean;
  /** The cut cannot be reached before the question is decided. */
  isExact?: boolean;
  /** The weights bound the error, whatever the net does past the cut. */
  isBound?: boolean;
}

/** An attempt beside the one before it. */
interface Step {
  value: number;
  weight: number;
  /** The highest limit. */
  level: number;
  /** The weight as a share of the one before, and the logarithm of that for each level. */
  fall: number;
  decay: number;
  error: number;
  isSettling: boolean;
}

const covers = ({ limits }: Truncation, levels: Map<string, number>): boolean =>
  [...limits].every(([place, limit]) => limit > (levels.get(place) ?? 0));

const total = (weights: number[]): number => weights.reduce((a, b) => a + b, 0);

/** For each unbounded place, the probability of passing its limit before a condition holds. */
function escapeBefore(cut: Truncation, analysis: Analysis, stop: Float64Array): number[] {
  const stopped = analysis.stoppedAt(stop);
  const { endsIn } = stopped.absorption();
  const { classOf } = stopped.classes();
  return cut.past.map((flags) =>
    flags.reduce((sum, flag, i) => (flag && !stop[i] ? sum + endsIn[classOf[i]] : sum), 0),
  );
}

/** Whether a limit can be passed before a condition holds, however small the chance. */
export function canEscape({ overflow }: Truncation, analysis: Analysis, stop: Float64Array): boolean {
  const reached = analysis.stoppedAt(stop).reached();
  return overflow.some((flag, i) => flag && reached[i] && !stop[i]);
}

export class GrowingTruncation {
  private readonly subjects: Expression[];
  private readonly time?: number;
  private readonly ofQuestion: ReturnType<UnboundedNet['thresholds']>;

  /** @param call has plain numbers for those of its arguments that are numbers. */
  constructor(
    private readonly net: UnboundedNet,
    private readonly field: ExpressionField,
    private readonly call: Call,
  ) {
    const roles = rolesOf(call) ?? [];
    this.subjects = call.args.filter((_, i) => isOfTheState(roles[i]));
    this.ofQuestion = net.thresholds(this.subjects);
    const times = call.args.flatMap((part, i) => (roles[i] === 'time' && part.type === 'number' ? part.value : []));
    this.time = times.length > 0 && !isLongRun(call) ? Math.max(...times) : undefined;
  }

  solve(): Result {
    const { net, call } = this;
    const { truncations } = net;
    if (isLongRun(call)) net.requireLongRun();
    let cut = net.firstFor(this.subjects);
    let before: Step | undefined;
    for (;;) {
      const attempt = this.attempt(cut);
      const { result, weights, byDifferences } = attempt;
      const method = joinMethods(['truncation', result.method]);
      if (attempt.isExact) return { ...result, method };
      const valley = this.time === undefined && this.pastValleys(cut);
      if (valley) {
        cut = valley;
        continue;
      }
      const step = this.judged(cut, attempt, before);
      const { error, isSettling, fall } = step;
      if (byDifferences && MEAN_TIMES.has(call.name) && before && fall > FALL)
        return byStructure(Infinity, `${capitalised(describeStability(net.model, net.stability()))}.`);
      const size = Number.isFinite(result.value) ? Math.abs(result.value) : 1;
      const holds = (share: number, zero: number): boolean =>
        isSettling && error <= (size === 0 ? zero : share * size + result.error);

      const limits = [...cut.limits];
      const least = (place: string): number => {
        const i = limits.findIndex(([id]) => id === place);
        return i < 0 ? 0 : limits[i][1] + Number(weights[i] >= 1e-3 * Math.max(...weights));
      };
      const doubt = attempt.isBound ? undefined : this.doubt(cut);
      const isSmall = cut.absorbing.size < FINE.states && !cut.absorbing.regenerative;
      const isDone = isSmall ? holds(FINE.share, NEGLIGIBLE.small) : holds(TOLERANCE / 2, NEGLIGIBLE.any);
      const isStuck = (): boolean =>
        this.time === undefined ? !isSmall && net.stability().verdict === 'unknown' : this.work(cut) > MAX_WORK;
      const isInVain = (doubt !== undefined && !isSmall) || (before && fall > FALL && isStuck());
      if (isDone || isInVain || !truncations.canReach(least, cut)) {
        const isHeld = holds(TOLERANCE, NEGLIGIBLE.any);
        const note = doubt
          ? `This cannot be vouched for, since ${doubt}.`
          : isHeld
            ? result.note
            : 'Too much lies past the largest truncation that can be solved.';
        const whole = !isSettling || doubt ? Infinity : Number.isFinite(result.value) ? result.error + error : 0;
        return { value: result.value, error: whole, method, accurate: result.accurate && isHeld && !doubt, note };
      }
      [before, cut] = [step, truncations.reaching(least)];
    }
  }

  /** The error of an attempt, from its own weights and from how it differs from the one before. */
  private judged(cut: Truncation, { result, weights, scale, byDifferences }: Attempt, before?: Step): Step {
    const { value } = result;
    const [weight, level] = [total(weights), Math.max(...cut.limits.values())];
    if (!before)
      return {
        value,
        weight,
        level,
        fall: Infinity,
        decay: Math.log(Math.max(weight, UNDERFLOW)) / level,
        error: Infinity,
        isSettling: false,
      };
    const fall = weight < UNDERFLOW ? 0 : weight / before.weight;
    const decay = fall > 0 && level > before.level ? Math.log(fall) / (level - before.level) : before.decay;
    const change = value === before.value ? 0 : Math.abs(value - before.value);
    const step = { value, weight, level, fall, decay };
    if (byDifferences) return { ...step, error: change, isSettling: !MEAN_TIMES.has(this.call.name) };
    const error = weight * scale + (4 * Math.min(1, fall) * change || 0) + this.farRewards(cut, step);
    return { ...step, error, isSettling: fall <= FALL || (cut.absorbing.regenerative && weight < 1e-15) };
  }

  /** What a reward that is no polynomial could earn past the cut, if the probabilities go on falling as they have. */
  private farRewards(cut: Truncation, { weight, level, decay }: Pick<Step, 'weight' | 'level' | 'decay'>): number {
    const { net, call, subjects } = this;
    if (!MEANS.has(call.name) || this.ofQuestion.arePolynomials) return 0;
    const { truncations } = net;
    const phases = phasesOf(truncations, cut, truncations.places[0], PHASES_TRIED);
    const series = valuesFarOut(net.session.scope, truncations.net, subjects[0], truncations.places, phases);
    const worst = series.map((values) => {
      const sizes = TRIED_LEVELS.map((n, i) => [n, Math.log(Math.abs(values[i]))]).filter(
        ([n, size]) => n > level && Number.isFinite(size),
      );
      const slopeAt = (i: number): number => (sizes[i][1] - sizes[i - 1][1]) / (sizes[i][0] - sizes[i - 1][0]);
      // A reward that grows faster and faster until it overflows outruns any geometric tail.
      const last = sizes.length - 1;
      const quickens = (): boolean => values.includes(Infinity) && slopeAt(last) > 1.01 * slopeAt(Math.ceil(last / 2));
      if (last > 1 && (slopeAt(last) + decay >= 0 || quickens())) return Infinity;
      return Math.max(...sizes.map(([n, size]) => Math.log(n) + size + decay * (n - level)));
    });
    return Math.exp(Math.max(...worst) + Math.log(Math.max(weight, Number.MIN_VALUE))) * (this.time || 1);
  }

  /** Why a truncation may say nothing of what happens in the end. */
  private doubt(cut: Truncation): string | undefined {
    const { net } = this;
    if (!covers(cut, net.thresholds().levels)) return 'the net changes its rules at a level that is too high to reach';
    return net.stability().verdict === 'unknown' ? describeStability(net.model, net.stability()) : undefined;
  }

  /** About how many operations a value at a time takes. */
  private work({ absorbing }: Truncation): number {
    return absorbing.size * clockRate(absorbing.skeletonChain()) * (this.time ?? 0);
  }

  /** A larger truncation, if the drift turns upwards again somewhere past this one. */
  private pastValleys(cut: Truncation): Truncation | undefined {
    const { truncations } = this.net;
    const { verdict, fallsAbove } = this.net.stability();
    const least = (place: string): number => Math.max(cut.limits.get(place) ?? 0, fallsAbove.get(place) ?? 0);
    if (verdict !== 'positive recurrent' || [...cut.limits].every(([place, limit]) => limit >= least(place)))
      return undefined;
    if (truncations.canReach(least, cut)) return truncations.reaching(least);
    throw new SolverError('the drift is upwards as far as a level that is too high to reach with a truncation');
  }

  private attempt(cut: Truncation): Attempt {
    const { net, field, call, time } = this;
    const absorbing = net.on(cut.absorbing);
    const solveOn = (analysis: Analysis): Result => net.on(analysis).measureSet().addPart(field, call)();
    const vectorOf = (part: Expression): Float64Array => rewardVector(absorbing.scope, cut.absorbing, field, part);
    const highest = Math.max(...cut.limits.values());
    const largestReward = (): number => largest(vectorOf(this.subjects[0]).map(Math.abs)) || 1;

    if (time !== undefined) {
      const result = solveOn(cut.absorbing);
      const weights = transientResults(absorbing.analysis(), cut.past, time).map(({ at }) => at.value + at.error);
      const span = call.name === 'accumulated' ? time : 1;
      const ofValue = call.name === 'hazard' ? highest * result.value : 0;
      const scale = PROBABILITIES.has(call.name) ? 1 : highest * span * largestReward() + ofValue;
      return { result, weights, scale, isBound: true };
    }
    if (isLongRun(call)) {
      const result = solveOn(cut.reflecting);
      const size = call.name === 'steady' ? largestReward() : Math.max(1, result.value);
      return { result, weights: this.weightsInTheLongRun(cut, call.name !== 'steady'), scale: highest * size };
    }

    const target = targetOf(call);
    const stop = target ? vectorOf(target) : new Float64Array(cut.absorbing.size);
    const weights = escapeBefore(cut, absorbing.analysis(), stop);
    if (!canEscape(cut, absorbing.analysis(), stop))
      return { result: solveOn(cut.reflecting), weights, scale: 0, isExact: true };
    // What holds nowhere in the upper half of the truncation holds nowhere above it only if its last change lies below.
    const isKnownFarOut = this.ofQuestion.arePolynomials && covers(cut, this.ofQuestion.levels);
    const { verdict } = net.stability();
    const isIdleFarOut = (): boolean => {
      const subject = vectorOf(call.name === 'until' ? call.args[1] : call.args[0]);
      return (
        isKnownFarOut &&
        [...cut.limits].every(([place, limit]) => {
          const tokensIn = cut.absorbing.space.occupancy(place);
          return subject.every(
            (value, i) => (value === 0 && !stop[i % stop.length]) || tokensIn(i % stop.length) <= limit / 2,
          );
        })
      );
    };
    if (verdict === 'transient' && DECIDED_EARLY.has(call.name) && isIdleFarOut())
      return { result: solveOn(cut.absorbing), weights, scale: 1, byDifferences: true };
    const result = solveOn(cut.reflecting);
    const isUnstable = verdict === 'transient' || verdict === 'null recurrent';
    const isDecided = MEAN_TIMES.has(call.name) ? isUnstable : verdict === 'null recurrent' && call.name === 'reach';
    const scale = PROBABILITIES.has(call.name) ? 1 : highest * (Number.isFinite(result.value) ? result.value || 1 : 1);
    if (isDecided && isIdleFarOut()) return { result, weights, scale, byDifferences: true };
    const recurring = verdict === 'positive recurrent' && isKnownFarOut ? this.weightsInTheLongRun(cut, true) : weights;
    return total(recurring) < total(weights)
      ? { result, weights: recurring, scale: Math.abs(scale) }
      : { result, weights, scale: Math.abs(scale), isBound: PROBABILITIES.has(call.name) };
  }

  /**
   * The long-run probability of the states at each limit, and that of passing it on the way to a closed class.
   * @param wayMatters is true of a measure that looks at that way. It always matters if there are several classes.
   */
  private weightsInTheLongRun(cut: Truncation, wayMatters: boolean): number[] {
    const analysis = this.net.on(cut.reflecting).analysis();
    const { vector } = analysis.longRun();
    const { classOf } = analysis.classes();
    const recurrent = vector.map((_, i) => Number(analysis.isRecurrentAndReachable(i)));
    const ends = new Set(classOf.filter((_, i) => recurrent[i]));
    const onTheWay =
      wayMatters || ends.size > 1 ? escapeBefore(cut, this.net.on(cut.absorbing).analysis(), recurrent) : [];
    return cut.edges().map((flags, i) => dot(vector, flags) + (onTheWay[i] ?? 0));
  }
}
