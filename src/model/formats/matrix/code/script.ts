/**
 * Follows a script from top to bottom. Whatever it cannot follow makes the variables that it may change unknown, and an
 * unknown value spreads to all that is made from it. So a matrix is either exactly what the script computes, or refused.
 */
import { LIMITS } from '../../../base/limits';
import { quoted } from '../../../base/notation';
import { ModelError } from '../../../base/problem';
import { UniqueNames } from '../../../base/uniqueNames';
import { assignedNames } from './assignments';
import { changedByCalls, changesPart, holdsMatrix } from './effects';
import { indexed, valueOf, type Context } from './evaluate';
import { dimensionNames, namesOf, shaped } from './functions';
import { setEntries } from './indexing';
import { NotUnderstood, parseStatement, type Node } from './parser';
import type { Language } from './source';
import type { Statement } from './statements';
import { isSymbol, textOf, type Token } from './tokens';
import {
  asGrid,
  byColumns,
  mapped,
  matrix,
  single,
  sizeOf,
  symbol,
  wholeNumbers,
  type Grid,
  type Value,
} from './values';

export interface Variable {
  name: string;
  value?: Value;
  /** Why its value is unknown, as a whole message. */
  fault?: string;
  /** It is, or was meant to be, a matrix. */
  isMatrix: boolean;
  /** It was computed from another matrix. */
  isDerived: boolean;
  /** In Python, the variables whose entries it may share. */
  shares: Variable[];
}

/** Each assignment of a number gets a parameter of its own. One with no `text` was never assigned. */
export type Parameters = Map<string, { name: string; text?: string }>;

/** An assignment such as `*=`, which changes an array in place. */
const UPDATE = /^[-+*/^@]=$/;

class UnknownValue extends NotUnderstood {}

export class Script {
  readonly variables: Variable[] = [];
  readonly parameters: Parameters = new Map();
  private readonly parameterNames = new UniqueNames();
  private scope = new Map<string, Variable>();
  /** While the body of a function is followed: the variables outside it, and the function's name. */
  private outer?: { variables: Set<Variable>; name: string };
  /** Python's functions that change an array which they are given. */
  private readonly changingFunctions = new Set<string>();
  /** The matrices that the present statement has read. */
  private read = new Set<Variable>();
  private work = 0;
  private readonly context: Context;

  constructor(private readonly language: Language) {
    this.context = {
      language,
      valueOf: (name) => this.valueOf(name),
      isDefined: (name) => this.scope.has(name),
      assign: (node) => this.assign(node),
      charge: (entries) => this.charge(entries),
    };
  }

  run(statements: Statement[]): void {
    for (const statement of statements) {
      if (statement.type === 'simple') this.simple(statement.tokens);
      else if (statement.type === 'function') this.function(statement);
      else for (const part of statement.parts) this.skip(part, (name) => changes(statement.tokens, name), true);
    }
  }

  private charge(entries: number): void {
    if ((this.work += entries) > LIMITS.scriptSteps)
      throw new ModelError('The code does too much work for Sojourn to follow. Give only the matrix.');
  }

  private evaluate = (node: Node): Value => valueOf(node, this.context);

  private parameter(name: string, text?: string): string {
    const unique = this.parameterNames.take(name);
    this.parameters.set(unique, { name, text });
    return unique;
  }

  private valueOf(name: string): Value {
    const variable = this.scope.get(name) ?? this.define(name, { value: single(symbol(this.parameter(name), NaN)) });
    if (variable.isMatrix) this.read.add(variable);
    if (!variable.value) throw new UnknownValue(variable.fault);
    return variable.value;
  }

  private define(name: string, fields: Partial<Variable>): Variable {
    const variable = { name, isMatrix: false, isDerived: false, shares: [], ...fields };
    this.scope.set(name, variable);
    this.variables.push(variable);
    return variable;
  }

  /** The variable that a change to a part of it reaches. In R and MATLAB a function changes only a copy of its own. */
  private changeable(name: string): Variable | undefined {
    const variable = this.scope.get(name);
    if (!variable || !this.outer?.variables.has(variable)) return variable;
    if (this.language === 'python')
      throw new NotUnderstood(`the function ${quoted(this.outer.name)} changes ${quoted(name)}`);
    return this.define(name, { ...variable, value: variable.value && copyOf(variable.value), isDerived: true });
  }

  private makeUnknown(variable: Variable | undefined, fault: string): void {
    for (const each of variable ? [variable, ...variable.shares] : [])
      Object.assign(each, { value: undefined, fault: each.fault ?? fault });
  }

