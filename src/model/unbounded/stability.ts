/**
 * Whether an unbounded net settles, by the drift of each place while it holds many tokens (Foster's criterion; for several
 * places, the induced chains of Malyshev and Menshikov). The drift is the long run of a net in which that place is held fixed.
 */
import { displayExpression, quoted } from '../base/notation';
import { formatDigits } from '../base/numbers';
import { ProblemList } from '../base/problem';
import { UniqueNames } from '../base/uniqueNames';
import { nameOf, newId } from '../document/elements';
import { isDiscrete, nodesOfType, type Arc, type Model, type Reward } from '../document/model';
import { bracketed } from '../expression/conditions';
import { simplified } from '../kinds/chain/simplify';
import type { Net } from '../kinds/net/compile';
import { NetSystem } from '../kinds/net/firing';
import { adHocMeasure } from '../scope/expressionField';
import type { Drift } from '../solvers/qbd/matrixGeometric';
import { levelDependence, phasesOf } from './levelDependence';
import type { NetSession } from './netSession';
import type { QuasiBirthDeath } from './quasiBirthDeath';
import type { Truncations } from './truncation';

/** Two mean rates that differ by less than this share are equal. */
const SAME_RATE = 1e-14;
/** Rates that go on changing with the level decide nothing unless they differ by this share. */
const CLEAR_DRIFT = 1e-6;
const HIGHEST_LEVEL = 1e8;
/** The ratio between the levels at which the drift is found, for one place and for several. */
const LEVEL_RATIO = { alone: 1.4, withOthers: 10 };
/** The last change of the load must be too small to reach 1 in this many more steps. */
const STEPS_AHEAD = 1e4;
const MAX_PLACES = 3;
const MAX_PHASES = 300;
const MAX_STATES = 200_000;

export type Verdict = 'positive recurrent' | 'null recurrent' | 'transient' | 'unknown';

export interface Stability {
  verdict: Verdict;
  /** The place that decides it, and its drift at the highest levels. */
  place: string;
  drift?: Drift;
  /** The condition for stability in the model's parameters, where it has a simple one. */
  condition?: string;
  /** For each place, a level above which its drift is downwards. */
  fallsAbove: Map<string, number>;
}

const loadOf = ({ up, down }: Drift): number => (up === 0 ? 0 : up / down);

export function verdictOf(drift: Drift, margin = SAME_RATE): Verdict {
  const load = loadOf(drift);
  return load < 1 - margin ? 'positive recurrent' : load > 1 + margin ? 'transient' : 'null recurrent';
}

export const heaviest = (drifts: Drift[]): Drift => drifts.reduce((a, b) => (loadOf(b) > loadOf(a) ? b : a));

/** A net that starts with these tokens and never changes those of one place. Its last two rewards count what would come and go. */
function heldFixed(model: Model, place: string, tokens: Map<string, number>): Model {
  const inputs = model.arcs.filter(({ from, inhibitor }) => from === place && !inhibitor);
  const outputs = model.arcs.filter(({ to }) => to === place);
  const total = (arcs: Arc[]): string => `(${arcs.map(({ value }) => bracketed(value.trim() || '1')).join('+') || 0})`;
  const names = new UniqueNames(new Set([...model.parameters, ...model.rewards].map(({ name }) => name)));
  const counters = [1, -1].map((sign): Reward => {
    const amounts = nodesOfType(model, 'transition').map(({ id }) => {
      const [gives, takes] = [outputs.filter(({ from }) => from === id), inputs.filter(({ to }) => to === id)];
      return [id, `max(0, ${sign}*(${total(gives)} - ${total(takes)}))`];
    });
    return { type: 'reward', id: newId(), name: names.take('flow'), value: '', amounts: Object.fromEntries(amounts) };
  });
  return {
    ...model,
    nodes: model.nodes.map((node) => (node.type === 'place' ? { ...node, tokens: String(tokens.get(node.id)) } : node)),
    arcs: [
      ...model.arcs.filter(({ to }) => to !== place),
      ...inputs.map((arc) => ({ ...arc, id: newId(), from: arc.to, to: place })),
    ],
    rewards: [...model.rewards, ...counters],
  };
}

/** The drift with the verdict that its error allows. If the other places do not settle meanwhile, there is none. */
function driftAt(
  session: NetSession,
  place: string,
  tokens: Map<string, number>,
): (Drift & { margin: number }) | 'others grow' | undefined {
  const model = heldFixed(session.model, place, tokens);
  const held = session
    .withOptions({ restarted: undefined, sizeGuard: undefined, maxStates: MAX_STATES })
    .withModel(model);
  return new ProblemList().attempt(() => {
    const others = held.unbounded()?.withoutCounters([]).unbounded();
    const verdict = others?.stability().verdict;
    if (verdict === 'transient' || verdict === 'null recurrent') return 'others grow';
    const [up, down] = model.rewards
      .slice(-2)
      .map(({ name }) => held.measureSet().add(adHocMeasure(`steady(${name})`))());
    const margin = SAME_RATE + (2 * (up.error + down.error)) / (up.value + down.value || 1);
    return up.accurate && down.accurate ? { up: up.value, down: down.value, margin } : undefined;
  });
}

