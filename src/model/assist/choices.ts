/** The conditions, rewards and firings that a model offers to be chosen from a list. */
import { namedAfter } from '../document/elements';
import { hasBuiltInUp, nodesOfType, type Model } from '../document/model';
import { spell } from '../expression/tokenize';

export interface Choice {
  label: string;
  text: string;
  /** The label says what the condition is, and is shown in place of the text. */
  isWorded?: boolean;
}

function failureConditions(parts: { name: string }[]): Choice[] {
  return [{ name: 'the system', text: 'up' }, ...parts.map(({ name }) => ({ name, text: `#${spell(name)}` }))].flatMap(
    ({ name, text }) => [
      { label: `${name} works`, text, isWorded: true },
      { label: `${name} is down`, text: `!${text}`, isWorded: true },
    ],
  );
}

export function choicesFor(model: Model, role: 'condition' | 'reward' | 'firing'): Choice[] {
  const each = (elements: { name: string }[], text: (spelled: string) => string): Choice[] =>
    [...new Set(elements.map(({ name }) => name))]
      .filter(Boolean)
      .map((name) => ({ label: name, text: text(spell(name)) }));
  const places = namedAfter(model, 'tokens');
  const up = hasBuiltInUp(model) ? [{ label: 'the system', text: 'up' }] : [];
  switch (role) {
    case 'condition':
      return [
        ...each(nodesOfType(model, 'state'), (name) => `in(${name})`),
        ...(hasBuiltInUp(model) ? failureConditions(places) : each(places, (name) => `#${name} > 0`)),
        ...each(model.rewards, (name) => `${name} > 0`),
      ];
    case 'reward':
      return [...up, ...each(model.rewards, (name) => name), ...each(places, (name) => `#${name}`)];
    case 'firing':
      return each(namedAfter(model, 'rate'), (name) => `rate(${name})`);
  }
}
