import { shortened, uncapitalised } from '../base/notation';
import { ModelError } from '../base/problem';
import { amountField, describe, elementOf } from '../document/elements';
import { isBlank, type Element, type Model, type Parameter, type Reward } from '../document/model';
import { parse } from '../expression/parse';
import { walk, type Expression } from '../expression/syntax';
import { ExpressionField } from './expressionField';

/** One summand of a definition: its own expression, or an amount from a reward's table. */
export interface Term {
  field: ExpressionField;
  expression: Expression;
  earner?: Element;
}

export interface Definition {
  element: Parameter | Reward;
  terms: Term[];
  uses: Definition[];
  /** Why it cannot be used. A definition that uses a faulty one shares its fault. */
  fault?: ModelError;
}

export function namesIn(expression: Expression): string[] {
  const names: string[] = [];
  walk(expression, (part) => {
    if (part.type === 'name') names.push(part.name);
  });
  return names;
}

function termsOf(model: Model, element: Parameter | Reward): Term[] {
  const term = (field: ExpressionField, earner?: Element): Term => ({
    field,
    earner,
    expression: field.guard(() => parse(field.text)),
  });
  if (element.type === 'parameter') return [term(new ExpressionField(model, element, 'value', 'value'))];
  const terms = isBlank(element.value) ? [] : [term(new ExpressionField(model, element, 'value', 'expression'))];
  for (const [id, amount] of Object.entries(element.amounts)) {
    const earner = elementOf(model, id);
    if (!earner || isBlank(amount)) continue;
    const name = uncapitalised(describe(model, earner));
    terms.push(term(new ExpressionField(model, element, amountField(id), `amount for ${name}`), earner));
  }
  return terms;
}

function circle(model: Model, members: Definition[]): ModelError {
  const { element } = members[0];
  const path = shortened([...members, members[0]].map((member) => member.element.name).join(' → '), 200);
  return new ModelError({
    element: element.id,
    field: 'value',
    message: `${describe(model, element)} is defined in a circle: ${path}.`,
  });
}

/** `roots` and all that they use, each after what it uses. The search keeps its own stack, as chains can be long. */
export function inOrderOfUse(roots: Definition[], onCircle?: (members: Definition[]) => void): Definition[] {
  const done = new Set<Definition>();
  const depthOf = new Map<Definition, number>();
  for (const root of roots) {
    if (done.has(root)) continue;
    const path = [{ definition: root, next: 0 }];
    depthOf.set(root, 0);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const used = top.definition.uses[top.next++];
      if (!used) {
        done.add(top.definition);
        path.pop();
      } else if (!depthOf.has(used)) {
        depthOf.set(used, path.length);
        path.push({ definition: used, next: 0 });
      } else if (!done.has(used) && !top.definition.fault && !used.fault) {
        onCircle?.(path.slice(depthOf.get(used)).map((step) => step.definition));
      }
    }
  }
  return [...done];
}

/** Parses a model's parameters and rewards. The map lists each after those it uses. */
export function readDefinitions(model: Model): Map<string, Definition> {
  const byName = new Map<string, Definition>();
  for (const element of [...model.parameters, ...model.rewards]) {
    const definition: Definition = { element, terms: [], uses: [] };
    byName.set(element.name, definition);
    try {
      definition.terms = termsOf(model, element);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      definition.fault = error;
    }
  }
  for (const definition of byName.values()) {
    const names = new Set(definition.terms.flatMap((term) => namesIn(term.expression)));
    definition.uses = [...names].flatMap((name) => byName.get(name) ?? []);
  }
  const ordered = inOrderOfUse([...byName.values()], (members) => {
    const fault = circle(model, members);
    for (const member of members) member.fault ??= fault;
  });
  return new Map(ordered.map((definition) => [definition.element.name, definition]));
}
