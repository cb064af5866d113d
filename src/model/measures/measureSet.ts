import { capitalised, quoted, shortened } from '../base/notation';
import { formatNumber } from '../base/numbers';
import { ModelError, ProblemList } from '../base/problem';
import { describe } from '../document/elements';
import type { Measure } from '../document/model';
import { asEvaluator, type Compiled, type Evaluator } from '../expression/compile';
import {
  isDerived,
  isNumber,
  isOfOtherCalls,
  isOfTheState,
  MEASURE_SIGNATURES,
  targetOf,
  withoutPasses,
  type MeasureName,
} from '../expression/measureCalls';
import { parse } from '../expression/parse';
import { ExpressionError, walk, type Call, type Expression } from '../expression/syntax';
import { ExpressionField } from '../scope/expressionField';
import { firingDegree, NOT_PER_FIRING, ONLY_PER_FIRING } from '../scope/firings';
import type { Observer, Scope } from '../scope/scope';
import { EPSILON, joinMethods, SolverError } from '../solvers/core/solution';
import { GeneralDelayError } from '../solvers/mrgp/process';
import type { Analysis } from './analysis';
import { checkedArgument, formOf } from './arguments';
import { ANSWERS, COMPLEMENTED, DISTRIBUTIONS, OF_A_STAY, oneMinus, SHARING_A_PASS } from './calls';
import { withComplements } from './complements';
import { transientResults, type Transient } from './expectations';
import { UndefinedError, type Result } from './result';
import { conditionVector, countsFirings, rewardVector } from './rewards';
import type { SpecializedSolver } from './specializedSolver';
import { alsoVanishing, onlyVanishing, vanishingMarkingWhere } from './vanishingCondition';

/** A call to the solvers inside a measure. */
interface Cell {
  field: ExpressionField;
  call: Call;
  numbers: Compiled<Evaluation>[];
  results: Map<string, Result>;
  transients: Map<number, Transient>;
}

/** One evaluation of a measure. To see how errors spread, one call's value can be moved by its error. */
interface Evaluation {
  used: Map<Cell, Result>;
  moved?: { cell: Cell; sign: number };
}

/** A derived call, ready to be answered. */
export interface DerivedQuestion {
  field: ExpressionField;
  call: Call;
  /** The values of those arguments that are numbers. */
  numbers: number[];
}

/** What measures are solved against. A Session is one. Each method is called only when a measure needs it. */
export interface MeasureContext {
  scope: Scope;
  analysis(): Analysis;
  specializedSolver?(): SpecializedSolver | undefined;
  /** What answers for a net that has no finite chain. */
  unbounded?(): { answer(field: ExpressionField, call: Call, numbers: number[]): Result } | undefined;
  answerDerived?(question: DerivedQuestion): Result;
  /** The chain does not start as the model says, which a specialized solver cannot allow for. */
  hasOtherStart?: boolean;
}

function canBeSimulated(expression: Expression): boolean {
  let can = true;
  walk(expression, (part) => {
    if (part.type === 'call' && (isDerived(part) || part.name === 'peak' || part.name === 'hazard')) can = false;
  });
  return can;
}

/** An error above this share of a value reaches the digits that are shown. */
const VISIBLE = 1e-6;
/** Digits have cancelled if a measure's relative error is this many times that of its calls, or is above the limit anyway. */
const CANCELLATION = { factor: 10, limit: 1e-3 };
/** A probability this close to 1 differs from it in the last two digits of a double at most. */
const ALMOST_ONE = 1e-14;

const takesCondition = ({ name }: Call): boolean => MEASURE_SIGNATURES.get(name)?.[0][0] === 'condition';

const newCell = (field: ExpressionField, call: Call, numbers: Cell['numbers']): Cell => ({
  field,
  call,
  numbers,
  results: new Map(),
  transients: new Map(),
});

/** The measures of one model, which share their solver calls. */
export class MeasureSet {
  private readonly cells: Cell[] = [];
  private readonly scope: Scope;

  constructor(private readonly context: MeasureContext) {
    this.scope = context.scope;
  }

  /** Checks a measure at once, and returns what solves it. Add every measure before solving any. Both steps throw ModelErrors. */
  add(measure: Measure): () => Result {
    const field = new ExpressionField(this.scope.model, measure, 'value', 'expression');
    return this.addPart(field, withComplements(field.guard(() => parse(field.text))));
  }

  /** The same for a part of a measure. */
  addPart(field: ExpressionField, expression: Expression): () => Result {
    const measure = field.element;
    const observer: Observer<Evaluation> = { measure: (call) => this.cell(field, call, observer) };
    const evaluate = asEvaluator(this.scope.compile(field, observer, expression));
    return () => {
      try {
        return this.solve(field, evaluate);
      } catch (error) {
        if (!(error instanceof SolverError || error instanceof UndefinedError)) throw error;
        const verdict = error instanceof SolverError ? 'cannot be solved' : 'has no value';
        const simulable = error instanceof GeneralDelayError && canBeSimulated(expression);
        throw new ModelError({
          element: measure.id,
          message: `${describe(this.scope.model, measure)} ${verdict}: ${error.message}.${simulable ? ' Simulate it instead.' : ''}`,
          simulable,
        });
      }
    };
  }

