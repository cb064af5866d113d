import { quoted } from '../../base/notation';
import { plainNumber } from '../../base/numbers';
import { accuracyOf, jointAccuracy, type Accuracy } from '../../measures/accuracy';
import { UndefinedError, type Result } from '../../measures/result';
import { SolverError } from '../../solvers/core/solution';
import { ScriptChain } from './chain';
import { Evaluator, NO_LOCALS, type Locals } from './evaluator';
import type { Formula, Query, QueryName } from './formula';
import { SolvedChain } from './queries';
import type { Markov, Statement, System } from './statements';
import { SolvedSystem } from './system';

/** A number that a script prints. */
export interface Printed {
  measure: string;
  /** It is null where it is undefined, as 0/0 is. */
  value: number | null;
  /** The indices of the loops around it. */
  at?: Record<string, number>;
  accurate: boolean;
  /** The methods of the solver results that it is made of, and the largest relative error among those results. */
  method: string;
  solverError: number;
  /** What `format` asks for. */
  digits?: number;
}

/** Text is an echo, a formula or a remark. */
export type Output = Printed | string;

/** In steps of a formula. */
const QUERY_COST = 20;

export class Interpreter {
  readonly evaluator = new Evaluator((query, locals) => this.answer(query, locals));
  /** Hears of each model that is put to use, with its arguments. */
  onSolve?: (model: Markov | System, locals: Locals) => void;
  /** Hears of each name that is given a value. */
  onBind?: (name: string, value: number) => void;
  private readonly chains = new Map<string, Markov>();
  /** The latest of each chain, with all that its rates came from. */
  private readonly solved = new Map<Markov, { key: string; reads: Map<string, number>; chain: SolvedChain }>();
  private readonly systems = new Map<string, { system: System; key?: string; solved?: SolvedSystem }>();
  private readonly remarks = new Set<string>();
  /** Those that have not been printed yet. */
  private readonly untold: string[] = [];
  /** Of all solver results so far. */
  accuracy = jointAccuracy([]);
  /** Of the results that were bound to a name or went into another model, on which any later value may depend. */
  private inherited = jointAccuracy([]);
  /** Of the results of the statement that is running. */
  private own = jointAccuracy([]);
  private queriesOpen = 0;
  private accurate = true;
  private digits?: number;

  /** @param mostTurns of each loop of statements. */
  constructor(private readonly mostTurns = Infinity) {}

  /** Throws a ModelError that gives the line. */
  *run(statements: Statement[], at?: Record<string, number>): Generator<Output> {
    const { evaluator } = this;
    for (const statement of statements) {
      evaluator.line = statement.line;
      evaluator.charge(1);
      this.own = jointAccuracy([]);
      if (statement.type === 'bind') this.bind(statement.name, evaluator.value(statement.value, NO_LOCALS));
      else if (statement.type === 'markov' || statement.type === 'system') this.define(statement);
      else if (statement.type === 'echo' || statement.type === 'remark') yield statement.text;
      else if (statement.type === 'format')
        this.digits = Math.min(17, Math.max(1, Math.round(evaluator.finite(statement.digits, NO_LOCALS)) + 1));
      else if (statement.type === 'func') {
        evaluator.functions.set(statement.name, statement);
        evaluator.bound.delete(statement.name);
        this.solved.clear();
      } else if (statement.type === 'loop') {
        let turns = 0;
        let ofBounds: Accuracy | undefined;
        for (const index of evaluator.turnsOf(statement, NO_LOCALS)) {
          if (++turns > this.mostTurns) break;
          // The index depends on what the bounds of the loop asked for, and not on the last turn.
          this.own = ofBounds ??= this.own;
          this.bind(statement.index, index);
          yield* this.run(statement.body, { ...at, [statement.index]: index });
        }
      } else if (statement.type === 'if') yield* this.run(evaluator.chosen(statement.branches, NO_LOCALS) ?? [], at);
      else if (statement.type === 'eval') yield* this.table(statement, at);
      else yield* this.afterRemarks(this.printed(statement.text, statement.value, at));
    }
  }

  /** Unlike a loop, it does not bind its index. */
  private *table(statement: Statement & { type: 'eval' }, at?: Record<string, number>): Generator<Output> {
    const { text, index, query } = statement;
    let turns = 0;
    for (const value of this.evaluator.turnsOf(statement, NO_LOCALS)) {
      if (++turns > this.mostTurns) break;
      const indices = { ...at, [at && index in at ? `eval ${index}` : index]: value };
      yield* this.afterRemarks(this.printed(text, { ...query, at: { type: 'number', value } }, indices));
    }
  }

  private readonly remark = (text: string): void => {
    if (!this.remarks.has(text)) this.untold.push(text);
    this.remarks.add(text);
  };

  private afterRemarks(output: Output): Output[] {
    return [...this.untold.splice(0), output];
  }

  /** A model replaces any earlier one of its name. */
  private define(model: Markov | System): void {
    for (const models of [this.chains, this.systems]) models.delete(model.name);
    if (model.type === 'markov') this.chains.set(model.name, model);
    else this.systems.set(model.name, { system: model });
  }

  private bind(name: string, value: number): void {
    if (Math.abs(value) === Infinity) this.evaluator.fail(`${quoted(name)} cannot be bound to an infinite value`);
    this.evaluator.bound.set(name, value);
    this.inherited = jointAccuracy([this.inherited, this.own]);
    this.onBind?.(name, value);
  }

