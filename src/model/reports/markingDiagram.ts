/** Draws some markings of a net, and the arcs between them. */
import { displayName, shortened } from '../base/notation';
import { formatNumber } from '../base/numbers';
import { nodesOfType, type Model } from '../document/model';
import type { GraphArc, GraphNode } from '../drawing/graphFigures';
import { graphScene, type ComputedGraph } from '../drawing/graphScene';
import type { Direction } from '../drawing/layeredLayout';
import type { Scene } from '../drawing/scene';
import type { MarkingGraph } from '../statespace/stateSpace';
import type { MarkingArc, MarkingArcs } from './markingArcs';
import { MARKING_COLOURS } from './markingColours';

/** A larger graph is laid out in one direction only. */
const MAX_TURNED = 80;
const MAX_NODE_TEXT = 120;
const MAX_ARC_TEXT = 28;

export interface Diagram {
  /** The id of each node is the number of its marking. */
  nodes: GraphNode[];
  /** The same graph in each direction. The page shows the one that fills its room best. */
  scenes: Scene[];
  /** Two diagrams with the same signature look the same. */
  signature: string;
}

/** A net's markings, and how the user wants them written. */
export interface Notation {
  model: Model;
  graph: MarkingGraph;
  vectors: boolean;
}

export function markingText({ graph, vectors }: Notation, marking: number): string {
  return vectors ? `(${[...graph.tokens(marking).values()].join(' ')})` : graph.label(marking);
}

export function markingNode(notation: Notation, marking: number, successors: number[], folded = false): GraphNode {
  if (notation.graph.isBeyond?.(marking))
    return {
      id: String(marking),
      text: '· · ·',
      colour: MARKING_COLOURS.tangible,
      dashed: false,
      absorbing: false,
      folded,
    };
  const dashed = notation.graph.explored.vanishing[marking] === 1;
  const text = markingText(notation, marking);
  // The states of a birth-death process are known by their numbers.
  const counts = notation.graph.isBeyond ? [...notation.graph.tokens(marking).values()] : [];
  const isLevel = counts.length === 1;
  return {
    id: String(marking),
    text: shortened(isLevel ? String(counts[0]) : notation.vectors ? text : text.slice(1, -1) || '∅', MAX_NODE_TEXT),
    colour: MARKING_COLOURS[dashed ? 'vanishing' : 'tangible'],
    dashed,
    absorbing: successors.every((next) => next === marking),
    folded,
  };
}

/** An arc from a negative number marks a start. */
export function markingArc({ from, to, names }: MarkingArc, value: string): GraphArc {
  return {
    from: from < 0 ? undefined : String(from),
    to: String(to),
    name: shortened(names.map(displayName).join(', '), MAX_ARC_TEXT),
    value: from < 0 && value === '1' ? '' : value,
  };
}

const directionsFor = ({ nodes }: ComputedGraph): Direction[] =>
  nodes.length > MAX_TURNED ? ['right'] : ['right', 'down'];

/** Choosing a marking or typing a search asks for the same diagram again, and it is not laid out twice. */
let latest: Diagram | undefined;

export function diagramOf(graph: ComputedGraph): Diagram {
  const directions = directionsFor(graph);
  const signature = JSON.stringify([graph, directions]);
  if (latest?.signature === signature) return latest;
  latest = { nodes: graph.nodes, scenes: directions.map((direction) => graphScene(graph, direction)), signature };
  return latest;
}

/** @param markings are those to draw, in the order of reading. */
export function markingDiagram(notation: Notation, arcs: MarkingArcs, markings: number[]): Diagram {
  const drawn = new Set(markings);
  const delays = new Map(
    nodesOfType(notation.model, 'transition').flatMap(({ name, timing, delay }) =>
      timing === 'general' ? [[name, shortened(delay, MAX_ARC_TEXT)]] : [],
    ),
  );
  // An immediate transition that has no rival needs no probability.
  const valueOf = ({ from, names, value }: MarkingArc): string =>
    notation.graph.explored.vanishing[from] && value === 1 ? '' : (delays.get(names[0]) ?? formatNumber(value));
  const starts = [...arcs.initial].map(([to, value]): MarkingArc => ({ from: -1, to, names: [], value }));
  return diagramOf({
    nodes: markings.map((marking) => {
      const successors = arcs.successors(marking);
      return markingNode(notation, marking, successors, !successors.every((next) => drawn.has(next)));
    }),
    arcs: [...starts, ...markings.flatMap(arcs.arcsFrom)]
      .filter(({ to }) => drawn.has(to))
      .map((arc) => markingArc(arc, valueOf(arc))),
  });
}
