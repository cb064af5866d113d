/** One call on one truncation: its value there, and how much probability meets the cut in a way that could change it. */
import { isOfTheState, rolesOf, targetOf } from '../expression/measureCalls';
import type { Call, Expression } from '../expression/syntax';
import type { Analysis } from '../measures/analysis';
import { transientResults } from '../measures/expectations';
import type { Result } from '../measures/result';
import { rewardVector } from '../measures/rewards';
import type { ExpressionField } from '../scope/expressionField';
import { dot, largest } from '../solvers/core/sparse';
import type { Truncation } from './truncation';
import type { UnboundedNet } from './unboundedNet';

const LONG_RUN = new Set(['steady', 'frequency', 'sojourn', 'sojournCdf']);
const PROBABILITIES = new Set(['reach', 'until', 'path', 'accumulatedCdf']);
export const MEAN_TIMES = new Set(['timeTo', 'timeVariance']);
/** In a transient net, these are decided by what happens before the tokens have grown. */
const DECIDED_EARLY = new Set(['reach', 'until', 'visits', 'total', 'totalCdf', 'timeIfReached']);

export const isLongRun = ({ name }: Call): boolean => LONG_RUN.has(name);

/** What one truncation gives. */
export interface Attempt {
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

export const covers = ({ limits }: Truncation, levels: Map<string, number>): boolean =>
  [...limits].every(([place, limit]) => limit > (levels.get(place) ?? 0));

export const total = (weights: number[]): number => weights.reduce((a, b) => a + b, 0);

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

export class TruncatedCall {
  /** Its arguments that are functions of the state. */
  readonly subjects: Expression[];
  /** The last time that it looks at, if there is one. */
  readonly time?: number;
  readonly ofQuestion: ReturnType<UnboundedNet['thresholds']>;

  /** @param call has plain numbers for those of its arguments that are numbers. */
  constructor(
    private readonly net: UnboundedNet,
    private readonly field: ExpressionField,
    readonly call: Call,
  ) {
    const roles = rolesOf(call) ?? [];
    this.subjects = call.args.filter((_, i) => isOfTheState(roles[i]));
    this.ofQuestion = net.thresholds(this.subjects);
    const times = call.args.flatMap((part, i) => (roles[i] === 'time' && part.type === 'number' ? part.value : []));
    this.time = times.length > 0 && !isLongRun(call) ? Math.max(...times) : undefined;
  }

  attempt(cut: Truncation): Attempt {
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
    const scale = PROBABILITIES.has(call.name)
      ? 1
      : highest * (Number.isFinite(result.value) ? Math.abs(result.value) || 1 : 1);
    if (isDecided && isIdleFarOut()) return { result, weights, scale, byDifferences: true };
    const recurring = verdict === 'positive recurrent' && isKnownFarOut ? this.weightsInTheLongRun(cut, true) : weights;
    if (total(recurring) < total(weights)) return { result, weights: recurring, scale };
    // A state whose only way on lies past the cut is a trap of the truncation alone.
    const stopped = absorbing.analysis().stoppedAt(stop);
    const isTrapped = (): boolean =>
      cut.overflow.some((flag, i) => !flag && !stop[i] && stopped.isRecurrentAndReachable(i));
    const isSound = Number.isFinite(result.value) || isTrapped();
    return { result, weights, scale: isSound ? scale : Infinity, isBound: PROBABILITIES.has(call.name) };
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