  /**
   * Accounts for tokens that were not followed.
   * @param mayNotRun they stand in a branch or a loop, so a variable that they assign may as well keep its value.
   */
  private skip(tokens: Token[], faultOf: (name: string) => string, mayNotRun = false): void {
    const mentions = new Map<string, number>();
    for (const { type, text } of tokens) if (type === 'name') mentions.set(text, (mentions.get(text) ?? 0) + 1);
    const reachesOut = tokens.some((token) => isSymbol(token, '<<-', '->>'));
    const isUpdate = tokens.some(({ type, text }) => type === 'symbol' && UPDATE.test(text));
    for (const { name, isWhole } of assignedNames(tokens, this.language)) {
      const old = this.scope.get(name);
      const isOuter =
        old !== undefined && this.outer?.variables.has(old) && !reachesOut && (isWhole || this.language !== 'python');
      const isChange =
        !isWhole ||
        (isUpdate && Boolean(old?.shares.length)) ||
        mayNotRun ||
        reachesOut ||
        (mentions.get(name) ?? 0) > 1;
      if (old && isChange && !isOuter) this.makeUnknown(old, faultOf(name));
      else {
        const used = [...mentions.keys()]
          .flatMap((other) => this.scope.get(other) ?? [])
          .filter(({ isMatrix }) => isMatrix);
        const shares =
          this.language === 'python' && !tokens.some((token) => isSymbol(token, '(', '@', '*')) ? used : [];
        this.define(name, { fault: faultOf(name), isMatrix: holdsMatrix(tokens), isDerived: used.length > 0, shares });
      }
    }
    const changed = changedByCalls(tokens, this.language, this.scope, this.changingFunctions);
    this.charge(changed.length);
    for (const name of changed) this.makeUnknown(this.scope.get(name), changes(tokens, name));
  }

  private function({ name, parameters, body }: Statement & { type: 'function' }): void {
    const [scope, outer] = [this.scope, this.outer];
    this.charge(scope.size);
    this.outer = { variables: new Set(scope.values()), name };
    this.scope = new Map(scope);
    const given = parameters.map((each) => this.define(each, { value: single(symbol(this.parameter(each), NaN)) }));
    this.run(body);
    if (given.some((each) => each.fault && changesPart(body, each.name, this.language)))
      this.changingFunctions.add(name);
    [this.scope, this.outer] = [scope, outer];
  }

  private simple(all: Token[]): void {
    // Words may stand before an assignment, as in "The matrix is P = …", and so may "return".
    const words = all.findIndex(({ type }) => type !== 'name');
    const tokens = all.slice(
      isSymbol(all[words], '=') ? Math.max(0, words - 1) : Number(all[0].text === 'return' && all.length > 1),
    );
    // MATLAB prints "P =" above a matrix.
    if (tokens.length === 2 && isSymbol(tokens[1], '=')) return;
    const { line } = tokens[0];
    if (isSymbol(tokens[0], '*', '/', '.*', './', '^', '×'))
      return this.makeUnknown(
        this.variables.at(-1),
        `Line ${line}: ${quoted(textOf(tokens))} stands alone, but may belong to the line above.`,
      );
    this.read = new Set();
    try {
      const node = parseStatement(tokens, this.language);
      const value = this.evaluate(node);
      if (node.type !== 'assignment' && isMatrix(value) && this.read.size === 0)
        this.variables.push({ name: this.outer?.name ?? '', value, isMatrix: true, isDerived: false, shares: [] });
    } catch (error) {
      if (!(error instanceof NotUnderstood)) throw error;
      const fault = error instanceof UnknownValue ? error.message : `Line ${line}: ${error.message}.`;
      const before = new Set(assignedNames(tokens, this.language).map(({ name }) => this.scope.get(name)));
      this.skip(tokens, (name) =>
        before.has(this.scope.get(name)) && this.scope.get(name)?.isMatrix && !holdsMatrix(tokens)
          ? `${changes(tokens, name)} ${fault}`
          : fault,
      );
      if (before.size === 0 && holdsMatrix(tokens) && this.read.size === 0)
        this.variables.push({ name: '', fault, isMatrix: true, isDerived: false, shares: [] });
    }
  }

  private assign({ operator, target, value: source }: Node & { type: 'assignment' }): Value {
    if (operator === '<<-' && this.outer)
      throw new NotUnderstood(`the function ${quoted(this.outer.name)} changes a variable outside it`);
    const isUpdate = UPDATE.test(operator);
    const node: Node = isUpdate ? { type: 'binary', operator: operator[0], left: target, right: source } : source;
    if (target.type === 'list') {
      if (node.type !== 'list' || node.items.length !== target.items.length)
        throw new NotUnderstood('Sojourn cannot tell which value goes to which name');
      const values = node.items.map(this.evaluate);
      target.items.forEach((item, i) => this.store(item, values[i], node.items[i]));
      return values[0];
    }
    if (this.language === 'r' && target.type === 'call' && this.setAttribute(target, node))
      return { type: 'texts', items: [] };
    const value = this.evaluate(node);
    this.store(target, value, node, isUpdate);
    return value;
  }

