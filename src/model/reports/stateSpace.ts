import { LIMITS } from '../base/limits';
import { nodesOfType } from '../document/model';
import type { Occupancy } from '../simulation/tokenGame';
import type { Chain } from '../solvers/core/chain';
import { rowSums, valueAt } from '../solvers/core/sparse';
import { eliminationReport, type EliminationReport } from './eliminationReport';
import { entriesOf, reachabilityArcs, reducedArcs } from './markingArcs';
import { markingDiagram, markingText, type Diagram, type Notation } from './markingDiagram';
import { MAX_DRAWN, unfoldedPart, wholeGraph } from './unfolding';
import type { Stage, ViewContext } from './view';

const MAX_MATRIX_STATES = 40;
const MAX_LISTED = MAX_DRAWN;
const MAX_SEARCHED = 200_000;

export interface StateSpaceReport {
  /** A discrete-time net has no reachability graph of its own, and a net with clocks has nothing else. */
  stages: Stage[];
  stage: Stage;
  /** Of the graph at this stage. */
  counts: { markings: number; vanishing: number; arcs: number };
  /** Their names in the order of a vector's entries, if markings are written as vectors. */
  places?: string[];
  diagram?: Diagram;
  /** The diagram shows only what the user has unfolded. */
  partial?: boolean;
  /** The graph has no end, and these are its first markings. */
  isInfinite: boolean;
  elimination?: Omit<EliminationReport, 'diagram'>;
  /** Q or P, if it is small enough to read. */
  matrix?: { labels: string[]; rows: number[][] };
  /** It is a Markov chain that is small enough to edit. */
  canBeOpened: boolean;
  /** The markings that match the search. `complete` tells whether they are all. */
  list: { marking: number; label: string; vanishing: boolean }[];
  complete: boolean;
  chosen?: { marking: number; tokens: Occupancy };
}

/** A search in brackets is the start of a vector. Any other is words that the marking's name must hold. */
function matcher(notation: Notation, search: string): (marking: number) => boolean {
  const words =
    search
      .toLowerCase()
      .replaceAll('*', '·')
      .match(/[^\s,{}()]+/g) ?? [];
  if (search.trimStart().startsWith('(') || (notation.vectors && /^[\d\s,]+$/.test(search)))
    return (marking) => {
      const tokens = [...notation.graph.tokens(marking).values()];
      return words.every((word, place) => Number(word) === tokens[place]);
    };
  return (marking) => {
    const label = notation.graph.label(marking).toLowerCase();
    return words.every((word) => label.includes(word));
  };
}

function listOf(
  notation: Notation,
  search: string,
  tangibleOnly: boolean,
): Pick<StateSpaceReport, 'list' | 'complete'> {
  const { vanishing } = notation.graph.explored;
  const matches = matcher(notation, search);
  const list: StateSpaceReport['list'] = [];
  let marking = 0;
  for (; marking < Math.min(MAX_SEARCHED, vanishing.length) && list.length < MAX_LISTED; marking++) {
    if (!(tangibleOnly && vanishing[marking]) && matches(marking))
      list.push({ marking, label: markingText(notation, marking), vanishing: vanishing[marking] === 1 });
  }
  return { list, complete: marking === vanishing.length };
}

function matrixOf(notation: Notation, { rates, stay }: Chain): StateSpaceReport['matrix'] {
  if (rates.size > MAX_MATRIX_STATES) return undefined;
  return {
    labels: Array.from({ length: rates.size }, (_, state) => markingText(notation, notation.graph.markingOf(state))),
    rows: Array.from(rowSums(rates), (exitRate, state) => {
      const row = Array<number>(rates.size).fill(0);
      row[state] = stay ? stay[state] : 0 - exitRate;
      for (const e of entriesOf(rates, state)) row[rates.columns[e]] = valueAt(rates, e);
      return row;
    }),
  };
}

export function stateSpaceView({ scope: { model }, analysis, request }: ViewContext): StateSpaceReport | undefined {
  const { space, regenerative } = analysis;
  const { graph } = space;
  if (!graph) return undefined;
  const notation = { model, graph, vectors: request.vectors ?? false };
  const { size } = graph.explored.edges;
  const stages: Stage[] = graph.stepped ? [] : ['reachability'];
  if (!graph.stepped && !regenerative && space.vanishing > 0) stages.push('elimination');
  if (!regenerative) stages.push('reduced');
  if (!regenerative && !graph.isBeyond) stages.push('matrix');
  const stage = stages.find((each) => each === request.stage) ?? stages[0];
  const isReduced = stage === 'reduced' || stage === 'matrix';
  const arcs = isReduced ? reducedArcs(graph, analysis.skeletonChain()) : reachabilityArcs(graph);

  function content(): Pick<StateSpaceReport, 'diagram' | 'partial' | 'elimination' | 'matrix'> {
    if (stage === 'matrix') return { matrix: matrixOf(notation, analysis.skeletonChain()) };
    if (stage === 'elimination') {
      if (size > MAX_DRAWN) return {};
      const { diagram, ...elimination } = eliminationReport(notation, request.eliminationStep ?? 0);
      return { diagram, elimination };
    }
    const whole = wholeGraph(arcs);
    const markings = whole ?? unfoldedPart(arcs, request.unfolded ?? []);
    return { diagram: markingDiagram(notation, arcs, markings), partial: !whole };
  }

  const { marking = size } = request;
  return {
    stages,
    stage,
    counts: { markings: arcs.markingCount, vanishing: isReduced ? 0 : space.vanishing, arcs: arcs.arcCount },
    places: notation.vectors ? nodesOfType(model, 'place').map(({ name }) => name) : undefined,
    ...content(),
    isInfinite: graph.isBeyond !== undefined,
    canBeOpened: !regenerative && !graph.isBeyond && analysis.size <= LIMITS.convertedStates,
    ...listOf(notation, request.search ?? '', isReduced),
    chosen: marking < size ? { marking, tokens: graph.tokens(marking) } : undefined,
  };
}
