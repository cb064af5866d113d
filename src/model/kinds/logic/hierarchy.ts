/** What feeds what in a block diagram or a fault tree, and the ends of a graph. */
import { elementOf } from '../../document/elements';
import type { Model, Node } from '../../document/model';

/** By the id of each gate that has any. */
export function inputsOf({ arcs }: Pick<Model, 'arcs'>): Map<string, string[]> {
  const inputs = new Map<string, string[]>();
  for (const { from, to } of arcs) if (!inputs.get(to)?.push(from)) inputs.set(to, [from]);
  return inputs;
}

/** The one that is marked or, if that has gone, the first gate or else component that feeds nothing. */
export function topOf({ nodes, arcs, top }: Model): Node | undefined {
  const fed = new Set(arcs.map(({ from }) => from));
  const roots = nodes.filter(({ id }) => !fed.has(id));
  return nodes.find(({ id }) => id === top) ?? roots.find(({ type }) => type === 'gate') ?? roots.at(0) ?? nodes.at(0);
}

/** The ones that are marked, or else the first vertex and the last. */
export function terminalsOf(model: Model): [Node?, Node?] {
  const [source, sink] = [model.source, model.sink].map((id) =>
    id === undefined ? undefined : (elementOf(model, id) as Node | undefined),
  );
  const first = source ?? model.nodes.find((node) => node !== sink);
  return [first, sink ?? model.nodes.findLast((node) => node !== first)];
}
