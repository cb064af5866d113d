/** What questions need to know of a model, all of which can be seen without solving it. */
import { displayName, listed } from '../base/notation';
import { ModelError } from '../base/problem';
import { isDiscrete, nodesOfType, type Model, type Place, type State, type Station } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { parsed } from '../expression/conditions';
import { isSymbol, spell, tokenize } from '../expression/tokenize';
import { adHocField } from '../scope/expressionField';
import { firingDegree, NO_FIRINGS } from '../scope/firings';
import { ANY_STATE, Scope } from '../scope/scope';
import type { Phrase } from './phrase';

function unlessFaulty<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

/** The numbers in names such as 0, 1, 2 or s0, s1, s2, if they are consecutive. */
function numbersOf(states: State[]): number[] | undefined {
  const parts = states.map(({ name }) => /^(\D*?)(0|-?[1-9]\d*)$/.exec(name));
  if (states.length < 2 || parts.some((part) => !part || part[1] !== parts[0]?.[1])) return undefined;
  const numbers = parts.map((part) => Number(part?.[2]));
  return Math.max(...numbers) - Math.min(...numbers) === states.length - 1 ? numbers : undefined;
}

/** A function that works out each of its results once. */
function remembering<T>(work: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => (known.has(text) ? known : known.set(text, work(text))).get(text) as T;
}

export class Facts {
  readonly scope: Scope;
  readonly states: State[];
  readonly isDiscrete: boolean;
  /** The names of all its elements. */
  readonly names: ReadonlySet<string>;
  /** The first state that the chain can start in. */
  readonly start?: State;
  /** The names of the states that no arc leaves. */
  readonly absorbing: string[];
  /** The number of each state, if the states are numbered. */
  readonly numbers?: number[];

  constructor(readonly model: Model) {
    this.scope = new Scope(model);
    this.states = nodesOfType(model, 'state');
    this.isDiscrete = isDiscrete(model);
    const left = new Set(model.arcs.flatMap(({ from, to }) => (from === to ? [] : from)));
    this.absorbing = this.states.filter(({ id }) => !left.has(id)).map(({ name }) => name);
    this.numbers = numbersOf(this.states);
    this.names = new Set(
      [...model.nodes, ...model.arcs, ...model.parameters, ...model.rewards].map(({ name }) => name),
    );
    this.start = this.states.find(({ initial }) => initial !== '' && this.constant(initial)) ?? this.states.at(0);
  }

  /** The value of an expression that uses parameters only. */
  readonly constant = remembering((text): number | undefined => {
    const value = unlessFaulty(() => asEvaluator(this.scope.compile(adHocField(this.model, text), {}))(undefined));
    return Number.isFinite(value) ? value : undefined;
  });

  /** Whether a text is a valid expression that depends on the state. In a question, `#queue(2)` has a time and is no product. */
  readonly isOfState = remembering((text): boolean => {
    const tokens = tokenize(text);
    const isOfStateAt = (i: number): boolean =>
      isSymbol(tokens[i - 1], '#') || this.model.rewards.some(({ name }) => name === tokens[i]?.text);
    if (tokens.some((token, i) => isSymbol(token, '(') && isOfStateAt(i - 1))) return false;
    return typeof unlessFaulty(() => this.scope.compile(adHocField(this.model, text), ANY_STATE)) === 'function';
  });

  /** The value of an expression in each state of a chain, unless it counts firings. */
  readonly inEachState = remembering((text): number[] | undefined => {
    return unlessFaulty(() => {
      const occupancy = (id: string) => (state: string) => Number(state === id);
      const compiled = this.scope.compile(adHocField(this.model, text), { occupancy, nodeOf: (id: string) => id });
      return this.states.map(({ id }) => asEvaluator(compiled)(id));
    });
  });

  /** Whether an expression of the state earns by firings. Its value in a state is then only a mean rate. */
  countsFirings(text: string): boolean {
    const expression = parsed(text);
    return expression !== undefined && firingDegree(this.scope, expression) !== NO_FIRINGS;
  }

  /** The places and stations that hold jobs, and not free room or idle servers. */
  get jobHolders(): (Place | Station)[] {
    const places = nodesOfType(this.model, 'place');
    const empty = places.filter(({ tokens }) => !this.constant(tokens));
    return [...nodesOfType(this.model, 'station'), ...(empty.length > 0 ? empty : places)];
  }

  /** Whether a state can lead to an absorbing state other than itself. */
  canBeAbsorbedFrom(name: string): boolean {
    const reached = new Set(this.states.filter((state) => state.name === name).map(({ id }) => id));
    for (const id of reached) for (const { from, to } of this.model.arcs) if (from === id) reached.add(to);
    return this.states.some(
      (state) => state.name !== name && reached.has(state.id) && this.absorbing.includes(state.name),
    );
  }

  /** The condition that the chain is in one of these states. */
  inStates(names: string[]): Phrase | undefined {
    if (names.length === 0) return undefined;
    const words = listed(names.map(displayName)).replace(/ and (?!.* and )/, ' or ');
    return { text: `in(${names.map(spell).join(', ')})`, words: `the state is ${words}`, states: names };
  }

  statesWhere(test: (state: State, index: number) => boolean): Phrase | undefined {
    return this.inStates(this.states.filter(test).map(({ name }) => name));
  }

  /** The number of the present state. A reward that has those values stands for it. */
  stateNumber(): Phrase | undefined {
    const { numbers, states, model } = this;
    if (!numbers) return undefined;
    const reward = model.rewards.find(({ name }) => this.inEachState(spell(name))?.every((x, i) => x === numbers[i]));
    const terms = states.flatMap(({ name }, i) =>
      numbers[i] === 0 ? [] : `${numbers[i] === 1 ? '' : `${numbers[i]}*`}in(${spell(name)})`,
    );
    return { text: reward ? spell(reward.name) : terms.join(' + '), words: 'the number of the state' };
  }
}
