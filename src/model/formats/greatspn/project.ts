/** The names, constants and attributes of a net, as GreatSPN wants them. */
import { describe, elementOf } from '../../document/elements';
import { isBlank, type Arc, type Element, type Place, type Transition } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { interpret } from '../../expression/interpret';
import { parse } from '../../expression/parse';
import type { Call, Scope } from '../../expression/scope';
import { INFINITE } from '../../expression/site';
import type { Expression, Reference } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { type CompiledTransition } from '../../kinds/net/compile';
import { ModelError } from '../../problem';
import { Identifiers } from '../identifiers';
import { Remarks } from '../reading';
import { asCondition, asInteger, asNumber, atom, realText, TERMS, type Typed } from './terms';

const RESERVED =
  'A AF AG AX Abs Acos Act All Asin Atan Binomial CN Call Card Ceil Cos E EF EG EX Erlang Exp F Factorial False Floor ' +
  'Fract G I If Infinite Log Max Min Mod Pareto Pow R Round S Sin Sqrt Subclass Tan Triangular True TruncatedExp U ' +
  'Uniform X bounds deadlock en ever in initial is ndeadlock when x';

export type Attributes = Record<string, string | number | undefined>;

export class Project {
  readonly remarks = new Remarks();
  readonly constants: Attributes[] = [];
  private readonly identifiers = new Identifiers(RESERVED);
  private readonly names = new Map<string, string>();
  private readonly terms = new Map<string, Typed>();
  private readonly arcsAt = new Map<string, Arc[]>();

  constructor(private readonly scope: Scope) {
    const { nodes, parameters, arcs } = scope.model;
    for (const { id, name } of [...nodes, ...parameters]) {
      this.names.set(id, this.identifiers.take(name));
      if (this.names.get(id) !== name) this.remarks.add('Names that GreatSPN does not take are respelled: %.', name);
    }
    for (const arc of arcs)
      for (const end of [arc.from, arc.to]) if (!this.arcsAt.get(end)?.push(arc)) this.arcsAt.set(end, [arc]);
    const counts = [
      ...arcs.map(({ value }) => value),
      ...nodes.flatMap((node) =>
        node.type === 'place'
          ? [node.tokens, node.capacity]
          : node.type === 'transition'
            ? [node.servers, node.priority, node.guard]
            : [],
      ),
    ];
    const counting = new Set(
      [...counts, ...scope.model.measures.map(({ value }) => value)].join(' ').match(/[\p{L}\p{N}_]+/gu),
    );
    for (const { element, uses } of scope.definitions.values()) {
      if (element.type !== 'parameter') continue;
      const value = scope.parameter(element.name) as number;
      const type = counting.has(element.name) && Number.isInteger(value) && Math.abs(value) < 2 ** 31 ? 'int' : 'real';
      if (uses.length > 0)
        this.remarks.add('Parameters that use others are written as their present values: %.', element.name);
      this.constants.push({
        consttype: type === 'int' ? 'INTEGER' : 'REAL',
        name: this.nameOf(element),
        value: type === 'int' ? value : realText(value),
      });
      this.terms.set(element.name, atom(type, this.nameOf(element)));
    }
  }

  nameOf({ id }: Pick<Element, 'id'>): string {
    return this.names.get(id) as string;
  }

  term(source: string | Expression): Typed {
    return interpret(typeof source === 'string' ? parse(source) : source, TERMS, (reference) =>
      this.resolve(reference),
    );
  }

  /** A reward is written out wherever it is used. */
  private resolve(reference: Reference): Typed {
    if (reference.type === 'tokens') return atom('int', `#${this.nameOf({ id: this.scope.elementsIn(reference)[0] })}`);
    const definition = reference.type === 'name' && this.scope.definitions.get(reference.name);
    if (!definition || definition.terms.some(({ earner }) => earner?.type === 'transition'))
      throw new ModelError('GreatSPN cannot express a reward per firing.');
    const known = this.terms.get(definition.element.name);
    if (known) return known;
    const parts = definition.terms.map(({ expression, earner }) =>
      earner
        ? TERMS.binary(this.term(expression), '*', () => atom('int', `#${this.nameOf(earner)}`))
        : this.term(expression),
    );
    const sum = parts.length === 0 ? TERMS.number('0') : parts.reduce((a, b) => TERMS.binary(a, '+', () => b));
    this.terms.set(definition.element.name, sum);
    return sum;
  }

  integer(text: string): string {
    return isBlank(text) ? '' : asInteger(this.term(text)).text;
  }

  /** The sum of the multiplicities of the ordinary arcs from one node to another. */
  private flow(transition: string, from: string, to: string): string {
    const arcs = (this.arcsAt.get(transition) ?? []).filter(
      (arc) => arc.from === from && arc.to === to && !arc.inhibitor,
    );
    return arcs.map(({ value }) => (isBlank(value) ? '1' : bracketed(value))).join(' + ');
  }

