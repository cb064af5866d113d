import { listed, oneLine, quoted } from '../../base/notation';
import { isBlank, type Element, type Model, type Reward } from '../../document/model';
import { interpret } from '../../expression/interpret';
import { parse } from '../../expression/parse';
import type { Expression } from '../../expression/syntax';
import { inOrderOfUse, namesIn, type Definition } from '../../scope/definitions';
import type { Scope } from '../../scope/scope';
import { namesBehind } from '../../scope/uses';
import { Identifiers, PRISM_WORDS } from '../common/identifiers';
import type { Written } from '../common/written';
import { arithmetic, asNumber, atom, choice, enclosed, logic, ONE, total, TRUE, ZERO, type Term } from './terms';
import { TRANSLATION } from './translate';

/** An amount that is 0 unless a condition holds. */
export interface Guarded {
  when: Term;
  amount: Term;
}

/** The tokens of a place, 1 in a state, or the rate of an arc or a transition. */
export type Extent = (id: string) => Guarded;

const comment = (text: string): string => `// ${oneLine(text)}`.trimEnd();

const valueOf = ({ when, amount }: Guarded): Term =>
  amount === ONE && when !== TRUE ? when : choice(when, amount, ZERO);

/** The parts of a PRISM model that every kind has: names, constants, formulas and rewards. */
export class Program {
  readonly model: Model;
  /** What the user should know. It also heads the file. */
  readonly notices: string[] = [];
  readonly constants: string[] = [];
  readonly formulas: string[] = [];
  readonly identifiers = new Identifiers(PRISM_WORDS);
  private readonly names = new Map<string, string>();
  private readonly renamed: string[] = [];
  private readonly defined = new Map<string, Term>();

  /** @param extent is asked only once a text that mentions the state is translated. */
  constructor(
    readonly scope: Scope,
    private readonly extent: Extent,
  ) {
    this.model = scope.model;
    for (const element of [...this.model.parameters, ...this.model.rewards]) this.nameOf(element);
  }

  nameOf({ id, name }: Element): string {
    const known = this.names.get(id);
    if (known) return known;
    const identifier = this.identifiers.take(name);
    if (identifier !== name) this.renamed.push(`${quoted(name)} is ${identifier}`);
    this.names.set(id, identifier);
    return identifier;
  }

  /** Makes each parameter a constant, and those that count something ints. */
  declareParameters(): void {
    const counting = namesBehind(this.model, this.scope.definitions, 'count');
    for (const definition of this.scope.definitions.values()) {
      const { element, terms } = definition;
      if (element.type !== 'parameter') continue;
      const value = asNumber(this.translated(terms[0].expression));
      const type = counting.has(element.name) ? value.type : 'double';
      const size = Math.abs(this.scope.parameter(element.name) ?? 0);
      this.constants.push(`const ${type} ${this.nameOf(element)} = ${value.text};`);
      this.defined.set(element.name, atom(this.nameOf(element), type, size));
    }
  }

  term(text: string, ifBlank = ONE): Term {
    return isBlank(text) ? ifBlank : this.withFormulas(parse(text));
  }

  /** The reward structures, in which a firing earns through its rate, so that every kind of query counts it. */
  rewards(): string[] {
    return this.model.rewards.flatMap((reward) => {
      const items = this.itemsOf(this.scope.definitions.get(reward.name) as Definition);
      const isCondition = items.length === 1 && items[0].amount === ONE;
      const label = isCondition ? [`label "${this.nameOf(reward)}" = ${items[0].when.text};`] : [];
      return [...this.structure(reward, items), ...label];
    });
  }

  structure(reward: Reward, items: Guarded[]): string[] {
    const lines = (items.length > 0 ? items : [{ when: TRUE, amount: ZERO }]).map(
      ({ when, amount }) => `  ${enclosed(when)} : ${enclosed(amount)};`,
    );
    return ['', `rewards "${this.nameOf(reward)}"`, lines.join('\n'), 'endrewards'];
  }

  write(type: 'ctmc' | 'dtmc', body: string[]): Written {
    const { title, description, timeUnit } = this.model;
    const about = [title, ...description.split('\n'), timeUnit && `Unit of time: ${timeUnit}`];
    const sections = [
      [...about, ...this.notices, ...this.renamed].filter(Boolean).map(comment),
      [type],
      this.constants,
      this.formulas,
      body,
    ];
    const renaming = this.renamed.length > 0 ? [`Some names are changed for PRISM: ${listed(this.renamed, 4)}.`] : [];
    return {
      text: `${sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`,
      notices: [...this.notices, ...renaming],
    };
  }

  private usedBy(expression: Expression): Definition[] {
    return namesIn(expression).flatMap((name) => this.scope.definitions.get(name) ?? []);
  }

  /** A reward becomes a formula when something first uses it. */
  private withFormulas(expression: Expression): Term {
    const missing = this.usedBy(expression).filter(({ element }) => !this.defined.has(element.name));
    for (const definition of inOrderOfUse(missing)) {
      const { element } = definition;
      if (this.defined.has(element.name)) continue;
      const values = this.itemsOf(definition).map(valueOf);
      const { text, type, size } = values.length === 1 ? values[0] : total(values);
      this.formulas.push(`formula ${this.nameOf(element)} = ${text};`);
      this.defined.set(element.name, atom(this.nameOf(element), type, size));
    }
    return this.translated(expression);
  }

  private itemsOf({ terms }: Definition): Guarded[] {
    return terms.map(({ expression, earner }) => {
      const term = this.withFormulas(expression);
      if (!earner) return term.type === 'bool' ? { when: term, amount: ONE } : { when: TRUE, amount: term };
      const { when, amount } = this.extent(earner.id);
      return { when, amount: arithmetic(amount, '*', term) };
    });
  }

  private translated(expression: Expression): Term {
    return interpret(expression, TRANSLATION, (reference) => {
      if (reference.type === 'name' || reference.type === 'call') return this.defined.get(reference.name) as Term;
      const extents = this.scope.elementsIn(reference).map(this.extent);
      if (reference.type === 'tokens') return extents[0].amount;
      return reference.type === 'rate'
        ? total(extents.map(valueOf))
        : logic(
            '|',
            extents.map(({ when }) => when),
          );
    });
  }
}
