import { ClosedForm } from '../algebra/closedForm';
import { Ratio } from '../algebra/ratio';
import { AlgebraError, Ring } from '../algebra/ring';
import { uncapitalised } from '../base/notation';
import { describe, readField } from '../document/elements';
import { isBlank, type Element } from '../document/model';
import { interpret } from '../expression/interpret';
import { parse } from '../expression/parse';
import type { Call, Expression } from '../expression/syntax';
import { inOrderOfUse, type Definition } from '../scope/definitions';
import type { Scope } from '../scope/scope';
import { ExactArithmetic, shown } from './arithmetic';

/** What an expression sees. A Scope has checked that it asks for nothing else. */
export interface Situation {
  occupancy?(node: string): number;
  firingRate?(elements: string[]): Ratio;
  measure?(call: Call): ClosedForm;
}

export interface ExactOptions {
  /** The parameters that stay symbols. A name that is no parameter is a symbol that the model does not use. */
  symbols?: string[];
  /** Irrational numbers are rounded, not refused. */
  rounding?: boolean;
}

/** An AlgebraError that says whose field it arose in. */
class Placed extends AlgebraError {}

export function ratioOf(value: ClosedForm): Ratio {
  if (value.ratio) return value.ratio;
  throw new AlgebraError(`${shown(value)} is not rational`);
}

/** Gives a model's expressions exact values. */
export class ExactScope {
  readonly ring: Ring;
  readonly arithmetic: ExactArithmetic;
  private readonly parameters = new Map<string, ClosedForm | AlgebraError>();
  private readonly parsed = new Map<string, Expression>();

  constructor(
    readonly scope: Scope,
    { symbols = [], rounding = false }: ExactOptions,
  ) {
    this.ring = new Ring(
      symbols,
      symbols.map((name) => scope.parameter(name) ?? 1),
    );
    this.arithmetic = new ExactArithmetic(this.ring, rounding);
    for (const name of symbols) this.parameters.set(name, ClosedForm.of(Ratio.symbol(this.ring, name)));
  }

  /** A field whose value must be rational. */
  field(element: Element, field: string, situation: Situation, ifBlank = 1): Ratio {
    const text = readField(element, field);
    if (isBlank(text)) return Ratio.whole(this.ring, ifBlank);
    const expression = this.parsed.get(text) ?? parse(text);
    this.parsed.set(text, expression);
    return this.within(element, () => ratioOf(this.value(expression, situation)));
  }

  value(
    expression: Expression,
    situation: Situation,
    rewards = new Map<string, ClosedForm | AlgebraError>(),
  ): ClosedForm {
    return interpret(expression, this.arithmetic, (reference) => {
      if (reference.type === 'call') return situation.measure?.(reference) as ClosedForm;
      if (reference.type === 'name') return this.named(reference.name, situation, rewards);
      return this.extent(this.scope.elementsIn(reference), reference.type === 'rate', situation);
    });
  }

  private extent(ids: string[], fires: boolean, { occupancy, firingRate }: Situation): ClosedForm {
    if (fires) return ClosedForm.of(firingRate?.(ids) as Ratio);
    return this.arithmetic.whole(ids.reduce((sum, id) => sum + (occupancy?.(id) ?? 0), 0));
  }

  /** What it uses is worked out first, so that long chains need no deep recursion. A fault counts only if it is used. */
  private named(name: string, situation: Situation, rewards: Map<string, ClosedForm | AlgebraError>): ClosedForm {
    const known = (key: string): ClosedForm | AlgebraError | undefined => this.parameters.get(key) ?? rewards.get(key);
    for (const { element, terms } of known(name)
      ? []
      : inOrderOfUse([this.scope.definitions.get(name) as Definition])) {
      if (known(element.name)) continue;
      const store = element.type === 'parameter' ? this.parameters : rewards;
      const termOf = ({ expression, earner }: Definition['terms'][number]): ClosedForm => {
        const fires = earner?.type === 'arc' || earner?.type === 'transition';
        const times = earner ? this.extent([earner.id], fires, situation) : this.arithmetic.whole(1);
        return times.top.length === 0 ? times : times.times(this.value(expression, situation, rewards));
      };
      try {
        const add = (): ClosedForm => terms.reduce((sum, term) => sum.plus(termOf(term)), this.arithmetic.whole(0));
        store.set(element.name, this.within(element, add));
      } catch (error) {
        if (!(error instanceof AlgebraError)) throw error;
        store.set(element.name, error);
      }
    }
    const value = known(name);
    if (value instanceof ClosedForm) return value;
    throw value;
  }

  private within<T>(element: Element, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof AlgebraError) || error instanceof Placed) throw error;
      const whose = uncapitalised(describe(this.scope.model, element));
      throw new Placed(`in ${whose}, ${error.message}`);
    }
  }
}
