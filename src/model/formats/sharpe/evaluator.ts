/** Gives a script's formulas their values. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { counted, formatCount, plainNumber } from '../../base/numbers';
import { COMPARISONS, type Branch, type Condition } from './condition';
import { FUNCTIONS, lineFault, type Formula, type Query, type StateName } from './formula';
import type { Loop } from './statements';

/** The arguments of a function or a chain, and the indices of sums. They hide what is bound. */
export type Locals = ReadonlyMap<string, number>;
export const NO_LOCALS: Locals = new Map();

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': Math.pow,
};

export class Evaluator {
  readonly bound = new Map<string, number>();
  readonly functions = new Map<string, { parameters: string[]; body: Formula }>();
  line = 0;
  /** Each is told of every bound value that is read. */
  readonly watchers: Map<string, number>[] = [];
  private steps = 0;
  private depth = 0;
  private turns = 1;

  constructor(private readonly answer: (query: Query, locals: Locals) => number) {}

  fail(cause: string): never {
    throw lineFault(this.line, cause);
  }

  /** Makes it fit for use again after a fault. */
  reset(): void {
    this.steps = this.depth = this.watchers.length = 0;
  }

  charge(steps: number): void {
    if ((this.steps += steps) > LIMITS.scriptSteps)
      this.fail(`the script takes more than ${formatCount(LIMITS.scriptSteps)} steps`);
  }

  read(name: string): number | undefined {
    const value = this.bound.get(name);
    if (value !== undefined) for (const watcher of this.watchers) watcher.set(name, value);
    return value;
  }

  finite(formula: Formula, locals: Locals): number {
    const value = this.value(formula, locals);
    return Number.isFinite(value) ? value : this.fail('a value is infinite or undefined');
  }

  value(formula: Formula, locals: Locals): number {
    this.charge(1);
    if (++this.depth > 5 * LIMITS.expressionDepth)
      this.fail('it is nested too deeply. Does a function or a chain use itself?');
    const value = this.computed(formula, locals);
    this.depth--;
    return value;
  }

  stateName(parts: StateName, locals: Locals): string {
    return parts.map((part) => (typeof part === 'string' ? part : plainNumber(this.finite(part, locals)))).join('');
  }

  /** The values of a loop's index. A loop that is too long is refused before its first turn. */
  *turnsOf({ range }: Pick<Loop<never>, 'range'>, locals: Locals, isSum = false): Generator<number> {
    const [from, to, step = 1] = range.map((formula) => this.finite(formula, locals));
    if (step === 0) this.fail('the step of the loop is 0');
    const [count, outer] = [Math.max(0, Math.floor((to - from) / step + 1e-9) + 1), this.turns];
    const most = isSum ? LIMITS.scriptSteps : LIMITS.scriptTurns;
    if (count * outer > most)
      this.fail(`that makes more than ${formatCount(most)} turns of a ${isSum ? 'sum' : 'loop'}`);
    this.charge(count);
    this.turns *= count;
    try {
      for (let i = 0; i < count; i++) {
        const value = from + i * step;
        yield Number.isInteger(value) ? value : Number(value.toPrecision(15));
      }
    } finally {
      this.turns = outer;
    }
  }

  /** The body of the first branch whose condition holds. */
  chosen<T>(branches: Branch<T>[], locals: Locals): T | undefined {
    return branches.find(({ condition }) => !condition || this.holds(condition, locals))?.body;
  }

  private holds(condition: Condition, locals: Locals): boolean {
    if (condition.type === 'not') return !this.holds(condition.operand, locals);
    if (condition.type !== 'comparison')
      return condition.operands[condition.type === 'and' ? 'every' : 'some']((each) => this.holds(each, locals));
    const [left, right] = [condition.left, condition.right].map((side) => this.value(side, locals));
    if (Number.isNaN(left) || Number.isNaN(right)) this.fail('a condition compares a value that is undefined');
    return COMPARISONS[condition.operator](left, right);
  }

  withArguments(name: string, parameters: string[], values: number[]): Locals {
    if (values.length !== parameters.length)
      this.fail(`${quoted(name)} takes ${counted(parameters.length, 'argument')}, not ${values.length}`);
    return new Map(parameters.map((parameter, i) => [parameter, values[i]]));
  }

  private called(name: string, values: number[], orElse: string): number {
    const own = this.functions.get(name);
    if (own) return this.value(own.body, this.withArguments(name, own.parameters, values));
    const [compute, count] = FUNCTIONS.get(name.toLowerCase()) ?? this.fail(`${quoted(name)} ${orElse}`);
    return values.length === count
      ? compute(...values)
      : this.fail(`${quoted(name)} takes ${counted(count, 'argument')}`);
  }

  private computed(formula: Formula, locals: Locals): number {
    switch (formula.type) {
      case 'number':
        return formula.value;
      case 'name':
        return (
          locals.get(formula.name) ??
          this.read(formula.name) ??
          this.called(formula.name, [], 'has not been bound to a value')
        );
      case 'negative':
        return -this.value(formula.operand, locals);
      case 'operation':
        return formula.rest.reduce(
          (value, { operator, operand }) => OPERATIONS[operator](value, this.value(operand, locals)),
          this.value(formula.first, locals),
        );
      case 'call':
        return this.called(
          formula.name,
          formula.args.map((argument) => this.value(argument, locals)),
          'is not a function',
        );
      case 'sum': {
        const inner = new Map(locals);
        let total = 0;
        for (const index of this.turnsOf({ range: [formula.from, formula.to] }, locals, true))
          total += this.value(formula.body, inner.set(formula.index, index));
        return total;
      }
      case 'if':
        return this.value(
          this.chosen(formula.branches, locals) ??
            this.fail(`the "if" in line ${formula.branches[0].line} gives no value here. Add an "else"`),
          locals,
        );
      case 'unknown':
        return this.functions.has(formula.name)
          ? this.fail(`${quoted(formula.name)} takes no arguments`)
          : this.fail(`Sojourn does not have the function ${quoted(formula.name)}`);
      default:
        return this.answer(formula, locals);
    }
  }
}
