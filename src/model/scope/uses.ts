/** Which parameters the fields of a model depend on. */
import { quantityFields, readField } from '../document/elements';
import { nodesOfType, partsByClass, timingFields, traitsOf, type Arc, type Model, type Node } from '../document/model';
import { parse } from '../expression/parse';
import { ExpressionError } from '../expression/syntax';
import { inOrderOfUse, namesIn, type Definition } from './definitions';

/** A text that cannot be read uses nothing: it is in a field that is ignored, or else the model has no chain. */
export function namesUsedBy(text: string): string[] {
  try {
    return namesIn(parse(text));
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

/** The parameters and rewards behind some texts, directly or through others. */
export function definitionsBehind(definitions: Map<string, Definition>, texts: string[]): Definition[] {
  const names = definitions.size === 0 ? [] : [...new Set(texts)].flatMap(namesUsedBy);
  return inOrderOfUse(names.flatMap((name) => definitions.get(name) ?? []));
}

export type Role = 'rate' | 'count' | 'guard';

function roleOf(model: Model, element: Node | Arc, field: string): Role | undefined {
  if (element.type === 'arc') return traitsOf(model).arcValue === 'multiplicity' ? 'count' : 'rate';
  if (element.type !== 'transition') return /^(tokens|capacity|servers|jobs|k|copies)$/.test(field) ? 'count' : 'rate';
  if (field === 'guard') return 'guard';
  const [speed, count] = timingFields(model, element.timing);
  return field === speed ? 'rate' : field === count ? 'count' : undefined;
}

/** The numbers of stages of the Erlang times at stations. */
export const stageCountsOf = (model: Model): string[] =>
  nodesOfType(model, 'station').flatMap(({ service, interarrival }) =>
    Array.from(
      `${service};${interarrival}`.matchAll(/erlang\s*\(((?:[^,()]|\((?:[^()]|\([^()]*\))*\))*)/gi),
      ([, count]) => count,
    ),
  );

/** The texts of the drawing that are rates, weights and probabilities, or whole numbers, or guards. */
export function textsWith(model: Model, ...roles: Role[]): string[] {
  const texts = [...model.nodes, ...model.arcs].flatMap((element) =>
    quantityFields(element)
      .filter((field) => roles.includes(roleOf(model, element, field) as Role))
      .flatMap((field) => partsByClass(readField(element, field))),
  );
  return roles.includes('count') ? [...texts, ...stageCountsOf(model)] : texts;
}

/** The names behind those texts. */
export function namesBehind(model: Model, definitions: Map<string, Definition>, ...roles: Role[]): Set<string> {
  return new Set(definitionsBehind(definitions, textsWith(model, ...roles)).map(({ element }) => element.name));
}
