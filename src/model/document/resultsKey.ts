import type { Model } from './model';

const APPEARANCE = new Set(['position', 'bend', 'via', 'labelOffset', 'rotation', 'untyped']);

export function withoutAppearance(parts: unknown[]): string {
  return JSON.stringify(parts, (name, value) => (APPEARANCE.has(name) ? undefined : value));
}

/** What a block diagram, a fault tree, a graph or a queueing network has beside its elements. */
export const endsOf = ({ top, source, sink, classes }: Model): unknown[] => [top, source, sink, classes];

function partsThatAffectResults(model: Model): unknown[] {
  const { kind, time, approximation, nodes, arcs, parameters, rewards, measures, dependability, timeUnit } = model;
  return [
    kind,
    time,
    approximation,
    nodes,
    arcs,
    parameters,
    rewards,
    measures,
    dependability,
    timeUnit,
    endsOf(model),
  ];
}

/** Equal for two models with the same results: moving a node or retitling leaves it alone. */
export const resultsKey = (model: Model): string => withoutAppearance(partsThatAffectResults(model));

function sameButForAppearance(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => sameButForAppearance(item, b[i]));
  return withoutAppearance([a]) === withoutAppearance([b]);
}

/** The same comparison, which skips all that the two models share. It costs only what an edit has changed. */
export const haveSameResults = (a: Model, b: Model): boolean =>
  sameButForAppearance(partsThatAffectResults(a), partsThatAffectResults(b));
