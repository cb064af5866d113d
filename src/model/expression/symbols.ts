import type { Model, Parameter } from '../document/model';
import { LIMITS } from '../limits';
import { readDefinitions } from './definitions';
import { namesBehind, namesUsedBy, textsWith } from './uses';

/** The parameters that can be symbols, and those that are unless the user chooses: the ones that stand in rates and measures. */
export function symbolsOf(model: Model): { possible: Parameter[]; usual: Parameter[] } {
  const shaping = namesBehind(model, readDefinitions(model), 'count', 'guard');
  const possible = model.parameters.filter(({ name }) => !shaping.has(name));
  const standing = new Set(
    [...new Set(textsWith(model, 'speed')), ...model.measures.map(({ value }) => value)].flatMap(namesUsedBy),
  );
  return { possible, usual: possible.filter(({ name }) => standing.has(name)).slice(0, LIMITS.symbols) };
}
