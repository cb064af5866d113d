import { describe } from '../../document/elements';
import { nodesOfType, type Model } from '../../document/model';
import { ModelError } from '../../base/problem';
import { listed } from '../../base/notation';

/** A model in some format. */
export interface Written {
  text: string;
  /** More files, each by the ending that takes the place of the first one's. */
  beside?: { ending: string; text: string }[];
  /** What had to be changed or left out, and what the reader of the file must know. */
  notices: string[];
}

/** For a format that holds only Markov chains. */
export function refuseGeneralDelays(model: Model, format: string): void {
  const general = nodesOfType(model, 'transition').find(({ timing }) => timing === 'general');
  if (general)
    throw new ModelError(
      `${describe(model, general)} has a general delay. ${format} takes only exponential ones: replace it by stages first.`,
    );
}

/** A notice of the parts of a model that a format has no place for, if it has any of them. */
export function leftOut(
  model: Model,
  format: string,
  parts: ('parameters' | 'rewards' | 'measures' | 'sweeps' | 'notes')[],
): string[] {
  const present = parts.filter((part) => model[part].length > 0);
  return present.length > 0 ? [`${format} has no place for the model's ${listed(present)}.`] : [];
}
