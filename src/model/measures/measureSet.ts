import type { Measure } from '../document/model';
import { describe } from '../document/elements';
import { asEvaluator, type Compiled, type Evaluator } from '../expression/compile';
import { MEASURE_SIGNATURES, type MeasureName } from '../expression/measureCalls';
import { ANY_STATE, type Call, type Observer, type Scope } from '../expression/scope';
import { Site } from '../expression/site';
import { ExpressionError } from '../expression/syntax';
import { KINDS } from '../kinds/registry';
import { ModelError, ProblemList } from '../problem';
import { EPSILON, joinMethods, SolverError } from '../solvers/solution';
import { plainNumber } from '../text/numbers';
import type { Analysis } from './analysis';
import { ANSWERS, SHARING_A_PASS } from './calls';
import { transientResults, type Transient } from './expectations';
import type { Result } from './result';
import { rewardVector } from './rewards';

/** A call to the solvers inside a measure. */
interface Cell {
  site: Site;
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

/** The measures of one model, which share their solver calls. */
export class MeasureSet {
  private readonly cells: Cell[] = [];

  /** @param analysis is asked for only when a measure needs the solvers. */
  constructor(
    private readonly scope: Scope,
    private readonly analysis: () => Analysis,
  ) {}

  /** Checks a measure at once, and returns what solves it. Add every measure before solving any. Both steps throw ModelErrors. */
  add(measure: Measure): () => Result {
    const site = new Site(this.scope.model, measure, 'value', 'expression');
    const observer: Observer<Evaluation> = { measure: (call) => this.cell(site, call, observer) };
    const evaluate = asEvaluator(this.scope.compile(site, observer));
    return () => {
      try {
        return this.solve(site, evaluate);
      } catch (error) {
        if (!(error instanceof SolverError)) throw error;
        throw new ModelError({
          element: measure.id,
          message: `${describe(this.scope.model, measure)} cannot be solved: ${error.message}.`,
        });
      }
    };
  }

  private cell(site: Site, call: Call, observer: Observer<Evaluation>): Evaluator<Evaluation> {
    const forms = MEASURE_SIGNATURES.get(call.name) ?? [];
    const form = forms.find((names) => names.length === call.args.length);
    if (!form)
      throw new ExpressionError(
        `should call ${forms.map((names) => `${call.name}(${names.join(', ')})`).join(' or ')}.`,
        call,
      );
    this.scope.compile(site, ANY_STATE, call.args[0]);
    const numbers = call.args.slice(1).map((argument) => this.scope.compile(site, observer, argument));
    const checked = (value: number, i: number): number => this.checked(site, form[i + 1], value);
    const cell: Cell = {
      site,
      call,
      numbers: numbers.map((n, i) => (typeof n === 'number' ? checked(n, i) : n)),
      results: new Map(),
      transients: new Map(),
    };
    this.cells.push(cell);
    return (evaluation) => {
      const result = this.answer(
        cell,
        cell.numbers.map((number, i) => checked(asEvaluator(number)(evaluation), i)),
      );
      evaluation.used.set(cell, result);
      return evaluation.moved?.cell === cell ? result.value + evaluation.moved.sign * result.error : result.value;
    };
  }

  private checked(site: Site, role: string, value: number): number {
    const refuse = (wanted: string): ModelError =>
      site.error(`asks for the ${role} ${plainNumber(value)}, but ${wanted}.`);
    if (!Number.isFinite(value)) throw refuse('it must be a finite number');
    if (role !== 'time') return value;
    if (value < 0) throw refuse('a time must be 0 or more');
    if (KINDS[this.scope.model.kind].time === 'continuous') return value;
    if (Math.abs(value - Math.round(value)) > 4 * EPSILON * value) throw refuse('a DTMC counts time in whole steps');
    return Math.round(value);
  }

  private rewardOf({ site, call }: Cell): Float64Array {
    return rewardVector(this.scope, this.analysis(), site, call.args[0]);
  }

  private answer(cell: Cell, numbers: number[]): Result {
    const key = numbers.join();
    const result =
      cell.results.get(key) ??
      ANSWERS[cell.call.name as MeasureName]({
        analysis: this.analysis(),
        reward: () => this.rewardOf(cell),
        numbers,
        transient: (time) => this.transient(cell, time),
      });
    cell.results.set(key, result);
    return result;
  }

  private transient(cell: Cell, time: number): Transient {
    if (!cell.transients.has(time)) {
      const group = [{ cell, reward: this.rewardOf(cell) }];
      for (const other of this.cells) {
        if (
          other === cell ||
          !SHARING_A_PASS.has(other.call.name) ||
          other.numbers[0] !== time ||
          other.transients.has(time)
        )
          continue;
        // Another measure's fault is reported when that measure is solved.
        const reward = new ProblemList().attempt(() => this.rewardOf(other));
        if (reward) group.push({ cell: other, reward });
      }
      transientResults(
        this.analysis(),
        group.map(({ reward }) => reward),
        time,
      ).forEach((result, i) => group[i].cell.transients.set(time, result));
    }
    return cell.transients.get(time) as Transient;
  }

  private solve(site: Site, evaluate: Evaluator<Evaluation>): Result {
    const used = new Map<Cell, Result>();
    const value = evaluate({ used });
    const parts = [...used.values()];
    const infinite = parts.find((part) => !Number.isFinite(part.value));
    if (Number.isNaN(value)) {
      throw site.error(
        `is undefined: it comes to 0/0, ∞ − ∞ or the root or logarithm of a negative number.${infinite?.note ? ` ${infinite.note}` : ''}`,
      );
    }
    if (!Number.isFinite(value) && !infinite) throw site.error('is undefined: it divides by zero or overflows.');

    let error = Number.isFinite(value) && used.size > 1 ? EPSILON * Math.abs(value) : 0;
    for (const [cell, part] of used) {
      if (part.error === 0 || !Number.isFinite(value)) continue;
      const shifts = [1, -1].map(
        (sign) =>
          new ProblemList().attempt(() => Math.abs(evaluate({ used: new Map(), moved: { cell, sign } }) - value)) || 0,
      );
      error += Number.isFinite(part.error) ? Math.max(...shifts) : Infinity;
    }
    return {
      value,
      error,
      method: joinMethods(parts.map((part) => part.method)) || 'arithmetic',
      accurate: parts.every((part) => part.accurate),
      note: [...new Set(parts.flatMap((part) => part.note ?? []))].join(' ') || undefined,
    };
  }
}
