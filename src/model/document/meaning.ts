import type { Model } from './model';

const APPEARANCE = new Set(['position', 'bend', 'via', 'labelOffset', 'rotation']);

export function withoutAppearance(parts: unknown[]): string {
  return JSON.stringify(parts, (name, value) => (APPEARANCE.has(name) ? undefined : value));
}

/** What a block diagram, a fault tree, a graph or a queueing network has beside its elements. */
export const endsOf = ({ top, source, sink, classes }: Model): unknown[] => [top, source, sink, classes];

/** Equal for two models with the same results: moving a node or retitling leaves it alone. */
export function meaningOf(model: Model): string {
  const { kind, time, approximation, nodes, arcs, parameters, rewards, measures, dependability, timeUnit } = model;
  return withoutAppearance([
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
  ]);
}
