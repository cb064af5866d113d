import { Ratio } from '../../algebra/ratio';
import { AlgebraError } from '../../algebra/ring';
import { quoted } from '../../base/notation';
import { ProblemList } from '../../base/problem';
import { ExactChain, type Row } from '../../exact/chain';
import type { ExactScope, Situation } from '../../exact/scope';
import { addTo, type ExactSpace, type Jump } from '../../exact/space';
import { parse } from '../../expression/parse';
import { namesBehind } from '../../scope/uses';
import type { MarkingGraph, StateSpace } from '../../statespace/stateSpace';
import { compileNet, valueIn, type Marking, type Net } from './compile';
import { NetSystem } from './firing';

/** Rows count the firings of event e in a column of their own, beside the markings. */
const firingsOf = (event: number): number => -1 - event;

function seen({ places }: Net, marking: Marking): Situation {
  return { occupancy: (id) => marking[places.findIndex((place) => place.id === id)] };
}

/** The firings in one marking: those of the graph, with exact rates and weights. */
function jumpsFrom(
  exact: ExactScope,
  net: Net,
  { explored }: MarkingGraph,
  from: number,
): (Jump & { event: number })[] {
  const { edges, moves, markings } = explored;
  const marking = markings.read(from, net.initial.slice());
  const jumps = [];
  for (let e = edges.rowStart[from]; e < edges.rowStart[from + 1]; e++) {
    const event = moves.event[edges.codes[e]];
    const { element, rateOrWeight, priority } = net.transitions[event];
    const busy = Ratio.whole(exact.ring, Math.round(edges.table[edges.codes[e]] / valueIn(rateOrWeight, marking)));
    const value = exact.field(element, priority > 0 ? 'weight' : 'rate', seen(net, marking)).times(busy);
    if (!value.isZero) jumps.push({ element: element.id, event, to: edges.columns[e], value });
  }
  return jumps;
}

/** The graph is that of the present values, so it must not lack a firing that other values of the symbols would bring. */
function checkSymbols(exact: ExactScope, net: Net, { explored: { markings } }: MarkingGraph): void {
  const { model, definitions, zeros } = exact.scope;
  const shaping = namesBehind(model, definitions, 'count', 'guard');
  const symbol = exact.ring.names.find((name) => shaping.has(name));
  if (symbol !== undefined)
    throw new AlgebraError(`${quoted(symbol)} decides which markings there are, so it cannot be a symbol`);
  const zero = zeros.find((text) => !exact.value(parse(text), {}).ratio?.fraction);
  if (zero !== undefined)
    throw new AlgebraError(`${zero} is 0 at the present values, and would bring other moves if it were not`);
  const eager = new NetSystem(model, {
    ...net,
    transitions: net.transitions.map((each) => ({ ...each, rateOrWeight: 1 })),
  });
  for (let m = 0; exact.ring.names.length > 0 && m < markings.count; m++) {
    const marking = markings.read(m, net.initial.slice());
    net.transitions.forEach(({ element, rateOrWeight, priority }, event) => {
      const stands = new ProblemList().attempt(
        () => eager.rateOrWeight(event, marking) > 0 && valueIn(rateOrWeight, marking) === 0,
      );
      if (stands && !exact.field(element, priority > 0 ? 'weight' : 'rate', seen(net, marking)).isZero)
        throw new AlgebraError(
          `${quoted(element.name)} stands still at the present values. Choose values at which it fires`,
        );
    });
  }
}

export function exactNetSpace(exact: ExactScope, space: StateSpace): ExactSpace {
  const { size } = space;
  const graph = space.graph as MarkingGraph;
  const { ring } = exact;
  const { markings, vanishing } = graph.explored;
  const net = compileNet(exact.scope);
  checkSymbols(exact, net, graph);
  const jumps = Array.from(vanishing, (_, m) => jumpsFrom(exact, net, graph, m));
  const rows = jumps.map((out) => {
    const row: Row = new Map();
    for (const { to, event, value } of out) for (const column of [to, firingsOf(event)]) addTo(row, column, value);
    return row;
  });
  const start: Row = new Map([[0, Ratio.whole(ring, 1)]]);

  // Each vanishing marking in turn is replaced, wherever it is entered, by where it leads.
  const outcomes = new Map<number, Row>();
  const all = [...rows, start];
  for (let m = markings.count - 1; m >= 0; m--) {
    if (!vanishing[m]) continue;
    const row = rows[m];
    row.delete(m);
    const weight = Ratio.sum(
      ring,
      [...row].flatMap(([column, value]) => (column >= 0 ? value : [])),
    );
    for (const [column, value] of row) row.set(column, value.over(weight));
    outcomes.set(m, row);
    for (const other of all) {
      const entering = other.get(m);
      other.delete(m);
      if (entering) for (const [column, chance] of row) addTo(other, column, entering.times(chance));
    }
  }

  const tangible = Array.from({ length: size }, (_, state) => graph.markingOf(state));
  const stateOf = new Map(tangible.map((marking, state) => [marking, state]));
  const reduced = tangible.map(
    (m): Row =>
      new Map([...rows[m]].flatMap(([to, rate]) => (to < 0 || to === m ? [] : [[stateOf.get(to) as number, rate]]))),
  );
  const initial = tangible.map((m) => start.get(m) ?? Ratio.whole(ring, 0));
  const eventOf = new Map(net.transitions.map(({ element }, event) => [element.id, event]));
  return {
    chain: new ExactChain(ring, reduced, initial, false),
    jumps,
    outcomes,
    situation: (state) => ({
      ...seen(net, markings.read(tangible[state], net.initial.slice())),
      firingRate: (ids) =>
        Ratio.sum(
          ring,
          ids.flatMap((id) => rows[tangible[state]].get(firingsOf(eventOf.get(id) as number)) ?? []),
        ),
    }),
  };
}