/** @returns nothing if the other places grow while this one is held high, so that its own drift decides nothing. */
function stabilityOfPlace(session: NetSession, truncations: Truncations, place: string): Stability | undefined {
  const { first, places, net } = truncations;
  const phases = phasesOf(truncations, first, place, MAX_PHASES);
  const { ends, thresholds, level } = levelDependence(session.scope, truncations, place, phases);
  const capacity = net.capacities[net.places.findIndex(({ id }) => id === place)];
  const highest = ends ? 2 * level + 16 : Math.max(HIGHEST_LEVEL, 2 * level);
  const levels = new Set([highest, ...thresholds.flatMap((threshold) => [threshold - 1, threshold])]);
  const ratio = LEVEL_RATIO[places.length > 1 ? 'withOthers' : 'alone'];
  for (let n = 16; n < highest / 1.2 && (!ends || level > n); n *= ratio) levels.add(Math.round(n));

  const start = first.tokensIn(Math.max(0, first.past[places.indexOf(place)]?.indexOf(1) ?? 0));
  const found: Stability = { verdict: 'unknown', place, fallsAbove: new Map() };
  let mayBeCapped = capacity < Infinity;
  for (const n of [...levels].filter((n) => n >= 8 && n < capacity).sort((a, b) => a - b)) {
    const drift = driftAt(session, place, new Map(start).set(place, n));
    if (drift === 'others grow' && n === highest) return undefined;
    if (drift === 'others grow') continue;
    if (!drift) return { ...found, verdict: 'unknown' };
    // Past a capacity, or a level at which nothing comes, an upward drift may be out of reach.
    mayBeCapped ||= drift.up === 0;
    const verdict = verdictOf(drift, ends ? drift.margin : Math.max(drift.margin, CLEAR_DRIFT));
    // A load that is still moving towards 1 may pass it later.
    const [load, earlier] = [loadOf(drift), loadOf(found.drift ?? drift)];
    const mayTurn = !ends && (load - earlier) * (1 - load) * STEPS_AHEAD > (1 - load) ** 2 && n === highest;
    const isSure = verdict === 'positive recurrent' || (!mayBeCapped && (ends || verdict === 'transient'));
    if (verdict !== 'positive recurrent') found.fallsAbove.set(place, Math.ceil(ratio * n));
    Object.assign(found, { drift, verdict: isSure && !mayTurn ? verdict : 'unknown' });
  }
  return found;
}

/** For a net that is no quasi-birth-death process. */
export function stabilityByDrift(session: NetSession, truncations: Truncations): Stability {
  const { places } = truncations;
  const unknown: Stability = { verdict: 'unknown', place: places[0], fallsAbove: new Map() };
  if (places.length > MAX_PLACES) return unknown;
  const found = places.flatMap((place) => stabilityOfPlace(session, truncations, place) ?? []);
  const order: Verdict[] = ['transient', 'null recurrent', 'unknown', 'positive recurrent'];
  const load = ({ drift }: Stability): number => (drift ? loadOf(drift) : 0);
  const [worst] = found.sort((a, b) => order.indexOf(a.verdict) - order.indexOf(b.verdict) || load(b) - load(a));
  // If each of two places grows while the other is high, both grow together.
  if (!worst) return places.length === 2 ? { ...unknown, verdict: 'transient' } : unknown;
  return { ...worst, fallsAbove: new Map(found.flatMap(({ fallsAbove }) => [...fallsAbove])) };
}

/** As in λ < 2μ, for a process with one phase whose rates are the same in every marking. */
export function conditionInSymbols(model: Model, net: Net, { place, markings }: QuasiBirthDeath): string | undefined {
  const isPlain = net.transitions.every(({ priority, mentions }) => priority === 0 && mentions.length === 0);
  if (markings.length > 1 || !isPlain || isDiscrete(model)) return undefined;
  const system = new NetSystem(model, net);
  const sides: string[][] = [[], []];
  net.transitions.forEach(({ element, effects, servers }, t) => {
    const effect = effects.find((each) => net.places[each.place].id === place);
    const [change, busy] = [effect ? Number(effect.gives) - Number(effect.takes) : 0, system.busy(t, markings[0])];
    const factors = [Math.abs(change), busy === servers ? element.servers.trim() || 1 : busy, element.rate];
    if (change !== 0 && busy > 0)
      sides[Number(change < 0)].push(simplified(factors.map((factor) => bracketed(String(factor))).join('*')));
  });
  const text = sides.map((terms) => terms.join(' + ')).join(' < ');
  return sides.every(({ length }) => length > 0) && /\p{L}/u.test(text) ? displayExpression(text) : undefined;
}

/** The verdict with its reason, as a sentence without its full stop. */
export function describeStability(model: Model, { verdict, place, drift, condition }: Stability): string {
  const name = `place ${quoted(nameOf(model, place))}`;
  if (verdict === 'unknown') return `it cannot be told from the drift whether ${name} settles`;
  if (!drift) return `${name} is ${verdict}`;
  const isTelling = (digits: number): boolean => formatDigits(drift.up, digits) !== formatDigits(drift.down, digits);
  const digits = verdict === 'null recurrent' ? 4 : ([4, 6, 9, 12].find(isTelling) ?? 15);
  const [up, down] = [drift.up, drift.down].map((rate) => formatDigits(rate, digits));
  const flows = `While it is long, tokens come at ${isDiscrete(model) ? 'a mean of' : 'the rate'} ${up} and leave at ${down}`;
  if (verdict === 'positive recurrent')
    return condition
      ? `${name} is stable, or positive recurrent, as long as ${condition}`
      : `${name} is stable, or positive recurrent. ${flows}`;
  const fate = verdict === 'transient' ? 'grows without end' : 'comes back down, but after an infinite mean time';
  return `${name} is ${verdict}: it ${fate}. ${flows}. It is stable only if ${condition ?? 'they come more slowly'}`;
}