  private cell(field: ExpressionField, call: Call, observer: Observer<Evaluation>): Evaluator<Evaluation> {
    const roles = formOf(call).filter(isNumber);
    const numbers = this.checkedArguments(field, call).map((argument) => this.scope.compile(field, observer, argument));
    const checked = (value: number, i: number): number => checkedArgument(this.scope.model, field, roles[i], value);
    const cell = newCell(
      field,
      call,
      numbers.map((number, i) => (typeof number === 'number' ? checked(number, i) : number)),
    );
    this.cells.push(cell);
    return (evaluation) => {
      const values = cell.numbers.map((number, i) => checked(asEvaluator(number)(evaluation), i));
      const result = cell.results.get(values.join()) ?? this.explained(cell, values);
      cell.results.set(values.join(), result);
      evaluation.used.set(cell, result);
      return evaluation.moved?.cell === cell ? result.value + evaluation.moved.sign * result.error : result.value;
    };
  }

  /** Checks the arguments that are not numbers, and returns those that are. */
  private checkedArguments(field: ExpressionField, given: Call): Expression[] {
    const call = withoutPasses(given)?.call ?? given;
    const roles = formOf(call);
    call.args.forEach((argument, i) => {
      if (roles[i] === 'measure') new MeasureSet(this.context).addPart(field, argument);
      const hasFirings = isOfTheState(roles[i]) && countsFirings(this.scope, field, argument);
      if (hasFirings && DISTRIBUTIONS.has(call.name) && firingDegree(this.scope, argument) === NOT_PER_FIRING)
        throw new ExpressionError(`calls ${call.name}(), in which ${ONLY_PER_FIRING}.`, call);
      if (roles[i] !== 'parameter') return;
      if (argument.type !== 'name' || this.scope.definitions.get(argument.name)?.element.type === 'reward') {
        const example = `${call.name}(steady(up), λ${roles.length > 2 ? ', 1, 10' : ''})`;
        throw new ExpressionError(`should name a parameter after the comma, as in ${example}.`, argument);
      }
      this.scope.compile(field, {}, argument);
    });
    return call.args.filter((_, i) => isNumber(roles[i]));
  }

  private rewardOf({ field, call }: Cell): Float64Array {
    return (takesCondition(call) ? conditionVector : rewardVector)(
      this.scope,
      this.context.analysis(),
      field,
      call.args[0],
    );
  }

  /** Answers a call, and says so where a condition is missed because it holds in vanishing markings. */
  private explained(cell: Cell, numbers: number[]): Result {
    const { scope, context } = this;
    const { field, call } = cell;
    const unbounded = context.unbounded?.();
    if (unbounded) return isOfOtherCalls(call) ? this.answer(cell, numbers) : unbounded.answer(field, call, numbers);
    const solve = (): Result => this.unlessAlmostOne(cell, numbers, this.answer(cell, numbers));
    const condition = withoutPasses(call) ? undefined : (targetOf(call) ?? (takesCondition(call) && call.args[0]));
    const marking =
      condition && !context.specializedSolver?.() && vanishingMarkingWhere(scope, context.analysis(), field, condition);
    if (!marking) return solve();
    if (conditionVector(scope, context.analysis(), field, condition).some((holds) => holds !== 0)) {
      const result = solve();
      const isMissed = call.name === 'timeTo' && result.value === Infinity;
      return isMissed ? { ...result, note: `${result.note} ${alsoVanishing(marking)}` } : result;
    }
    if (OF_A_STAY.has(call.name)) throw new UndefinedError(onlyVanishing(marking));
    return { ...solve(), note: `${capitalised(onlyVanishing(marking))}.` };
  }

  private answer(cell: Cell, numbers: number[]): Result {
    const { context } = this;
    const { field, call } = cell;
    const [measure] = call.args;
    if ((isDerived(call) || DISTRIBUTIONS.has(call.name)) && context.answerDerived)
      return context.answerDerived({ field, call, numbers });
    const solver = context.specializedSolver?.();
    if (solver) {
      const own =
        !context.hasOtherStart &&
        solver.answer({
          field,
          name: call.name as MeasureName,
          subject: measure,
          numbers,
          complement: call.complement ?? false,
        });
      if (own) return own;
      solver.checkChain(quoted(shortened(field.text.slice(call.start, call.end), 60)));
      const net = solver.equivalent();
      return new MeasureSet({ scope: net.scope, analysis: () => context.analysis() }).answer(
        newCell(field, { ...call, args: call.args.with(0, net.expression(measure)) }, numbers),
        numbers,
      );
    }
    return ANSWERS[cell.call.name as keyof typeof ANSWERS]({
      analysis: this.context.analysis(),
      reward: () => this.rewardOf(cell),
      numbers,
      complement: cell.call.complement ?? false,
      transient: (time) => this.transient(cell, time),
    });
  }