  private placesAt({ id }: Transition): Place[] {
    return [
      ...new Set(
        (this.arcsAt.get(id) ?? []).map(
          ({ from, to }) => elementOf(this.scope.model, from === id ? to : from) as Place,
        ),
      ),
    ];
  }

  /** GreatSPN has no capacities, so they join the guard. */
  private guard(transition: Transition): string {
    const { id, guard } = transition;
    const limits = this.placesAt(transition).flatMap((place) => {
      const [takes, gives] = [this.flow(id, place.id, id), this.flow(id, id, place.id)];
      if (gives === '' || isBlank(place.capacity) || INFINITE.test(place.capacity)) return [];
      this.remarks.add('GreatSPN has no capacities, so they are written into guards: %.', place.name);
      return `#${spell(place.name)} + ${gives} <= ${bracketed(place.capacity)}${takes && ` + ${takes}`}`;
    });
    const all = [...(isBlank(guard) ? [] : [bracketed(guard)]), ...limits];
    return all.length === 0 ? '' : asCondition(this.term(all.join(' && '))).text;
  }

  /** Its solvers heed the number of servers only if the rate is a number or a real constant. */
  private timed({ element, speed, servers }: CompiledTransition): Attributes {
    const { id, rate } = element;
    const term = asNumber(this.term(rate));
    const inputs = this.placesAt(element).flatMap((place) => {
      const takes = this.flow(id, place.id, id);
      return takes === ''
        ? []
        : takes === '1'
          ? `#${spell(place.name)}`
          : `((${takes}) > 0 ? floor(#${spell(place.name)} / (${takes})) : 1e9)`;
    });
    if (servers === 1 || (inputs.length === 0 && typeof servers === 'number' && servers > 0))
      return { delay: term.text, nservers: 1 };
    if (typeof speed !== 'number' || typeof servers !== 'number' || servers === 0) {
      const degree = inputs.length > 0 ? inputs : ['1'];
      return {
        delay: this.term(
          `(${rate}) * min(${[...degree, ...(servers === Infinity ? [] : [element.servers])].join(', ')})`,
        ).text,
        nservers: 1,
      };
    }
    const nservers = servers === Infinity ? 'Infinite' : this.integer(element.servers);
    if (/^[\d.]/.test(term.text) ? term.isAtom : term.type === 'real' && /^\w+$/.test(term.text))
      return { delay: term.text, nservers };
    const name = this.identifiers.take(`${element.name}_rate`);
    this.remarks.add(
      'GreatSPN gives a formula only one server, so some rates are written as constants: %.',
      element.name,
    );
    this.constants.push({ consttype: 'REAL', name, value: realText(speed) });
    return { delay: name, nservers };
  }

  private general({ element, delay }: CompiledTransition): Attributes {
    const subject = describe(this.scope.model, element);
    if (element.resumes)
      throw new ModelError(
        `${subject} has a clock that resumes, which GreatSPN cannot express. Replace its delay by stages first.`,
      );
    const [a, b] = (parse(element.delay) as Call).args.map((argument) => asNumber(this.term(argument)).text);
    if (delay?.family === 'exponential') return { type: 'EXP', delay: a, nservers: 1 };
    const density = { deterministic: `I[${a}]`, uniform: `Uniform[${a}, ${b}]`, erlang: `Erlang[${b}, ${a}]` }[
      delay?.family as string
    ];
    if (density) return { type: 'GEN', delay: density };
    throw new ModelError(
      `${subject} has a ${delay?.family} delay, which GreatSPN cannot express. Replace it by stages first.`,
    );
  }

  /** @param raised GreatSPN's priorities start at 1, so they all go up by one if any is 0. */
  transition(compiled: CompiledTransition, raised: boolean): Attributes {
    const { element } = compiled;
    const { timing, weight, priority, rotation } = element;
    const own =
      timing === 'immediate'
        ? {
            type: 'IMM',
            weight: isBlank(weight) ? '' : asNumber(this.term(weight)).text,
            priority: raised ? compiled.level : this.integer(priority),
          }
        : timing === 'timed'
          ? { type: 'EXP', ...this.timed(compiled) }
          : this.general(compiled);
    return {
      name: this.nameOf(element),
      ...own,
      guard: this.guard(element),
      rotation: rotation ? Math.PI / 2 : undefined,
    };
  }

  measure(text: string): string | undefined {
    const top = parse(text);
    const inside = top.type === 'call' && top.name === 'steady' ? top.args[0] : undefined;
    if (inside?.type === 'rate')
      return this.scope
        .elementsIn(inside)
        .map((id) => `X{${this.nameOf({ id })}}`)
        .join(' + ');
    const term = inside && this.term(inside);
    return term && term.type !== 'real' ? `${term.type === 'bool' ? 'P' : 'E'}{${term.text}}` : undefined;
  }
}
