import { LIMITS } from '../base/limits';
import { formatNumber } from '../base/numbers';
import { emptyModel, nodesOfType, type Arc, type Model, type State } from '../document/model';
import type { Occupancy } from '../simulation/tokenGame';
import type { Chain } from '../solvers/core/chain';
import { MatrixBuilder, rowSums, valueAt, type SparseMatrix } from '../solvers/core/sparse';
import { addRow } from '../solvers/mrgp/process';
import type { ViewContext } from './view';

const MAX_DRAWN = 40;
const MAX_LISTED = 200;
const MAX_SEARCHED = 200_000;

/** A graph as a chain to draw. The id of each node is the number of its marking. */
export interface Diagram {
  model: Model;
  vanishing: string[];
  /** It shows only the chosen marking and its neighbours. */
  partial: boolean;
}

export interface StateSpaceReport {
  /** A discrete-time net has only the reduced graph, and a net with clocks has only the first. */
  reachability?: Diagram;
  reduced?: Diagram;
  /** Q or P, if it is small enough to read. */
  generator?: { labels: string[]; rows: number[][] };
  /** It is a Markov chain that is small enough to edit. */
  canBeOpened: boolean;
  /** The markings that match the search. `complete` tells whether they are all. */
  list: { marking: number; label: string; vanishing: boolean }[];
  complete: boolean;
  chosen?: { marking: number; tokens: Occupancy };
}

interface Source {
  matrix: SparseMatrix;
  /** The marking that each row stands for. */
  markingOf: (row: number) => number;
  caption: (edge: number, row: number) => Pick<Arc, 'name' | 'value'>;
}

/** A DTMC with its self-loops among its other arcs. */
function withLoops(chain: Chain): Chain {
  const { rates, stay } = chain;
  if (!stay) return chain;
  const builder = new MatrixBuilder(rates.size);
  stay.forEach((probability, state) => {
    addRow(builder, rates, state, 1);
    builder.add(state, probability);
    builder.endRow();
  });
  return { ...chain, rates: builder.build() };
}

/** @param layOut gives a chain's states their positions. */
export function stateSpaceView(
  { scope, analysis, request }: ViewContext,
  layOut: (chain: Model) => Model,
): StateSpaceReport | undefined {
  const { space, regenerative } = analysis;
  const { graph } = space;
  if (!graph) return undefined;
  const chain = withLoops(analysis.skeletonChain());
  const kind = chain.stay ? 'dtmc' : 'ctmc';
  const { edges, vanishing } = graph.explored;
  const marking = request.marking !== undefined && request.marking < edges.size ? request.marking : undefined;
  const nameOf = (m: number): string => graph.label(m).slice(1, -1) || '∅';

  /** The whole graph as a chain or, if it is too large to draw, the edges at one of them. */
  function modelOf(
    { matrix: { size, rowStart, columns }, markingOf, caption }: Source,
    focus: number,
    initial: (row: number) => number,
  ): Model {
    const rows = new Set(size > MAX_DRAWN ? [focus] : Array(size).keys());
    const arcs: Arc[] = [];
    for (let from = 0; from < size; from++) {
      for (let e = rowStart[from]; e < rowStart[from + 1]; e++) {
        if (size > MAX_DRAWN && (rows.size >= MAX_DRAWN || (from !== focus && columns[e] !== focus))) continue;
        rows.add(from).add(columns[e]);
        arcs.push({
          type: 'arc',
          id: `arc${e}`,
          from: String(markingOf(from)),
          to: String(markingOf(columns[e])),
          ...caption(e, from),
        });
      }
    }
    const nodes = [...rows].map((row): State => ({
      type: 'state',
      id: String(markingOf(row)),
      name: nameOf(markingOf(row)),
      initial: String(initial(row) || ''),
    }));
    return { ...emptyModel(kind), nodes, arcs };
  }

  const diagram = (source: Source, focus: number, initial: (row: number) => number): Diagram => {
    const model = layOut(modelOf(source, focus, initial));
    return {
      model,
      vanishing: model.nodes.map(({ id }) => id).filter((id) => vanishing[Number(id)]),
      partial: source.matrix.size > MAX_DRAWN,
    };
  };
  const delays = new Map(
    nodesOfType(scope.model, 'transition').flatMap(({ name, timing, delay }) =>
      timing === 'general' ? [[name, delay]] : [],
    ),
  );
  const firings: Source = {
    matrix: edges,
    markingOf: (m) => m,
    caption(e, m) {
      let weights = 0;
      for (let other = edges.rowStart[m]; other < edges.rowStart[m + 1]; other++) weights += valueAt(edges, other);
      const name = graph.eventName(e);
      return { name, value: delays.get(name) ?? formatNumber(valueAt(edges, e) / (vanishing[m] ? weights : 1)) };
    },
  };
  const rates: Source = {
    matrix: chain.rates,
    markingOf: graph.markingOf,
    caption: (e) => ({ name: '', value: formatNumber(valueAt(chain.rates, e)) }),
  };

  const words = (request.search ?? '')
    .toLowerCase()
    .split(/[\s,{}]+/)
    .filter(Boolean);
  const list: StateSpaceReport['list'] = [];
  let searched = 0;
  for (; searched < Math.min(MAX_SEARCHED, edges.size) && list.length < MAX_LISTED; searched++) {
    if (graph.stepped && vanishing[searched]) continue;
    const label = graph.label(searched);
    if (words.every((word) => label.toLowerCase().includes(word.replace('*', '·'))))
      list.push({ marking: searched, label, vanishing: vanishing[searched] === 1 });
  }

  const { size, rowStart, columns } = chain.rates;
  const generator = (): StateSpaceReport['generator'] => ({
    labels: Array.from({ length: size }, (_, state) => space.label(state)),
    rows: Array.from(rowSums(chain.rates), (exitRate, i) => {
      const row = Array<number>(size)
        .fill(0)
        .with(i, chain.stay ? 0 : 0 - exitRate);
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) row[columns[e]] = valueAt(chain.rates, e);
      return row;
    }),
  });
  return {
    reachability: graph.stepped ? undefined : diagram(firings, marking ?? 0, (m) => Number(m === 0)),
    reduced: regenerative
      ? undefined
      : diagram(
          rates,
          Math.max(
            0,
            chain.initial.findIndex((_, state) => graph.markingOf(state) === marking),
          ),
          (state) => Number(chain.initial[state].toPrecision(6)),
        ),
    generator: !regenerative && size <= MAX_DRAWN ? generator() : undefined,
    canBeOpened: !regenerative && size <= LIMITS.convertedStates,
    list,
    complete: searched === edges.size,
    chosen: marking === undefined ? undefined : { marking, tokens: graph.tokens(marking) },
  };
}