  private store(target: Node, value: Value, source: Node, isUpdate = false): void {
    if (target.type === 'index' || (target.type === 'call' && this.language === 'matlab')) {
      const { target: whole, indices } = indexed(target);
      const isNew = whole.type === 'name' && this.language === 'matlab' && !this.scope.has(whole.text);
      if (isNew) this.define(whole.text, { value: matrix([]) });
      return this.change(whole, (grid) =>
        setEntries(grid, { language: this.language, indices, evaluate: this.evaluate }, value),
      );
    }
    if (target.type !== 'name') throw new NotUnderstood('Sojourn does not understand what is assigned to');
    const name = target.text;
    if (value.type === 'grid' && sizeOf(value) === 1 && value.rank !== 1) {
      const [[{ text, value: amount }]] = value.rows;
      return void this.define(name, { value: single(symbol(this.parameter(name, text), amount)) });
    }
    const old = this.scope.get(name);
    if (isUpdate && old?.shares.length) throw new NotUnderstood('Sojourn cannot follow this change');
    if (old && isMatrix(value) && this.read.has(old) && (isUpdate || !this.outer?.variables.has(old)))
      return this.change(target, (grid) => Object.assign(grid, copyOf(value)));
    // In Python a name, a row or a transpose is the same array under another name. A copy of a list has the same rows.
    const isCopyOfList =
      source.type === 'call' &&
      /"copy"/.test(JSON.stringify(source.target)) &&
      [...this.read].some(({ value: other }) => other?.type === 'grid' && other.storage === 'list');
    const isView = this.language === 'python' && (isCopyOfList || /^(name|index|member)$/.test(source.type));
    this.define(name, {
      value: copyOf(value),
      isMatrix: isMatrix(value),
      isDerived: this.read.size > 0,
      shares: isView ? [...this.read] : [],
    });
  }

  private change(target: Node, change: (grid: Grid) => unknown): void {
    const variable = target.type === 'name' ? this.changeable(target.text) : undefined;
    if (variable?.fault) throw new UnknownValue(variable.fault);
    if (!variable?.value || variable.shares.length > 0 || asGrid(variable.value).rank === 0)
      throw new NotUnderstood('Sojourn cannot follow this change');
    change(asGrid(variable.value));
    variable.isMatrix ||= isMatrix(variable.value);
    for (const other of this.language === 'python' ? this.scope.values() : [])
      if (other.shares.includes(variable))
        Object.assign(other, {
          value: undefined,
          fault: `${quoted(other.name)} shares its entries with ${quoted(variable.name)}, which the code changes.`,
        });
    this.charge(this.scope.size);
  }

  /** R's `rownames(P) <- …` and its like. Returns false for another function. */
  private setAttribute({ target, args }: Node & { type: 'call' | 'index' }, node: Node): boolean {
    const { evaluate } = this;
    const attribute = target.type === 'name' && args.length === 1 ? target.text : '';
    const names = (): string[] | undefined => namesOf(evaluate, innermost(node));
    const changes: Record<string, (grid: Grid) => unknown> = {
      rownames: (grid) => (grid.rowNames = names()),
      'row.names': (grid) => (grid.rowNames = names()),
      colnames: (grid) => (grid.columnNames = names()),
      dimnames: (grid) => Object.assign(grid, dimensionNames(evaluate, node)),
      dim: (grid) =>
        Object.assign(grid, shaped(byColumns(grid), ...(wholeNumbers(evaluate(node)) as [number, number]), false)),
      diag(grid) {
        const entries = byColumns(asGrid(evaluate(node)));
        if (![1, grid.rows.length].includes(entries.length)) throw new NotUnderstood('the diagonal has another length');
        grid.rows.forEach((row, i) => (row[i] = entries[i % entries.length]));
      },
    };
    if (!Object.hasOwn(changes, attribute)) return false;
    if (node.type === 'assignment' && /names$/.test(attribute)) this.assign(node);
    this.change(args[0].value, changes[attribute]);
    return true;
  }
}

/** The value at the end of `a <- b <- value`. */
const innermost = (node: Node): Node => (node.type === 'assignment' ? innermost(node.value) : node);

const isMatrix = (value: Value): boolean => value.type === 'grid' && value.rows.length > 1 && value.rows[0].length > 1;

const copyOf = (value: Value): Value => (value.type === 'grid' ? mapped(value, (entry) => entry) : value);

const changes = (tokens: Token[], name: string): string =>
  `Line ${tokens[0].line}: ${quoted(textOf(tokens))} changes ${quoted(name)} in a way that Sojourn does not follow. Give its final value.`;
