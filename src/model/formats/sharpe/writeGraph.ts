/** Writes a reliability graph as a `relgraph`. */
import { nameOf } from '../../document/elements';
import type { Arc, Model, Node } from '../../document/model';
import { terminalsOf } from '../../kinds/reliability/hierarchy';
import { ScriptNames } from './names';
import { comment } from './scriptText';

interface Edge {
  link: Arc;
  from: string;
  to: string;
}

function reachable(start: string, edges: Edge[], [tail, head]: ('from' | 'to')[]): Set<string> {
  const reached = new Set([start]);
  for (const node of reached) for (const edge of edges) if (edge[tail] === node) reached.add(edge[head]);
  return reached;
}

/**
 * The directions in which each link can be of use. SHARPE takes every node that no link enters as a source, and every
 * node that none leaves as a sink. So no edge may enter the source or leave the sink, and dead ends must go.
 */
export function usefulEdges(model: Model): Map<Arc, Edge[]> {
  const [source, sink] = (terminalsOf(model) as Node[]).map(({ id }) => id);
  const edges = model.arcs
    .flatMap((link) => [
      { link, from: link.from, to: link.to },
      ...(link.directed ? [] : [{ link, from: link.to, to: link.from }]),
    ])
    .filter(({ from, to }) => from !== to && from !== sink && to !== source);
  const [after, before] = [reachable(source, edges, ['from', 'to']), reachable(sink, edges, ['to', 'from'])];
  const useful = new Map<Arc, Edge[]>();
  for (const edge of edges)
    if (after.has(edge.from) && before.has(edge.to)) useful.set(edge.link, [...(useful.get(edge.link) ?? []), edge]);
  return useful;
}

export function writeGraph(name: string, model: Model, lawOf: (link: Arc) => string): string[] {
  const names = new ScriptNames(true);
  const nodes = new Map(model.nodes.map(({ id }) => [id, names.take(nameOf(model, id))]));
  const links = [...usefulEdges(model).values()];
  const [oneWay, twoWay] = [1, 2].map((directions) =>
    links
      .filter((edges) => edges.length === directions)
      .flatMap(([{ link, from, to }]) => [comment(link.name), `${nodes.get(from)} ${nodes.get(to)} ${lawOf(link)}`]),
  );
  return [`relgraph ${name}`, ...oneWay, ...(twoWay.length > 0 ? ['bidirect', ...twoWay] : []), 'end'];
}
