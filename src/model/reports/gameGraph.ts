/** The graph that the token game of a net walks. */
import { nodesOfType } from '../document/model';
import { reachabilityArcs, reducedArcs } from './markingArcs';
import { markingDiagram, type Diagram } from './markingDiagram';
import { unfoldedPart, wholeGraph } from './unfolding';
import type { ViewContext } from './view';

export interface GameGraph {
  diagram: Diagram;
  /** The tokens of each node of the diagram, in the order of the places. */
  tokens: number[][];
  /** The diagram shows only the surroundings of the position that was asked for. */
  partial: boolean;
}

export function gameGraph({ scope: { model }, analysis, request }: ViewContext): GameGraph | undefined {
  const { graph } = analysis.space;
  if (!graph) return undefined;
  const arcs = graph.stepped ? reducedArcs(graph, analysis.skeletonChain()) : reachabilityArcs(graph);
  const places = nodesOfType(model, 'place').map(({ id }) => graph.occupancy(id));
  const { position = [], vectors = false } = request;
  const { size } = graph.explored.edges;
  function markingsAtPosition(): number[] {
    for (let marking = 0; marking < size; marking++)
      if (places.every((tokensIn, p) => tokensIn(marking) === position[p]) && arcs.has(marking)) return [marking];
    return [];
  }
  const whole = wholeGraph(arcs);
  const markings = whole ?? unfoldedPart(arcs, markingsAtPosition());
  return {
    diagram: markingDiagram({ model, graph, vectors }, arcs, markings),
    tokens: markings.map((marking) => places.map((tokensIn) => tokensIn(marking))),
    partial: !whole,
  };
}
