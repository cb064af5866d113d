/** What the status line, the drawing and the table of the steady state show for an unbounded net. */
import { capitalised, displayName, listed } from '../base/notation';
import { ProblemList } from '../base/problem';
import { nameOf } from '../document/elements';
import { spell } from '../expression/tokenize';
import type { Summary } from '../measures/analysis';
import type { Result } from '../measures/result';
import { stateRows, type StateRow, type SteadyReport } from '../reports/steadyReport';
import { adHocMeasure } from '../scope/expressionField';
import { joinMethods } from '../solvers/core/solution';
import { dot } from '../solvers/core/sparse';
import { describeStability } from './stability';
import type { Truncation } from './truncation';
import type { UnboundedNet } from './unboundedNet';

const MAX_ROWS = 300;
/** The table ends when the states that are left have this probability. */
const LISTED_TAIL = 1e-3;
const MAX_STATES = { listed: 2000, solved: 400_000 };

/** A truncation whose edge has little probability in the long run, or else the largest of up to so many states. */
export function settledTruncation(net: UnboundedNet, edge: number, most: number): { cut: Truncation; weight: number } {
  for (let cut = net.firstFor([]); ;) {
    const { vector } = cut.reflecting.longRun();
    const weights = new Map(cut.edges().map((flags, i) => [[...cut.limits.keys()][i], dot(vector, flags)]));
    const { limits } = cut;
    const { fallsAbove } = net.stability();
    const least = (place: string): number =>
      Math.max((limits.get(place) ?? 0) + Number((weights.get(place) ?? 1) > edge), fallsAbove.get(place) ?? 0);
    const isEnough = [...limits].every(([place, limit]) => least(place) <= limit);
    if (isEnough || !net.truncations.canReach(least, cut, most))
      return { cut, weight: isEnough ? Math.max(...weights.values()) : 1 };
    cut = net.truncations.reaching(least);
  }
}

/** The most probable states, in their own order, and then the sum of all others. */
function rowsOf(net: UnboundedNet): StateRow[] {
  const geometric = net.geometric();
  const { cut, weight } = geometric
    ? settledTruncation(net, 1e-5, MAX_STATES.listed)
    : settledTruncation(net, 1e-10, MAX_STATES.solved);
  const { space } = cut.absorbing;
  const exact = geometric?.probabilitiesUpTo(Math.max(...cut.limits.values()));
  if (!exact && weight === 1) return [];
  const rows = Array.from(cut.reflecting.longRun().vector, (own, state): StateRow => {
    const probability = exact ? (exact.get([...cut.tokensIn(state).values()].join()) ?? 0) : own;
    return { state, label: '', type: 'recurrent', probability };
  }).filter(({ state, probability }) => probability > 0 && !cut.overflow[state]);
  rows.sort((a, b) => b.probability - a.probability);
  let [count, tail] = [0, 1];
  while (count < Math.min(MAX_ROWS, rows.length) && tail > LISTED_TAIL) tail -= rows[count++].probability;
  const shown = rows
    .slice(0, count)
    .sort((a, b) => a.state - b.state)
    .map((row) => ({ ...row, label: space.label(row.state) }));
  return tail > 1e-8 ? [...shown, { state: -1, label: 'all others', type: 'recurrent', probability: tail }] : shown;
}

/** The measure that the drawing shows on each place and transition, by id. A place that only collects tokens has none. */
export function shownMeasures(net: UnboundedNet): Map<string, string> {
  const counters = net.counters([]);
  return new Map(
    net.model.nodes.flatMap(({ id, name, type }): [string, string][] =>
      counters.includes(id)
        ? []
        : [[id, type === 'place' ? `steady(#${spell(name)})` : `steady(rate(${spell(name)}))`]],
    ),
  );
}

export function longRunReport(net: UnboundedNet): { summary: Summary; steady: SteadyReport } {
  const { model, session } = net;
  const core = net.withoutCounters([]);
  const growing = core.unbounded();
  const stability = growing?.stability();
  const isStable = !stability || stability.verdict === 'positive recurrent';
  const solveAll = (measures: Iterable<[string, string]>): [string, Result][] =>
    [...measures].flatMap(([id, text]): [string, Result][] => {
      const result = new ProblemList().attempt(() => session.measureSet().add(adHocMeasure(text))());
      return result ? [[id, result]] : [];
    });
  const results = isStable ? solveAll(shownMeasures(net)) : [];
  const valuesOf = (type: string): Map<string, number> =>
    new Map(
      results.flatMap(([id, { value }]) =>
        model.nodes.some((node) => node.id === id && node.type === type) ? [[id, value]] : [],
      ),
    );
  const states = !isStable ? [] : growing ? rowsOf(growing) : stateRows(core.analysis(), MAX_ROWS);
  const counters = net.counters([]).map((id) => displayName(nameOf(model, id)));
  return {
    summary: {
      ...{ states: states.length, vanishing: 0, transient: 0, closedClasses: 0, absorbing: 0, irreducible: false },
      unbounded: true,
      phrases: ['unbounded', ...(stability && stability.verdict !== 'unknown' ? [stability.verdict] : [])],
    },
    steady: {
      method: joinMethods(results.map(([, { method }]) => method)),
      error: results.reduce((most, [, { error, value }]) => Math.max(most, error / value || 0), 0),
      accurate: results.every(([, { accurate }]) => accurate),
      states,
      nodeMeans: valuesOf('place'),
      throughputs: valuesOf('transition'),
      rewards: new Map(isStable ? solveAll(model.rewards.map(({ id, name }) => [id, `steady(${spell(name)})`])) : []),
      notes: [
        ...(stability ? [`${capitalised(describeStability(model, stability))}.`] : []),
        ...(counters.length > 0
          ? [`Tokens only collect in ${listed(counters)}, so the long run leaves that out.`]
          : []),
      ],
    },
  };
}
