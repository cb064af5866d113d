/** Answers `root`, `argmin`, `argmax` and `least`, by solving a measure at many values of a parameter. */
import { displayName, listed, quoted } from '../base/notation';
import { formatCount, formatDigits, formatNumber } from '../base/numbers';
import { ModelError } from '../base/problem';
import { isDiscrete } from '../document/model';
import { rolesOf } from '../expression/measureCalls';
import { walk, type Expression, type Name } from '../expression/syntax';
import type { DerivedQuestion } from '../measures/measureSet';
import { UndefinedError, type Result } from '../measures/result';
import { inOrderOfUse, namesIn } from '../scope/definitions';
import type { Scope } from '../scope/scope';
import { namesBehind } from '../scope/uses';
import { findMinimum, isSurelyBelow } from '../solvers/core/minimisation';
import { certainSign, findRoot, type Sample } from '../solvers/core/rootFinding';
import { EPSILON, joinMethods, SolverError } from '../solvers/core/solution';
import type { Session } from './session';

const TOLERANCE = 1e-6;
/** A range is first looked at in this many equal steps, and a wide one in as many equal ratios too. */
const STEPS = 32;
/** A step is halved this often towards values with a fault. Any closer to being unstable, a queue is slow to solve. */
const EDGE_HALVINGS = 10;
const MAX_WHOLE_VALUES = 10_000;
/** A change of sign is a jump if the measure stays above this share of its size at the ends of the step. */
const JUMP = 1e-6;

/** The measure as a function of the parameter. Where the model has a fault, its value is NaN. */
class Curve {
  readonly methods = new Set<string>();
  readonly gaps: { x: number; fault: ModelError }[] = [];
  /** Whether the measure was accurate, by the value of the parameter. */
  readonly accuracy = new Map<number, boolean>();
  readonly parameter: string;
  private readonly session: Session;

  constructor(
    session: Session,
    private readonly question: DerivedQuestion,
  ) {
    this.session = session.withOptions({ fine: true, sizeGuard: undefined });
    this.parameter = (question.call.args[1] as Name).name;
  }

  readonly at = (x: number): Sample => {
    const { field, call } = this.question;
    const solve = (): Result =>
      this.session
        .withParameters(new Map([[this.parameter, x]]))
        .measureSet()
        .addPart(field, call.args[0])();
    const result = this.session.attempt('A measure', solve);
    if (result instanceof ModelError) {
      this.gaps.push({ x, fault: result });
      return { x, value: NaN, error: 0 };
    }
    this.methods.add(result.method);
    this.accuracy.set(x, result.accurate);
    const { value, error } = result;
    return { x, value, error: Number.isFinite(value) ? error + EPSILON * Math.abs(value) : 0 };
  };

  /** The same inside a step whose ends have values. */
  readonly within = (x: number): Sample => {
    const sample = this.at(x);
    if (Number.isNaN(sample.value)) throw this.gaps[this.gaps.length - 1].fault;
    return sample;
  };

  /** The samples that have a value. Throws the model's fault if none has. */
  over(points: number[]): Sample[] {
    const samples = points.map(this.at).filter(({ value }) => !Number.isNaN(value));
    if (samples.length === 0) throw this.gaps[0].fault;
    return samples;
  }

  /** Ends a sentence with the places that were passed over, or is empty. */
  gapsText(): string {
    const places = this.gaps.map(({ x }) => formatDigits(x, 4));
    return places.length > 0 ? `There is no value at ${displayName(this.parameter)} = ${listed(places, 3)}` : '';
  }
}

function grid(from: number, to: number): number[] {
  const shares = Array.from({ length: STEPS - 1 }, (_, i) => (i + 1) / STEPS);
  const smallest = from > 0 ? from : to * 1e-8;
  const byRatios = from >= 0 && to > 100 * from ? shares.map((share) => smallest * (to / smallest) ** share) : [];
  const points = [from, ...shares.map((share) => from + share * (to - from)), ...byRatios, to].sort((a, b) => a - b);
  return points.filter((x, i) => i === 0 || x - points[i - 1] > 1e-9 * Math.abs(x));
}

function wholeNumbers(from: number, to: number): number[] {
  const length = Math.floor(to) - Math.ceil(from) + 1;
  if (length < 1) throw new UndefinedError('its range holds no whole number');
  return Array.from({ length: Math.min(length, MAX_WHOLE_VALUES + 1) }, (_, i) => Math.ceil(from) + i);
}

