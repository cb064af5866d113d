/** A model that is made from another keeps a parameter only if that still does all that it did. */
import { AlgebraError } from '../algebra/ring';
import { quantityFields, readField, writeField } from '../document/elements';
import { remove } from '../document/edits';
import { allElements, type Model } from '../document/model';
import { ExactScope } from '../exact/scope';
import { bracketed } from '../expression/conditions';
import { parse } from '../expression/parse';
import { rewritten } from '../expression/rewrite';
import type { Scope } from '../scope/scope';
import type { Reference } from '../expression/syntax';
import { definitionsBehind, namesUsedBy } from '../scope/uses';
import { listed, quoted } from '../base/notation';
import { decimal } from '../base/numbers';
import { directOf, markovScope } from '../measures/specializedSolver';

export const parametersBehind = ({ definitions }: Scope, texts: string[]): string[] =>
  definitionsBehind(definitions, texts).flatMap(({ element }) => (element.type === 'parameter' ? element.name : []));

function isConstant(scope: Scope, text: string): boolean {
  try {
    const exact = new ExactScope(scope, { symbols: [...new Set(namesUsedBy(text))], rounding: true });
    return exact.value(parse(text), {}).ratio?.fraction !== undefined;
  } catch (error) {
    if (error instanceof AlgebraError) return false;
    throw error;
  }
}

/** The parameters whose present values are built into the equivalent net. */
export function builtIn(scope: Scope): string[] {
  const net = markovScope(scope);
  const shaping = directOf(scope)?.equivalent().shaping ?? [];
  return parametersBehind(net, [...shaping, ...net.zeros.filter((text) => !isConstant(net, text))]);
}

/** A copy in which some parameters have given way to their values. */
export function withFixed(model: Model, scope: Scope, names: string[]): Model {
  if (names.length === 0) return model;
  const copy = structuredClone(model);
  const valueOf = (reference: Reference): string | undefined =>
    reference.type === 'name' && names.includes(reference.name)
      ? bracketed(decimal(scope.parameter(reference.name) as number))
      : undefined;
  for (const element of allElements(copy))
    for (const field of quantityFields(element))
      writeField(element, field, rewritten(readField(element, field), valueOf));
  remove(
    copy,
    copy.parameters.flatMap(({ id, name }) => (names.includes(name) ? id : [])),
  );
  const values = names.map((name) => `${quoted(name)} = ${decimal(scope.parameter(name) as number)}`);
  return { ...copy, description: `${copy.description} It is made for ${listed(values, 8)}.`.trim() };
}

/** The equivalent net, to stand on its own. */
export const netOf = (scope: Scope): Model => withFixed(markovScope(scope).model, scope, builtIn(scope));
