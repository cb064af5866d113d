import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { didYouMean, nearestName } from '../base/suggest';
import { namespacesOf } from '../document/elements';
import { hasBuiltInUp, isBlank, traitsOf, type Element, type Model } from '../document/model';
import { inPlainNotation } from '../document/plainNotation';
import { asEvaluator, compile, FUNCTION_NAMES, type Compiled, type Evaluator } from '../expression/compile';
import { MEASURE_SIGNATURES } from '../expression/measureCalls';
import { parse } from '../expression/parse';
import type { Namespace } from '../expression/rename';
import { ExpressionError, walk, type Call, type Expression, type Name, type Reference } from '../expression/syntax';
import { spell } from '../expression/tokenize';
import { inOrderOfUse, namesIn, readDefinitions, type Definition } from './definitions';
import { FINITE, type ExpressionField, type Rule } from './expressionField';

/** What an expression may look at, in states of type S. What is left out is an error to use. */
export interface Observer<S> {
  /** The tokens in a place, or 1 in a state of a chain. */
  occupancy?: (node: string) => Evaluator<S>;
  /** The id of the state that a chain is in. With it, a reward's table is looked up and not summed. */
  nodeOf?: (state: S) => string;
  firingRate?: (elements: string[]) => Evaluator<S>;
  measure?: (call: Call) => Compiled<S>;
}

/** Allows all that a reward may use and computes nothing: for checking names before there is a state space. */
export const ANY_STATE: Observer<unknown> = { occupancy: () => () => 0, firingRate: () => () => 0 };

/** What an observer is asked for by the built-in reward `up`, and by the jobs of one class at a station. */
export const UP = 'up';
export const classId = (station: string, jobClass: number): string => `${station}:${jobClass}`;

const NOUNS = { tokens: 'place', in: 'state', rate: 'transition or named arc' };

function sum<S>(parts: Compiled<S>[]): Compiled<S> {
  if (parts.every((part) => typeof part === 'number')) return parts.reduce((total, part) => total + part, 0);
  const evaluators = parts.map(asEvaluator);
  return (state) => evaluators.reduce((total, evaluate) => total + evaluate(state), 0);
}

/** Gives the names in a model's expressions their meaning. */
export class Scope {
  /** The model that was given, in plain notation. */
  readonly model: Model;
  readonly definitions: Map<string, Definition>;
  private readonly parameters = new Map<string, number>();
  private readonly elements: Record<Exclude<Namespace, 'name'>, Map<string, string[]>> = {
    tokens: new Map(),
    in: new Map(),
    rate: new Map(),
  };

  /** @param zeros expressions that are 0 at present, for which a model that was made from another has left something out. */
  constructor(
    given: Model,
    readonly zeros: string[] = [],
  ) {
    const model = (this.model = inPlainNotation(given));
    for (const element of [...model.nodes, ...model.arcs]) {
      const { name, id, type } = element;
      const classes =
        type === 'station' ? (model.classes ?? []).map((own, c) => [`${name}.${own}`, classId(id, c)]) : [];
      for (const namespace of name === '' ? [] : (namespacesOf(element) as Exclude<Namespace, 'name'>[]))
        for (const [spelled, meant] of [[name, id], ...classes])
          if (!this.elements[namespace].get(spelled)?.push(meant)) this.elements[namespace].set(spelled, [meant]);
    }
    this.definitions = readDefinitions(model);
    for (const definition of this.definitions.values()) this.settle(definition);
  }

  /** The faults of parameters and rewards, whether or not anything uses them. */
  get faults(): ModelError[] {
    return [...new Set([...this.definitions.values()].flatMap((definition) => definition.fault ?? []))];
  }

  throwIfFaulty(): void {
    const [fault] = this.faults;
    if (fault) throw fault;
  }

  parameter(name: string): number | undefined {
    return this.parameters.get(name);
  }

  /** The value of a field that may use parameters only. */
  constant(field: ExpressionField, rule: Rule, ifBlank?: number): number {
    if (ifBlank !== undefined && isBlank(field.text)) return ifBlank;
    const value = asEvaluator(this.compile(field, {}))(undefined);
    if (!rule.allows(value)) throw field.badValue(value, rule);
    return value;
  }

