import type { Model } from '../document/model';
import { endsOf, withoutAppearance } from '../document/resultsKey';
import { readDefinitions } from './definitions';
import { definitionsBehind, textsWith } from './uses';

/** Equal for two models with the same Markov chain, whatever is measured on it and whatever only rewards use. */
export function chainKey(model: Model): string {
  const used = definitionsBehind(readDefinitions(model), textsWith(model, 'rate', 'count', 'guard'));
  return withoutAppearance([
    model.kind,
    model.time,
    endsOf(model),
    model.nodes,
    model.arcs,
    used.map(({ element }) => element),
  ]);
}
