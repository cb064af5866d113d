import { quantityFields, readField } from '../document/elements';
import { withoutAppearance } from '../document/meaning';
import type { Model } from '../document/model';
import { inOrderOfUse, namesIn, readDefinitions } from './definitions';
import { parse } from './parse';
import { ExpressionError } from './syntax';

/** A text that cannot be read uses nothing: it is in a field that is ignored, or else the model has no chain. */
function namesUsedBy(text: string): string[] {
  try {
    return namesIn(parse(text));
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

/** Equal for two models with the same Markov chain, whatever is measured on it and whatever only rewards use. */
export function dynamicsOf(model: Model): string {
  const { kind, nodes, arcs } = model;
  const definitions = readDefinitions(model);
  const texts = [...nodes, ...arcs].flatMap((element) =>
    quantityFields(element).map((field) => readField(element, field)),
  );
  const names = definitions.size === 0 ? [] : [...new Set(texts)].flatMap(namesUsedBy);
  const used = inOrderOfUse(names.flatMap((name) => definitions.get(name) ?? []));
  return withoutAppearance([kind, nodes, arcs, used.map(({ element }) => element)]);
}