  /** A probability that cannot be told from 1 is looked at from the other side, so that it is 1 only if it is certain. */
  private unlessAlmostOne(cell: Cell, numbers: number[], result: Result): Result {
    const { field, call } = cell;
    if (
      !result.accurate ||
      !COMPLEMENTED.has(call.name) ||
      Math.abs(result.value - 1) > Math.max(ALMOST_ONE, result.error)
    )
      return result;
    const isMean = MEASURE_SIGNATURES.get(call.name)?.[0][0] === 'reward' && !DISTRIBUTIONS.has(call.name);
    const isProbability = (): boolean =>
      this.context.specializedSolver?.()?.isCondition(field, call.args[0]) ??
      this.rewardOf(cell).every((value, i) => value >= 0 && value <= Number(i < this.context.analysis().size));
    if (isMean && !isProbability()) return result;
    const rest = this.answer(newCell(field, { ...call, complement: !call.complement }, numbers), numbers);
    if (!rest.accurate) return result;
    if (rest.value === 0 && !rest.note) return { ...result, value: 1, error: 0 };
    const note =
      rest.value < ALMOST_ONE
        ? `It is short of 1 by ${rest.note ? 'too little to hold' : formatNumber(rest.value)}.`
        : undefined;
    return { ...result, value: 1 - Math.max(rest.value, EPSILON / 2), error: rest.error + EPSILON / 2, note };
  }

  private transient(cell: Cell, time: number): Transient {
    if (!cell.transients.has(time)) {
      const observed = (member: Cell): Float64Array =>
        member.call.complement ? oneMinus(this.rewardOf(member), this.context.analysis()) : this.rewardOf(member);
      const group = [{ cell, reward: observed(cell) }];
      for (const other of this.cells) {
        if (
          other === cell ||
          !SHARING_A_PASS.has(other.call.name) ||
          other.numbers[0] !== time ||
          other.transients.has(time)
        )
          continue;
        // Another measure's fault is reported when that measure is solved.
        const reward = new ProblemList().attempt(() => observed(other));
        if (reward) group.push({ cell: other, reward });
      }
      transientResults(
        this.context.analysis(),
        group.map(({ reward }) => reward),
        time,
      ).forEach((result, i) => group[i].cell.transients.set(time, result));
    }
    return cell.transients.get(time) as Transient;
  }

  private solve(field: ExpressionField, evaluate: Evaluator<Evaluation>): Result {
    const used = new Map<Cell, Result>();
    const value = evaluate({ used });
    const parts = [...used.values()];
    const infinite = parts.find((part) => !Number.isFinite(part.value));
    if (Number.isNaN(value)) {
      throw field.error(
        `is undefined: it comes to 0/0, ∞ − ∞ or the root or logarithm of a negative number.${infinite?.note ? ` ${infinite.note}` : ''}`,
      );
    }
    if (!Number.isFinite(value) && !infinite) throw field.error('is undefined: it divides by zero or overflows.');

    let error = Number.isFinite(value) && used.size > 1 ? EPSILON * Math.abs(value) : 0;
    for (const [cell, part] of used) {
      if (part.error === 0 || !Number.isFinite(value)) continue;
      const shifts = [1, -1].map(
        (sign) =>
          new ProblemList().attempt(() => Math.abs(evaluate({ used: new Map(), moved: { cell, sign } }) - value)) || 0,
      );
      error += Number.isFinite(part.error) ? Math.max(...shifts) : Infinity;
    }
    const accurate = parts.every((part) => part.accurate);
    // A note on a part's size would mislead beside a value that is computed from it.
    const notes = parts.flatMap((part) =>
      part.note && (part.value === value || part.value < 0.5 || part === infinite) ? part.note : [],
    );
    const inherited =
      CANCELLATION.factor *
      Math.max(0, ...parts.map((part) => (part.value === 0 ? 0 : part.error / Math.abs(part.value))));
    if (
      accurate &&
      notes.length === 0 &&
      error > Math.max(VISIBLE, Math.min(CANCELLATION.limit, inherited)) * Math.abs(value)
    )
      notes.push('Nearly equal numbers cancel here, so trust it only to within its error.');
    return {
      value,
      error,
      method: joinMethods(parts.map((part) => part.method)) || 'arithmetic',
      accurate,
      note: [...new Set(notes)].join(' ') || undefined,
    };
  }
}

/** Throws a ModelError if a measure is wrong whatever the chain is. */
export function checkMeasure(scope: Scope, measure: Measure): true {
  const analysis = (): never => {
    throw new Error('Checking a measure solves nothing.');
  };
  new MeasureSet({ scope, analysis }).add(measure);
  return true;
}