  /** Compiles a field's expression, or a part of it. */
  compile<S>(field: ExpressionField, observer: Observer<S>, part?: Expression): Compiled<S> {
    const expression = part ?? field.guard(() => parse(field.text));
    if (!part && !observer.firingRate && field.field !== 'guard') refuseAssignment(field, expression);
    if (!observer.occupancy) return field.guard(() => this.link(expression, observer, new Map()));

    // The rewards in use are evaluated first, once each, so that rewards built on rewards cost no more than their text.
    const used = namesIn(expression).flatMap((name) => this.definitions.get(name) ?? []);
    const rewards = inOrderOfUse(used).filter(({ element, fault }) => element.type === 'reward' && !fault);
    const values = new Float64Array(rewards.length);
    const slots = new Map<string, Evaluator<S>>(rewards.map(({ element }, i) => [element.name, () => values[i]]));
    const steps = rewards.map((reward) => {
      if (!observer.firingRate && this.countsFirings(reward)) {
        throw field.error(
          `uses the reward ${quoted(reward.element.name)}, which counts firings. Only rewards and measures can.`,
        );
      }
      return asEvaluator(this.linkReward(reward, observer, slots));
    });
    const main = field.guard(() => this.link(expression, observer, slots));
    if (steps.length === 0 || typeof main === 'number') return main;
    return (state) => {
      for (let i = 0; i < steps.length; i++) values[i] = steps[i](state);
      return main(state);
    };
  }

  /** The ids of the elements that `#p`, `in(…)` or `rate(…)` names. */
  elementsIn(reference: Exclude<Reference, { type: 'name' | 'call' }>): string[] {
    const names = reference.type === 'tokens' ? [reference.place] : reference.names;
    return [...new Set(names.flatMap((name) => this.find(reference.type, name)))];
  }

  private countsFirings({ terms }: Definition): boolean {
    return terms.some(
      ({ earner, expression }) => earner?.type === 'arc' || earner?.type === 'transition' || usesRate(expression),
    );
  }

  private settle(definition: Definition): void {
    definition.fault ??= definition.uses.find((used) => used.fault)?.fault;
    if (definition.fault) return;
    try {
      const { element, terms, uses } = definition;
      if (element.type === 'parameter') this.parameters.set(element.name, this.constant(terms[0].field, FINITE));
      else this.linkReward(definition, ANY_STATE, new Map(uses.map((used) => [used.element.name, () => 0])));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      definition.fault = error;
    }
  }

  private linkReward<S>({ terms }: Definition, observer: Observer<S>, slots: Map<string, Evaluator<S>>): Compiled<S> {
    const extent = ({ type, id }: Element): Evaluator<S> | undefined =>
      type === 'arc' || type === 'transition' ? observer.firingRate?.([id]) : observer.occupancy?.(id);
    const { nodeOf } = observer;
    const table = new Map<string, Evaluator<S>>();
    const parts = terms.flatMap(({ field, expression, earner }): Compiled<S>[] => {
      const compiled = field.guard(() => this.link(expression, observer, slots));
      const times = earner && extent(earner);
      if (!times) return [compiled];
      if (typeof compiled === 'number' && !Number.isFinite(compiled)) throw field.badValue(compiled, FINITE);
      const amount = asEvaluator(compiled);
      if (nodeOf && earner.type === 'state') {
        table.set(earner.id, amount);
        return [];
      }
      return [
        (state) => {
          const count = times(state);
          return count === 0 ? 0 : count * amount(state);
        },
      ];
    });
    if (nodeOf && table.size > 0) parts.push((state) => table.get(nodeOf(state))?.(state) ?? 0);
    return sum(parts);
  }

  private link<S>(expression: Expression, observer: Observer<S>, slots: Map<string, Evaluator<S>>): Compiled<S> {
    const misplaced = (what: string, reference: Reference): ExpressionError =>
      new ExpressionError(
        observer.measure
          ? `uses ${what}, which changes as the model runs. Put it inside steady(…), or at(…, t) for a time t.`
          : `uses ${what}, which changes as the model runs and cannot be used here.`,
        reference,
      );
    const resolve = (reference: Reference): Compiled<S> => {
      if (reference.type === 'call') {
        if (!MEASURE_SIGNATURES.has(reference.name)) throw unknownFunction(reference);
        if (reference.name === 'passes')
          throw new ExpressionError(
            'uses passes(), which can only be the whole condition that reach(), timeTo() or a call like them waits for.',
            reference,
          );
        if (observer.measure) return observer.measure(reference);
        throw new ExpressionError(
          `calls ${reference.name}() inside a rate, a guard or a reward, where it cannot stand.`,
          reference,
        );
      }
      if (reference.type === 'name') {
        const definition = this.definitions.get(reference.name);
        if (!definition && reference.name === UP && hasBuiltInUp(this.model)) {
          if (!observer.occupancy) throw misplaced('the reward "up"', reference);
          return observer.occupancy(UP);
        }
        if (!definition) throw this.unknownName(reference, observer);
        if (definition.fault) throw definition.fault;
        const value = this.parameters.get(reference.name) ?? slots.get(reference.name);
        if (value === undefined) throw misplaced(`the reward ${quoted(reference.name)}`, reference);
        return value;
      }
      const ids = this.elementsIn(reference);
      if (reference.type === 'rate') {
        if (!observer.firingRate) throw misplaced('rate(…)', reference);
        return observer.firingRate(ids);
      }
      if (!observer.occupancy)
        throw misplaced(reference.type === 'tokens' ? `#${spell(reference.place.name)}` : 'in(…)', reference);
      return ids.length === 1 ? observer.occupancy(ids[0]) : sum(ids.map(observer.occupancy));
    };
    return compile(expression, resolve, (name) =>
      this.parameters.has(name) ? this.definitions.get(name)?.terms[0].expression : undefined,
    );
  }