  private printed(text: string, formula: Formula, at?: Record<string, number>): Output {
    if (formula.type === 'query' && /^(reward|cdf|mincuts)$/.test(formula.name)) {
      const describe = this.solving(formula.name, () => this.describerOf(formula));
      return this.mostTurns < Infinity ? text : `${text}: ${this.solving(formula.name, describe)}`;
    }
    const value = this.evaluator.value(formula, NO_LOCALS);
    const { method, error } = jointAccuracy([this.inherited, this.own]);
    return {
      measure: text,
      value: Number.isNaN(value) ? null : value,
      at,
      accurate: this.accurate,
      method: method || 'arithmetic',
      solverError: error,
      digits: this.digits,
    };
  }

  /** For a query whose answer is text. The model is set up at once, and the text is worked out only if it is wanted. */
  private describerOf(query: Query): () => string {
    const { name } = query;
    if (query.state) this.evaluator.fail(`${name} is answered for a whole model, and not for a part of it`);
    const system = name === 'mincuts' && this.systemOf(query, NO_LOCALS);
    if (system) return () => system.solved.cutSets();
    const chain = this.chainOf(query, NO_LOCALS);
    return name === 'reward' || name === 'cdf'
      ? () => chain.formula(name)
      : this.evaluator.fail(`${name} is not answered for a Markov chain`);
  }

  private chainOf({ chain: name, args }: Query, locals: Locals): SolvedChain {
    const { evaluator } = this;
    const { line } = evaluator;
    const markov =
      this.chains.get(name) ??
      evaluator.fail(
        this.systems.has(name)
          ? 'only a Markov chain has a formula'
          : `there is no model ${quoted(name)} before this line`,
      );
    const values = args.map((argument) => evaluator.finite(argument, locals));
    const known = this.solved.get(markov);
    evaluator.charge(QUERY_COST + (known?.reads.size ?? 0));
    if (known?.key === values.join() && [...known.reads].every(([bound, value]) => evaluator.read(bound) === value))
      return known.chain;
    const reads = new Map<string, number>();
    evaluator.watchers.push(reads);
    const unrolled = new ScriptChain(markov, evaluator.withArguments(name, markov.parameters, values), evaluator);
    this.onSolve?.(markov, unrolled.locals);
    const chain = new SolvedChain(unrolled, evaluator, this.remark);
    evaluator.watchers.pop();
    evaluator.line = line;
    this.solved.set(markov, { key: values.join(), reads, chain });
    return chain;
  }

  /** With the values of its parameters. Nothing if the query is not about a system. */
  private systemOf(query: Query, locals: Locals): { solved: SolvedSystem; own: Locals } | undefined {
    const { evaluator } = this;
    const entry = this.systems.get(query.chain);
    if (!entry) return undefined;
    const [{ system }, { line }] = [entry, evaluator];
    const own = evaluator.withArguments(
      system.name,
      system.parameters,
      query.args.map((argument) => evaluator.finite(argument, locals)),
    );
    const key = system.members
      .flatMap((member) => (member.type === 'gate' ? member.counts.map((count) => evaluator.value(count, own)) : []))
      .join();
    this.onSolve?.(system, own);
    const solved =
      entry.solved && entry.key === key ? entry.solved : new SolvedSystem(system, evaluator, own, this.remark);
    Object.assign(entry, { key, solved });
    evaluator.line = line;
    evaluator.charge(QUERY_COST);
    return { solved, own };
  }

  private ofSystem(query: Query, locals: Locals, at: number): Result | undefined {
    const system = this.systemOf(query, locals);
    return system?.solved.answer(
      query.name,
      system.own,
      at,
      query.state && this.evaluator.stateName(query.state, locals),
    );
  }

  private ofChain(query: Query, locals: Locals, at: number): Result {
    const solved = this.chainOf(query, locals);
    const { markov } = solved.chain;
    for (const name of locals.keys())
      if (this.solved.get(markov)?.reads.has(name))
        this.remark(
          `The chain ${quoted(markov.name)} uses the bound value of ${quoted(name)}, and not the index or argument of that name.`,
        );
    return solved.answer(
      query.name,
      at,
      query.state && solved.chain.numberOf(this.evaluator.stateName(query.state, locals)),
    );
  }

  private answer(query: Query, locals: Locals): number {
    const { evaluator } = this;
    if (query.name === 'mincuts') evaluator.fail('mincuts gives sets, so it must stand alone on its line');
    const at = query.at ? evaluator.finite(query.at, locals) : 0;
    this.queriesOpen++;
    const result = this.solving(query.name, () => this.ofSystem(query, locals, at) ?? this.ofChain(query, locals, at));
    const isInsideModel = --this.queriesOpen > 0;
    for (const tally of ['accuracy', isInsideModel ? 'inherited' : 'own'] as const)
      this[tally] = jointAccuracy([this[tally], accuracyOf(result)]);
    // It may have been bound to a name, so all that follows is in doubt.
    this.accurate &&= result.accurate;
    return result.value;
  }

  /** Gives a solver's fault the line and the name of the query. */
  private solving<T>(name: QueryName, solve: () => T): T {
    try {
      return solve();
    } catch (error) {
      if (error instanceof SolverError || error instanceof UndefinedError)
        this.evaluator.fail(`${name} cannot be solved: ${error.message}`);
      throw error;
    }
  }
}

const whereIn = (at: Record<string, number>): string =>
  Object.entries(at)
    .map(([name, value]) => `${name} = ${plainNumber(value)}`)
    .join(', ');

/** An output as a line of text. */
export function lineOf(output: Output): string {
  if (typeof output === 'string') return output;
  const { measure, value, at, accurate, digits = 9 } = output;
  const answer = value === null ? 'is undefined' : `= ${Number(value.toPrecision(digits))}`;
  return `${at ? `${whereIn(at)}:  ` : ''}${measure} ${answer}${accurate ? '' : '  (not accurate)'}`;
}
