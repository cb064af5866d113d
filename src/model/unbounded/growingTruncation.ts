/**
 * Answers a call on larger and larger truncations. The error comes from the probability that meets the cut, which must
 * also be seen to fall as the cut moves out. That two truncations agree is never enough.
 */
import { capitalised } from '../base/notation';
import { byStructure, type Result } from '../measures/result';
import { joinMethods, SolverError } from '../solvers/core/solution';
import { clockRate } from '../solvers/core/stepper';
import { PHASES_TRIED, TRIED_LEVELS, valuesFarOut } from './farLevels';
import { phasesOf } from './levelDependence';
import { describeStability } from './stability';
import { covers, isLongRun, MEAN_TIMES, total, type Attempt, type TruncatedCall } from './truncatedCall';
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

export class GrowingTruncation {
  constructor(
    private readonly net: UnboundedNet,
    private readonly question: TruncatedCall,
  ) {}

  solve(): Result {
    const { net } = this;
    const { call } = this.question;
    const { truncations } = net;
    if (isLongRun(call)) net.requireLongRun();
    let cut = net.firstFor(this.question.subjects);
    let before: Step | undefined;
    for (;;) {
      const attempt = this.question.attempt(cut);
      const { result, weights, byDifferences } = attempt;
      const method = joinMethods(['truncation', result.method]);
      if (attempt.isExact) return { ...result, method };
      const valley = this.question.time === undefined && this.pastValleys(cut);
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
        this.question.time === undefined
          ? !isSmall && net.stability().verdict === 'unknown'
          : this.work(cut) > MAX_WORK;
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
    if (byDifferences) return { ...step, error: change, isSettling: !MEAN_TIMES.has(this.question.call.name) };
    const error = weight * scale + (4 * Math.min(1, fall) * change || 0) + this.farRewards(cut, step);
    return { ...step, error, isSettling: fall <= FALL || (cut.absorbing.regenerative && weight < 1e-15) };
  }

  /** What a reward that is no polynomial could earn past the cut, if the probabilities go on falling as they have. */
  private farRewards(cut: Truncation, { weight, level, decay }: Pick<Step, 'weight' | 'level' | 'decay'>): number {
    const { net } = this;
    const { call, subjects } = this.question;
    if (!MEANS.has(call.name) || this.question.ofQuestion.arePolynomials) return 0;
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
    return Math.exp(Math.max(...worst) + Math.log(Math.max(weight, Number.MIN_VALUE))) * (this.question.time || 1);
  }

  /** Why a truncation may say nothing of what happens in the end. */
  private doubt(cut: Truncation): string | undefined {
    const { net } = this;
    if (!covers(cut, net.ruleLevels())) return 'the net changes its rules at a level that is too high to reach';
    return net.stability().verdict === 'unknown' ? describeStability(net.model, net.stability()) : undefined;
  }

  /** About how many operations a value at a time takes. */
  private work({ absorbing }: Truncation): number {
    return absorbing.size * clockRate(absorbing.skeletonChain()) * (this.question.time ?? 0);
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
}
