import { nameOf } from '../document/elements';
import type { Arc, Model } from '../document/model';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import type { Phrase } from './phrase';

/**
 * The rate of jumps along exactly these arcs of a chain. An arc without a name is given one, so that the expression
 * stays right when its rate is edited. A name that other arcs share would count those too, and is not used.
 */
export function flowAlong(model: Model, arcs: Arc[], newName: string): Pick<Phrase, 'text' | 'arcNames'> {
  const own = new Set(arcs);
  const shared = new Set(model.arcs.filter((arc) => arc.name && !own.has(arc)).map(({ name }) => name));
  let free = newName;
  for (let suffix = 2; shared.has(free); suffix++) free = `${newName}${suffix}`;
  const names = new Set(arcs.filter(({ name }) => !shared.has(name)).map(({ name }) => spell(name || free)));
  const others = arcs
    .filter(({ name }) => shared.has(name))
    .map(({ from, value }) => `${bracketed(value)}*in(${spell(nameOf(model, from))})`);
  return {
    text: [...(names.size > 0 ? [`rate(${[...names].join(', ')})`] : []), ...others].join(' + '),
    arcNames: Object.fromEntries(arcs.filter(({ name }) => !name).map(({ id }) => [id, free])),
  };
}
