/**
 * Rounding, comparing and choosing make a model a step function of a parameter, and a difference quotient that spans a
 * step is meaningless. This file writes a copy of the model in which those operations see a fixed value of the
 * parameter. The copy has no steps, and agrees with the model on the piece that holds the fixed value.
 */
import { UniqueNames } from '../base/uniqueNames';
import { newId, quantityFields, readField, writeField } from '../document/elements';
import { allElements, type Element, type Model } from '../document/model';
import { parsed } from '../expression/conditions';
import { MEASURE_SIGNATURES } from '../expression/measureCalls';
import { rewritten } from '../expression/rewrite';
import { mapChildren, walk, type Expression } from '../expression/syntax';
import { spell } from '../expression/tokenize';
import type { Scope } from '../scope/scope';

function isStepFunction(expression: Expression): boolean {
  if (expression.type === 'operation') return /[|&<>=]/.test(expression.rest[0]?.operator ?? '');
  if (expression.type === 'call') return expression.name === 'floor' || expression.name === 'ceil';
  return expression.type === 'unary' && expression.operator === '!';
}

/** Renames the names that stand inside a step function or in the condition of a choice. */
function renamedInSteps(expression: Expression, names: Map<string, string>, isInStep = false): Expression {
  if (expression.type === 'name')
    return isInStep ? { ...expression, name: names.get(expression.name) ?? expression.name } : expression;
  const isMeasure = expression.type === 'call' && MEASURE_SIGNATURES.has(expression.name);
  const condition = expression.type === 'conditional' ? expression.condition : undefined;
  return mapChildren(expression, (child) =>
    renamedInSteps(child, names, !isMeasure && (isInStep || isStepFunction(expression) || child === condition)),
  );
}

/** The names that `renamedInSteps` changes, by where each starts in the text. */
function renamings(expression: Expression | undefined, names: Map<string, string>): Map<number, string> {
  const fixed = new Set(names.values());
  const found = new Map<number, string>();
  if (expression)
    walk(renamedInSteps(expression, names), (part) => {
      if (part.type === 'name' && fixed.has(part.name)) found.set(part.start, spell(part.name));
    });
  return found;
}

/** Rewrites each expression of an element. A station's field may hold one for each class. */
function rewriteFields(element: Element, rewrite: (text: string) => string): void {
  for (const field of quantityFields(element)) {
    const text = readField(element, field);
    writeField(element, field, parsed(text) ? rewrite(text) : text.split(';').map(rewrite).join(';'));
  }
}

/** A new name for the parameter, and for each definition that depends on it. */
function fixedNames({ definitions }: Scope, parameter: string): Map<string, string> {
  const unique = new UniqueNames(new Set(definitions.keys()));
  const names = new Map<string, string>();
  for (const [name, { uses }] of definitions)
    if (name === parameter || uses.some(({ element }) => names.has(element.name)))
      names.set(name, unique.take(`${name}_fixed`));
  return names;
}

/** Whether the model or the measure rounds or compares something that depends on a parameter. */
export function hasSteps(scope: Scope, measure: Expression, parameter: string): boolean {
  const names = fixedNames(scope, parameter);
  const { nodes, arcs, parameters, rewards } = scope.model;
  const texts = [...nodes, ...arcs, ...parameters, ...rewards].flatMap((element) =>
    quantityFields(element).map((field) => readField(element, field)),
  );
  const expressions = [...new Set(texts)].flatMap((text) => parsed(text) ?? text.split(';').map(parsed));
  return [measure, ...expressions].some((expression) => renamings(expression, names).size > 0);
}

/** The model and the measure, with every step function evaluated as if the parameter had this value. */
export function withFixedBranches(
  scope: Scope,
  measure: Expression,
  parameter: string,
  value: number,
): { model: Model; measure: Expression } {
  const names = fixedNames(scope, parameter);
  const model = structuredClone(scope.model);
  const copies = [...model.parameters, ...model.rewards]
    .filter(({ name }) => names.has(name))
    .map((definition) => {
      const copy = { ...structuredClone(definition), id: newId(), name: names.get(definition.name) as string };
      rewriteFields(copy, (text) =>
        rewritten(text, (part) =>
          part.type === 'name' && names.has(part.name) ? spell(names.get(part.name) as string) : undefined,
        ),
      );
      return definition.name === parameter ? { ...copy, value: String(value) } : copy;
    });
  for (const element of allElements(model))
    rewriteFields(element, (text) => {
      const changes = renamings(parsed(text), names);
      return changes.size === 0 ? text : rewritten(text, ({ start }) => changes.get(start));
    });
  model.parameters.push(...copies.filter((copy) => copy.type === 'parameter'));
  model.rewards.push(...copies.filter((copy) => copy.type === 'reward'));
  return { model, measure: renamedInSteps(measure, names) };
}
