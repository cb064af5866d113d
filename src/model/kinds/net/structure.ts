import { displayName, shortened } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import type { Findings } from '../../statespace/findings';
import { firstEdges, type ReachabilityGraph } from '../../statespace/graph';
import { markingLabel, type Net } from './compile';
import { minimalInvariants } from './invariants';

const MAX_DEADLOCKS = 20;

function bounds({ places }: Net, { markings }: ReachabilityGraph): Findings {
  const most = markings.most();
  return {
    title: 'Place bounds',
    rows: places.map(({ id, name }, p) => ({ text: `${displayName(name)} ≤ ${most[p]}`, elements: [id] })),
  };
}

function deadlocks({ places, transitions, initial }: Net, graph: ReachabilityGraph): Findings {
  const { rowStart, size } = graph.edges;
  const { parent, eventInto } = firstEdges(graph);
  const rows: Findings['rows'] = [];
  let count = 0;
  for (let dead = 0; dead < size; dead++) {
    if (rowStart[dead] < rowStart[dead + 1] || ++count > MAX_DEADLOCKS) continue;
    const fired = [];
    for (let m = dead; m > 0; m = parent[m])
      if (eventInto[m] < transitions.length) fired.push(transitions[eventInto[m]].element);
    const way =
      fired.length === 0
        ? 'from the start'
        : `after ${shortened(
            fired
              .reverse()
              .map(({ name }) => displayName(name))
              .join(', '),
            400,
          )}`;
    rows.push({
      text: `${markingLabel(
        places,
        initial.map((_, p) => graph.markings.tokens(dead, p)),
      )} ${way}`,
      elements: [...new Set(fired.map(({ id }) => id))],
    });
  }
  return {
    title: 'Deadlocks',
    rows,
    remark:
      count === 0
        ? 'None.'
        : count > MAX_DEADLOCKS
          ? `The nearest ${MAX_DEADLOCKS} of ${formatCount(count)}.`
          : undefined,
  };
}

function neverFiring({ transitions }: Net, { moves }: ReachabilityGraph): Findings {
  const fires = new Uint8Array(transitions.length);
  for (let move = 0; move < moves.count; move++) fires[moves.event[move]] = 1;
  const rows = transitions
    .filter((_, t) => !fires[t])
    .map(({ element }) => ({ text: displayName(element.name), elements: [element.id] }));
  return { title: 'Never fire', rows, remark: rows.length === 0 ? 'Every transition can fire.' : undefined };
}

function invariants({ places, transitions, initial }: Net): Findings[] {
  const incidence = places.map(() => transitions.map(() => 0));
  transitions.forEach(({ effects }, t) => {
    for (const { place, takes, gives } of effects)
      incidence[place][t] = typeof takes === 'number' && typeof gives === 'number' ? gives - takes : NaN;
  });
  const found = (
    title: string,
    matrix: number[][],
    nodes: { id: string; name: string }[],
    ending: (weights: number[]) => string,
  ): Findings => {
    if (incidence.flat().some(Number.isNaN))
      return { title, rows: [], remark: 'Not defined, since a multiplicity depends on the marking.' };
    const rows = minimalInvariants(matrix)?.map((weights) => {
      const terms = nodes.flatMap(({ name }, i) =>
        weights[i] === 0 ? [] : (weights[i] === 1 ? '' : `${weights[i]}·`) + displayName(name),
      );
      return {
        text: terms.join(' + ') + ending(weights),
        elements: nodes.filter((_, i) => weights[i] > 0).map(({ id }) => id),
      };
    });
    return { title, rows: rows ?? [], remark: !rows ? 'Too many to list.' : rows.length === 0 ? 'None.' : undefined };
  };
  return [
    found(
      'P-invariants',
      incidence,
      places,
      (weights) => ` = ${weights.reduce((sum, weight, p) => sum + weight * initial[p], 0)}`,
    ),
    found(
      'T-invariants',
      transitions.map((_, t) => incidence.map((row) => row[t])),
      transitions.map(({ element }) => element),
      () => '',
    ),
  ];
}

/** Bounds, deadlocks and dead transitions are over all reachable markings, vanishing ones included. */
export function netStructure(net: Net, graph: ReachabilityGraph): Findings[] {
  return [bounds(net, graph), deadlocks(net, graph), neverFiring(net, graph), ...invariants(net)];
}
