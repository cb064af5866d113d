import { ModelError } from '../base/problem';
import { describe } from '../document/elements';
import { nodesOfType, type Model } from '../document/model';

/** For a format that holds only Markov chains. */
export function refuseGeneralDelays(model: Model, format: string): void {
  const general = nodesOfType(model, 'transition').find(({ timing }) => timing === 'general');
  if (general)
    throw new ModelError(
      `${describe(model, general)} has a general delay. ${format} takes only exponential ones: replace it by stages first.`,
    );
}