  private find(namespace: keyof typeof NOUNS, name: Name): string[] {
    const known = this.elements[namespace];
    const ids = known.get(name.name);
    if (ids) return ids;
    if (namespace !== 'rate' && this.elements[namespace === 'in' ? 'tokens' : 'in'].has(name.name)) {
      const [noun, form] =
        namespace === 'in' ? ['place', `#${spell(name.name)} > 0`] : ['state', `in(${spell(name.name)})`];
      throw new ExpressionError(
        `takes ${quoted(name.name)} for a ${NOUNS[namespace]}, but it is a ${noun}. Write ${form}.`,
        name,
      );
    }
    const guess = nearestName(name.name, known.keys());
    const { occupiedNode } = traitsOf(this.model);
    // A station can be named in rate(…) too.
    const namesNode = occupiedNode === 'station' || (namespace === 'tokens' && occupiedNode !== 'state');
    throw new ExpressionError(
      `names ${quoted(name.name)}, but there is no such ${namesNode ? occupiedNode : NOUNS[namespace]}.${didYouMean(guess)}`,
      name,
      guess === undefined ? undefined : { replacement: spell(guess) },
    );
  }

  private unknownName<S>(reference: Name, observer: Observer<S>): ExpressionError {
    const { name } = reference;
    const start = `uses ${quoted(name)}, which is not a parameter${observer.firingRate ? ' or a reward' : ''}.`;
    const forms = { tokens: `#${spell(name)}`, in: `in(${spell(name)})`, rate: `rate(${spell(name)})` };
    for (const namespace of ['tokens', 'in', 'rate'] as const) {
      const allowed = namespace === 'rate' ? observer.firingRate : observer.occupancy;
      if (!allowed || !this.elements[namespace].has(name)) continue;
      return new ExpressionError(`${start} Did you mean ${forms[namespace]}?`, reference, {
        replacement: forms[namespace],
      });
    }
    if (/^(min|sec|minutes?|seconds?|hours?|days?|weeks?|years?)$/.test(name))
      return new ExpressionError(
        `${start} A unit can only follow one number that fills a field, as in 10/h or 4 min.`,
        reference,
      );
    // Names that differ in their last character, like λ1 and λ2, are siblings more often than slips.
    const guess = nearestName(name, this.definitions.keys());
    const isSlip =
      guess !== undefined &&
      !(guess.length === name.length && guess.slice(0, -1) === name.slice(0, -1) && name.length > 1);
    return new ExpressionError(
      start + didYouMean(isSlip ? guess : undefined),
      reference,
      isSlip ? { replacement: spell(guess) } : { parameter: name },
    );
  }
}

/** A rate that is typed as `λ = 3` would be a comparison, and so 0 or 1. */
function refuseAssignment(field: ExpressionField, expression: Expression): void {
  if (expression.type !== 'operation' || expression.first.type !== 'name') return;
  const [{ operand }] = expression.rest;
  if (/^\s*=[\s(]*$/.test(field.text.slice(expression.first.end, operand.start)))
    throw field.error(
      `has an "=", which compares. Write only the name or only the value. To give ${quoted(expression.first.name)} a value, use Parameters.`,
    );
}

function usesRate(expression: Expression): boolean {
  let found = false;
  walk(expression, (part) => (found ||= part.type === 'rate'));
  return found;
}

function unknownFunction(call: Call): ExpressionError {
  if (/^(p|pr|prob|pi|e|mean)$/i.test(call.name))
    return new ExpressionError(
      `calls ${quoted(call.name)}, which is not a function. A probability is written steady(in(A)), and a mean steady(r).`,
      call,
    );
  const guess = nearestName(call.name, [...FUNCTION_NAMES, ...MEASURE_SIGNATURES.keys()]);
  return new ExpressionError(
    `calls ${quoted(call.name)}, which is not a function.${didYouMean(guess)}`,
    { start: call.start, end: call.start + call.name.length },
    guess === undefined ? undefined : { replacement: guess },
  );
}