const tooMany = (): SolverError => new SolverError(`at most ${formatCount(MAX_WHOLE_VALUES)} whole values are tried`);
const places = (found: { x: number }[]): string =>
  listed(
    found.map(({ x }) => formatDigits(x, 4)),
    4,
  );

interface Found {
  x: number;
  error: number;
  note?: string;
}

/** Where the samples stop having a value, the edge is closed in on, since a queue's curve is steepest next to it. */
function samplesOf(curve: Curve, from: number, to: number): Sample[] {
  const points = grid(from, to);
  const samples = curve.over(points);
  const valued = new Set(samples.map(({ x }) => x));
  const gaps = curve.gaps.length;
  for (const [i, x] of points.entries()) {
    if (i === 0 || valued.has(x) === valued.has(points[i - 1])) continue;
    let [good, bad] = valued.has(x) ? [x, points[i - 1]] : [points[i - 1], x];
    for (let halvings = 0; halvings < EDGE_HALVINGS; halvings++) {
      const sample = curve.at((good + bad) / 2);
      if (Number.isNaN(sample.value)) bad = sample.x;
      else good = samples[samples.push(sample) - 1].x;
    }
  }
  curve.gaps.length = gaps;
  return samples.sort((a, b) => a.x - b.x);
}

function root(curve: Curve, from: number, to: number): Found {
  const samples = samplesOf(curve, from, to);
  const signed = samples.filter((sample) => certainSign(sample) !== 0);
  if (signed.length === 0) throw new UndefinedError('the measure cannot be told from 0 anywhere in that range');
  const [found, jumps]: Found[][] = [[], []];
  for (const [i, right] of signed.entries()) {
    const left = signed[i - 1];
    const zeros = samples.filter(({ x }) => x > (left?.x ?? -Infinity) && x < right.x);
    if (!left || certainSign(left) === certainSign(right)) {
      found.push(...zeros.map(({ x }) => ({ x, error: 0 })));
      continue;
    }
    const { x, error, residual } = findRoot(curve.within, left, right);
    const size = Math.min(Math.abs(left.value), Math.abs(right.value));
    const isJump = Math.abs(residual) > Math.max(JUMP * size, 2 * curve.within(x).error);
    (isJump ? jumps : found).push({ x, error });
  }
  found.push(...samples.filter(({ x }) => x > signed[signed.length - 1].x).map(({ x }) => ({ x, error: 0 })));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw new UndefinedError(`there is more than one solution, near ${places(found)}. Narrow the range`);
  if (jumps.length > 0) throw new UndefinedError(`the measure jumps across 0 at ${places(jumps)}, and is never 0`);
  const [first, last] = [samples[0], samples[samples.length - 1]].map(
    ({ x, value }) => `${formatDigits(value, 4)} at ${formatDigits(x, 4)}`,
  );
  throw new UndefinedError(`no solution was found in that range. The measure keeps its sign, from ${first} to ${last}`);
}

/** Whether a function falls further in the last millionth of the way to its lowest point than in the thousandth before. */
function isPole(f: (x: number) => number, lowest: Sample, from: number, to: number): boolean {
  const sides = [from, to].filter((end) => end !== lowest.x);
  return sides.every((end) => {
    const [near, far] = [1e-6, 1e-3].map((share) => f(lowest.x + share * (end - lowest.x)));
    return near - lowest.value > 10 * Math.abs(far - near) + 1e3 * lowest.error;
  });
}

