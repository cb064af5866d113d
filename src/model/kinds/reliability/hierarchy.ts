/** What feeds what in a block diagram or a fault tree, and the ends of a graph. */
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
export function terminalsOf({ nodes, ...ends }: Pick<Model, 'nodes' | 'source' | 'sink'>): [Node?, Node?] {
  const [source, sink] = [ends.source, ends.sink].map((end) => nodes.find(({ id }) => id === end));
  const first = source ?? nodes.find((node) => node !== sink);
  return [first, sink ?? nodes.findLast((node) => node !== first)];
}

/** The chosen elements, with all that feeds them. @param alone leaves out what feeds anything else too. */
export function withInputs(model: Model, chosen: ReadonlySet<string>, alone = false): Set<string> {
  const [all, inputs] = [new Set(chosen), inputsOf(model)];
  const isKept = (input: string): boolean => alone && model.arcs.some(({ from, to }) => from === input && !all.has(to));
  for (const id of all) for (const input of inputs.get(id) ?? []) if (!isKept(input)) all.add(input);
  return all;
}
