/** Whether the firings of a net stop depending on the tokens in one place, and from which level on. */
import { quantityFields, readField } from '../document/elements';
import { timingFields } from '../document/model';
import { parsed } from '../expression/conditions';
import { valueIn, type Marking } from '../kinds/net/compile';
import { NetSystem } from '../kinds/net/firing';
import { highestOf } from '../scope/asymptotics';
import type { Scope } from '../scope/scope';
import { farBehaviour } from './farLevels';
import type { Truncation, Truncations } from './truncation';

const VERY_MANY = 2 ** 28;

export interface LevelDependence {
  /** Past the last threshold, nothing depends on the level. */
  ends: boolean;
  /** The levels at which the rules change. */
  thresholds: number[];
  /** The last of them. */
  level: number;
}

/** The markings of a truncation that differ in other places than this one, vanishing ones included. */
export function phasesOf({ net }: Truncations, { graph }: Truncation, place: string, most = Infinity): Marking[] {
  const { markings } = graph.explored;
  const phases = new Map<string, Marking>();
  for (let m = 0; m < markings.count && phases.size < most; m++) {
    const marking = Int32Array.from(net.places, ({ id }, p) => (id === place ? 0 : markings.tokens(m, p)));
    phases.set(marking.join(), marking);
  }
  return [...phases.values()];
}

export function levelDependence(
  scope: Scope,
  truncations: Truncations,
  place: string,
  phases: Marking[],
): LevelDependence {
  const { model } = scope;
  const { net } = truncations;
  const p = net.places.findIndex(({ id }) => id === place);
  const texts = [
    ...model.arcs.flatMap((arc) => quantityFields(arc).map((field) => readField(arc, field))),
    ...net.transitions.flatMap(({ element, mentions }) =>
      mentions.includes(p)
        ? [element.guard, ...timingFields(model, element.timing).map((field) => field !== 'delay' && element[field])]
        : [],
    ),
  ];
  const expressions = [...new Set(texts)].flatMap((text) => (text && parsed(text)) || []);
  const { degree, thresholds } = farBehaviour(scope, net, expressions, place, phases);
  let ends = degree === 0 && net.capacities[p] === Infinity;
  const system = new NetSystem(model, net);
  for (const { inhibitors, effects } of net.transitions) {
    const counts = [
      ...inhibitors.map(({ place, at }) => [place, at]),
      ...effects.map(({ place, takes }) => [place, takes]),
    ];
    for (const [place, count] of counts) if (place === p && typeof count === 'number') thresholds.add(count);
  }
  for (const phase of ends ? phases : []) {
    const marking = phase.with(p, VERY_MANY);
    net.transitions.forEach(({ effects, inhibitors }, t) => {
      for (const { at } of inhibitors.filter(({ place }) => place === p)) thresholds.add(valueIn(at, marking));
      const takes = valueIn(effects.find(({ place }) => place === p)?.takes ?? 0, marking);
      const inService = takes * Math.max(1, system.busy(t, marking));
      if (inService > VERY_MANY / 2) ends = false;
      else thresholds.add(inService);
    });
  }
  return { ends, thresholds: [...thresholds], level: highestOf(thresholds) };
}
