import { quoted } from '../base/notation';
import { ProblemList } from '../base/problem';
import { nameOf } from '../document/elements';
import { isBlank, nodesOfType, traitsOf } from '../document/model';
import { interpret } from '../expression/interpret';
import { parse } from '../expression/parse';
import type { Call, Expression } from '../expression/syntax';
import { COMPLEMENTED } from '../measures/calls';
import { UndefinedError, type Result } from '../measures/result';
import { rewardVector } from '../measures/rewards';
import { inOrderOfUse, type Definition } from '../scope/definitions';
import type { ExpressionField } from '../scope/expressionField';
import { joinMethods, type Estimate } from '../solvers/core/solution';
import { slopeAt } from './differences';
import type { Session } from './session';
import { SLOPES, withoutSlope, type Sloped } from './slopes';

/** A call of `derivative`, ready to be answered. */
export interface DerivativeQuestion {
  field: ExpressionField;
  call: Call;
  measure: Expression;
  parameter: string;
}

export const NO_SLOPE = 'what it differentiates jumps, bends or is vertical there';

/** Two values of a parameter that differ by this share of it count as the two sides of one point. */
const NEAR = 1e-9;

export const sidesOf = (x: number): number[] => [-1, 1].map((side) => x + side * NEAR * (Math.abs(x) || 1));

/** A rate that is 0 at present brings more states when it moves. These two bound the search for them. */
const STATE_GROWTH = 4;
const MIN_STATE_LIMIT = 1e6;

const MEANS = new Set(['steady', 'at', 'average', 'accumulated']);

const constant = (value: number): Expression => ({ type: 'number', value, start: 0, end: 0 });
const joined = (first: Expression, operator: '+' | '-' | '*', operand: Expression): Expression => ({
  type: 'operation',
  first,
  rest: [{ operator, operand }],
  start: first.start,
  end: first.end,
});

/** Differentiates one measure by one parameter: the solver calls by differences, and all around them by the chain rule. */
export class Differentiation {
  private readonly methods = new Set<string>();
  private readonly parameters = new Map<string, Sloped>();
  /** The model at the present value of the parameter, solved finely enough for differences. */
  private readonly here: Session;
  private readonly x: number;

  /** @param model is the session's own, or a copy of it whose branches are fixed. */
  constructor(
    session: Session,
    private readonly question: DerivativeQuestion,
    model = session.model,
  ) {
    const { parameter } = question;
    const space = session.specializedSolver() || session.unbounded() ? undefined : session.analysis().space;
    const expected = space ? STATE_GROWTH * (space.size + space.vanishing) : 0;
    const maxStates = session.unbounded() ? session.options.maxStates : Math.max(MIN_STATE_LIMIT, expected);
    this.here = session.withOptions({ maxStates, fine: true, sizeGuard: undefined }).withModel(model);
    this.here.scope.throwIfFaulty();
    this.x = this.here.scope.parameter(parameter) as number;
    this.parameters.set(parameter, { value: this.x, slope: 1, error: 0 });
  }

  /** Probabilities that nearly sum to 1 are rescaled without a word. So a short step in a parameter that breaks a sum would go unnoticed, and is checked for here. */
  private checkSums(): void {
    const { model } = this.here;
    const sums = new Map([['the initial probabilities', nodesOfType(model, 'state').map(({ initial }) => initial)]]);
    for (const { from, value } of traitsOf(model).hasStochasticRows ? model.arcs : []) {
      const whose = `the probabilities of ${quoted(nameOf(model, from))}`;
      sums.set(whose, [...(sums.get(whose) ?? []), value]);
    }
    for (const [whose, texts] of sums) {
      const slopes = texts.flatMap((text) => (isBlank(text) ? [] : this.of(parse(text))));
      const allowed = slopes.reduce((sum, { slope, error }) => sum + 1e-9 * Math.abs(slope) + error, 0);
      if (Math.abs(slopes.reduce((sum, { slope }) => sum + slope, 0)) > allowed)
        throw new UndefinedError(`${whose} would no longer sum to 1. Write one of them as 1 minus the others`);
    }
  }