/** @param sign is −1 for a maximum. */
function minimum(curve: Curve, from: number, to: number, sign: number, isCount: boolean): Found {
  const signed = (sample: Sample): Sample => ({ ...sample, value: sign * sample.value });
  const points = isCount ? wholeNumbers(from, to) : [];
  if (points.length > MAX_WHOLE_VALUES) throw tooMany();
  const samples = (isCount ? curve.over(points) : samplesOf(curve, from, to)).map(signed);
  const lowest = samples.reduce((a, b) => (b.value < a.value ? b : a));
  if (!Number.isFinite(lowest.value)) throw new UndefinedError(`the measure is infinite at ${formatNumber(lowest.x)}`);
  if (samples.length > 1 && !samples.some((other) => isSurelyBelow(lowest, other)))
    throw new UndefinedError('the measure is the same over the whole range');
  if (!isCount && lowest.x !== from && lowest.x !== to && (lowest === samples[0] || lowest === samples.at(-1)))
    throw new UndefinedError(
      `the measure keeps ${sign > 0 ? 'falling' : 'rising'} as far as it has a value, which is to about ${formatDigits(lowest.x, 3)}`,
    );
  const minima = samples.flatMap((sample, i) => {
    const [left = sample, right = sample] = [samples[i - 1], samples[i + 1]];
    if (isCount) return { lowest: sample, x: sample.x, error: 0 };
    if (left.value < sample.value || right.value < sample.value) return [];
    const isDip = sample === lowest || isSurelyBelow(sample, left) || isSurelyBelow(sample, right);
    return isDip ? findMinimum((x) => signed(curve.within(x)), left.x, sample, right.x) : [];
  });
  const best = minima.reduce((a, b) => (b.lowest.value < a.lowest.value ? b : a));
  const rivals = minima.filter(
    (other) => !isSurelyBelow(best.lowest, other.lowest) && Math.abs(other.x - best.x) > other.error + best.error,
  );
  if (rivals.length > 0)
    throw new UndefinedError(
      `there is more than one solution, at ${places([best, ...rivals].sort((a, b) => a.x - b.x))}. Narrow the range`,
    );
  if (!isCount && isPole((x) => signed(curve.at(x)).value, best.lowest, from, to))
    throw new UndefinedError(`the measure has no bound near ${formatDigits(best.x, 4)}`);
  const isAtEnd = best.x === samples[0].x || best.x === samples[samples.length - 1].x;
  return {
    ...best,
    note: isAtEnd ? 'This is an end of the range, so a wider range may give a better value.' : undefined,
  };
}

/** Every value is tried in turn, since the condition need not stay true once it is. */
function least(curve: Curve, from: number, to: number): Found {
  const points = wholeNumbers(from, to);
  let isInDoubt = false;
  for (const x of points.slice(0, MAX_WHOLE_VALUES)) {
    const { value, error } = curve.at(x);
    // A comparison that the errors of its sides could turn has an error of 1.
    isInDoubt ||= error >= 0.5 && error >= Math.abs(value) / 2;
    if (value)
      return {
        x,
        error: Number(isInDoubt),
        note: isInDoubt ? 'The two sides of the condition are too close to tell apart.' : undefined,
      };
  }
  if (points.length > MAX_WHOLE_VALUES) throw tooMany();
  if (curve.gaps.length === points.length) throw curve.gaps[0].fault;
  const gaps = curve.gapsText();
  throw new UndefinedError(`the condition holds at no whole number in that range${gaps && `. ${gaps}`}`);
}

/** Whether a parameter gives a number of steps in a measure. */
function countsSteps({ model, definitions }: Scope, measure: Expression, parameter: string): boolean {
  const names: string[] = [];
  walk(measure, (part) => {
    if (part.type === 'call')
      rolesOf(part)?.forEach((role, i) => role === 'time' && names.push(...namesIn(part.args[i])));
  });
  const behind = inOrderOfUse(names.flatMap((name) => definitions.get(name) ?? []));
  return isDiscrete(model) && behind.some(({ element }) => element.name === parameter);
}

export function searchParameter(session: Session, question: DerivedQuestion): Result {
  const { scope, options } = session;
  const { name } = question.call;
  const [from, to] = question.numbers;
  const curve = new Curve(session, question);
  const { parameter } = curve;
  const isCount =
    namesBehind(scope.model, scope.definitions, 'count').has(parameter) ||
    countsSteps(scope, question.call.args[0], parameter);
  if (from > to || (from === to && name !== 'least'))
    throw new UndefinedError('its range should end above where it starts');
  if (options.fittedParameters?.includes(parameter))
    throw new UndefinedError(`the stages were fitted at one value of ${quoted(parameter)}. Solve without stages`);
  if (name === 'root' && isCount)
    throw new UndefinedError(`${quoted(parameter)} is a count, which moves only in whole steps. Use least() instead`);
  const { x, error, note } =
    name === 'root'
      ? root(curve, from, to)
      : name === 'least'
        ? least(curve, from, to)
        : minimum(curve, from, to, name === 'argmin' ? 1 : -1, isCount);
  const nearest = [...curve.accuracy].reduce((a, b) => (Math.abs(b[0] - x) < Math.abs(a[0] - x) ? b : a));
  const gaps = curve.gapsText();
  return {
    value: x,
    error,
    method: joinMethods(['search', ...curve.methods]),
    accurate:
      nearest[1] &&
      error <= TOLERANCE * (Math.abs(x) > error ? Math.abs(x) : name === 'least' ? 0 : 1e-3 * (to - from)),
    note: [note, gaps && `${gaps}.`].filter(Boolean).join(' ') || undefined,
  };
}
