/** Answers `derivative(m, p)`, and decides whether the answer can be called accurate. */
import { quoted } from '../base/notation';
import { ProblemList } from '../base/problem';
import { UndefinedError, type Result } from '../measures/result';
import { namesBehind } from '../scope/uses';
import { EPSILON, type Estimate } from '../solvers/core/solution';
import { Differentiation, NO_SLOPE, sidesOf, type DerivativeQuestion } from './differentiation';
import { exactDerivative } from './exactDerivative';
import { hasSteps, withFixedBranches } from './fixedBranches';
import type { Session } from './session';

const TOLERANCE = 1e-6;

/** Whether two values are within twice their errors of each other. */
const agree = (a: Estimate, b: Estimate): boolean =>
  Math.abs(a.value - b.value) <= 2 * (a.error + b.error + EPSILON * Math.abs(a.value));

/** The slope of a measure with steps, from the smooth pieces on either side of the present value. Unless a step lies exactly there, both are the same piece. */
function slopeOfPieces(session: Session, question: DerivativeQuestion, whole: Differentiation, x: number): Estimate {
  const here = whole.valueAt(x);
  const slopes = sidesOf(x).flatMap((side) => {
    const { model, measure } = withFixedBranches(session.scope, question.measure, question.parameter, side);
    const piece = new ProblemList().attempt(() => new Differentiation(session, { ...question, measure }, model));
    const value = piece?.valueAt(x);
    if (!piece || !value) return [];
    if (here && Number.isFinite(here.value) && !agree(here, value)) throw new UndefinedError(NO_SLOPE);
    return piece.slope();
  });
  if (slopes.length === 0) throw new UndefinedError(NO_SLOPE);
  const [left, right = left] = slopes;
  return { ...left, error: Math.max(left.error, right.error) + Math.abs(left.value - right.value) };
}

/**
 * Whether a slope that is lost in its error may be called 0. It may at a maximum or a minimum, where the slopes close
 * by are far larger than that error. It also may if the measure is the same however far the parameter moves. A
 * parameter that is only too small to show in the measure passes neither test.
 */
function isFlat(whole: Differentiation, x: number, { error }: Estimate): boolean {
  const here = whole.valueAt(x) as Result;
  const valuesAt = (points: number[]): Result[] => points.flatMap((point) => whole.valueAt(point) ?? []);
  const step = Math.abs(x) / 8 || 1 / 64;
  const changes = valuesAt([x - step, x + step]).map(({ value }) => Math.abs(value - here.value));
  if (changes.length === 2 && error * step <= TOLERANCE * Math.min(...changes)) return true;
  const far = valuesAt([x / 2, 2 * x, x + 1 / 64, x + 1]);
  return far.length > 0 && far.every((other) => agree(here, other));
}

export function differentiate(session: Session, question: DerivativeQuestion): Result {
  const { scope } = session;
  const { measure, parameter } = question;
  if (namesBehind(scope.model, scope.definitions, 'count').has(parameter))
    throw new UndefinedError(`${quoted(parameter)} is a count, which moves only in whole steps. Sweep it instead`);
  if (session.options.fittedParameters?.includes(parameter))
    throw new UndefinedError(
      `the stages were fitted at one value of ${quoted(parameter)}. Sweep it, or solve without stages`,
    );
  const x = scope.parameter(parameter) as number;
  const whole = new Differentiation(session, question);
  const slope = hasSteps(scope, measure, parameter) ? slopeOfPieces(session, question, whole, x) : whole.slope();
  if (slope.error <= TOLERANCE * Math.abs(slope.value)) return { ...slope, accurate: true };
  const exact = exactDerivative(session, question, TOLERANCE);
  if (exact) return exact;
  if (Math.abs(slope.value) <= slope.error && isFlat(whole, x, slope))
    return { ...slope, value: 0, error: 2 * slope.error, accurate: true, note: 'It cannot be told from 0.' };
  return {
    ...slope,
    accurate: false,
    note: 'The measure bends or jumps here, or changes too little to tell how fast.',
  };
}