  slope(): Estimate {
    this.checkSums();
    const { value, slope, error } = this.of(this.question.measure);
    if (!Number.isFinite(value)) throw new UndefinedError('what it differentiates is not finite');
    if (!Number.isFinite(slope)) throw new UndefinedError(NO_SLOPE);
    return { value: slope, error, method: joinMethods(['differences', ...this.methods]) };
  }

  /** The measure, or a part of it, at a value of the parameter. Nothing if the model has a fault there. */
  valueAt(x: number, expression = this.question.measure): Result | undefined {
    const values = new Map([[this.question.parameter, x]]);
    return new ProblemList().attempt(() => this.solve(expression, this.here.withParameters(values)));
  }

  /** The value and the slope of an expression. @param shifted says that `withoutConstant` has been applied already. */
  private of(expression: Expression, shifted = false): Sloped {
    return interpret(expression, SLOPES, (reference) =>
      reference.type === 'name' ? this.parameter(reference.name) : this.call(reference as Call, shifted),
    );
  }

  private parameter(name: string): Sloped {
    const { parameters, here } = this;
    const missing = parameters.has(name) ? [] : inOrderOfUse([here.scope.definitions.get(name) as Definition]);
    for (const { element, terms } of missing)
      if (!parameters.has(element.name)) parameters.set(element.name, this.of(terms[0].expression));
    return parameters.get(name) as Sloped;
  }

  private solve(expression: Expression, session: Session): Result {
    return session.measureSet().addPart(this.question.field, expression)();
  }

  /** A value close to a constant hides its change in its last digits. So the constant is taken off before it is solved. */
  private withoutConstant(call: Call, value: number): Expression | undefined {
    const [reward, time] = call.args;
    if (!MEANS.has(call.name) || this.here.specializedSolver() || this.here.unbounded())
      return COMPLEMENTED.has(call.name) && value > 0.5
        ? joined(constant(1), '-', { ...call, complement: !call.complement })
        : undefined;
    const summed = call.name === 'accumulated';
    const mean = call.complement ? 1 - value : summed ? value / this.of(time).value : value;
    const nearest = rewardVector(this.here.scope, this.here.analysis(), this.question.field, reward).reduce((a, b) =>
      Math.abs(b - mean) < Math.abs(a - mean) ? b : a,
    );
    if (call.complement || !(Math.abs(nearest - mean) < 0.01 * Math.abs(mean))) return undefined;
    const rest: Call = { ...call, args: call.args.with(0, joined(reward, '-', constant(nearest))) };
    return joined(rest, '+', summed ? joined(constant(nearest), '*', time) : constant(nearest));
  }

  private call(call: Call, shifted: boolean): Sloped {
    const middle = this.solve(call, this.here);
    if (!Number.isFinite(middle.value)) {
      const staysInfinite = sidesOf(this.x).every((x) => !Number.isFinite(this.valueAt(x, call)?.value));
      if (staysInfinite) return withoutSlope(middle.value);
      throw new UndefinedError('a part of what it differentiates jumps to infinity there');
    }
    const smaller = !shifted && this.withoutConstant(call, middle.value);
    if (smaller) return this.of(smaller, true);
    this.methods.add(middle.method);
    const [below, above] = sidesOf(this.x);
    const finiteValueAt = (x: number): Result | undefined => {
      const result = this.valueAt(x, call);
      if (!result || Number.isFinite(result.value)) return result;
      if (x >= below && x <= above) throw new UndefinedError(NO_SLOPE);
      return undefined;
    };
    const slope = slopeAt(finiteValueAt, this.x, middle);
    if (!slope) throw new UndefinedError(`the model has no such value once ${quoted(this.question.parameter)} moves`);
    // The value's own relative error carries over to the slope. It is capped for an accurate value, whose relative
    // error is large only because gains and losses have cancelled in it.
    const inherited =
      Math.abs(slope.value) * (middle.accurate ? Math.min(1e-9, middle.error / Math.abs(middle.value) || 0) : Infinity);
    return { value: middle.value, slope: slope.value, error: slope.error + (inherited || 0) };
  }
}
