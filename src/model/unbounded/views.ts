/** The views of an unbounded net. Each is that of a truncation which is large enough for it. */
import { capitalised } from '../base/notation';
import { roundUp } from '../base/numbers';
import { nodesOfType } from '../document/model';
import type { Analysis } from '../measures/analysis';
import { transientResults } from '../measures/expectations';
import { curves, type Curves } from '../reports/curves';
import { chooseHorizon } from '../reports/horizon';
import { stateKey } from '../reports/plotting';
import type { ViewName } from '../reports/registry';
import type { ChainUntil } from '../reports/reportData';
import type { StructureReport } from '../reports/structure';
import type { ViewContext } from '../reports/view';
import { clockRate } from '../solvers/core/stepper';
import { settledTruncation } from './longRunReport';
import { describeStability } from './stability';
import type { UnboundedNet } from './unboundedNet';

const MAX_STATES = { horizon: 3000, curves: 100_000 };
/** The probability of leaving the truncation that a curve may have. */
const LEAK = { markovian: 1e-8, regenerative: 1e-4 };
/** A net that does not settle, or has general delays, is followed for about this many firings. */
const FIRINGS_SHOWN = 40;
const STATES_SHOWN = 8;
/** A graph is drawn this many tokens past its start, for one unbounded place and for several. */
const LEVELS_DRAWN = { alone: 4, withOthers: 2 };

type Context = Omit<ViewContext, 'analysis'>;

function horizonOf(net: UnboundedNet): number {
  const core = net.withoutCounters([]);
  const growing = core.unbounded();
  if (!growing) return chooseHorizon(core.analysis()).time;
  const { absorbing } = growing.truncations.first;
  if (growing.stability().verdict === 'positive recurrent' && !absorbing.regenerative)
    return chooseHorizon(settledTruncation(growing, 1e-5, MAX_STATES.horizon).cut.reflecting).time;
  return roundUp(FIRINGS_SHOWN / clockRate(absorbing.skeletonChain()));
}

/** A truncation that the net is unlikely to leave before the horizon, with the probability that it does. */
export function truncationUntil(net: UnboundedNet, horizon = horizonOf(net)): ChainUntil {
  const { truncations } = net;
  for (let cut = truncations.first; ;) {
    const { absorbing, past, limits } = cut;
    const allowed = LEAK[absorbing.regenerative ? 'regenerative' : 'markovian'];
    // What is still inside is solved for, since a tiny leak would be followed to all its digits.
    const inside = past.map((flags) => flags.map((flag) => 1 - flag));
    const end = absorbing.discrete ? Math.ceil(horizon) : horizon;
    const leaks = transientResults(absorbing, inside, end).map(({ at }) => Math.abs(1 - at.value));
    const least = (place: string): number =>
      (limits.get(place) ?? 0) + Number(leaks[[...limits.keys()].indexOf(place)] > allowed);
    const leak = Math.max(...leaks);
    if (leak <= allowed || !truncations.canReach(least, cut, MAX_STATES.curves))
      return { analysis: absorbing, horizon, leak };
    cut = truncations.reaching(least);
  }
}

function curvesOf(net: UnboundedNet, context: Context): Curves {
  const { request } = context;
  const { analysis, horizon, leak } = truncationUntil(net, request.horizon);
  const states = request.states ?? Array.from({ length: STATES_SHOWN }, (_, state) => stateKey({ state }));
  const found = curves({ ...context, analysis, request: { ...request, horizon, states } });
  return { ...found, method: `truncation, ${found.method}`, error: found.error + leak };
}

/** The first markings, as far as a few tokens past the start and past the position of a token game. */
function firstMarkings({ truncations, model }: UnboundedNet, position: number[] = []): Analysis {
  const { places } = truncations;
  const ids = nodesOfType(model, 'place').map(({ id }) => id);
  const more = LEVELS_DRAWN[places.length > 1 ? 'withOthers' : 'alone'];
  const limits = new Map(
    places.map((place) => [
      place,
      more + Math.max(truncations.initialTokens(place), position[ids.indexOf(place)] ?? 0),
    ]),
  );
  const { absorbing, graph } = truncations.exactly(limits);
  const isBeyond = (marking: number): boolean =>
    [...limits].some(([place, limit]) => graph.occupancy(place)(marking) > limit);
  return absorbing.changed({ space: { ...absorbing.space, graph: { ...graph, isBeyond } } });
}

/** Bounds and deadlocks would be those of a truncation, so only the invariants are given. */
function structureOf(net: UnboundedNet): StructureReport {
  const remark = `${capitalised(describeStability(net.model, net.stability()))}.`;
  const invariants = net.truncations.first.absorbing.space
    .structure()
    .filter(({ title }) => title.endsWith('invariants'));
  return { findings: [{ title: 'Stability', rows: [], remark }, ...invariants] };
}

/** Nothing for a view that needs a finite chain. @param ofChain is the view as it is for one. */
export function viewOf(
  net: UnboundedNet,
  name: ViewName,
  ofChain: (context: ViewContext) => unknown,
  context: Context,
): unknown {
  if (name === 'curves') return curvesOf(net, context);
  if (name === 'structure') return structureOf(net);
  if (name !== 'stateSpace' && name !== 'gameGraph') return undefined;
  return ofChain({ ...context, analysis: firstMarkings(net, name === 'gameGraph' ? context.request.position : []) });
}
