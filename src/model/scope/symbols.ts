import { LIMITS } from '../base/limits';
import type { Model, Parameter } from '../document/model';
import { inPlainNotation } from '../document/plainNotation';
import { readDefinitions } from './definitions';
import { definitionsBehind, namesBehind, namesUsedBy, textsWith } from './uses';

/** The parameters that can be symbols, and those that are unless the user chooses: the ones that stand in rates and measures. */
export function symbolsOf(given: Model): { possible: Parameter[]; usual: Parameter[] } {
  const model = inPlainNotation(given);
  const definitions = readDefinitions(model);
  const shaping = namesBehind(model, definitions, 'count', 'guard');
  const possible = model.parameters.filter(({ name }) => !shaping.has(name));
  const texts = new Set([...textsWith(model, 'rate'), ...model.measures.map(({ value }) => value)]);
  const named = new Set([...texts].flatMap(namesUsedBy));
  const standing = possible.filter(({ name }) => named.has(name));
  // With q = 1 - p, only p is free.
  const isFree = ({ value }: Parameter): boolean =>
    !definitionsBehind(definitions, [value]).some(({ element }) => standing.includes(element as Parameter));
  return { possible, usual: standing.filter(isFree).slice(0, LIMITS.symbols) };
}
