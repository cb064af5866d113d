import { hasBuiltInUp, occupiedNodes, type Model } from '../document/model';
import { spell } from '../expression/tokenize';

/** The probability of each state, the mean tokens of each place or jobs at each station, or the availability. */
export function longRunMeasures(model: Model): string[] {
  if (hasBuiltInUp(model)) return ['steady(up)'];
  return occupiedNodes(model).map(({ type, name }) =>
    type !== 'state' ? `steady(#${spell(name)})` : `steady(in(${spell(name)}))`,
  );
}
