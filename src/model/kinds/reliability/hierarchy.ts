/** What feeds what in a block diagram or a fault tree, and the ends of a graph. */
import type { Element, GateRule, Model, Node } from '../../document/model';

/** The gates that do not go by how many of their inputs have failed, as a message calls them. */
export const UNCOUNTED_RULES: Partial<Record<GateRule, string>> = {
  not: 'a NOT',
  xor: 'an XOR',
  pand: 'a priority-AND',
};

/** The fields that count for a gate with this rule. */
export const gateFields = (rule: GateRule): ('k' | 'coverage')[] =>
  rule === 'standby' ? ['k', 'coverage'] : rule === 'kOfN' ? ['k'] : [];

/** It is blank for all but a component that stands for several. */
export const copiesOf = (element?: Element): string => (element?.type === 'component' ? element.copies.trim() : '');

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

/** The ids of the standby gates and of all that feeds them. */
export const inStandby = (model: Model): Set<string> =>
  withInputs(
    model,
    new Set(model.nodes.flatMap((node) => (node.type === 'gate' && node.rule === 'standby' ? node.id : []))),
  );

/** The chosen elements, with all that feeds them. @param alone leaves out what feeds anything else too. */
export function withInputs(model: Model, chosen: ReadonlySet<string>, alone = false): Set<string> {
  const [all, inputs] = [new Set(chosen), inputsOf(model)];
  const isKept = (input: string): boolean => alone && model.arcs.some(({ from, to }) => from === input && !all.has(to));
  for (const id of all) for (const input of inputs.get(id) ?? []) if (!isKept(input)) all.add(input);
  return all;
}
