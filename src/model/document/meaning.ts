import { quantityFields, readField } from './elements';
import type { Model } from './model';

const APPEARANCE = new Set(['position', 'bend', 'labelOffset', 'rotation']);

function key(parts: unknown[]): string {
  return JSON.stringify(parts, (name, value) => (APPEARANCE.has(name) ? undefined : value));
}

/** Equal for two models with the same results: moving a node or retitling leaves it alone. */
export function meaningOf({
  kind,
  nodes,
  arcs,
  parameters,
  rewards,
  measures,
  dependability,
  timeUnit,
}: Model): string {
  return key([kind, nodes, arcs, parameters, rewards, measures, dependability, timeUnit]);
}

/** Equal for two models with the same Markov chain, whatever is measured on it. */
export function dynamicsOf({ kind, nodes, arcs, parameters, rewards }: Model): string {
  const texts = [...nodes, ...arcs]
    .flatMap((element) => quantityFields(element).map((field) => readField(element, field)))
    .join(' ');
  // A guard or a rate of a net may use a reward, and a name with a quotation mark is spelled differently there.
  const usesRewards = rewards.some(({ name }) => texts.includes(name) || /["\\]/.test(name));
  return key([kind, nodes, arcs, parameters, usesRewards && rewards]);
}
