/** The names and constants of a net as GreatSPN wants them, and what its expressions mean in those terms. */
import { ProblemList } from '../../base/problem';
import { Remarks } from '../../base/remarks';
import { isBlank, type Element } from '../../document/model';
import { parsed } from '../../expression/conditions';
import { interpret, type Arithmetic } from '../../expression/interpret';
import { parse } from '../../expression/parse';
import type { Expression, Reference } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import type { Net } from '../../kinds/net/compile';
import { namesIn } from '../../scope/definitions';
import type { Scope } from '../../scope/scope';
import { Identifiers } from '../common/identifiers';
import { conditionOf, constant, IN_A_MARKING, inexpressible, term, type Condition, type Linear } from './linear';
import { atom, realText, TERMS, type Typed } from './terms';

const RESERVED =
  'A AF AG AX Abs Acos Act All Asin Atan Binomial CN Call Card Ceil Cos E EF EG EX Erlang Exp F Factorial False Floor ' +
  'Fract G I If Infinite Log Max Min Mod Pareto Pow R Round S Sin Sqrt Subclass Tan Triangular True TruncatedExp U ' +
  'Uniform X bounds deadlock en ever in initial is ndeadlock when x';

export type Attributes = Record<string, string | number | undefined>;
type NumberType = 'int' | 'real';

/** What the leaves of an expression stand for in some arithmetic. */
export interface Meaning<T> {
  arithmetic: Arithmetic<T>;
  parameter(name: string): T;
  tokens(place: string): T;
  /** The firings of some transitions in a unit of time. */
  firings(transitions: string[]): T;
  /** The rewards that have been written out. */
  rewards: Map<string, T>;
}

const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu) ?? [];

export class Project {
  readonly remarks = new Remarks();
  /** Why the solver's results would be wrong or missing. They are also written into the file. */
  readonly warnings = new Remarks();
  readonly constants: Attributes[] = [];
  readonly identifiers = new Identifiers(RESERVED);
  readonly placeNumbers: Map<string, number>;
  /** Parameters have their present values in it. */
  readonly linearMeaning: Meaning<Linear>;
  private readonly formulaMeaning: Meaning<Typed>;
  private readonly names = new Map<string, string>();
  private readonly parameters = new Map<string, Typed>();

  constructor(
    readonly scope: Scope,
    readonly net: Net,
  ) {
    const { nodes, parameters } = scope.model;
    for (const { id, name } of [...nodes, ...parameters]) {
      this.names.set(id, this.identifiers.take(name));
      if (this.names.get(id) !== name) this.remarks.add('Names that GreatSPN does not take are respelled: %.', name);
    }
    this.placeNumbers = new Map(net.places.map(({ id }, p) => [id, p]));
    this.addConstants();
    this.formulaMeaning = {
      arithmetic: TERMS,
      parameter: (name) => this.parameters.get(name) as Typed,
      tokens: (id) => atom('int', `#${this.nameOf({ id })}`),
      firings: inexpressible,
      rewards: new Map(),
    };
    this.linearMeaning = {
      arithmetic: IN_A_MARKING,
      parameter: (name) => (this.noteFixed(spell(name)), constant(scope.parameter(name) as number)),
      tokens: (id) => term(this.placeNumbers.get(id) as number),
      firings: inexpressible,
      rewards: new Map(),
    };
  }

  /** A parameter is an integer constant if it counts something, and otherwise a real one. */
  private addConstants(): void {
    const { scope, net } = this;
    const counts = [
      ...scope.model.arcs.map(({ value }) => value),
      ...net.places.flatMap(({ tokens, capacity }) => [tokens, capacity]),
      ...net.transitions.flatMap(({ element }) => [element.servers, element.priority, element.guard]),
    ];
    const counting = new Set(wordsIn(counts.join(' ')));
    for (const { element } of scope.definitions.values()) {
      if (element.type !== 'parameter') continue;
      const value = scope.parameter(element.name) as number;
      const type = counting.has(element.name) && Number.isInteger(value) && Math.abs(value) < 2 ** 31 ? 'int' : 'real';
      this.noteFixed(element.value);
      this.constants.push({
        consttype: type === 'int' ? 'INTEGER' : 'REAL',
        name: this.nameOf(element),
        value: type === 'int' ? value : realText(value),
      });
      this.parameters.set(element.name, atom(type, this.nameOf(element)));
    }
  }

  nameOf({ id }: Pick<Element, 'id'>): string {
    return this.names.get(id) as string;
  }

  placeName(place: number): string {
    return this.nameOf(this.net.places[place]);
  }

  /** Notes that an expression is written as its present value, so that it no longer follows its parameters. */
  noteFixed(text: string): void {
    const expression = parsed(text);
    for (const name of expression ? namesIn(expression) : [])
      if (this.scope.parameter(name) !== undefined)
        this.remarks.add(
          "GreatSPN's solver takes numbers where the model has formulas, so those are written as their present values. To change %, export the model again.",
          name,
        );
  }

  /**
   * A value as the solver takes it: the name of a constant of the right type, or else a number.
   * @param sources the expressions from which the value was computed.
   */
  number(value: number, type: NumberType, sources: string[]): string {
    const given = sources.filter((source) => !isBlank(source));
    const only = given.length === 1 ? parsed(given[0]) : undefined;
    const named = only?.type === 'name' && this.scope.parameter(only.name) === value && this.parameters.get(only.name);
    if (named && named.type === type) return named.text;
    for (const source of given) this.noteFixed(source);
    return type === 'int' ? String(value) : realText(value);
  }

  /** An expression in the language of GreatSPN's editor. */
  formula(source: string | Expression): Typed {
    return this.interpreted(source, this.formulaMeaning);
  }

  /** Nothing, if the expression is not linear in the marking. */
  linear(text: string): Linear | undefined {
    return new ProblemList().attempt(() => this.interpreted(text, this.linearMeaning));
  }

  /** Nothing, if the condition is not made of linear comparisons. */
  condition(text: string): Condition | undefined {
    return new ProblemList().attempt(() => conditionOf(this.interpreted(text, this.linearMeaning)));
  }

  interpreted<T>(source: string | Expression, meaning: Meaning<T>): T {
    return interpret(typeof source === 'string' ? parse(source) : source, meaning.arithmetic, (reference) =>
      this.resolve(reference, meaning),
    );
  }

  /** A reward is written out wherever it is used. */
  private resolve<T>(reference: Reference, meaning: Meaning<T>): T {
    const { arithmetic, rewards } = meaning;
    if (reference.type === 'tokens') return meaning.tokens(this.scope.elementsIn(reference)[0]);
    if (reference.type === 'rate') return meaning.firings(this.scope.elementsIn(reference));
    const { element, terms } =
      (reference.type === 'name' && this.scope.definitions.get(reference.name)) || inexpressible();
    if (element.type === 'parameter') return meaning.parameter(element.name);
    const known = rewards.get(element.name);
    if (known) return known;
    const parts = terms.map(({ expression, earner }) => {
      const amount = this.interpreted(expression, meaning);
      if (!earner) return amount;
      return arithmetic.binary(amount, '*', () =>
        earner.type === 'place' ? meaning.tokens(earner.id) : meaning.firings([earner.id]),
      );
    });
    const sum =
      parts.length === 0 ? arithmetic.number('0') : parts.reduce((a, b) => arithmetic.binary(a, '+', () => b));
    rewards.set(element.name, sum);
    return sum;
  }
}
